import regex from "@jsep-plugin/regex";
import jsep from "jsep";
import { own } from "../base/json";

jsep.plugins.register(regex);

export type Expression =
  | { kind: "literal"; value: string | number | boolean | null | RegExp }
  | { kind: "list"; items: Expression[] }
  | { kind: "this" }
  | { kind: "name"; name: string }
  | { kind: "member"; of: Expression; key: Expression }
  /** Without `of` it is a global function. */
  | { kind: "call"; of?: Expression; name: string; args: Expression[] }
  | { kind: "not" | "minus"; of: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  /** Bases have no such syntax, or it is beyond the limits. */
  | { kind: "unreadable" };

const UNREADABLE: Expression = { kind: "unreadable" };
const MAX_LENGTH = 10_000;
const MAX_DEPTH = 100;
const KEPT = 500;

function convert(parsed: jsep.Expression | null, depth: number): Expression {
  if (!parsed || depth > MAX_DEPTH) return UNREADABLE;
  const inner = (child: jsep.Expression | null): Expression => convert(child, depth + 1);
  const node = parsed as jsep.CoreExpression;
  switch (node.type) {
    case "Literal":
      return { kind: "literal", value: node.value };
    case "ArrayExpression":
      return { kind: "list", items: node.elements.map(inner) };
    case "ThisExpression":
      return { kind: "this" };
    case "Identifier":
      return { kind: "name", name: node.name };
    case "MemberExpression": {
      const key = inner(node.property);
      const isPlain = !node.computed && key.kind === "name";
      return { kind: "member", of: inner(node.object), key: isPlain ? { kind: "literal", value: key.name } : key };
    }
    case "CallExpression": {
      const [callee, args] = [inner(node.callee), node.arguments.map(inner)];
      if (callee.kind === "name") return { kind: "call", name: callee.name, args };
      const name = keyOf(callee);
      return callee.kind === "member" && name !== undefined ? { kind: "call", of: callee.of, name, args } : UNREADABLE;
    }
    case "UnaryExpression":
      if (node.operator !== "!" && node.operator !== "-") return UNREADABLE;
      return { kind: node.operator === "!" ? "not" : "minus", of: inner(node.argument) };
    case "BinaryExpression":
      return { kind: "binary", operator: node.operator, left: inner(node.left), right: inner(node.right) };
    default:
      return UNREADABLE;
  }
}

function parse(text: string): Expression {
  try {
    return text.length > MAX_LENGTH ? UNREADABLE : convert(jsep(text), 0);
  } catch {
    return UNREADABLE;
  }
}

const known = new Map<string, Expression>();

/** Never throws. A filter is evaluated for every note, so its tree is kept. */
export function parseExpression(text: string): Expression {
  let expression = known.get(text);
  if (!expression) {
    if (known.size >= KEPT) known.clear();
    known.set(text, (expression = parse(text)));
  }
  return expression;
}

/** The `x` of `….x` or `…["x"]`. */
export function keyOf(node: Expression): string | undefined {
  const key = node.kind === "member" && node.key.kind === "literal" ? node.key.value : undefined;
  return typeof key === "string" ? key : undefined;
}

export function isName(node: Expression | undefined, name: string): boolean {
  return node?.kind === "name" && node.name === name;
}

/** The `x` of `file.x` or `formula.x`. */
export function memberOf(owner: "note" | "file" | "formula", node: Expression): string | undefined {
  return node.kind === "member" && isName(node.of, owner) ? keyOf(node) : undefined;
}

/** The property of the note that an expression is. `list(p)` counts as `p`. */
export function propertyOf(node: Expression): string | undefined {
  if (node.kind === "call")
    return !node.of && node.name === "list" && node.args[0] ? propertyOf(node.args[0]) : undefined;
  if (node.kind === "name") return ["note", "file", "formula"].includes(node.name) ? undefined : node.name;
  return node.kind === "member" && memberOf("file", node.of) === "properties" ? keyOf(node) : memberOf("note", node);
}

function childrenOf(node: Expression): Expression[] {
  if (node.kind === "list") return node.items;
  if (node.kind === "member") return [node.of, node.key];
  if (node.kind === "call") return node.of ? [node.of, ...node.args] : node.args;
  if (node.kind === "binary") return [node.left, node.right];
  return node.kind === "not" || node.kind === "minus" ? [node.of] : [];
}

/** An expression and all that is in it, with the formulas that it uses, each once. */
export function partsOf(root: Expression, formulas: Record<string, string>): Expression[] {
  const parts = [root];
  const entered = new Set<string>();
  for (const node of parts) {
    const formula = own(formulas, memberOf("formula", node) ?? "");
    if (formula !== undefined && !entered.has(formula) && entered.add(formula)) parts.push(parseExpression(formula));
    parts.push(...childrenOf(node));
  }
  return parts;
}
