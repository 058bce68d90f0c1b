import { fold, folderOf, isWithin, tidyPath } from "../base/paths";
import { isTagsProperty } from "../markdown/tags";
import { type Condition, type Test, usesHost } from "./condition";
import { evaluate, LOOPS, type Scope } from "./evaluate";
import { type Expression, isName, keyOf, memberOf, partsOf, propertyOf } from "./expression";
import { equal, is, linkOf, type Link, type Result, textOfValue, type VaultFile } from "./values";

export interface PropertyNeed {
  kind: "property";
  name: string;
  /** Absent if it is for the user to give, or depends on a host that is not picked yet. */
  value?: Result;
  /** The property must be the value, hold it among others, or be true. With `open`, no value follows from the filter. */
  how: "is" | "holds" | "true" | "open";
  /** The filter allows other values too. */
  isSuggestion?: boolean;
  /** The value is the note that the view is shown in. */
  isHost?: boolean;
  /** Unless the vault says otherwise, the property is a list: the filter looks for a link in it. */
  suggestsList?: boolean;
}

/** Something that a new note must have to be in a view. */
export type Need =
  | PropertyNeed
  | { kind: "folder"; path: string }
  /** Its folder has this in its path. */
  | { kind: "folder part"; text: string }
  | { kind: "link"; target?: Link | VaultFile };

const MIRRORED: Record<string, string> = { "==": "==", ">=": "<=", "<=": ">=" };

/** `this`, `this.file`, or a link to it or its name. */
function isHostItself(node: Expression): boolean {
  if (node.kind === "member") return ["file", "name", "path"].includes(keyOf(node) ?? "") && isHostItself(node.of);
  if (node.kind !== "call") return node.kind === "this";
  const inner = node.name === "asLink" ? node.of : node.name === "link" ? node.args[0] : undefined;
  return inner !== undefined && isHostItself(inner);
}

/** The need for one value in a property or in a field of `file`, if a note can be given that. */
function needOfValue(subject: Expression, test: string, given: Expression, scope: Scope): Need | undefined {
  const result = evaluate(given, scope);
  const awaitsHost = !scope.host && usesHost(given, scope.formulas);
  const value = test === "containsAny" && Array.isArray(result) ? result[0] : result;
  if ((value === undefined && !awaitsHost) || value === null || value === "") return undefined;
  const isMember = test.startsWith("contains");
  const field = memberOf("file", subject);
  const name = field === "tags" ? field : propertyOf(subject);
  if (name !== undefined) {
    const isHost = isHostItself(given);
    const isSuggestion = !isHost && (!(isMember || test === "==") || usesHost(given, scope.formulas));
    return {
      kind: "property",
      name,
      value,
      how: isMember || isTagsProperty(name) ? "holds" : "is",
      ...{ isSuggestion, isHost },
      suggestsList: isMember && subject.kind !== "call" && (is(value, "link") || is(value, "file")),
    };
  }
  if (field === "links" && isMember) {
    const target = typeof value === "string" ? linkOf(value, "") : value;
    return target === undefined || is(target, "link") || is(target, "file") ? { kind: "link", target } : undefined;
  }
  if (typeof value !== "string" || (field !== "folder" && field !== "path")) return undefined;
  if (field === "folder" && (test === "==" || test === "startsWith")) return { kind: "folder", path: tidyPath(value) };
  if (test === "startsWith" && value.includes("/")) return { kind: "folder", path: tidyPath(folderOf(value)) };
  return isMember || test === "startsWith" ? { kind: "folder part", text: value } : undefined;
}

function ofFile(field: string): Expression {
  return { kind: "member", of: { kind: "name", name: "file" }, key: { kind: "literal", value: field } };
}

/** The methods of `file`, as what they say of one of its fields. */
const FILE_TESTS = new Map([
  ["hasTag", ["tags", "containsAny"]],
  ["hasLink", ["links", "contains"]],
  ["inFolder", ["folder", "=="]],
]);

