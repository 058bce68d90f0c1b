import { type Chrono, de, en, es, fi, fr, it, ja, nl, type ParsedResult, pt, ru, sv, uk, zh } from "chrono-node";
import moment from "moment";
import { own } from "../../base/json";
import { comingDate, type Found, weekdayFrom } from "./calendar";
import type { Language } from "./languages";

type Parser = Pick<Chrono, "parse">;

const PARSERS: Record<string, Parser> = { de, es, fi, fr, it, ja, nl, pt, ru, sv, uk, zh };
const LOOKS_BACK = /\b(last|past|previous|ago)\b|^-/i;

/** Chrono's parser for a language, if it has one. */
export function parserFor(code: string, dayFirst: boolean): Parser | undefined {
  return code === "en" ? (dayFirst ? en.GB : en.casual) : own(PARSERS, code);
}

function parseWhole(parser: Parser, text: string, now: Date, forwardDate = false): ParsedResult | undefined {
  const [result] = parser.parse(text, now, { forwardDate });
  // A date found inside other words, as in "not today", is no answer to trust.
  const leftOver = result && text.replace(result.text, "").replace(/\b(on|at|the|by|of|in)\b|[\s,.]/gi, "");
  if (!result || result.end || leftOver !== "") return undefined;
  // Chrono takes the Turkish "12 Mart" for twelve o'clock in the Marquesas.
  const isNumberAndZone = isOnlyTime(result) && result.start.isCertain("timezoneOffset") && /^\d+ \p{L}+$/u.test(text);
  return isNumberAndZone ? undefined : result;
}

function isOnlyTime({ start }: ParsedResult): boolean {
  return !(["weekday", "day", "month", "year"] as const).some((part) => start.isCertain(part));
}

/** Reads text that is a time and nothing else, as that time on a day. */
export function readTime(text: string, day: Date, language: Language, parser: Parser | undefined): Date | undefined {
  const english = text
    .replace(new RegExp(`^(?:${language.at ?? "at"})\\.? ?(?=\\d)`), "at ")
    .replace(/^(at )?(\d\d?)\.(\d\d)$/, "$1$2:$3")
    .replace(/^(at \d\d?)h(\d\d)$/, "$1:$2")
    .replace(/^(at \d\d?)h$/, "$1:00");
  const start = moment(day).startOf("day").toDate();
  const results = [parser && parseWhole(parser, text, start), parseWhole(en.casual, english, start)];
  return results.find((result) => result && isOnlyTime(result))?.date();
}

/** A time by itself is the next time that the clock shows it. */
export function comingTime(today: Date, now: Date): Date {
  return moment(today).isBefore(now, "minute") ? moment(today).add(1, "day").toDate() : today;
}

/** Chrono keeps today's UTC offset for "two weeks ago", which across a change of the clocks can give another day. */
function localDate({ start }: ParsedResult): Date {
  if (start.isCertain("timezoneOffset") || !start.tags().has("result/relativeDate")) return start.date();
  const parts = ["year", "month", "day", "hour", "minute", "second"] as const;
  const [year = 0, month = 1, ...rest] = parts.map((part) => start.get(part) ?? 0);
  return new Date(year, month - 1, ...rest);
}

function atTimeOf(time: Date, day: Date | null): Date | null {
  return day && moment(time).set({ year: day.getFullYear(), month: day.getMonth(), date: day.getDate() }).toDate();
}

/**
 * Reads whatever else Chrono knows, such as "two weeks from now". Looking forward is done here, by whole days:
 * Chrono's own compares instants, and moves "last Monday" too.
 */
export function readFreeForm(text: string, parser: Parser, now: Date): Found {
  const looksBack = LOOKS_BACK.test(text);
  // Only when it looks forward does Chrono take a bare "3 days".
  const result = parseWhole(parser, text, now) ?? (looksBack ? undefined : parseWhole(parser, text, now, true));
  if (!result) return undefined;
  const { start } = result;
  const date = localDate(result);
  if (start.isCertain("year") || looksBack) return date;
  if (isOnlyTime(result)) return start.isCertain("hour") ? comingTime(date, now) : date;
  if (start.isCertain("month")) {
    const isThisMonth = !start.isCertain("day") && date.getMonth() === now.getMonth();
    return atTimeOf(
      date,
      comingDate(isThisMonth ? moment(now).date(1).toDate() : now, date.getMonth() + 1, date.getDate()),
    );
  }
  if (start.isCertain("day")) return date;
  // A weekday among words that the lexicon lacks. Chrono drops some of those that mean "last" in other languages.
  if (parser !== en.casual && parser !== en.GB) return undefined;
  return moment(date).isBefore(now, "day")
    ? atTimeOf(date, weekdayFrom(now, moment(date).isoWeekday(), "coming"))
    : date;
}
