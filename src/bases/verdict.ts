import type { Condition, Test } from "./condition";
import { evaluate, type Scope } from "./evaluate";
import { every, isTruthy, not, some, type Truth } from "./values";

/** Whether the scope's note meets a condition. */
export function holds(condition: Condition, scope: Scope): Truth {
  if ("all" in condition) return every(condition.all, (each) => holds(each, scope));
  if ("any" in condition) return some(condition.any, (each) => holds(each, scope));
  const truth = isTruthy(evaluate(condition.expression, scope));
  return condition.wanted ? truth : not(truth);
}

/** The parts of a condition that the note certainly fails. Each of them must be mended. */
export function failures(condition: Condition, scope: Scope): Condition[] {
  if ("all" in condition) return condition.all.flatMap((each) => failures(each, scope));
  return holds(condition, scope) === false ? [condition] : [];
}

/** The tests that cannot be evaluated, of those that could change the outcome. */
export function doubts(condition: Condition, scope: Scope): Test[] {
  if (holds(condition, scope) !== undefined) return [];
  if ("expression" in condition) return [condition];
  return ("all" in condition ? condition.all : condition.any).flatMap((each) => doubts(each, scope));
}
