import type { Rich, Shape } from "../schema/field-type";

/** What the user gives for one input: text, or the picks of a multi-select. */
export type Answer = string | string[];
export type Answers = Record<string, Answer>;

export interface Option {
  value: string;
  label?: string;
  detail?: string;
  count?: number;
}

/** Which notes count. Folders and files are alternatives; every tag is needed; any exclusion removes a note. */
export interface NoteFilter {
  folders?: string[];
  files?: string[];
  tags?: string[];
  excludeFolders?: string[];
  excludeFiles?: string[];
  excludeTags?: string[];
  property?: { name: string; value?: string };
}

export interface FieldSource {
  kind: "field";
  name: string;
  filter?: NoteFilter;
  propertiesOnly?: boolean;
  codeLanguages?: string[];
  split?: boolean;
  caseSensitive?: boolean;
}

/** A question to the index, whose answer is a list of options. */
export type Source =
  | FieldSource
  | { kind: "notes"; filter?: NoteFilter; withCanvases?: boolean }
  | { kind: "files"; extensions: string[]; folders?: string[] }
  | { kind: "folders"; roots?: string[] }
  | { kind: "links" }
  | { kind: "subpaths"; note: string }
  | { kind: "tags" }
  | { kind: "scopes" };

export type Widget = "text" | "textarea" | "number" | "slider" | "checkbox" | "pick" | "date" | "math";

/** One question of a form. */
export interface Input {
  /** What its answer is stored under, and the `KEY` of `value-KEY` in a link. */
  key: string;
  label: string;
  widget: Widget;
  /** Other keys whose preset answers this input. */
  aliases?: string[];
  help?: string;
  placeholder?: string;
  default?: Answer;
  optional?: boolean;
  /** The message for a blank answer, where one cannot be saved. */
  required?: string;
  options?: Option[];
  source?: Source;
  multi?: boolean;
  /** A picker accepts text that is none of its options. */
  custom?: boolean;
  /** Typed text may name a note to create. */
  createsNote?: boolean;
  caseSensitive?: boolean;
  min?: number;
  max?: number;
  step?: number;
  dateFormat?: string;
  withTime?: boolean;
  fromScript?: boolean;
  /** The widget was chosen by the vault's type for the field, so an answer that does not fit is still accepted. */
  vaultType?: Shape;
  rich?: Rich;
}

/** An input with its present answer, as the form shows it. */
export interface Field extends Input {
  value: Answer;
  /** How the answer was read: a formatted date, or a number in another spelling. */
  reading?: string;
  /** Why the answer cannot be saved. */
  problem?: string;
  /** Why the answer is doubtful, although it can be saved. */
  caution?: string;
}

export function isBlankAnswer(answer: Answer | undefined): boolean {
  return Array.isArray(answer) ? answer.length === 0 : !answer?.trim();
}
