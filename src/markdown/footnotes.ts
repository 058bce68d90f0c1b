const NUMBERED = /(?<!\\)\[\^(\d{1,6})]/g;

/** A text whose numbered footnotes follow those of the note that it is added to. */
export function withFreeFootnotes(text: string, note: string): string {
  const defined = new Set([...text.matchAll(/^\[\^(\d{1,6})]:/gm)].map(([, number]) => number));
  if (defined.size === 0) return text;
  const last = [...note.matchAll(NUMBERED)].reduce((most, [, number]) => Math.max(most, Number(number)), 0);
  return text.replace(NUMBERED, (mark, number: string) => (defined.has(number) ? `[^${Number(number) + last}]` : mark));
}
