import { quoted } from "../base/refusal";
import { isReserved, RESERVED_RULE } from "./input-keys";
import { escapedForToken, escapeOf } from "./token-escapes";

// The page loads this file, so it does not import the table of tokens.

export type QuestionKind =
  "text" | "lines" | "one" | "several" | "date" | "time" | "number" | "slider" | "checkbox" | "property" | "note";

/** A question as its author describes it. Each kind reads only the parts that it has a use for. */
export interface Question {
  name: string;
  kind: QuestionKind;
  options: string[];
  /** An answer that is not among the options is taken too. */
  custom: boolean;
  /** One answer, or for `several` any number. */
  defaults: string[];
  optional: boolean;
  min: string;
  max: string;
  /** The property whose values are offered. Blank means the one that the question is named after. */
  property: string;
  folder: string;
}

export const BLANK_QUESTION: Question = {
  ...{ name: "", kind: "text", options: [], custom: false, defaults: [], optional: false },
  ...{ min: "", max: "", property: "", folder: "" },
};

export function hasOptions({ kind }: Question): boolean {
  return kind === "one" || kind === "several";
}

function oneLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, " ").trim();
}

function spelled(text: string): string {
  return escapedForToken(oneLine(text));
}

function pair(key: string, text = ""): string {
  return text.trim() && `${key}:${spelled(text)}`;
}

/** The items that are not blank, each once. */
export function distinct(items: string[]): string[] {
  return [...new Set(items.map(oneLine).filter(Boolean))];
}

function spelledList(items: string[]): string {
  const inQuotes = (item: string): string => `"${item.replaceAll('"', '""').replace(/[“”]/g, escapeOf)}"`;
  return distinct(items)
    .map(spelled)
    .map((item) => (/,|^["“”]/.test(item) ? inQuotes(item) : item))
    .join(",");
}

/** The name that the answer goes by, and a label if the question reads otherwise. */
function naming(question: string, isList: boolean): [name: string, label: string] {
  const plain = question.replace(/[\s,|{}]+/g, " ").trim() || "answer";
  // The first name is the main text's, and a list cannot take the second.
  const name = (isList ? /^(value|title)$/i : /^value$/i).test(plain) ? `the ${plain}` : plain;
  return [spelled(name), name === oneLine(question) ? "" : pair("label", question)];
}

function partsOf(question: Question): string[] {
  const { kind, options, defaults, custom, property, folder } = question;
  const [name, label] = naming(question.name, hasOptions(question));
  const start = pair("default", defaults[0]);
  const range = [pair("min", question.min), pair("max", question.max)];
  switch (kind) {
    case "text":
      return [`VALUE:${name}`, label, start];
    case "lines":
      return [`VALUE:${name}`, label, "type:multiline", start];
    case "checkbox":
      return [`VALUE:${name}`, label, "type:checkbox", start];
    case "number":
    case "slider":
      return [`VALUE:${name}`, label, `type:${kind}`, ...range, start];
    case "date":
      return [`VDATE:${name},YYYY-MM-DD`, label, start];
    case "time":
      return [`VDATE:${name},YYYY-MM-DD HH:mm`, label, "time", start];
    case "one":
    case "several": {
      const picked = spelledList(kind === "one" ? defaults.slice(0, 1) : defaults);
      const flags = [kind === "several" ? "multi" : "", custom ? "custom" : ""];
      return [`VALUE:${spelledList(options)}`, `name:${name}`, label, ...flags, picked && `default:${picked}`];
    }
    case "property":
      return property.trim()
        ? [`FIELD:${spelled(property)}`, pair("label", question.name), start]
        : [`FIELD:${spelled(question.name)}`, start];
    case "note":
      return [`FILE:${spelled(folder) || "/"}`, "link", pair("label", question.name)];
  }
}

/** The token that asks a question. */
export function questionToken(question: Question): string {
  return `{{${[...partsOf(question), question.optional ? "optional" : ""].filter(Boolean).join("|")}}}`;
}

function rangeFault({ kind, min, max, defaults: [start = ""] }: Question): string | undefined {
  const odd = [min, max, start].find((text) => !Number.isFinite(Number(text)));
  if (odd !== undefined) return `${quoted(odd)} is not a number.`;
  if (kind === "slider" && !(min.trim() && max.trim())) return "A slider needs a smallest and a largest number.";
  const [least, most] = [min.trim() ? Number(min) : -Infinity, max.trim() ? Number(max) : Infinity];
  if (least > most) return "The largest number is below the smallest.";
  if (start.trim() && (Number(start) < least || Number(start) > most))
    return "The default must lie between the smallest and the largest number.";
  return undefined;
}

/** Why a question cannot be asked as it is described, if that is so. */
export function questionFault(question: Question): string | undefined {
  const { name, kind, options } = question;
  if (!name.trim()) return "The question needs a name.";
  if (isReserved(name.trim())) return `Names ${RESERVED_RULE}.`;
  if (hasOptions(question) && distinct(options).length < 2) return "Give at least two options, one on each line.";
  return kind === "number" || kind === "slider" ? rangeFault(question) : undefined;
}
