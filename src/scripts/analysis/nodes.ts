import type { AnyNode, AssignmentProperty, MemberExpression, MethodDefinition, Property } from "acorn";
import { parse as parseLoosely } from "acorn-loose";
import { AS_FUNCTION_BODY, parseScript, SyntaxProblem } from "../syntax";
import { TOKEN_MARK } from "../tag-code";

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && "type" in value;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return (Object.values(node).flat() as unknown[]).filter(isNode);
}

function treeOf(code: string): AnyNode | undefined {
  try {
    const parsed = parseScript(code);
    return parsed instanceof SyntaxProblem ? parseLoosely(code, AS_FUNCTION_BODY) : parsed.program;
  } catch {
    // Even the forgiving parser has given up. Such code cannot run, and compiling it says why.
    return undefined;
  }
}

/** Every node of some code, keys included, in the order of its text. A syntax error costs only the nodes near it. */
export function nodesOf(code: string): AnyNode[] {
  const nodes: AnyNode[] = [];
  // A loop, since a long chain of calls or sums is a tree too deep for the stack.
  for (const waiting: unknown[] = [treeOf(code)]; waiting.length > 0;) {
    const node = waiting.pop();
    if (!isNode(node)) continue;
    nodes.push(node);
    for (const child of childrenOf(node)) waiting.push(child);
  }
  return nodes.sort((one, other) => one.start - other.start);
}

/** The text of a string, or of one stretch of a template literal. */
export function textIn(node: AnyNode): string | undefined {
  if (node.type === "TemplateElement") return node.value.cooked ?? node.value.raw;
  return node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The value of a string that has no computed part and no token. */
export function literalOf(node: AnyNode | undefined): string | undefined {
  const whole = node?.type === "TemplateLiteral" && node.expressions.length === 0 ? node.quasis[0] : node;
  const text = whole && textIn(whole);
  return text?.includes(TOKEN_MARK) ? undefined : text;
}

/** The name of a member or a property, unless it is computed at run time. */
export function keyOf(node: MemberExpression | Property | AssignmentProperty | MethodDefinition): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "Literal" && typeof key.value === "number") return String(key.value);
  return !node.computed && "name" in key ? key.name : literalOf(key);
}
