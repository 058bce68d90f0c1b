import { type Expression, parse, type SpreadElement } from "acorn";
import type { Json } from "../base/json";
import { compileExpression, isNamedArgument, type PlainExpression } from "./expressions/compile";
import type { Tag } from "./tree";

/** A Templater tag that needs no approval: one known call with literal arguments, or a plain expression. */
export interface PlainCall {
  /** Without `tp.`: `date.now`, `file.title`, `frontmatter`. For an expression it is empty. */
  name: string;
  /** For `frontmatter`, the keys to follow. */
  args: (Json | undefined)[];
  expression?: PlainExpression;
}

const PROPERTIES = ["file.title", "file.tags", "file.content"];
const FUNCTIONS = [
  ...["date.now", "date.tomorrow", "date.yesterday", "date.weekday"],
  ...["file.creation_date", "file.last_modified_date", "file.folder", "file.path", "file.cursor", "file.selection"],
  ...["system.prompt", "system.suggester", "system.multi_suggester", "system.clipboard"],
  ...["web.daily_quote", "web.random_picture"],
];

class NotLiteral extends Error {}

function literalOf(node: Expression | SpreadElement | null): Json | undefined {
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

function memberPath(node: Expression | { type: "Super" }): string[] {
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression" || node.property.type === "PrivateIdentifier") throw new NotLiteral();
  const key = !node.computed && node.property.type === "Identifier" ? node.property.name : literalOf(node.property);
  if (typeof key !== "string" && typeof key !== "number") throw new NotLiteral();
  return [...memberPath(node.object), String(key)];
}

function callOf(expression: Expression): PlainCall | undefined {
  const node = expression.type === "AwaitExpression" ? expression.argument : expression;
  const isCall = node.type === "CallExpression";
  const [root, ...path] = memberPath(isCall ? node.callee : node);
  const name = path.join(".");
  if (root !== "tp") return undefined;
  if (isCall) return FUNCTIONS.includes(name) ? { name, args: node.arguments.map(literalOf) } : undefined;
  if (path[0] === "frontmatter" && path.length > 1 && path.at(-1) !== "length")
    return { name: "frontmatter", args: path.slice(1) };
  return PROPERTIES.includes(name) ? { name, args: [] } : undefined;
}

function plainCall(expression: Expression): PlainCall | undefined {
  try {
    const call = callOf(expression);
    if (call) return call;
  } catch (error) {
    if (!(error instanceof NotLiteral)) throw error;
  }
  const compiled = compileExpression(expression);
  return compiled && { name: "", args: [], expression: compiled };
}

/** What a tag consists of, or `undefined` if it needs the sandbox. Nothing is run to find out. */
export function plainCallOf(tag: Tag): PlainCall | undefined {
  const [code] = tag.code;
  if (tag.executes || tag.code.length !== 1 || typeof code !== "string") return undefined;
  try {
    const source = `(${code.trimEnd().replace(/;+$/, "")}\n)`;
    const [first, second] = parse(source, { ecmaVersion: "latest", allowAwaitOutsideFunction: true }).body;
    return first?.type === "ExpressionStatement" && !second ? plainCall(first.expression) : undefined;
  } catch {
    // If it is not JavaScript, the sandbox will say where.
    return undefined;
  }
}
