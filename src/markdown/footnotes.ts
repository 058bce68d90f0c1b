const NUMBERED = /(?<!\\)\[\^(\d{1,6})]/g;

/** Renumbers the footnotes that `added` defines, in any part of it, so that they follow those of the note. */
export function footnotesAfter(note: string, added: string): (part: string) => string {
  const defined = new Set([...added.matchAll(/^[ \t]*\[\^(\d{1,6})]:/gm)].map(([, number]) => number));
  if (defined.size === 0) return (part) => part;
  const last = [...note.matchAll(NUMBERED)].reduce((most, [, number]) => Math.max(most, Number(number)), 0);
  return (part) =>
    part.replace(NUMBERED, (mark, number: string) => (defined.has(number) ? `[^${Number(number) + last}]` : mark));
}
