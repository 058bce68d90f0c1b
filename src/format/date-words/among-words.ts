import moment from "moment";
import { own } from "../../base/json";
import { type DigitOrder, readDigits } from "./digits";
import { readEveryday } from "./everyday";
import { parserFor, readFreeForm } from "./free-form";
import { ENGLISH, type Language, LANGUAGES } from "./languages";
import { fold, keyOf, lexiconOf } from "./lexicon";
import { reworded, wordsIn } from "./words";

export interface WordsContext extends DigitOrder {
  now: Date;
  /** The codes of the languages that the user is known to write. */
  languages: string[];
}

const COUNT = "(\\d+|an?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)";
const DISTANCE = `${COUNT} (day|week|month|year)s?`;
/** What only Chrono reads, and can mean nothing but a day. */
const CERTAIN_ENGLISH = new RegExp(`^(in ${DISTANCE}|${DISTANCE} from (now|today)|tmrw?|(this|next) weekend)$`);
/** The short names of weekdays that are no other word. */
const ONLY_A_WEEKDAY = /^(tue|thu|fri)$/;
const FRACTION = /^(1\/[2348]|2\/3|3\/[48]|[57]\/8|24\/7)$/;
const YEAR = /\d{4}/;

/** Without a year, digits are as likely a version, a score or a measure. */
function dayInDigits(text: string, isAnnounced: boolean, context: WordsContext): Date | undefined {
  const isLikely = isAnnounced && !FRACTION.test(text) && !/^\d+[.-]\d+$/.test(text);
  return ((YEAR.test(text) || isLikely) && readDigits(text, context.now, context)) || undefined;
}

/** Whether words that can be read as a day are too often something else: "sun", "the 3rd", "last week". */
function isDoubtful(text: string, language: Language, day: Date, now: Date): boolean {
  const readings = wordsIn(text, lexiconOf(language, true));
  const isShortName = /^\p{L}+$/u.test(text) && readEveryday(text, lexiconOf(language, false), now) === undefined;
  if (isShortName) return !ONLY_A_WEEKDAY.test(text);
  const isOrdinal = readings.some((words) => words.map(({ kind }) => kind).join() === "number,ordinal");
  const isPast = moment(day).isBefore(now, "day") && !YEAR.test(text) && text.includes(" ");
  return isPast || (isOrdinal && !text.startsWith("on "));
}

function dayInWords(typed: string, language: Language, isAnnounced: boolean, now: Date): Date | undefined {
  const text = reworded(typed, language);
  const lexicon = lexiconOf(language, true);
  const unit = lexicon.spans.get(keyOf(text.replace(/\d+/, "#")))?.unit;
  const day = unit === "hour" || unit === "minute" ? undefined : readEveryday(text, lexicon, now);
  return day && (isAnnounced || !isDoubtful(text, language, day, now)) ? day : undefined;
}

/**
 * Reads words out of a sentence as a day, where it is far more careful than a date's own field has to be. It reads no
 * times. `isAnnounced` is set after a word such as "by".
 */
export function readDayAmongWords(typed: string, isAnnounced: boolean, context: WordsContext): Date | undefined {
  const text = fold(typed).replace(/(?<=\D)\.$/, "");
  if (!/^[\p{L}\d][\p{L}\p{M}\d .,/'-]*$/u.test(text)) return undefined;
  const digits = /^(on )?(\d[\d ./-]*)$/.exec(text);
  if (digits?.[2]) return dayInDigits(digits[2], isAnnounced || Boolean(digits[1]), context);
  const parser = CERTAIN_ENGLISH.test(text) && parserFor("en", context.dayFirst);
  if (parser) return readFreeForm(text, parser, context.now) ?? undefined;
  for (const code of new Set([...context.languages, "en"])) {
    const day = dayInWords(text, own(LANGUAGES, code) ?? ENGLISH, isAnnounced, context.now);
    if (day) return day;
  }
  return undefined;
}
