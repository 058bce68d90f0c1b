import { type Expression, parse } from "acorn";
import type { Json } from "../base/json";
import { compileExpression, type PlainExpression } from "./expressions/compile";
import { literalOf, NotLiteral } from "./expressions/literals";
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

function parseCall(code: string): PlainCall | undefined {
  try {
    const source = `(${code.trimEnd().replace(/;+$/, "")}\n)`;
    const [first, second] = parse(source, { ecmaVersion: "latest", allowAwaitOutsideFunction: true }).body;
    return first?.type === "ExpressionStatement" && !second ? plainCall(first.expression) : undefined;
  } catch {
    // If it is not JavaScript, the sandbox will say where.
    return undefined;
  }
}

/** A form is planned at every keystroke, and its tags are the same each time. */
const parsed = new Map<string, PlainCall | undefined>();
const KEPT = 2000;

/** What a tag consists of, or `undefined` if it needs the sandbox. Nothing is run to find out. */
export function plainCallOf(tag: Tag): PlainCall | undefined {
  const [code] = tag.code;
  if (tag.executes || tag.code.length !== 1 || typeof code !== "string") return undefined;
  if (parsed.size > KEPT) parsed.clear();
  if (!parsed.has(code)) parsed.set(code, parseCall(code));
  return parsed.get(code);
}
