import { comingDate, dayAt, type Found, fullYear } from "./calendar";

export interface DigitOrder {
  /** The language of dates. */
  locale: string;
  /** Whether 04/03 is the fourth of March. */
  dayFirst: boolean;
}

const YEAR_FIRST = /^(\d{4})\s*[./年년-]\s*(\d\d?)\s*[./月월-]\s*(\d\d?)[.日일]?$/;
const YEAR_LAST = /^(\d\d?)[./-] ?(\d\d?)[./-] ?(\d{4}|\d\d?)\.?$/;
const NO_YEAR = /^(\d\d?)[./-] ?(\d\d?)\.?$/;
const DOTTED_TIME = /^([01]?\d|2[0-3])\.[0-5]\d$/;

const punctuationOf = (text: string): string => text.replace(/[\d\s]/g, "");

/** The part that a locale writes first, if it punctuates a date as `text` does. */
function nativeFirstPart(text: string, locale: string, year?: "numeric"): string | undefined {
  const format = new Intl.DateTimeFormat(locale, { year, month: "numeric", day: "numeric" });
  return punctuationOf(format.format(0)) === punctuationOf(text) ? format.formatToParts(0)[0]?.type : undefined;
}

/** Tries the expected order of day and month, and then the other. */
function inEitherOrder(
  [, one, other]: string[],
  dayFirst: boolean,
  dateOf: (month: number, day: number) => Date | null,
): Date | null {
  const [month, day] = dayFirst ? [Number(other), Number(one)] : [Number(one), Number(other)];
  return dateOf(month, day) ?? dateOf(day, month);
}

function withYear(text: string, parts: string[], { locale, dayFirst }: DigitOrder): Found {
  const [, first = "", second = "", last = ""] = parts;
  if (first.length === 2 && last.length <= 2 && nativeFirstPart(text, locale, "numeric") === "year") {
    return dayAt(fullYear(first), Number(second), Number(last));
  }
  if (last.length === 1) return null;
  return inEitherOrder(parts, dayFirst || text.includes("."), (month, day) => dayAt(fullYear(last), month, day));
}

function withoutYear(text: string, parts: string[], now: Date, { locale, dayFirst }: DigitOrder): Found {
  const dateOf = (month: number, day: number): Date | null => comingDate(now, month, day);
  if (text.includes("/")) return inEitherOrder(parts, dayFirst, dateOf);
  const [one, other] = [Number(parts[1]), Number(parts[2])];
  const native = nativeFirstPart(text, locale);
  const date = native === "month" ? dateOf(one, other) : dateOf(other, one);
  // Where dates are not written so, 20.04 may be a time, 1.5 a number, and 3-4 a range.
  if (DOTTED_TIME.test(text)) return date ? (native ? date : null) : undefined;
  const isDotted = text.endsWith(".") || (text.includes(".") && (dayFirst || one > 12));
  return native || isDotted ? date : undefined;
}

/** Reads a date in digits alone. One without a year is the next such day, which may be today. */
export function readDigits(text: string, now: Date, order: DigitOrder): Found {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return dayAt(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return withYear(text, yearLast, order);
  const noYear = NO_YEAR.exec(text);
  return noYear ? withoutYear(text, noYear, now, order) : undefined;
}
