import { editDistance, wordMeantBy } from "../../base/typos";
import { plainLetters } from "../words";

/** How a text fits a name, best first. Up to `slip` it names the thing; a `hint` is more likely text to capture. */
export const FIT = { exact: 0, start: 1, words: 2, slip: 3, hint: 4, none: 5 } as const;

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const LONGEST_NAME = 200;

function wordsOf(text: string): string[] {
  return (
    plainLetters(text)
      .match(/[\p{L}\p{N}\p{M}]+/gu)
      ?.filter((word) => /\P{M}/u.test(word)) ?? []
  );
}

/** Short words are one letter away from many others: "cook" is no slip for "book", but "boko" and "bok" are. */
function isSlip(typed: string, word: string): boolean {
  // Another number is another thing.
  if (typed.replace(/\D/g, "") !== word.replace(/\D/g, "")) return false;
  if (typed.length > 4) return wordMeantBy(typed, [word]) !== undefined;
  const startsAlike = typed[0] === word[0] || (typed[0] === word[1] && typed[1] === word[0]);
  return startsAlike && Math.max(typed.length, word.length) >= 4 && editDistance(typed, word) === 1;
}

/** As "jrnl" does "journal". */
function abbreviates(typed: string, word: string): boolean {
  let next = 0;
  return typed[0] === word[0] && [...typed].every((letter) => (next = word.indexOf(letter, next) + 1) > 0);
}

/** Whether each typed word has a word of its own in the name. */
function pairsUp(
  typed: string[],
  name: string[],
  fits: (typed: string, word: string, isLast: boolean) => boolean,
): boolean {
  const free = [...name];
  return typed.every((each, index) => {
    const at = free.findIndex((word) => fits(each, word, index === typed.length - 1));
    return at >= 0 && free.splice(at, 1).length > 0;
  });
}

/** Gives a way to tell how `text` fits a name, or a name in its groups. A word too many makes it a sentence. */
export function fitOf(text: string): (name: string, groups?: string) => number {
  const line = text.trim();
  if (!line || line.includes("\n") || line.length > LONGEST_NAME) return () => FIT.none;
  const typed = wordsOf(line);
  const joined = typed.join("");
  const isWordOrStart = (each: string, word: string, isLast: boolean): boolean =>
    isLast ? word.startsWith(each) : word === each;
  return (name, groups = "") => {
    if (!joined) return name === line ? FIT.exact : name.includes(line) ? FIT.words : FIT.none;
    const own = wordsOf(name);
    const whole = own.join("");
    if (whole === joined) return FIT.exact;
    if (own.join(" ").startsWith(typed.join(" "))) return FIT.start;
    const parts = wordsOf(name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
    const all = [...(parts.length > own.length ? [...own, ...parts] : own), ...wordsOf(groups)];
    if (pairsUp(typed, all, isWordOrStart) || (UNSPACED.test(joined) && whole.includes(joined))) return FIT.words;
    const isOneSlip = typed.length === 1 || editDistance(joined, whole) === 1;
    if (typed.length <= own.length && isOneSlip && isSlip(joined, whole)) return FIT.slip;
    if (
      pairsUp(
        typed,
        all,
        (each, word, isLast) => isWordOrStart(each, word, isLast) || (each.length > 4 && isSlip(each, word)),
      )
    )
      return FIT.slip;
    const isPart = (each: string, word: string): boolean =>
      word.includes(each) || abbreviates(each, word) || isSlip(each, word.slice(0, each.length));
    return pairsUp(typed, all, isPart) ? FIT.hint : FIT.none;
  };
}

/** Gives a way to tell whether the start of `text` holds a name's first word, if that is long enough to mean something. */
export function mentionsOf(text: string): (name: string) => boolean {
  const typed = new Set(wordsOf(text.slice(0, LONGEST_NAME)));
  return (name) => {
    const [first = ""] = wordsOf(name);
    return first.length >= 4 && typed.has(first);
  };
}
