import * as chrono from "chrono-node";
import moment from "moment";
import { own } from "../base/json";
import { asciiDigits } from "../schema/numbers";

export interface DateContext {
  now: Date;
  aliases: Record<string, string>;
  /** The language whose words are understood beside English. */
  locale: string;
  /** Whether 04/03 is the fourth of March. */
  dayFirst: boolean;
}

type Parser = Pick<chrono.Chrono, "parse">;

const { de, es, fr, it, ja, nl, pt, ru, sv, uk, zh } = chrono;
const LANGUAGES: Record<string, Parser> = { de, es, fr, it, ja, nl, pt, ru, sv, uk, zh };

/** Words that point into the past, where looking forward would give the wrong week. */
const LOOKS_BACK = /\b(last|past|previous|ago)\b|^-/i;

function expandAlias(text: string, aliases: Record<string, string>): string {
  const [first = "", ...rest] = text.split(/\s+/);
  return own(aliases, text.toLowerCase()) ?? [own(aliases, first.toLowerCase()) ?? first, ...rest].join(" ");
}

function parseWhole(parser: Parser, text: string, now: Date): Date | undefined {
  const [result] = parser.parse(text, now, { forwardDate: !LOOKS_BACK.test(text) });
  // A date found inside other words, as in "not today", is no answer to trust.
  const leftOver = result && text.replace(result.text, "").replace(/\b(on|at|the|by|of|in)\b|[\s,.]/gi, "");
  return result && !result.end && leftOver === "" ? result.date() : undefined;
}

/** A date in digits alone. Gives `null` for one that does not exist, and `undefined` for other text. */
function parseNumeric(text: string, { dayFirst }: DateContext): Date | null | undefined {
  const [dmy, mdy] = ["D/M/YYYY", "M/D/YYYY"];
  const yearFirst = /^(\d{4})\s*[./年년-]\s*(\d\d?)\s*[./月월-]\s*(\d\d?)[.日일]?$/.exec(text);
  const parts = yearFirst ?? /^(\d\d?)[./-] ?(\d\d?)[./-] ?(\d{4}|\d\d)$/.exec(text);
  if (!parts) return undefined;
  const orders = yearFirst ? ["YYYY/M/D"] : dayFirst || text.includes(".") ? [dmy, mdy] : [mdy, dmy];
  const written = parts.slice(1).map(Number);
  if (!yearFirst) written[2] = fullYear(parts[3]);
  const date = orders.map((order) => moment(written.join("/"), order, true)).find((each) => each.isValid());
  return date ? date.hour(12).toDate() : null;
}

function fullYear(year = ""): number {
  return year.length === 2 ? moment.parseTwoDigitYear(year) : Number(year);
}

/** Reads a date as people type it. A bare day is noon, so that it is the same day in every time zone. */
export function readDate(typed: string, context: DateContext): Date | undefined {
  if (typed.length > 200) return undefined;
  if (typed.startsWith("@date:")) {
    const exact = moment(typed.slice("@date:".length), moment.ISO_8601);
    return exact.isValid() ? exact.toDate() : undefined;
  }
  const text = expandAlias(asciiDigits(typed).trim(), context.aliases);
  const numeric = parseNumeric(text, context);
  if (numeric !== undefined) return numeric ?? undefined;
  const english = context.dayFirst ? chrono.en.GB : chrono.en.casual;
  const preferred = own(LANGUAGES, context.locale.slice(0, 2)) ?? english;
  for (const parser of [preferred, english, ...Object.values(LANGUAGES)]) {
    const date = parseWhole(parser, text, context.now);
    if (date) return date;
  }
  const local = moment(text, ["LL", "ll", "D MMMM YYYY"], context.locale, true);
  return local.isValid() ? local.hour(12).toDate() : undefined;
}
