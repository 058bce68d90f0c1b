import { type Json, textOf } from "../base/json";
import { fold } from "../base/paths";
import { quoted } from "../base/refusal";
import { formatDate } from "../format/dates";
import { type Answer, type Field, type Input, isBlankAnswer } from "../format/input";
import { kindOfQuoted, splitAtCommas } from "../markdown/value-kinds";
import { fits, readCheckbox } from "../schema/coerce";
import { TYPE_NAMES } from "../schema/field-type";
import { readNumber } from "../schema/numbers";

export interface Readers {
  locale: string;
  readDate(text: string): Date | undefined;
}

/** An answer as it was understood. */
export interface Reading extends Pick<Field, "reading" | "problem" | "caution"> {
  value: Json;
  date?: Date;
}

function readAsDate(input: Input, text: string, isPreset: boolean, readers: Readers): Reading {
  const isFinal = input.vaultType && (isPreset || kindOfQuoted(text.trim()).startsWith("date"));
  if (isFinal) return { value: text };
  const date = readers.readDate(text);
  if (!date) {
    return input.vaultType
      ? { value: text }
      : { value: "", problem: `${quoted(text)} is not a date. Try “tomorrow” or 2031-04-09.` };
  }
  const value = formatDate(date, { format: input.dateFormat ?? "YYYY-MM-DD" });
  const spelled = formatDate(date, { format: input.withTime ? "dddd, LL, LT" : "dddd, LL" });
  return { value, date, reading: value === spelled ? value : `${value} · ${spelled}` };
}

function readAsNumber(input: Input, text: string, isPreset: boolean, { locale }: Readers): Reading {
  const number = readNumber(text, locale);
  if (input.vaultType && (number === undefined || isPreset)) return { value: text };
  if (number === undefined) return { value: "", problem: `${quoted(text)} is not a number.` };
  const { min = -Infinity, max = Infinity } = input;
  if (Number(number) < min) return { value: number, problem: `${quoted(input.label)} must be at least ${min}.` };
  if (Number(number) > max) return { value: number, problem: `${quoted(input.label)} must be at most ${max}.` };
  return { value: number, reading: number === text.trim() ? undefined : `Read as ${number}` };
}

function readAsPick(input: Input, answer: Answer, isPreset: boolean): Reading {
  if (isPreset) return { value: answer };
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

function readByWidget(input: Input, answer: Answer, isPreset: boolean, readers: Readers): Reading {
  const text = textOf(answer);
  if (input.widget === "pick") return readAsPick(input, answer, isPreset);
  if (input.widget === "date") return readAsDate(input, text, isPreset, readers);
  if (input.widget === "number" || input.widget === "slider") return readAsNumber(input, text, isPreset, readers);
  if (input.widget === "checkbox" && !input.vaultType && readCheckbox(text) === undefined) {
    return { value: "", problem: `${quoted(input.label)} must be true or false, not ${quoted(text)}.` };
  }
  return { value: answer };
}

/** Reads an answer by its input's widget. A preset is kept as given wherever that can be written. */
export function readAnswer(input: Input, answer: Answer, isPreset: boolean, readers: Readers): Reading {
  if (isBlankAnswer(answer)) {
    const value = input.widget === "text" || input.widget === "textarea" || Array.isArray(answer) ? answer : "";
    return { value, problem: isPreset && !input.key.startsWith("__qa.") ? undefined : input.required };
  }
  const read = readByWidget(input, answer, isPreset, readers);
  const type = input.vaultType;
  if (!type) return read;
  const items = typeof read.value === "string" && type.repeated ? splitAtCommas(read.value) : [read.value].flat();
  const misfit = items.find((item) => !fits(item, type, readers.locale));
  if (misfit === undefined) return read;
  const name = TYPE_NAMES[type.type].toLowerCase();
  return {
    ...read,
    caution: `${quoted(textOf(misfit))} is not a ${name}, as this field usually is. It will be saved as text.`,
  };
}

/** What an input shows before the user has touched it. */
export function initialAnswer(input: Input): Answer {
  if (input.widget === "checkbox") return String(readCheckbox(textOf(input.default)) ?? false);
  if (input.widget === "slider") return input.default ?? String(input.min ?? 0);
  return input.default ?? (input.multi ? [] : "");
}
