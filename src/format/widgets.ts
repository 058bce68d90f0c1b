import { textOf } from "../base/json";
import { fold, joinPath, nameOf } from "../base/paths";
import { quoted } from "../base/refusal";
import { parseLink } from "../markdown/links";
import { isWikilink, kindOfQuoted, splitAtCommas } from "../markdown/value-kinds";
import { readCheckbox } from "../schema/checkbox";
import type { Rich, ValueType } from "../schema/field-type";
import { readNumber } from "../schema/numbers";
import type { Answer, AnswerRules, Readers, Reading } from "./answer";

/** How the page draws a widget. */
export interface Drawing {
  /** A component of `ui/widgets/`. */
  element: `inlet-${string}`;
  multiline?: boolean;
  /** The text is code of this kind: it is shown rendered too, and links and tags are not completed in it. */
  code?: Rich;
  placeholder?: string;
}

export interface WidgetKind {
  drawing: Drawing;
  /** The words that ask for it in `{{VALUE:name|type:…}}`, and the type that the answer is then written as. */
  inTokens?: { names: string[]; writes?: ValueType };
  /** The words that ask for it in a script's inputs. */
  inScripts?: string[];
  /** Reads an answer that is not blank. Without it, the answer is its own value. */
  read?(input: AnswerRules, answer: Answer, isPreset: boolean, readers: Readers): Reading;
  /** What it shows while untouched, if that is not just its default. */
  initial?(input: AnswerRules): Answer;
  /** White space alone is an answer too. */
  keepsSpaces?: boolean;
  /** `read` needs dates in words, which load on first use. */
  readsDates?: boolean;
}

/** A date or a time in the form that the vault declares. Other text is kept, with a caution. */
function readAsDeclaredDate(input: AnswerRules, answer: Answer, isPreset: boolean, readers: Readers): Reading {
  const text = textOf(answer).trim();
  const { format = "HH:mm", isTime = true, linkFolder } = input.declaredDate ?? {};
  const isHour = isTime && /^\d\d?$/.test(text);
  const date = readers.readDate(isWikilink(text) ? nameOf(parseLink(text).name) : text, isHour ? "H" : format);
  if (!date) return { value: answer, misfit: `${quoted(text)} is not a ${isTime ? "time" : "date"}.` };
  if (isPreset) return { value: answer, date };
  const written = readers.formatDate(date, format);
  const folder = linkFolder?.replace(/\{\{([^}]+)}}/g, (_, part: string) => readers.formatDate(date, part));
  const value = folder === undefined ? written : `[[${joinPath(folder, written)}]]`;
  if (isTime) return { value, date, reading: value === text ? undefined : value };
  return {
    value,
    date,
    reading: `${value} · ${readers.formatDate(date, input.withTime ? "dddd, LL, LT" : "dddd, LL")}`,
  };
}

function readAsDate(input: AnswerRules, answer: Answer, isPreset: boolean, readers: Readers): Reading {
  if (input.declaredDate) return readAsDeclaredDate(input, answer, isPreset, readers);
  const text = textOf(answer);
  const isFinal = input.vaultType && (isPreset || kindOfQuoted(text.trim()).startsWith("date"));
  if (isFinal) return { value: text };
  const date = readers.readDate(text);
  if (!date) {
    return input.vaultType
      ? { value: text }
      : { value: "", problem: `${quoted(text)} is not a date. Try “tomorrow” or 2031-04-09.` };
  }
  const value = readers.formatDate(date, input.dateFormat ?? "YYYY-MM-DD");
  const spelled = readers.formatDate(date, input.withTime ? "dddd, LL, LT" : "dddd, LL");
  return { value, date, reading: value === spelled ? value : `${value} · ${spelled}` };
}

function readAsNumber(input: AnswerRules, answer: Answer, isPreset: boolean, { locale }: Readers): Reading {
  const text = textOf(answer);
  const number = readNumber(text, locale);
  if (input.vaultType && (number === undefined || isPreset)) return { value: text };
  if (number === undefined) return { value: "", problem: `${quoted(text)} is not a number.` };
  // What a template or a note holds already is not held to the vault's range.
  const { min = -Infinity, max = Infinity } = input.vaultType && text === input.default ? {} : input;
  if (Number(number) < min) return { value: number, problem: `${quoted(input.label)} must be at least ${min}.` };
  if (Number(number) > max) return { value: number, problem: `${quoted(input.label)} must be at most ${max}.` };
  return { value: number, reading: number === text.trim() ? undefined : `Read as ${number}` };
}

