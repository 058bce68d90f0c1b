import type { Readers } from "../format/answer";
import type { DateContext } from "../format/date-words";
import { formatDate, parseDate } from "../format/dates";
import type { Input } from "../format/input";
import { WIDGETS } from "../format/widgets";

let dateWords: typeof import("../format/date-words") | undefined;

/** Loads what reading these inputs' answers takes. Dates in words are heavy, and most forms have none. */
export async function prepareToRead(inputs: Input[]): Promise<void> {
  if (inputs.some(({ widget }) => WIDGETS[widget].readsDates)) dateWords ??= await import("../format/date-words");
}

/** `locale` decides what `1,250` means. */
export function readersFor(locale: string, dates: DateContext): Readers {
  const languages = [dates.locale, locale].map((each) => each.slice(0, 2));
  return {
    locale,
    readDate: (text, format) => (format ? parseDate(text, format) : undefined) ?? dateWords?.readDate(text, dates),
    readDay: (text, isAnnounced) => dateWords?.readDayAmongWords(text, isAnnounced, { ...dates, languages }),
    formatDate: (date, format) => formatDate(date, { format }),
  };
}
