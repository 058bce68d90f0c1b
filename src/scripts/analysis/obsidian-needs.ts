import type { AnyNode } from "acorn";
import { quoted } from "../../base/refusal";
import { TOKEN_MARK } from "../tag-code";
import { literalOf, textIn } from "./nodes";
import type { Path, References } from "./references";

const PROVIDED_PLUGINS = ["dataview", "quickadd", "templater-obsidian", "nldates-obsidian", "metaedit"];
const PROVIDED_MODULES = ["obsidian", "moment"];

/** A string as far as it is written out, with "…" for the rest. */
function spellingOf(node: AnyNode | undefined): string[] {
  let first = node;
  while (first?.type === "BinaryExpression" && first.operator === "+") first = first.left;
  if (first?.type === "TemplateLiteral") first = first.quasis[0];
  const start = first && textIn(first)?.split(TOKEN_MARK)[0];
  return start === undefined ? [] : [literalOf(node) ?? `${start}…`];
}

function importedBy(node: AnyNode): string[] {
  const isUsed = node.type !== "ImportDeclaration" || node.specifiers.length > 0;
  return isUsed && "source" in node ? spellingOf(node.source ?? undefined) : [];
}

/** What code needs of Obsidian itself, each in words that follow "needs". */
export function obsidianNeeds(nodes: AnyNode[], references: References): string[] {
  const handedTo = (path: Path): string[] => references.argumentsOf(path).flatMap(([first]) => spellingOf(first));
  const plugins = [
    ...references.keysOf(["plugins", "plugins"]).filter((key) => !(key in Object.prototype)),
    ...references.argumentsOf(["plugins", "getPlugin"]).flatMap(([id]) => literalOf(id) ?? []),
  ];
  const modules = [...nodes.flatMap(importedBy), ...handedTo(["require"])];
  const extendsModal = nodes.some(
    (node) => "superClass" in node && node.superClass && references.mayBe(node.superClass, [/Modal$/]),
  );
  const needs = [
    ...handedTo(["executeCommandById"]).map((id) => `Obsidian's command ${quoted(id)}`),
    ...plugins.filter((id) => !PROVIDED_PLUGINS.includes(id)).map((id) => `the plugin ${quoted(id)}`),
    ...modules.filter((id) => !PROVIDED_MODULES.includes(id)).map((id) => `the Node module ${quoted(id)}`),
    ...(references.keysOf([/[aA]pi$/]).includes("ai") ? ["QuickAdd's AI assistant"] : []),
    ...(extendsModal ? ["Obsidian's dialogs"] : []),
  ];
  return [...new Set(needs)];
}
