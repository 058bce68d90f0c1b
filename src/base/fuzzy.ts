import uFuzzy from "@leeoniya/ufuzzy";

// Terms are split on spaces alone, so that CJK, emoji and punctuation can be searched for.
const matcher = new uFuzzy({
  unicode: true,
  interSplit: "\\s+",
  intraSplit: null,
  intraChars: "[^/\\s]",
  intraIns: 3,
});

function searchable(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : lower;
}

/** Scripts that put no space between words, so that a word can start anywhere. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function startsWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
    if (!/[\p{L}\p{N}\p{M}]/u.test(text.charAt(at - 1)) || UNSPACED.test(word)) return true;
  return false;
}

/** Whether each typed word begins a word of the text, as `oka` does in "Nia Okafor" and `nia` does not in "Tania". */
export function matchesWordStarts(text: string, typed: string): boolean {
  const within = searchable(text);
  const words = searchable(typed).match(/\S+/g);
  return words?.every((word) => startsWord(within, word)) ?? false;
}

/** A bit for each of the letters a to z that a text has, and six that the digits share. */
function lettersIn(text: string): number {
  let letters = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 97 && code <= 122) letters |= 1 << (code - 97);
    else if (code >= 48 && code <= 57) letters |= 1 << (26 + (code % 6));
  }
  return letters;
}

/** A list that can be searched as the user types. Equally good matches keep the order they were given in. */
export class FuzzyList<T> {
  private readonly texts: string[];
  private readonly letters: Int32Array;
  private lastMiss: { query: string; indexes: number[] } | undefined;

  constructor(
    readonly items: readonly T[],
    textOf: (item: T) => string,
  ) {
    this.texts = items.map((item) => searchable(textOf(item)));
    this.letters = new Int32Array(this.texts.map(lettersIn));
  }

  /**
   * Best first: texts that start with the query, those with words that start with its words, those that hold its
   * words, then looser matches. A wikilink starts with what is inside its brackets.
   */
  search(typed: string, limit: number): T[] {
    const query = searchable(typed.slice(0, 200)).trim();
    if (!query) return this.items.slice(0, limit);
    const candidates = this.candidatesFor(query);
    const found = this.literalMatches(query, limit, candidates);
    if (found.length < limit) {
      const loose = query.length <= 32 ? this.looseMatches(query, candidates) : [];
      const all = [...new Set([...found, ...loose])];
      // Every match of a longer query is among these, so the next keystroke need not scan the whole list.
      if (/[\p{L}\p{N}]/u.test(query)) this.lastMiss = { query, indexes: [...all].sort((a, b) => a - b) };
      return all.slice(0, limit).map((index) => this.items[index] as T);
    }
    return found.slice(0, limit).map((index) => this.items[index] as T);
  }

  /** The indexes of the texts that may match: any match has all of the query's letters. */
  private candidatesFor(query: string): number[] {
    const { lastMiss, letters } = this;
    if (lastMiss && query.startsWith(lastMiss.query)) return lastMiss.indexes;
    const wanted = lettersIn(query);
    const indexes: number[] = [];
    for (let index = 0; index < letters.length; index++)
      if (((letters[index] ?? 0) & wanted) === wanted) indexes.push(index);
    return indexes;
  }

  private literalMatches(query: string, limit: number, candidates: number[]): number[] {
    const words = query.split(/\s+/);
    const exact: number[] = [];
    const leading: number[] = [];
    const byWord: number[] = [];
    const inner: number[] = [];
    for (const index of candidates) {
      const text = this.texts[index] ?? "";
      const start = text.startsWith("[[") && !query.startsWith("[") ? 2 : 0;
      if (text.startsWith(query, start)) {
        const next = text[start + query.length];
        if (next === undefined || (start ? "]|" : "\n").includes(next)) exact.push(index);
        else if (leading.length < limit) leading.push(index);
      } else if (byWord.length < limit && words.every((word) => text.includes(word))) {
        if (words.every((word) => startsWord(text, word))) byWord.push(index);
        else if (inner.length < limit) inner.push(index);
      }
    }
    return [...exact, ...leading, ...byWord, ...inner];
  }

  private looseMatches(query: string, candidates: number[]): number[] {
    const needle = query.replace(/[^\p{L}\p{N}]+/gu, " ").trim();
    return (needle && matcher.filter(this.texts, needle, candidates)) || [];
  }
}
