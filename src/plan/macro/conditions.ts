import { type Json, textOf } from "../../base/json";
import type { Condition } from "../../settings/choice";

function typed(value: Json, type: Condition["valueType"]): string | number | boolean {
  if (type === "number") return Number(textOf(value));
  if (type === "string") return textOf(value);
  return typeof value === "string" ? /^(true|yes|on|1)$/i.test(value.trim()) : Boolean(value);
}

/** A macro's test of a variable. One that is not set fails every test. */
export function holds({ operator, valueType, expectedValue }: Condition, value: Json | undefined): boolean {
  if (value === undefined) return false;
  const expected = typed(expectedValue, valueType);
  const actual = typed(value, valueType);
  const contains = Array.isArray(value)
    ? value.some((item) => typed(item, valueType) === expected)
    : expectedValue !== "" && textOf(value).includes(String(expected));
  return {
    isTruthy: Boolean(value),
    isFalsy: !value,
    equals: actual === expected,
    notEquals: actual !== expected,
    contains,
    notContains: !contains,
    lessThan: Number(actual) < Number(expected),
    lessThanOrEqual: Number(actual) <= Number(expected),
    greaterThan: Number(actual) > Number(expected),
    greaterThanOrEqual: Number(actual) >= Number(expected),
  }[operator];
}
