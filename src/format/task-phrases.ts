import { fitsField, isPriority, readWrittenField, type TaskFormat, type TaskValues } from "../markdown/task-line";
import type { Readers } from "./answer";

/** The parts of a task that its form has a field for. */
export const TASK_PARTS = ["due", "scheduled", "start", "priority", "repeat"] as const;
export type TaskPart = (typeof TASK_PARTS)[number];

export interface PhraseReaders extends Pick<Readers, "readDate" | "readDay"> {
  format: TaskFormat;
  /** Gives a recurrence in the plugin's wording. */
  readRule(text: string): string | undefined;
}

/** What some words say of a task. */
export interface Meaning {
  field: keyof TaskValues;
  /** As a field of the form would hold it. A day is in the user's words. */
  value: string;
  /** The sentence would be broken without the words, so they stay in it. */
  stays?: boolean;
}

/** `passed` words stay and hide nothing before them. `inside` ones belong to the sentence, which ends with them. */
export type Verdict = Meaning | "passed" | "inside" | undefined;

/** Judges the last words of a sentence. `before` is all that leads up to them, in lower case. */
export type PhraseKind = (words: string, before: string, readers: PhraseReaders) => Verdict;

const endsWith = (words: string): RegExp => new RegExp(`(?:^|\\s)(?:${words.trim().split(/\s+/).join("|")})$`);

/** After one of these, a day or an "every …" is what the sentence speaks of: "the notes from Monday". */
const LEADS_ON = endsWith(`a an the my your our his her their its each every other last next this that of from since to
  about after than and or nor not is was are were with at between through until till vs re black good cyber easter palm`);
/** "Every second Monday" is each fortnight to some and each month to others, and to nobody one day. */
const COUNTS_DAYS = /(?:^|\s)(?:every|each) (?:first|second|third|fourth|fifth|\d+(?:st|nd|rd|th)?)$/;
/** "Stop by", "a head start": here the word before a day is no announcement of it. */
const OWNS_BY = endsWith("stop drop come swing pass pop go drive walk run stand get");
/** "Knock on the 2nd", "put on sun": here "on" is the verb's, and makes no day of what is often none. */
const OWNS_ON = endsWith("knock click tap press comment work put turn switch try");
/** "Reflect on yesterday": the day is what the task is about. */
const DWELLS = endsWith("focus concentrate reflect");
const OWNS_START = endsWith("a an the to will can should must won't head fresh early late new jump kick and");

const CLOCK = String.raw`\d\d?(?:[:.]\d\d)?`;
const TIME = new RegExp(
  String.raw`^(?:(?:at|by|before|around|from|@) ?)?(?:(?:${CLOCK} ?[-–] ?)?(?:${CLOCK} ?[ap]\.?m|\d\d?:\d\d)|noon|midnight)\.?$` +
    String.raw`|^(?:at|@) ?${CLOCK}(?: o['’]clock)?\.?$|^in the (?:morning|afternoon|evening)\.?$`,
  "i",
);
const TAG = /^#[^\s!@#$%^&*(),.?":{}|<>]+$/;
const ANNOUNCED = /^(?:(?:is )?(due|scheduled)|(start)(?:s|ing)?):? (?:(?:by|for|on) )?(.+)$|^by (.+)$/i;
const PART_OF_DAY = /^(?:tonight|this (?:morning|afternoon|evening)|(.+) (?:morning|afternoon|evening|night))$/i;
/** What a date's own field reads as a time, which a task's line has no place for. */
const TIME_WORDS =
  /\d ?[ap]\.?m\b|\d:\d|^[\d\s]+$|\b(at|now|morning|(after)?noon|evening|(mid)?night|midday|h|(hour|hr|minute|min|second)s?)\b/i;

export function isTaskPart(field: string): field is TaskPart {
  return TASK_PARTS.some((part) => part === field);
}

/** A full stop ends a date only where its other numbers have one too. */
function withoutStop(words: string): string {
  return /^\d+\. ?\d+\.$/.test(words) ? words : words.replace(/[.,;!]$/, "");
}

