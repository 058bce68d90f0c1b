import type { WhichWeekday } from "./calendar";
import type { Language } from "./languages";

const UNITS = ["minute", "hour", "day", "week", "month", "year"] as const;
/** Between them, these take every plural form of each language. */
const COUNTS = [1, 2, 5];

export type Word =
  | { kind: "month" | "weekday"; value: number }
  | { kind: "number"; digits: string }
  | { kind: "which"; which: WhichWeekday }
  | { kind: "ordinal" | "filler" };

/** A distance from now. In a phrase with a number, `amount` is what that number is multiplied by. */
export interface Span {
  amount: number;
  unit: (typeof UNITS)[number];
}

export interface Lexicon {
  /** By `keyOf` a word. One spelling can have several meanings: the Spanish `mar` is a month and a weekday. */
  words: Map<string, Word[]>;
  /** By `keyOf` a whole phrase, with `#` for its number. */
  spans: Map<string, Span>;
}

export function fold(text: string): string {
  // Lower-casing the Turkish İ leaves its dot behind.
  return text.normalize("NFC").toLowerCase().replaceAll("\u0307", "").replace(/[’ʼ]/g, "'").replace(/\s+/g, " ");
}

/** Folded text without the spaces, hyphens and dots that writers differ on. */
export function keyOf(folded: string): string {
  return folded.replace(/(?<=\D)[.-]|[\s,]/g, "");
}

/** The keys of a phrase: as it is spelled, and as it is typed without accents. */
function keysOf(phrase: string): Set<string> {
  const key = keyOf(fold(phrase));
  const plain = key.normalize("NFD").replace(/\p{M}/gu, "").normalize("NFC").replaceAll("ı", "i").replaceAll("ł", "l");
  return new Set([key, plain]);
}

function* namesIn(locale: string, width: "long" | "short"): Generator<[string, Word]> {
  const weekdays = new Intl.DateTimeFormat(locale, { weekday: width });
  for (let value = 1; value <= 7; value++) {
    // 2024 began on a Monday.
    const name = weekdays.format(new Date(2024, 0, value, 12));
    if (name.length > 1) yield [name, { kind: "weekday", value }];
  }
  const alone = new Intl.DateTimeFormat(locale, { month: width });
  const declined = new Intl.DateTimeFormat(locale, { month: width, day: "numeric" });
  for (let value = 1; value <= 12; value++) {
    const date = new Date(2024, value - 1, 15);
    const names = [alone.format(date), declined.formatToParts(date).find(({ type }) => type === "month")?.value ?? ""];
    for (const name of names) if (/\p{L}/u.test(name)) yield [name, { kind: "month", value }];
  }
}

function* wordsOf(language: Language, abbreviated: boolean): Generator<[string, Word]> {
  const listed: [string | undefined, Word][] = [
    [language.last, { kind: "which", which: "before today" }],
    [language.next, { kind: "which", which: 1 }],
    [language.coming, { kind: "which", which: "after today" }],
    [language.fillers, { kind: "filler" }],
    [language.ordinals, { kind: "ordinal" }],
  ];
  for (const [list, word] of listed) for (const spelling of list?.split("|") ?? []) yield [spelling, word];
  for (const locale of language.locales) {
    yield* namesIn(locale, "long");
    if (abbreviated) yield* namesIn(locale, "short");
    const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
    for (const which of [-1, 0, 1]) yield [relative.format(which, "week"), { kind: "which", which }];
  }
}

function* spansIn(locale: string): Generator<[string, Span]> {
  const named = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  const counted = new Intl.RelativeTimeFormat(locale);
  for (const unit of UNITS) {
    for (const amount of [-2, -1, 0, 1, 2]) {
      const phrase = named.format(amount, unit);
      // "This month" and "this year" are their first days, which is no distance from now.
      const isPeriod = amount === 0 && (unit === "month" || unit === "year");
      if (!isPeriod && !/\d/.test(phrase)) yield [phrase, { amount, unit }];
    }
    for (const amount of [-1, 1]) {
      for (const count of COUNTS) yield [counted.format(amount * count, unit).replace(/\d+/, "#"), { amount, unit }];
    }
  }
}

function build(language: Language, abbreviated: boolean): Lexicon {
  const lexicon: Lexicon = { words: new Map(), spans: new Map() };
  for (const [spelling, word] of wordsOf(language, abbreviated)) {
    for (const key of keysOf(spelling)) {
      const known = lexicon.words.get(key) ?? [];
      if (!known.some(({ kind }) => kind === word.kind)) lexicon.words.set(key, [...known, word]);
    }
  }
  for (const [phrase, span] of language.locales.flatMap((locale) => [...spansIn(locale)])) {
    for (const key of keysOf(phrase)) lexicon.spans.set(key, span);
  }
  return lexicon;
}

const built = new Map<string, Lexicon>();

/** A language's words for dates, with or without the short names of months and weekdays. */
export function lexiconOf(language: Language, abbreviated: boolean): Lexicon {
  const key = `${language.locales.join()} ${abbreviated}`;
  const lexicon = built.get(key) ?? build(language, abbreviated);
  built.set(key, lexicon);
  return lexicon;
}
