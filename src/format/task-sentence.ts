import type { Meaning, PhraseKind, PhraseReaders, Verdict } from "./task-phrases";

/** Words at the end of a task's sentence that say something of the task. */
export interface Phrase extends Meaning {
  words: string;
  /** What goes when the words are taken out, which includes the space or the comma before them. */
  from: number;
  to: number;
}

const MOST_WORDS = 16;
/** How much of what leads up to a phrase is looked at. */
const LOOK_BACK = 40;
const SEPARATOR = /(?:[,;]|\s[-–—])?\s*$/;

interface Ending {
  verdict: NonNullable<Verdict>;
  start: number;
}

/** The longest run of last words that the first possible kind has a verdict on. */
function endingOf(text: string, kinds: PhraseKind[], readers: PhraseReaders): Ending | undefined {
  const starts = [...text.matchAll(/\S+/g)].slice(-MOST_WORDS).map(({ index }) => index);
  for (const kind of kinds) {
    for (const start of starts) {
      const before = text.slice(0, start).trimEnd().slice(-LOOK_BACK).toLowerCase();
      const verdict = kind(text.slice(start).replace(/\s+/g, " "), before, readers);
      if (verdict) return { verdict, start };
    }
  }
  return undefined;
}

/**
 * The phrases that one line ends with, in their order there. Reading goes backwards, and stops at other words, at a
 * second phrase for one field, and at the words without which there would be no task.
 */
export function phrasesIn(line: string, kinds: PhraseKind[], readers: PhraseReaders): Phrase[] {
  const phrases: Phrase[] = [];
  let to = line.trimEnd().length;
  for (let count = 0; count < 2 * MOST_WORDS; count++) {
    const { verdict = "inside", start = 0 } = endingOf(line.slice(0, to), kinds, readers) ?? {};
    const lead = line.slice(Math.max(0, start - LOOK_BACK), start);
    const from = start - (SEPARATOR.exec(lead)?.[0].length ?? 0);
    if (verdict === "inside" || !line.slice(0, from).trim()) break;
    if (verdict !== "passed") {
      if (phrases.some(({ field }) => field === verdict.field)) break;
      phrases.unshift({ ...verdict, words: line.slice(start, to), from, to });
    }
    to = line.slice(0, from).trimEnd().length;
  }
  return phrases;
}

/** The line without these phrases, but for those whose words stay. */
export function withoutPhrases(line: string, phrases: Phrase[]): string {
  return phrases
    .filter(({ stays }) => !stays)
    .reduceRight((rest, { from, to }) => rest.slice(0, from) + rest.slice(to), line)
    .trim();
}
