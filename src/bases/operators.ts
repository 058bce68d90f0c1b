import moment from "moment";
import { equal, is, not, order, type Result, textOfValue, type Value, type World } from "./values";

const AMOUNT = /\s*(-?\d+(?:\.\d+)?)\s*(?:([yMwdhms])|(year|month|week|day|hour|minute|second)s?)(?![a-zA-Z])\s*/gy;

/** Reads `7d`, `1M` or `2 weeks 1 day`. */
export function durationOf(value: Value | undefined): moment.Duration | undefined {
  if (is(value, "duration")) return value.span;
  if (typeof value !== "string") return undefined;
  const parts = [...value.matchAll(AMOUNT)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join("") !== value) return undefined;
  const span = moment.duration(0).locale("en");
  for (const [, amount, letter, word] of parts) span.add(Number(amount), (letter ?? word) as moment.DurationInputArg2);
  return span;
}

function durationOfLength(milliseconds: number): Value {
  return { kind: "duration", span: moment.duration(milliseconds).locale("en") };
}

function onNumbers(operator: string, left: number, right: number): Result {
  const result = { "+": left + right, "-": left - right, "*": left * right, "/": left / right, "%": left % right }[
    operator
  ];
  return Number.isFinite(result) ? result : undefined;
}

function arithmetic(operator: string, left: Value, right: Value): Result {
  if (typeof left === "number" && typeof right === "number") return onNumbers(operator, left, right);
  if (is(left, "date") && is(right, "date"))
    return operator === "-" ? durationOfLength(left.at.diff(right.at)) : undefined;
  if (is(left, "date")) {
    const span = durationOf(right);
    if (!span || (operator !== "+" && operator !== "-")) return undefined;
    const at = left.at.clone()[operator === "+" ? "add" : "subtract"](span);
    return { kind: "date", at, hasTime: left.hasTime || !at.isSame(at.clone().startOf("day")) };
  }
  if (is(left, "duration") && typeof right === "number" && (operator === "*" || operator === "/")) {
    const length = onNumbers(operator, left.span.asMilliseconds(), right);
    return typeof length === "number" ? durationOfLength(length) : undefined;
  }
  if (operator !== "+") return undefined;
  if (Array.isArray(left) && Array.isArray(right)) return [...left, ...right];
  if (typeof left !== "string" && typeof right !== "string") return undefined;
  const [first, second] = [textOfValue(left), textOfValue(right)];
  return first === undefined || second === undefined ? undefined : first + second;
}

/** Any operator between two values but `&&` and `||`. What is missing has no order and no sum. */
export function operate(operator: string, left: Value, right: Value, world: World): Result {
  if (operator === "==") return equal(left, right, world);
  if (operator === "!=") return not(equal(left, right, world));
  if (!/^([<>]=?|[-+*/%])$/.test(operator)) return undefined;
  const joinsText = operator === "+" && (typeof left === "string" || typeof right === "string");
  if (left === null || right === null) return joinsText ? undefined : null;
  if (!/[<>]/.test(operator)) return arithmetic(operator, left, right);
  const sign = order(left, right);
  if (sign === undefined) return undefined;
  return sign === 0 ? operator.endsWith("=") : sign < 0 === operator.startsWith("<");
}
