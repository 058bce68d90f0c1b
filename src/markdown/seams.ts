import { scanBlocks } from "./block-scan";
import { type Block, DEFINITION, isBlank, LIST_MARK, unquoted } from "./blocks";
import { bodyOf, yamlOf } from "./front-matter";
import type { Outline } from "./outline";
import { type Bearing, filledFrom } from "./safe-line";

/** An entry goes between the lines `above` and `below`. */
export interface Gap {
  above: number;
  below: number;
  /** What each of its lines gets in front, to be in a quote or a list item. */
  margin: string;
  bearing?: Bearing;
}

/** Enough of a block to tell what it is. */
const PROBE_LINES = 50;

/** The marks that keep an entry under a heading in a quote or a list item, or in a quote that goes on below it. */
export function marginFor(outline: Outline, line: number, entry: string, bearing?: Bearing): string {
  const block = bearing && outline.blockAt(bearing.line);
  if (!block || block.depth === 0 || /^\s*>/.test(entry)) return "";
  const marks = (outline.lines[block.first] ?? "").slice(0, block.column).replace(/[^>\t]/g, " ");
  if (block.kind === "heading" && bearing.side === "after") {
    return /^\n*[ \t]/.test(entry) && !marks.includes(">") ? "" : marks;
  }
  const quotes = outline.containersAt(line).filter(({ kind, first }) => kind === "quote" && first < line);
  return new RegExp(`^(?:[^>]*>){0,${quotes.length}}`).exec(marks)?.[0].replace(/>$/, "> ") ?? "";
}

/** Whether the entry's first line would become part of the block above, or change what that block is. */
function joinsAbove(outline: Outline, { above, margin, bearing }: Gap, opening: string): boolean {
  const block = outline.blockAt(above);
  if (!block || isBlank(unquoted(opening))) return false;
  if (block.untilBlank) return !unquoted(opening).startsWith("<");
  if (block.kind !== "paragraph" && block.kind !== "table") return false;
  const previous = outline.lines[above] ?? "";
  if (block.kind === "table") return !opening.includes("|") && scanBlocks(["text", unquoted(opening)])[0]?.last === 1;
  const [joined] = scanBlocks([block.first === above ? previous.trimStart() : "text", margin + opening]);
  if (joined?.last !== 1) return false;
  const leavesQuote = /^\s*>/.test(previous) && !/^\s*>/.test(margin + opening);
  return joined.kind === "heading" || (leavesQuote && !(bearing && outline.blockAt(bearing.line)?.depth));
}

/** Whether the lines that follow would lose their meaning to the entry. A plain paragraph may run on, as in QuickAdd. */
function takesBelow(entry: string[], following: string[], mayRunOn: boolean): boolean {
  const [alone] = scanBlocks(following);
  if (!alone || isBlank(following[0])) return false;
  const joined = scanBlocks([...entry, ...following]).find(({ last }) => last >= entry.length);
  const survives =
    joined?.first === entry.length + alone.first && (alone.kind !== "table" || joined.depth === alone.depth);
  if (survives) return false;
  const [first = ""] = following;
  const isPlain = alone.kind === "paragraph" && !LIST_MARK.test(unquoted(first)) && !DEFINITION.test(first);
  const entersQuote = /^\s*>/.test(entry.at(-1) ?? "") && !/^\s*>/.test(first);
  return !isPlain || joined?.kind !== "paragraph" || entersQuote || !mayRunOn;
}

function needsBlankBelow(outline: Outline, { above, below, margin }: Gap, entry: string[], last?: Block): boolean {
  const next = outline.blockAt(below);
  if (next && next.first < below) return !next.untilBlank && last?.untilBlank === true;
  if (next?.kind === "heading" && opensProperties(outline.lines.slice(next.last, next.last + PROBE_LINES)))
    return false;
  if (next?.kind === "indented" && last?.kind === "indented") return false;
  const following = outline.lines.slice(below, Math.min(next?.last ?? below, below + PROBE_LINES) + 1);
  const inTable = outline.blockAt(above)?.kind === "table" && entry.every((line) => line.includes("|"));
  // A paragraph that runs on in a list item brings what is indented below it into that item.
  const takesMore =
    next?.depth === 0 &&
    last?.depth !== 0 &&
    /^(?: {2}|\t)/.test(outline.lines[filledFrom(outline, next.last + 1)] ?? "");
  if (takesMore && next.kind === "comment") return true;
  // Without the list item that they are in, deeply indented lines would read as code.
  const indent = next?.depth && next.kind !== "indented" ? (/^[ \t]*/.exec(following[0] ?? "")?.[0] ?? "") : "";
  const shared = margin && following[0]?.startsWith(margin) ? margin : indent;
  const bare = (line: string): string => (line.startsWith(shared) ? line.slice(shared.length) : line);
  return takesBelow(
    entry.map((line) => bare(margin + line)),
    following.map(bare),
    !inTable && !takesMore,
  );
}

/** A list item would adopt a block below it that is indented a little, unless it is indented as much. */
function matchingIndent(outline: Outline, { below }: Gap, entry: string[]): string {
  const next = filledFrom(outline, below);
  const indent = /^ {2,3}(?=\S)/.exec(outline.lines[next] ?? "")?.[0];
  if (!indent || !LIST_MARK.test(entry[0] ?? "") || (outline.blockAt(next)?.first ?? next) < next) return "";
  return outline.containersAt(next).some(({ first }) => first < next) ? "" : indent;
}

/** Whether the `---` that starts `lines` opens properties that are out of place. Nobody means that as an underline. */
function opensProperties(lines: string[]): boolean {
  return /^[\w-]+: /.test(yamlOf(lines.slice(0, PROBE_LINES).join("\n")));
}

/** An entry's lines, with the margin, closing mark and blank lines that keep it and its neighbours what they are. */
export function fitLines(outline: Outline, gap: Gap, entry: string): string {
  const lines = entry.split("\n");
  const margin = gap.margin || matchingIndent(outline, gap, lines);
  const body = gap.above < 0 ? bodyOf(entry).split("\n") : [...lines];
  const last = scanBlocks(body).at(-1);
  const isFollowed = filledFrom(outline, gap.below) < outline.lines.length;
  if (last?.closer && isFollowed && (last.depth === 0 || last.kind !== "fence")) {
    const closing = (body[last.first] ?? "").slice(0, last.column).replace(/[^>\t]/g, " ") + last.closer;
    lines.push(closing);
    body.push(closing);
  }
  const blankBelow = needsBlankBelow(outline, gap, body, last);
  if (joinsAbove(outline, gap, lines[0] ?? "") && !opensProperties(lines)) lines.unshift("");
  const fitted = lines.map((line) => (line === "" ? margin.trimEnd() : margin + line));
  if (blankBelow) {
    const quotes = /^(?:[ \t]*>)*/.exec(outline.lines[gap.below] ?? "")?.[0] ?? "";
    fitted.push(fitted.at(-1)?.startsWith(quotes) ? quotes : "");
  }
  return fitted.join("\n");
}
