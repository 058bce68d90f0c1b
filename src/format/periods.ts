import moment from "moment";
import { ISO_DAY } from "./dates";
import { slotOf } from "./pieces";
import type { CoreFormats } from "./token";
import type { TokenBody } from "./tree";

export const PERIODS = ["day", "week", "month", "quarter", "year"] as const;
export type Period = (typeof PERIODS)[number];

/**
 * Whose tokens a period's template has: Obsidian's, those and the ones that Calendar adds to its daily notes, those of
 * Periodic Notes and of Calendar's weekly notes, or those of the beta.
 */
export type Dialect = "core" | "calendar" | "plugin" | "beta";

/** One note of a period, as its template sees it. */
export interface PeriodNote {
  period: Period;
  dialect: Dialect;
  /** The format of its name. */
  format: string;
  /** Its day, at the present time of day. */
  date: Date;
}

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

/** From 0 for `sunday`, or -1 for what is no English weekday. */
export function weekdayNumber(name: string): number {
  return WEEKDAYS.indexOf(name.toLowerCase());
}

/** The note that covers a day. Only the beta names it after that very day, and not the period's first. */
export function periodNote(kept: Omit<PeriodNote, "date">, day: Date, now: Date): PeriodNote {
  const date = moment(day).startOf(kept.dialect === "beta" ? "day" : kept.period);
  return { ...kept, date: atTimeOf(date, now).toDate() };
}

function atTimeOf(day: moment.Moment, now: Date): moment.Moment {
  return day.set({ hour: now.getHours(), minute: now.getMinutes(), second: now.getSeconds() });
}

const PERIOD_TOKEN = /^\{\{\s*([a-z]+)\s*(?:([+-]\d{1,6})([yqmwdhs]))?\s*(?::(.+))?}}$/i;
/** In capitals and with an offset or an option, it was written for QuickAdd. */
const FOR_QUICKADD = /^\{\{DATE:.*(?:\+-?\d+|\|(?:start|end)of:[a-z]+)}}$/;

/** The date that a word stands for, and the format that it has unless it is given one. */
type Dated = [date: moment.Moment, format: string];

function pluginDate(word: string, isBare: boolean, note: PeriodNote): Dated | undefined {
  const { period, dialect, format } = note;
  const date = moment(note.date);
  if (word === "time" && isBare) return [date, "HH:mm"];
  if (word === "date" || word === "time" || (word === "title" && isBare)) return [date, format];
  if (period === "day" && isBare && (word === "yesterday" || word === "tomorrow"))
    return [date.add(word === "tomorrow" ? 1 : -1, "day"), format];
  if (period === "week" && !isBare && WEEKDAYS.includes(word))
    return [date.weekday((weekdayNumber(word) + 7 - moment.localeData().firstDayOfWeek()) % 7), format];
  const isOwnStart = dialect === "beta" && word === period && period !== "day" && period !== "week";
  return isOwnStart ? [atTimeOf(date.startOf(period), note.date), format] : undefined;
}

function dateOf(word: string, isBare: boolean, note: PeriodNote, core: CoreFormats): Dated | undefined {
  const { dialect, date } = note;
  if (dialect === "plugin" || dialect === "beta") return pluginDate(word, isBare, note);
  if (word === "date") return [moment(date), core.date || ISO_DAY];
  if (word === "time") return [moment(date), core.time || "HH:mm"];
  return dialect === "calendar" && word !== "title" ? pluginDate(word, isBare, note) : undefined;
}

/** Reads a `{{…}}` of a period's template. Gives `undefined` for one that the note's maker does not fill in. */
export function periodToken(raw: string, note: PeriodNote, core: CoreFormats): TokenBody | undefined {
  const [, name = "", shift, unit, given] = (!FOR_QUICKADD.test(raw) && PERIOD_TOKEN.exec(raw)) || [];
  const word = name.toLowerCase();
  const found = dateOf(word, !shift && !given, note, core);
  if (!found) return undefined;
  const [date, usual] = found;
  // The letter goes to Moment as it was typed, where `M` is months and `m` minutes.
  if (shift) date.add(Number(shift), unit as moment.unitOfTime.DurationConstructor);
  const format = given?.trim() || usual;
  const text = date.format(format);
  return { kind: "date", format, textAt: () => text, value: () => slotOf(text, "computed") };
}
