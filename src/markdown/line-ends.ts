/**
 * The engine edits text whose line ends are all `\n`. These functions carry such an edit back to the text as it
 * was stored, so that no line that the edit left alone changes its ending.
 */

export type LineEnd = "\n" | "\r\n";

export function toLf(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

export function usualLineEnd(text: string): LineEnd {
  if (!text.includes("\r")) return "\n";
  const crlf = countOf(text, "\r\n");
  return crlf > 0 && crlf * 2 >= countOf(text, "\n") ? "\r\n" : "\n";
}

/** The lengths of the longest shared start and, in what remains, the longest shared end. */
export function sharedEnds<T>(before: ArrayLike<T>, after: ArrayLike<T>): { start: number; end: number } {
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  let end = 0;
  while (end < most - start && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return { start, end };
}

/** As `sharedEnds`, for long texts: comparing strings is far quicker than comparing their characters. */
export function sharedTextEnds(before: string, after: string): { start: number; end: number } {
  const most = Math.min(before.length, after.length);
  const sharedLength = (limit: number, part: (text: string, from: number, to: number) => string): number => {
    let length = 0;
    for (const step of [16_384, 128, 1]) {
      while (length + step <= limit && part(before, length, length + step) === part(after, length, length + step))
        length += step;
    }
    return length;
  };
  const start = sharedLength(most, (text, from, to) => text.slice(from, to));
  return {
    start,
    end: sharedLength(most - start, (text, from, to) => text.slice(text.length - to, text.length - from)),
  };
}

export function countOf(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Where `offset` in `before` lies in `after`. An offset inside the changed part moves to its end. */
export function mapOffset(before: string, after: string, offset: number): number {
  const { start, end } = sharedTextEnds(before, after);
  if (offset <= start) return offset;
  return Math.max(after.length - end, offset + after.length - before.length);
}

export function splitLines(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** Gives `edited` the line ends of `stored`. New lines take `fresh`, by default the ending that is usual there. */
export function restoreLineEnds(stored: string, edited: string, fresh: LineEnd = usualLineEnd(stored)): string {
  if (!stored.includes("\r\n")) return fresh === "\n" ? edited : edited.replaceAll("\n", fresh);
  if (fresh === "\r\n" && !/(?<!\r)\n/.test(stored) && !edited.includes("\r\n")) return edited.replaceAll("\n", fresh);
  const storedLines = splitLines(stored);
  const lines = splitLines(edited);
  const { start, end } = sharedEnds(storedLines.map(toLf), lines);
  const originals = new Map<string, string[]>();
  for (const line of storedLines.slice(start, storedLines.length - end).reverse()) {
    const same = originals.get(toLf(line));
    if (same) same.push(line);
    else originals.set(toLf(line), [line]);
  }
  const middle = lines
    .slice(start, lines.length - end)
    .map((line) => originals.get(line)?.pop() ?? line.replace("\n", fresh));
  return [...storedLines.slice(0, start), ...middle, ...storedLines.slice(storedLines.length - end)].join("");
}
