import { quoted, Refusal } from "../../base/refusal";
import type { Option } from "../answer";
import type { Input } from "../input";
import { checkNotReserved, UNNAMED } from "../input-keys";
import { CASE_STYLES } from "../letter-case";
import type { AskToken, Output } from "../tree";
import { findWidget, WIDGETS } from "../widgets";
import { LABEL_HELP, LIST_HELP, type OptionHelp, unknownOptions } from "./option-help";
import { readListFormat, splitOptionList, TokenOptions } from "./options";

const LABEL_SEPARATOR = "\u001F";
const KEYED = ["label", "default", "custom", "type", "case", "text", "optional", "trim", "multi", "format", "name"];

export const VALUE_OPTIONS: OptionHelp = [
  ...LABEL_HELP,
  ["default:${answer}", "The answer that it starts with"],
  ["type:multiline", "Ask for several lines"],
  ["type:number", "Ask for a number"],
  ["type:slider|min:${1}|max:${5}", "Ask with a slider"],
  ["type:checkbox", "Ask yes or no"],
  ["type:text", "Write it as text, even if it looks like a number"],
  ["min:${0}", "The smallest number"],
  ["max:${10}", "The largest number"],
  ["step:${1}", "The distance between numbers"],
  ["name:${name}", "A name to use the answer by again"],
  ["case:${kebab}", `Change the letter case: ${CASE_STYLES.join(", ")}`],
  ["trim", "Remove spaces at both ends"],
  ["custom", "Take an answer that is not in the list"],
  ["text:${A,B,C}", "What the list shows for its options"],
  ...LIST_HELP,
];

function readRange(options: TokenOptions, input: Input, warnings: string[]): void {
  for (const key of ["min", "max", "step"] as const) {
    const text = options.get(key);
    if (text === undefined) continue;
    if (Number.isFinite(Number(text)) && (key !== "step" || Number(text) > 0)) input[key] = Number(text);
    else warnings.push(`${quoted(text)} is no usable ${key}, so it is ignored.`);
  }
  if ((input.min ?? -Infinity) > (input.max ?? Infinity)) {
    warnings.push("Its max is below its min, so both are ignored.");
    input.min = input.max = undefined;
  }
  if (input.widget === "slider" && (input.min === undefined || input.max === undefined)) {
    warnings.push("A slider needs a min and a max, so this is a number field.");
    input.widget = "number";
  }
}

function readType(options: TokenOptions, input: Input, output: Output, warnings: string[]): void {
  const name = options.get("type");
  if (name === undefined) return;
  const widget = findWidget(({ inTokens }) => inTokens?.names.includes(name.toLowerCase()));
  if (!widget) {
    warnings.push(`The type ${quoted(name)} is unknown, so it is asked as text.`);
    return;
  }
  input.widget = widget;
  const type = WIDGETS[widget].inTokens?.writes;
  if (type) output.shape = { type, repeated: false };
  if (type === "number") readRange(options, input, warnings);
}

function readOptions(values: string[], options: TokenOptions): Option[] {
  const texts = options.get("text");
  const labels = texts === undefined ? undefined : splitOptionList(texts);
  if (labels && labels.length !== values.length) {
    throw new Refusal(`There are ${values.length} options but ${labels.length} texts for them.`);
  }
  if (labels && new Set(labels).size < labels.length) throw new Refusal("Two options have the same text.");
  return values.map((value, index) => ({ value, label: labels?.[index] }));
}

function asPicker(input: Input, output: Output, values: string[], options: TokenOptions, warnings: string[]): void {
  input.widget = "pick";
  input.options = readOptions(values, options);
  input.custom = options.flag("custom");
  input.multi = options.flag("multi");
  input.linkItems = output.linkItems = options.get("multi")?.toLowerCase() === "linklist";
  if (options.get("type") !== undefined) warnings.push("A list of options has no type, so its type is ignored.");
  output.listFormat = readListFormat(options, warnings);
  const wanted = typeof input.default === "string" ? splitOptionList(input.default) : [];
  const usable = wanted.filter((value) => input.custom || values.includes(value));
  input.default = input.multi ? usable : (usable[0] ?? (input.optional || input.custom ? undefined : values[0]));
}

/** Reads what follows `VALUE` or `NAME`: nothing, `|options`, or `:name|options`. */
export function parseValueToken(interior: string, warnings: string[]): AskToken {
  const named = interior.startsWith(":");
  const [head = "", ...parts] = interior.slice(Number(named)).split("|");
  const subject = head.trim();
  if (named && !subject) throw new Refusal("It needs a name after the colon.");
  const options = new TokenOptions(parts);
  const values = splitOptionList(subject);
  const isList = values.length > 1;

  const isKeyed = options.hasPair(KEYED) || (isList && (options.flag("custom") || options.flag("multi")));
  const fallback = isKeyed ? options.get("default") : options.rest(["optional", "trim"]) || undefined;
  const alias = named && !/^(value|title)$/i.test(options.get("name") ?? "") ? options.get("name") : undefined;
  const label = options.get("label");
  const name = alias ?? (subject || UNNAMED);
  checkNotReserved(name);
  warnings.push(...unknownOptions(options, VALUE_OPTIONS, !isKeyed));

  const input: Input = { key: name, label: label ?? name, widget: "text", default: fallback };
  input.optional = options.flag("optional");
  if (alias === undefined && (isList || name === UNNAMED)) {
    input.distinction = isList ? values.slice(0, 2).join(", ") : "";
    input.isNameless = label === undefined;
    input.label = label ?? (!isList ? "Text" : options.flag("multi") ? "Pick any" : "Pick one");
  }
  const output: Output = { trim: options.flag("trim"), caseStyle: options.get("case")?.toLowerCase() };
  if (!named && !input.optional) output.fallback = fallback;
  if (output.caseStyle && !CASE_STYLES.includes(output.caseStyle)) {
    warnings.push(`The case ${quoted(output.caseStyle)} is unknown, so the answer is written as typed.`);
  }
  if (isList) {
    asPicker(input, output, values, options, warnings);
    if (label && !alias) Object.assign(input, { key: subject + LABEL_SEPARATOR + label, aliases: [subject] });
  } else if (options.get("text") !== undefined) throw new Refusal("Its text option needs a list of options.");
  else readType(options, input, output, warnings);
  return { kind: "ask", input, output };
}