/** After "due" there can only be a date, so whatever its field would take counts. */
function isAnyDay(text: string, readers: PhraseReaders): boolean {
  if (readers.readDay(text, true)) return true;
  return !TIME_WORDS.test(text) && !PART_OF_DAY.test(text) && readers.readDate(text) !== undefined;
}

/** Whether what comes next is the value of a field, such as a created date that the plugin could not read. */
function endsInField(before: string): boolean {
  const found = readWrittenField(before.split(/\s/).at(-1) ?? "");
  return found?.value === "" || before.endsWith("::");
}

const blockId: PhraseKind = (words) =>
  /^\^[a-z\d-]+$/i.test(words) ? { field: "blockId", value: words.slice(1) } : undefined;

/** The plugin's own spelling. What the form cannot show is taken only in the vault's format, so none is converted unseen. */
const written: PhraseKind = (words, _, readers) => {
  const found = readWrittenField(words);
  if (!found) return undefined;
  const { field, value, format } = found;
  if (!isTaskPart(field)) return format === readers.format && fitsField(field, value) ? { field, value } : undefined;
  if (field === "priority") return isPriority(value) ? { field, value } : undefined;
  if (field !== "repeat") return isAnyDay(value, readers) ? { field, value } : undefined;
  const rule = readers.readRule(value);
  return rule ? { field, value: rule } : undefined;
};

const tag: PhraseKind = (words) => (TAG.test(words) ? "passed" : undefined);

const time: PhraseKind = (words) => (TIME.test(words) ? "passed" : undefined);

const priority: PhraseKind = (words) => {
  const value = withoutStop(words).slice(1).toLowerCase();
  return words.startsWith("!") && isPriority(value) ? { field: "priority", value } : undefined;
};

const recurrence: PhraseKind = (words, before, readers) => {
  const value = /^every /i.test(words) && readers.readRule(withoutStop(words));
  if (!value) return undefined;
  return LEADS_ON.test(before) ? "inside" : { field: "repeat", value };
};

const announcedDay: PhraseKind = (words, before, readers) => {
  const [, named, start, day, deadline] = ANNOUNCED.exec(withoutStop(words)) ?? [];
  const given = day ?? deadline;
  if (!given || (start && OWNS_START.test(before)) || (deadline && OWNS_BY.test(before))) return undefined;
  const field = start ? "start" : named?.toLowerCase() === "scheduled" ? "scheduled" : "due";
  const partOfDay = PART_OF_DAY.exec(given);
  const value = partOfDay ? (partOfDay[1] ?? "today") : given;
  const isDay = named || /^(the )?end of /i.test(value) ? isAnyDay(value, readers) : readers.readDay(value, true);
  return isDay ? { field, value, stays: partOfDay !== null } : undefined;
};

const bareDay: PhraseKind = (words, before, readers) => {
  const [, bond, given = ""] = /^(?:(for|before|early|late) )?(.*)$/i.exec(withoutStop(words)) ?? [];
  const partOfDay = PART_OF_DAY.exec(given);
  const value = partOfDay ? (partOfDay[1] ?? "today") : given;
  // The reader of dates passes over these words, which here are the sentence's.
  if (/^(of|by) |^the \p{L}+$/iu.test(value) || !readers.readDay(value, false)) return undefined;
  if (COUNTS_DAYS.test(before)) return "inside";
  const afterOn = /^on (.+)/i.exec(value)?.[1];
  if (afterOn && OWNS_ON.test(before) && !readers.readDay(afterOn, false)) return "inside";
  if (DWELLS.test(afterOn ? before : (/^(.*) on$/.exec(before)?.[1] ?? ""))) return "inside";
  const isLedOn = (LEADS_ON.test(before) && !bond && !/^(on|in) /i.test(value)) || endsInField(before);
  return isLedOn ? "inside" : { field: "due", value, stays: Boolean(bond ?? partOfDay) };
};

/** What a line that the plugin wrote can end with. */
export const WRITTEN_PHRASES: PhraseKind[] = [blockId, written, tag];

/** What a typed sentence can end with. An earlier kind wins, so "every week on Monday" has no due date in it. */
export const TYPED_PHRASES: PhraseKind[] = [...WRITTEN_PHRASES, time, priority, recurrence, announcedDay, bareDay];
