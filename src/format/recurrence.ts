import { type Options, RRule } from "rrule";

/** How a task repeats. */
export interface Recurrence {
  /** In rrule's wording, which is what the Tasks plugin writes. */
  text: string;
  /** The first day that fits it, from today on, as YYYY-MM-DD. */
  firstDay: string;
}

const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
const WEEKDAY = "(?:mon|tues?|wed|wednes|thu|thurs|fri|sat|satur|sun)(?:day)?\\b";
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DAY = "(?:the )?(\\d\\d?)(?:st|nd|rd|th)?";

/** Everyday wordings that rrule lacks, each with the one that it has. */
const REWRITES: [RegExp, string][] = [
  [/^every other /, "every 2 "],
  [/^every second (?=day|week|month|year)/, "every 2 "],
  [/^every fortnight/, "every 2 weeks"],
  [/^every quarter/, "every 3 months"],
  [/^every weekend/, "every saturday, sunday"],
  [/^every work(ing )?day/, "every weekday"],
  [/\bthurs\b/g, "thu"],
  [/\bfourth\b/g, "4th"],
  [new RegExp(`^every (\\d+) (?=${WEEKDAY})`), "every $1 weeks on "],
  [/^every (.+) of the month$/, "every month on the $1"],
  [new RegExp(`^every ((?:first|1st|last) ${WEEKDAY}|\\d\\d?(?:st|nd|rd|th))$`), "every month on the $1"],
  // Rrule takes any of the four endings after any number.
  [new RegExp(`^every ${DAY} (?:of )?(${MONTH})$`), "every $2 on the $1th"],
  [new RegExp(`^every (${MONTH}) ${DAY}$`), "every $1 on the $2th"],
];

/** Rrule stops without a word at what it does not know. It comes to this ending only if it has read all before it. */
const END = { text: " for 9973", count: 9973 };

function reworded(text: string): string {
  const counted = text.replace(/(?<=^every )[a-z]+(?= )/, (word) => String(NUMBERS.indexOf(word) + 1 || word));
  return REWRITES.reduce((sofar, [from, to]) => sofar.replace(from, to), counted);
}

function parseWhole(text: string): Partial<Options> | undefined {
  if (!/^[a-z\d, ]+$/.test(text) || /(,| (on|in|the|and|or))$/.test(text)) return undefined;
  try {
    const { count, ...options } = RRule.parseText(text + END.text);
    return count === END.count ? options : undefined;
  } catch {
    return undefined;
  }
}

/** A task has days and no times. Rrule would search for thousands of years for a day that no month has. */
function isInDays({ freq = RRule.DAILY, byhour, bymonthday, byweekday }: Partial<Options>): boolean {
  const isBeyond = (number: number | null | undefined, most: number): boolean => Math.abs(number ?? 0) > most;
  const mostWeeks = freq === RRule.YEARLY ? 53 : 5;
  return (
    freq <= RRule.DAILY &&
    !byhour &&
    ![bymonthday].flat().some((day) => isBeyond(day, 31)) &&
    ![byweekday].flat().some((day) => typeof day === "object" && isBeyond(day?.n, mostWeeks))
  );
}

/** Reads text that is "every …" and nothing else, with or without "when done". */
export function readRecurrence(typed: string, now: Date): Recurrence | undefined {
  const text = typed.trim().toLowerCase().replace(/\s+/g, " ");
  const rule = text.replace(/,? when done$/, "");
  const options = parseWhole(reworded(rule));
  if (!options || !isInDays(options)) return undefined;
  // Rrule counts in UTC, so the local day is given to it as that.
  const dtstart = new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
  const first = new RRule({ ...options, dtstart, interval: 1 }).after(dtstart, true);
  const worded = new RRule({ ...options, dtstart }).toText();
  // The plugin reads the rule back from this wording, and rrule cannot read all that it writes.
  if (!first || !parseWhole(worded.toLowerCase())) return undefined;
  return {
    text: worded + (rule === text ? "" : " when done"),
    firstDay: first.toISOString().slice(0, 10),
  };
}
