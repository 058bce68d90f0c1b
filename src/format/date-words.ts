import moment from "moment";
import { own } from "../base/json";
import { asciiDigits } from "../schema/numbers";
import { agreed, type Found } from "./date-words/calendar";
import { type DigitOrder, readDigits } from "./date-words/digits";
import { readEveryday } from "./date-words/everyday";
import { comingTime, parserFor, readFreeForm, readTime } from "./date-words/free-form";
import { ENGLISH, LANGUAGES } from "./date-words/languages";
import { lexiconOf } from "./date-words/lexicon";
import { halves, reworded } from "./date-words/words";

export { readDayAmongWords } from "./date-words/among-words";

export interface DateContext extends DigitOrder {
  now: Date;
  aliases: Record<string, string>;
}

function expandAlias(text: string, aliases: Record<string, string>): string {
  const [first = "", ...rest] = text.split(/\s+/);
  return own(aliases, text.toLowerCase()) ?? [own(aliases, first.toLowerCase()) ?? first, ...rest].join(" ");
}

/** Reads a day, a time, or both in either order. Short names count only in a language that the user is known to write. */
function readDayAndTime(typed: string, code: string, isUsers: boolean, context: DateContext): Found {
  const { now, dayFirst } = context;
  const language = own(LANGUAGES, code) ?? ENGLISH;
  const lexicon = lexiconOf(language, isUsers);
  const parser = parserFor(code, dayFirst);
  const readDay = (part: string): Found => {
    const digits = readDigits(part, now, context);
    return digits === undefined ? readEveryday(part, lexicon, now) : digits;
  };
  const text = reworded(typed, language);
  const whole = readDay(text);
  if (whole !== undefined) return whole;
  const time = /\d/.test(text) ? readTime(text, now, language, parser) : undefined;
  if (time) return comingTime(time, now);
  const readings = halves(text)
    .flatMap(([one, other]): [string, string][] => [
      [one, other],
      [other, one],
    ])
    .map(([dayPart, timePart]) => {
      const day = readDay(dayPart);
      const date = day === undefined ? undefined : readTime(timePart, day ?? now, language, parser);
      return date && day && date;
    });
  return agreed(readings);
}

/** The readings of a text, the most trusted first: the language of dates, English, and then what the others agree on. */
function* readingsOf(text: string, context: DateContext): Generator<Found> {
  const users = [...new Set([context.locale.slice(0, 2), "en"])];
  const others = Object.keys(LANGUAGES).filter((code) => !users.includes(code));
  const freeForm = (code: string): Found => {
    const parser = parserFor(code, context.dayFirst);
    return parser && readFreeForm(text, parser, context.now);
  };
  for (const code of users) yield readDayAndTime(text, code, true, context);
  for (const code of users) yield freeForm(code);
  yield agreed(others.map((code) => readDayAndTime(text, code, false, context)));
  yield agreed(others.map(freeForm));
}

/**
 * Reads a date as people type it, or gives `undefined` for text that cannot be read for sure.
 * A bare day is noon, so that it is the same day in every time zone.
 */
export function readDate(typed: string, context: DateContext): Date | undefined {
  if (typed.length > 200) return undefined;
  if (typed.startsWith("@date:")) {
    const exact = moment(typed.slice("@date:".length), moment.ISO_8601);
    return exact.isValid() ? exact.toDate() : undefined;
  }
  const text = expandAlias(asciiDigits(typed).trim(), context.aliases);
  for (const found of readingsOf(text, context)) {
    if (found !== undefined) return found && moment(found).isValid() ? found : undefined;
  }
  const local = moment(text, ["LL", "ll", "D MMMM YYYY"], context.locale, true);
  return local.isValid() ? local.hour(12).toDate() : undefined;
}