function asLinks({ link, multi }: AnswerRules, answer: Answer): Answer {
  const linked = (text: string): string =>
    /[[\]\n]|^\w+:\/\//.test(text) ? text : `${link === "embed" ? "!" : ""}[[${text.trim()}]]`;
  return Array.isArray(answer) ? answer.map(linked) : multi ? splitAtCommas(answer).map(linked) : linked(answer);
}

function readAsPick(input: AnswerRules, answer: Answer, isPreset: boolean): Reading {
  if (isPreset) return { value: answer };
  if (input.link && !input.options) return { value: asLinks(input, answer) };
  const picks = Array.isArray(answer) ? answer : input.multi && !input.vaultType ? splitAtCommas(answer) : [answer];
  const same = (one = "", other: string): boolean =>
    input.caseSensitive ? one === other : fold(one) === fold(other.trim());
  const values: string[] = [];
  for (const pick of picks) {
    const option =
      input.options?.find(({ value }) => value === pick) ??
      input.options?.find(({ label }) => same(label, pick)) ??
      (input.custom ? undefined : input.options?.find(({ value }) => same(value, pick)));
    if (!option && input.options && !input.custom) {
      return { value: "", problem: `${quoted(pick)} is not one of the options for ${quoted(input.label)}.` };
    }
    values.push(option?.value ?? pick);
  }
  return { value: Array.isArray(answer) || (input.multi && !input.vaultType) ? values : (values[0] ?? "") };
}

function readAsCheckbox(input: AnswerRules, answer: Answer): Reading {
  const text = textOf(answer);
  if (input.vaultType || readCheckbox(text) !== undefined) return { value: answer };
  return { value: "", problem: `${quoted(input.label)} must be true or false, not ${quoted(text)}.` };
}

const TABLE = {
  text: {
    drawing: { element: "inlet-text" },
    inTokens: { names: ["text"], writes: "text" },
    inScripts: ["text"],
    keepsSpaces: true,
  },
  textarea: {
    drawing: { element: "inlet-text", multiline: true },
    inTokens: { names: ["multiline"] },
    inScripts: ["textarea"],
    keepsSpaces: true,
  },
  math: {
    drawing: { element: "inlet-text", multiline: true, code: "latex", placeholder: "LaTeX, such as \\frac{a}{b}" },
  },
  number: {
    drawing: { element: "inlet-number" },
    inTokens: { names: ["number"], writes: "number" },
    inScripts: ["number"],
    read: readAsNumber,
  },
  slider: {
    drawing: { element: "inlet-slider" },
    inTokens: { names: ["slider"], writes: "number" },
    inScripts: ["slider"],
    read: readAsNumber,
    initial: (input) => input.default ?? (input.optional ? "" : String(input.min ?? 0)),
  },
  checkbox: {
    drawing: { element: "inlet-checkbox" },
    inTokens: { names: ["checkbox", "boolean"], writes: "checkbox" },
    read: readAsCheckbox,
    initial: (input) => String(readCheckbox(textOf(input.default)) ?? (input.optional ? "" : false)),
  },
  date: { drawing: { element: "inlet-date" }, inScripts: ["date"], read: readAsDate, readsDates: true },
  time: {
    drawing: { element: "inlet-text", placeholder: "e.g. 14:30, 3pm or now" },
    read: readAsDeclaredDate,
    readsDates: true,
  },
  pick: {
    drawing: { element: "inlet-picker" },
    inScripts: ["dropdown", "suggester", "field-suggest"],
    read: readAsPick,
  },
} satisfies Record<string, WidgetKind>;

export type Widget = keyof typeof TABLE;

/** Every widget. The page and the worker both load this table, so it imports nothing heavy. */
export const WIDGETS: Record<Widget, WidgetKind> = TABLE;

export function findWidget(test: (kind: WidgetKind) => boolean | undefined): Widget | undefined {
  return (Object.keys(WIDGETS) as Widget[]).find((widget) => test(WIDGETS[widget]));
}
