import type { AnyNode } from "acorn";
import type { Json } from "../../base/json";

export class NotLiteral extends Error {}

export function isNamedArgument(node: AnyNode): node is AnyNode & { type: "AssignmentExpression" } {
  return node.type === "AssignmentExpression" && node.operator === "=" && node.left.type === "Identifier";
}

/** The value of an argument that is written out. Throws `NotLiteral` for any other. */
export function literalOf(node: AnyNode | null): Json | undefined {
  if (node && isNamedArgument(node)) return literalOf(node.right);
  if (node?.type === "Literal" && !node.regex && !node.bigint) return node.value as Json;
  if (node?.type === "Identifier" && node.name === "undefined") return undefined;
  if (node?.type === "ArrayExpression") return node.elements.map((element) => literalOf(element) ?? null);
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]?.value.cooked ?? "";
  if (node?.type === "UnaryExpression" && (node.operator === "-" || node.operator === "+")) {
    const operand = literalOf(node.argument);
    if (typeof operand === "number") return node.operator === "-" ? -operand : operand;
  }
  throw new NotLiteral();
}
