import type { Language } from "./languages";
import { fold, keyOf, type Lexicon, type Word } from "./lexicon";

const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}";
/** A letter of a script that puts spaces between its words. */
const LETTER = `[^\\P{L}${UNSPACED}]`;
const PIECE = new RegExp(`\\d+|${LETTER}+|\\S`, "gu");
const WORD_BREAK = new RegExp(` |(?<=[${UNSPACED}])|(?=[${UNSPACED}])`, "gu");
const PUNCTUATION = /^[.,/()-]$/;
const MOST_PIECES_IN_A_WORD = 5;
const MOST_PIECES_IN_A_DATE = 20;

const patterns = new Map<string, RegExp>();

function wholeWords(source: string): RegExp {
  const pattern = patterns.get(source) ?? new RegExp(`(?<!${LETTER})(?:${source})(?!${LETTER})`, "gu");
  patterns.set(source, pattern);
  return pattern;
}

/** Text in lower case, and in the wording that the language's lexicon has. */
export function reworded(text: string, { rewrites = {} }: Language): string {
  return Object.entries(rewrites).reduce((sofar, [from, to]) => sofar.replace(wholeWords(from), to), fold(text));
}

/** Each way to cut text in two between words. */
export function halves(text: string): [string, string][] {
  const trimmed = (half: string): string => half.replace(/^[\s,]+|[\s,]+$/g, "");
  return [...text.matchAll(WORD_BREAK)]
    .map(({ index }): [string, string] => [trimmed(text.slice(0, index)), trimmed(text.slice(index))])
    .filter((pair) => !pair.includes(""));
}

/** The meanings of the longest word that the pieces start with, and how many pieces it takes. */
function firstWord(pieces: string[], { words }: Lexicon): [Word[], number] {
  for (let length = Math.min(pieces.length, MOST_PIECES_IN_A_WORD); length > 0; length--) {
    const meanings = words.get(keyOf(pieces.slice(0, length).join("")));
    if (meanings) return [meanings, length];
  }
  const [piece = ""] = pieces;
  if (/^\d/.test(piece)) return [[{ kind: "number", digits: piece }], 1];
  return [PUNCTUATION.test(piece) ? [{ kind: "filler" }] : [], 1];
}

function* sequences(pieces: string[], lexicon: Lexicon, before: Word[]): Generator<Word[]> {
  if (pieces.length === 0) {
    yield before;
    return;
  }
  const [meanings, length] = firstWord(pieces, lexicon);
  for (const word of meanings) {
    const isFiller =
      word.kind === "filler" || (word.kind === "ordinal" && pieces[0] === "." && before.at(-1)?.kind !== "number");
    yield* sequences(pieces.slice(length), lexicon, isFiller ? before : [...before, word]);
  }
}

/** Each way to read all of a text as words, fillers left out. There is none if it has an unknown word. */
export function wordsIn(text: string, lexicon: Lexicon): Word[][] {
  const pieces = text.match(PIECE) ?? [];
  return pieces.length > MOST_PIECES_IN_A_DATE ? [] : [...sequences(pieces, lexicon, [])];
}
