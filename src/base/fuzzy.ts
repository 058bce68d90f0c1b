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

/** A list that can be searched as the user types. Equally good matches keep the order they were given in. */
export class FuzzyList<T> {
  private readonly texts: string[];
  private lastMiss: { query: string; indexes: number[] } | undefined;

  constructor(
    readonly items: readonly T[],
    textOf: (item: T) => string,
  ) {
    this.texts = items.map((item) => searchable(textOf(item)));
  }

  /** Best first: texts that start with the query, those that hold each of its words, then looser matches. */
  search(typed: string, limit: number): T[] {
    const query = searchable(typed.slice(0, 200)).trim();
    if (!query) return this.items.slice(0, limit);
    const candidates = this.lastMiss && query.startsWith(this.lastMiss.query) ? this.lastMiss.indexes : undefined;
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

  private literalMatches(query: string, limit: number, candidates: number[] | undefined): number[] {
    const words = query.split(/\s+/);
    const exact: number[] = [];
    const leading: number[] = [];
    const inner: number[] = [];
    const count = (candidates ?? this.texts).length;
    for (let position = 0; position < count; position++) {
      const index = candidates?.[position] ?? position;
      const text = this.texts[index] ?? "";
      if (text.startsWith(query)) {
        if (text.length === query.length || text[query.length] === "\n") exact.push(index);
        else if (leading.length < limit) leading.push(index);
      } else if (inner.length < limit && words.every((word) => text.includes(word))) inner.push(index);
    }
    return [...exact, ...leading, ...inner];
  }

  private looseMatches(query: string, candidates: number[] | undefined): number[] {
    const needle = query.replace(/[^\p{L}\p{N}]+/gu, " ").trim();
    return (needle && matcher.filter(this.texts, needle, candidates)) || [];
  }
}
