import { diffArrays } from "diff";
import { sharedEnds, splitLines, usualLineEnd } from "./line-ends";

/** Lines `from` up to `to` of one version are `lines` in another. */
export interface Hunk {
  from: number;
  to: number;
  lines: string[];
}

type SidedHunk = Hunk & { isMine: boolean };

/** Past this many changed lines a diff is slow, and all that lies between the shared ends counts as changed. */
const MOST_EDITS = 2000;

const withoutEnd = (line: string): string => line.replace(/\r?\n$/, "");
const isInsertion = ({ from, to }: Hunk): boolean => from === to;

function sameLines(one: string[], other: string[]): boolean {
  return one.length === other.length && one.every((line, index) => withoutEnd(line) === withoutEnd(other[index] ?? ""));
}

/** What turns `before` into `after`, in order. Lines are equal if their `key` is. */
export function hunksOf(before: string[], after: string[], key = (line: string): string => line): Hunk[] {
  const [old, fresh] = [before.map(key), after.map(key)];
  const { start, end } = sharedEnds(old, fresh);
  const parts = diffArrays(old.slice(start, old.length - end), fresh.slice(start, fresh.length - end), {
    maxEditLength: MOST_EDITS,
  });
  if (!parts) return [{ from: start, to: old.length - end, lines: after.slice(start, after.length - end) }];
  const hunks: Hunk[] = [];
  let [from, taken] = [start, start];
  for (const { added, removed, count } of parts) {
    const [to, next] = [added ? from : from + count, removed ? taken : taken + count];
    if (added || removed) {
      const open = hunks.at(-1)?.to === from ? hunks.pop() : undefined;
      hunks.push({ from: open?.from ?? from, to, lines: [...(open?.lines ?? []), ...after.slice(taken, next)] });
    }
    [from, taken] = [to, next];
  }
  return hunks;
}

/** Among repeated lines an insertion has several equal places. This picks one outside the other side's changes. */
function movedClear(hunk: Hunk, others: Hunk[], base: string[]): Hunk {
  const around = isInsertion(hunk) && others.find(({ from, to }) => from < hunk.from && hunk.from < to);
  if (!around) return hunk;
  const [above, below] = [base.slice(around.from, hunk.from), base.slice(hunk.from, around.to)];
  const [upwards, downwards] = [above.concat(hunk.lines), hunk.lines.concat(below)];
  if (sameLines(upwards.slice(-above.length), above))
    return { from: around.from, to: around.from, lines: upwards.slice(0, hunk.lines.length) };
  if (sameLines(downwards.slice(0, below.length), below))
    return { from: around.to, to: around.to, lines: downwards.slice(below.length) };
  return hunk;
}

/** Of two insertions at one place, theirs goes first, unless mine is the note's front matter. */
function inOrder(one: SidedHunk, other: SidedHunk): number {
  const rank = ({ isMine, from, lines }: SidedHunk): number =>
    isMine ? (from === 0 && withoutEnd(lines[0] ?? "") === "---" ? 0 : 2) : 1;
  return one.from - other.from || one.to - other.to || rank(one) - rank(other);
}

/** Two insertions that each add the same property, or front matter, are apart as lines but not in meaning. */
function doubledProperties(text: string): number {
  const blocks = /^(?:---\r?\n[^]*?\n---(?:\r?\n|$))+/.exec(text)?.[0] ?? "";
  const names = blocks.match(/^[^\s#:-][^:\n]*:/gm) ?? [];
  return names.length - new Set(names).size + (/\n---\r?\n---/.test(blocks) ? 1 : 0);
}

/**
 * Three-way merge by lines: `theirs` with the changes that lead from `base` to `mine`. Gives `undefined` if both changed
 * the same lines. Changes to neighbouring lines merge, and so do insertions at one place. Each line keeps its ending.
 * A change that both made is made once, or with `alike: "overlap"` counts as an overlap.
 */
export function mergeText(
  base: string,
  mine: string,
  theirs: string,
  alike: "once" | "overlap" = "once",
): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  const [baseLines, theirLines] = [splitLines(base), splitLines(theirs)];
  const own = hunksOf(baseLines, splitLines(mine), withoutEnd);
  const foreign = hunksOf(baseLines, theirLines, withoutEnd);
  const hunks = [
    ...own.map((hunk) => ({ ...movedClear(hunk, foreign, baseLines), isMine: true })),
    ...foreign.map((hunk) => ({ ...movedClear(hunk, own, baseLines), isMine: false })),
  ].sort(inOrder);

  const pieces: string[][] = [];
  let [done, shift] = [0, 0];
  let previous: SidedHunk | undefined;
  for (const hunk of hunks) {
    const twin = previous?.from === hunk.from && previous.to === hunk.to ? previous : undefined;
    const isRepeat = twin !== undefined && twin.isMine !== hunk.isMine && sameLines(twin.lines, hunk.lines);
    if (isRepeat ? alike === "overlap" : hunk.from < done) return undefined;
    if (!isRepeat) pieces.push(theirLines.slice(done + shift, hunk.from + shift), hunk.lines);
    if (!hunk.isMine) shift += hunk.lines.length - (hunk.to - hunk.from);
    [done, previous] = [hunk.to, hunk];
  }
  const rest = theirLines.slice(done + shift);
  const lines = [...pieces, rest].flat();
  const lineEnd = usualLineEnd(theirs);
  let merged = lines.map((line) => (line.endsWith("\n") ? line : line + lineEnd)).join("");

  // The last line ends as its author left it, unless the other side has added a final line break.
  const author = rest.length === 0 ? hunks.findLast((hunk) => hunk.lines.length > 0 && hunk.to >= done) : undefined;
  const isClosed = (text: string): boolean => text.endsWith("\n");
  const closed = !isClosed(base)
    ? isClosed(mine) || isClosed(theirs)
    : author
      ? isClosed(author.isMine ? mine : theirs)
      : [mine, theirs].every((text) => text === "" || isClosed(text));
  if (!closed && withoutEnd(lines.at(-1) ?? "") !== "") merged = withoutEnd(merged);
  return doubledProperties(merged) > Math.max(doubledProperties(mine), doubledProperties(theirs)) ? undefined : merged;
}
