import moment from "moment";
import { agreed, comingDate, comingDayOfMonth, dayAt, type Found, fullYear, weekdayFrom } from "./calendar";
import { keyOf, type Lexicon, type Word } from "./lexicon";
import { wordsIn } from "./words";

/** Of a day, a month and a year, as letters: `d` is a short number, `y` a long one, `o` an ordinal's ending. */
const DAY_AND_MONTH = /^(?:do?m|mdo?)(?:[dy]o?)?$|^yo?mdo?$/;
/** "April 20-22" is no day of 2022. */
const ENDS_IN_RANGE = / \d\d? ?[.-] ?\d\d$/;

function letterOf(word: Word): string {
  if (word.kind !== "number") return word.kind.charAt(0);
  return word.digits.length <= 2 ? "d" : word.digits.length === 4 ? "y" : "?";
}

function readSpan(text: string, { spans }: Lexicon, now: Date): Found {
  const span = text.includes("#") ? undefined : spans.get(keyOf(text.replace(/\d+/, "#")));
  if (!span || /[.,-]\d/.test(text)) return undefined;
  const date = moment(now).add(span.amount * Number(/\d+/.exec(text)?.[0] ?? 1), span.unit);
  return date.isValid() ? date.toDate() : null;
}

/** The days that words with a number can mean, the likeliest first. */
function datesOf(words: Word[], now: Date): (Date | null)[] | undefined {
  const shape = words.map(letterOf).join("");
  const numbers = words.flatMap((word) => (word.kind === "number" ? [word.digits] : []));
  const [day, year] = shape.startsWith("y") ? numbers.toReversed() : numbers;
  if (shape === "do") return [comingDayOfMonth(now, Number(day))];
  const [month] = words.flatMap((word) => (word.kind === "month" ? [word.value] : []));
  if (!month || !DAY_AND_MONTH.test(shape)) return undefined;
  if (year) return [year.length > 1 ? dayAt(fullYear(year), month, Number(day)) : null];
  const coming = comingDate(now, month, Number(day));
  return [coming, coming && dayAt(coming.getFullYear() - 1, month, Number(day))];
}

function readWords(words: Word[], now: Date): Found {
  const [weekday, ...more] = words.flatMap((word) => (word.kind === "weekday" ? [word.value] : []));
  const rest = words.filter(({ kind }) => kind !== "weekday");
  if (more.length > 0) return undefined;
  if (!weekday) return datesOf(rest, now)?.[0];
  const [first] = rest;
  if (!first) return weekdayFrom(now, weekday, "coming");
  if (first.kind === "which" && rest.length === 1) return weekdayFrom(now, weekday, first.which);
  // A weekday beside a date has to fit it, and so can tell that the date just past is meant.
  const dates = datesOf(rest, now);
  return dates && (dates.find((date) => date && moment(date).isoWeekday() === weekday) ?? null);
}

/** Reads the forms that every language has: "tomorrow", "in 3 days", "last Monday", "20 April" and "the 25th". */
export function readEveryday(text: string, lexicon: Lexicon, now: Date): Found {
  if (ENDS_IN_RANGE.test(text)) return undefined;
  const span = readSpan(text, lexicon, now);
  return span === undefined ? agreed(wordsIn(text, lexicon).map((words) => readWords(words, now))) : span;
}
