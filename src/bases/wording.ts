import { own } from "../base/json";
import { fold } from "../base/paths";
import { quoted } from "../base/refusal";
import type { Condition, Test } from "./condition";
import { evaluate, type Scope } from "./evaluate";
import { type Expression, isName, memberOf, propertyOf } from "./expression";
import { fileField } from "./files";
import { allKnown, is, textOfValue, type Value } from "./values";

/** What the words for a filter depend on. */
export interface Wording {
  scope: Scope;
  labels: Record<string, string>;
}

const FILE_FIELDS: Record<string, string> = {
  name: "its name",
  basename: "its name",
  path: "its path",
  folder: "its folder",
  ext: "its file type",
  tags: "its tags",
  links: "its links",
  embeds: "what it embeds",
  size: "its size",
  ctime: "the time of its creation",
  mtime: "the time of its last change",
};

/** For each operator, the words for numbers and those for dates. */
const COMPARISONS: Record<string, [string, string]> = {
  "==": ["be", "be"],
  ">": ["be more than", "be after"],
  "<": ["be less than", "be before"],
  ">=": ["be at least", "be on or after"],
  "<=": ["be at most", "be on or before"],
};

/** For each method, its verb and what joins its arguments. */
const VERBS: Record<string, [string, string]> = {
  contains: ["contain", " and "],
  containsAll: ["contain", " and "],
  containsAny: ["contain", " or "],
  startsWith: ["start with", ""],
  endsWith: ["end with", ""],
  isEmpty: ["be empty", ""],
  hasTag: ["have the tag", " or "],
  hasLink: ["link to", ""],
  hasProperty: ["have the property", ""],
  inFolder: ["be in the folder", ""],
};

const MAX_ALTERNATIVES = 3;

function valueWords(value: Value): string | undefined {
  if (Array.isArray(value)) return allKnown(value.map(valueWords))?.join(", ") || undefined;
  if (value === null || value === "") return "empty";
  if (is(value, "file")) return valueWords(fileField(value, "name") ?? null);
  if (is(value, "link")) return `a link to ${quoted(value.address)}`;
  if (is(value, "date")) return value.at.format(value.hasTime ? "YYYY-MM-DD HH:mm" : "YYYY-MM-DD");
  const text = textOfValue(value);
  return typeof value === "string" ? quoted(value) : text;
}

/** The part of the note that an expression is. */
function subjectWords(node: Expression, wording: Wording): string | undefined {
  const { labels } = wording;
  if (isName(node, "file")) return "it";
  if (node.kind === "call" && node.of && node.name === "toString") return subjectWords(node.of, wording);
  const [property, formula] = [propertyOf(node), memberOf("formula", node)];
  if (property !== undefined) return quoted(own(labels, fold(property)) ?? property);
  if (formula !== undefined) return `the formula ${quoted(own(labels, fold(`formula.${formula}`)) ?? formula)}`;
  return own(FILE_FIELDS, memberOf("file", node) ?? "");
}

function operandWords(node: Expression, wording: Wording): string | undefined {
  const value = evaluate(node, { ...wording.scope, file: undefined });
  return value === undefined ? subjectWords(node, wording) : valueWords(value);
}

function testWords({ expression, wanted }: Test, wording: Wording): string | undefined {
  const sentence = (subject: string | undefined, must: boolean, ...rest: (string | undefined)[]): string | undefined =>
    allKnown([subject, must ? "must" : "must not", ...rest])
      ?.join(" ")
      .trim();
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    const isDate = is(evaluate(right, wording.scope), "date");
    const verb = own(COMPARISONS, operator === "!=" ? "==" : operator)?.[Number(isDate)];
    return sentence(subjectWords(left, wording), wanted === (operator !== "!="), verb, operandWords(right, wording));
  }
  if (expression.kind !== "call" || !expression.of)
    return sentence(subjectWords(expression, wording), wanted, "be set");
  const isType = memberOf("file", expression.of) === "ext" && expression.name === "containsAny";
  const [verb, joint] = isType ? ["be one of", ", "] : (own(VERBS, expression.name) ?? []);
  const objects = allKnown(expression.args.map((each) => operandWords(each, wording)))?.join(joint);
  return sentence(operandWords(expression.of, wording), wanted, verb, objects);
}

/** What a condition asks of a note, as a clause: `“rating” must be more than 6`. One that has no words is quoted. */
export function conditionWords(condition: Condition, wording: Wording): string {
  if ("expression" in condition)
    return testWords(condition, wording) ?? `it does not pass the filter ${quoted(condition.source)}`;
  if ("all" in condition) return condition.all.map((each) => conditionWords(each, wording)).join(" and ");
  const clauses = [...new Set(condition.any.map((each) => conditionWords(each, wording)))];
  const rest = clauses.length > MAX_ALTERNATIVES ? ["another of the view's alternatives must hold"] : [];
  return [...clauses.slice(0, MAX_ALTERNATIVES), ...rest].join(", or ");
}
