import { own } from "../base/json";
import type { Query } from "./base-file";
import { type Expression, memberOf, parseExpression, partsOf } from "./expression";

/** One test of a note. */
export interface Test {
  expression: Expression;
  /** Whether the expression must hold, or must not. */
  wanted: boolean;
  /** The filter that it is part of, as written. */
  source: string;
}

/** A view's filters with every negation moved down to the tests, whether written as a group or as `!`, `&&`, `||`. */
export type Condition = Test | { all: Condition[] } | { any: Condition[] };

/** A formula can use another twice, so that opening them all would never end. */
const MAX_OPENED = 50;

export function conditionOf({ filter, formulas }: Query): Condition {
  let opened = 0;
  const group = (needsAll: boolean, members: Condition[]): Condition =>
    needsAll ? { all: members } : { any: members };
  const ofExpression = (expression: Expression, wanted: boolean, source: string): Condition => {
    if (expression.kind === "not") return ofExpression(expression.of, !wanted, source);
    if (expression.kind === "binary" && (expression.operator === "&&" || expression.operator === "||")) {
      const sides = [expression.left, expression.right].map((side) => ofExpression(side, wanted, source));
      return group((expression.operator === "&&") === wanted, sides);
    }
    const formula = own(formulas, memberOf("formula", expression) ?? "");
    if (formula !== undefined && opened++ < MAX_OPENED) return ofExpression(parseExpression(formula), wanted, source);
    return { expression, wanted, source };
  };
  const ofFilter = (each: Query["filter"], wanted: boolean): Condition => {
    if (typeof each === "string") return ofExpression(parseExpression(each), wanted, each);
    if ("unreadable" in each) return { expression: { kind: "unreadable" }, wanted, source: each.unreadable };
    const members = "all" in each ? each.all : "any" in each ? each.any : each.none;
    const conditions = members.map((member) => ofFilter(member, "none" in each ? !wanted : wanted));
    return group("any" in each ? !wanted : wanted, conditions);
  };
  return ofFilter(filter, true);
}

export function testsIn(condition: Condition): Test[] {
  if ("expression" in condition) return [condition];
  return ("all" in condition ? condition.all : condition.any).flatMap(testsIn);
}

/** Whether an expression depends on `this`, the note that the view is shown in. */
export function usesHost(expression: Expression, formulas: Query["formulas"]): boolean {
  return partsOf(expression, formulas).some(({ kind }) => kind === "this");
}
