/** Stands in for characters that must not be read as syntax. It keeps offsets as they are. */
export const MASK = "\u0001";

/** Masks the code spans of one line. A run of backticks is closed by the next run of the same length. */
export function maskCodeSpans(line: string): string {
  if (!line.includes("`")) return line;
  const runs = [...line.matchAll(/`+/g)].map((run) => ({ start: run.index, length: run[0].length, closer: -1 }));
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index];
    if (!run) continue;
    run.closer = nextOfLength.get(run.length) ?? -1;
    nextOfLength.set(run.length, run.start);
  }
  let masked = "";
  for (const { start, length, closer } of runs) {
    if (start < masked.length || closer < 0) continue;
    masked += line.slice(masked.length, start) + MASK.repeat(closer + length - start);
  }
  return masked + line.slice(masked.length);
}

/** Masks what can look like a field or a tag but is none: code spans, wikilinks and HTML comments. */
export function maskLiterals(line: string): string {
  let masked = maskCodeSpans(line);
  if (masked.includes("[[")) masked = masked.replace(/\[\[[^[\]]*]]/g, (link) => MASK.repeat(link.length));
  if (masked.includes("<!--")) masked = masked.replace(/<!--.*?(?:-->|$)/gs, (comment) => MASK.repeat(comment.length));
  return masked;
}
