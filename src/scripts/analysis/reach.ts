import type { AnyNode } from "acorn";
import type { CodeFacts } from "../code-facts";
import { isVaultModule, VAULT_ROOT } from "../module-paths";
import { TOKEN_MARK } from "../tag-code";
import { literalOf, textIn } from "./nodes";
import { nameOf, type References } from "./references";

/** Stands for a part of a text that only running the code can tell. */
export const UNKNOWN = "…";

const MOST_SPELLINGS = 64;
const MOST_STEPS = 500;
const TOKEN = new RegExp(`${TOKEN_MARK}\\d+__`, "g");

function joined(parts: string[][], separator: string): string[] {
  const [first = [""], ...rest] = parts;
  return rest.reduce(
    (starts, ends) => starts.flatMap((start) => ends.map((end) => start + separator + end)).slice(0, MOST_SPELLINGS),
    first,
  );
}

/** The texts that an expression may give, as far as sums, variables and `path.join` spell them out. */
export function spellingsOf(expression: AnyNode | undefined, { writes }: References): string[] {
  let steps = 0;
  const spell = (node: AnyNode | undefined, within: string[]): string[] => {
    if (!node || ++steps > MOST_STEPS) return [UNKNOWN];
    const each = (child: AnyNode | undefined): string[] => spell(child, within);
    const text = textIn(node);
    if (text !== undefined) return [text.replace(TOKEN, UNKNOWN)];
    if (nameOf(node) === "basePath") return [VAULT_ROOT];
    switch (node.type) {
      case "Identifier": {
        if (node.name === "__dirname") return ["."];
        const values = within.includes(node.name) ? [] : writes.filter(({ target }) => nameOf(target) === node.name);
        const found = values.flatMap(({ value }) => spell(value, [...within, node.name]));
        return found.length > 0 ? found.slice(0, MOST_SPELLINGS) : [UNKNOWN];
      }
      case "TemplateLiteral":
        return joined(
          [...node.quasis, ...node.expressions].sort((one, other) => one.start - other.start).map(each),
          "",
        );
      case "BinaryExpression":
        return node.operator === "+" ? joined([each(node.left), each(node.right)], "") : [UNKNOWN];
      case "LogicalExpression":
        return [...each(node.left), ...each(node.right)];
      case "ConditionalExpression":
        return [...each(node.consequent), ...each(node.alternate)];
      case "ChainExpression":
        return each(node.expression);
      case "AwaitExpression":
        return each(node.argument);
      case "CallExpression": {
        const name = nameOf(node.callee) ?? "";
        if (/^get(Base|Full)Path$/.test(name)) return joined([[VAULT_ROOT], ...node.arguments.map(each)], "/");
        return /^(join|resolve|normalize|normalizePath)$/.test(name)
          ? joined(node.arguments.map(each), "/")
          : [UNKNOWN];
      }
      default:
        return [UNKNOWN];
    }
  };
  return [...new Set(spell(expression, []))];
}

/** What code hands to `require` or imports. An unknown start of a path is taken for the vault's folder. */
export function modulesSpelled(nodes: AnyNode[], references: References): string[] {
  const imported = nodes.flatMap((node) => ("source" in node && node.source ? [node.source] : []));
  const required = references.argumentsOf(["require"]).flatMap(([first]) => first ?? []);
  return [...imported, ...required]
    .flatMap((node) => spellingsOf(node, references))
    .map((id) => id.replace(new RegExp(`^${UNKNOWN}(?=[/\\\\])`), VAULT_ROOT));
}

export function commandsSpelled(references: References): string[] {
  return references.argumentsOf(["executeCommandById"]).flatMap(([first]) => spellingsOf(first, references));
}

/** What code may start besides itself. One unknown part of a module's path may be any string of the code. */
export function reachOf(
  nodes: AnyNode[],
  references: References,
): Pick<CodeFacts, "modulesNamed" | "commandsRun" | "templatesApplied" | "userFunctions"> {
  const strings = [...new Set(nodes.flatMap((node) => literalOf(node) || []))].filter((text) => !/[\n:*?]/.test(text));
  const modules = modulesSpelled(nodes, references).flatMap((id) =>
    id.includes(UNKNOWN) ? strings.slice(0, MOST_SPELLINGS).map((text) => id.replace(UNKNOWN, () => text)) : [id],
  );
  const applied = references
    .argumentsOf(["applyTemplateToActiveFile"])
    .flatMap(([path]) => spellingsOf(path, references));
  const known = (texts: string[]): string[] => [...new Set(texts)].filter((text) => !text.includes(UNKNOWN));
  return {
    modulesNamed: known(modules).filter(isVaultModule),
    commandsRun: known(commandsSpelled(references)),
    templatesApplied: known(applied),
    userFunctions: known(references.keysOf(["user"])),
  };
}
