import type { Json } from "../base/json";
import type { DeclaredField } from "../schema/declared";
import type { Shape } from "../schema/field-type";

/** What the user gives for one input: text, or the picks of a multi-select. */
export type Answer = string | string[];
export type Answers = Record<string, Answer>;

export interface Option {
  value: string;
  label?: string;
  detail?: string;
  count?: number;
}

/** The part of an input that decides how its answer is read. */
export interface AnswerRules {
  label: string;
  default?: Answer;
  optional?: boolean;
  options?: Option[];
  multi?: boolean;
  /** A picker accepts text that is none of its options. */
  custom?: boolean;
  caseSensitive?: boolean;
  min?: number;
  max?: number;
  step?: number;
  dateFormat?: string;
  withTime?: boolean;
  /** The widget was chosen by the vault's type for the field, so an answer that does not fit is still accepted. */
  vaultType?: Shape;
  /** The vault says how this date is written, so one that is typed in another form is rewritten. */
  declaredDate?: DeclaredField["date"];
  /** The vault says that it holds links, so a name that is typed becomes one. */
  link?: "link" | "embed";
}

/** What reading an answer depends on besides its input. */
export interface Readers {
  locale: string;
  /** Text that is exactly in `format` is read by that, before it is tried as words. */
  readDate(text: string, format?: string): Date | undefined;
  /** Reads a day out of a sentence, where most words are none. `isAnnounced` is set after a word such as "by". */
  readDay(text: string, isAnnounced: boolean): Date | undefined;
  formatDate(date: Date, format: string): string;
}

/** An answer as it was understood. */
export interface Reading {
  value: Json;
  date?: Date;
  /** How it was read, for the user: a formatted date, or a number in another spelling. */
  reading?: string;
  /** Why it cannot be saved. */
  problem?: string;
  /** How it differs from the field's usual type. */
  misfit?: string;
}

export function isBlankAnswer(answer: Answer | undefined): boolean {
  return Array.isArray(answer) ? answer.length === 0 : !answer?.trim();
}

/** The answers with one of them changed. `undefined` takes it back, so that its input is untouched again. */
export function withAnswer(answers: Answers, key: string, answer: Answer | undefined): Answers {
  const changed = { ...answers, [key]: answer ?? "" };
  if (answer === undefined) delete changed[key];
  return changed;
}