/** The ways to make an expression true, each a list of needs. None, if the expression does not say how. */
function waysToHold(expression: Expression, scope: Scope): Need[][] {
  const each = (subject: Expression, test: string, args: Expression[]): Need[] =>
    args.flatMap((given) => needOfValue(subject, test, given, scope) ?? []);
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    const mirrored = MIRRORED[operator];
    const needs = mirrored ? [...each(left, operator, [right]), ...each(right, mirrored, [left])] : [];
    return needs.map((need) => [need]);
  }
  const flag = propertyOf(expression);
  if (flag !== undefined) return [[{ kind: "property", name: flag, how: "true", value: true }]];
  if (expression.kind !== "call" || !expression.of) return [];
  const { of, name, args } = expression;
  const [first] = args;
  if (isName(of, "file") && name === "hasProperty") {
    const property = first && evaluate(first, scope);
    return typeof property === "string" && property ? [[{ kind: "property", name: property, how: "open" }]] : [];
  }
  // `["a", "b"].contains(status)`
  if (of.kind === "list" && name === "contains" && first) return each(first, "==", of.items).map((need) => [need]);
  const [field, test = name] = (isName(of, "file") && FILE_TESTS.get(name)) || [];
  if (!/^(contains(All|Any)?|startsWith|endsWith|==)$/.test(test)) return [];
  const needs = each(field ? ofFile(field) : of, test, args);
  return test === "containsAny" ? needs.map((need) => [need]) : needs.length > 0 ? [needs] : [];
}

/** Whether leaving its properties out already passes a test, as with `status != "done"`. */
function holdsWhenBlank({ expression, wanted }: Test, scope: Scope): boolean {
  const file: VaultFile = { kind: "file", path: "Untitled.md", fields: [] };
  const result = evaluate(expression, { ...scope, file });
  const isFilledTest = expression.kind === "binary" && expression.operator === "!=" && wanted;
  const other = isFilledTest ? evaluate(expression.right, scope) : undefined;
  return other !== "" && (result === undefined ? !wanted : Boolean(result) === wanted);
}

/** The properties that a test reads, for the user to fill in. */
function openNeeds(test: Test, scope: Scope): Need[] {
  if (holdsWhenBlank(test, scope)) return [];
  const parts = partsOf(test.expression, scope.formulas);
  const hasLoop = parts.some((part) => part.kind === "call" && LOOPS.includes(part.name));
  return parts
    .flatMap((part) => propertyOf(part) ?? [])
    .filter((name) => !hasLoop || !["value", "index", "acc"].includes(name))
    .map((name) => ({ kind: "property", name, how: "open" }));
}

function isSameProperty(one: Need, other: PropertyNeed): one is PropertyNeed {
  return one.kind === "property" && fold(one.name) === fold(other.name);
}

/** Whether the needs so far take care of this one. */
function isMet(need: Need, known: Need[], { world }: Scope): boolean {
  if (need.kind === "folder") return known.some((each) => each.kind === "folder" && isWithin(each.path, need.path));
  if (need.kind !== "property") return false;
  return known.some((each) => {
    if (!isSameProperty(each, need) || each.value === undefined) return false;
    if (need.value === undefined) return need.how === "open";
    if (!isTagsProperty(need.name)) return equal(each.value, need.value, world);
    return isWithin(textOfValue(each.value) ?? "", textOfValue(need.value) ?? "");
  });
}

function clashes(need: Need, known: Need[]): boolean {
  if (need.kind === "folder") return known.some((each) => each.kind === "folder" && !isWithin(need.path, each.path));
  return (
    need.kind === "property" &&
    need.how === "is" &&
    known.some((each) => isSameProperty(each, need) && each.how === "is")
  );
}

function waysOf(condition: Condition, scope: Scope): Need[][] {
  if ("any" in condition) return condition.any.flatMap((each) => waysOf(each, scope));
  if ("all" in condition) return [needsOf(condition, scope)];
  const { expression, wanted } = condition;
  const isNotUnequal = !wanted && expression.kind === "binary" && expression.operator === "!=";
  const ways = isNotUnequal
    ? waysToHold({ ...expression, operator: "==" }, scope)
    : wanted
      ? waysToHold(expression, scope)
      : [];
  return ways.length > 0 ? ways : [openNeeds(condition, scope)];
}

function conjunctsOf(condition: Condition): Condition[] {
  return "all" in condition ? condition.all.flatMap(conjunctsOf) : [condition];
}

/**
 * What a new note needs to meet a condition, as far as the condition says. Of alternatives one is taken, and none if
 * another filter has settled it. The scope has no note.
 */
export function needsOf(condition: Condition, scope: Scope): Need[] {
  const choices = conjunctsOf(condition).map((each) => waysOf(each, scope).filter((way) => way.length > 0));
  const needs = choices.flatMap((ways) => (ways.length === 1 ? ways.flat() : []));
  for (const ways of choices.filter(({ length }) => length > 1)) {
    if (ways.some((way) => way.every((need) => isMet(need, needs, scope)))) continue;
    const usable = ways.filter((way) => !way.some((need) => clashes(need, needs)));
    const whole = usable.find((way) => way.every((need) => need.kind !== "property" || need.how !== "open"));
    for (const need of whole ?? usable[0] ?? [])
      needs.push(need.kind === "property" && !need.isHost ? { ...need, isSuggestion: true } : need);
  }
  return needs;
}
