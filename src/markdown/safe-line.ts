import { type Block, isBlank, LIST_MARK, parseHeading, unquoted } from "./blocks";
import type { Outline } from "./outline";

/** The line that an entry was placed by, and the side of it that the entry must stay on. */
export interface Bearing {
  line: number;
  side: "after" | "before";
}

const LITERAL = new Set<Block["kind"]>(["fence", "indented", "value", "math"]);

/** The first line that a block takes up, counting the one that it opens in. */
function topOf({ first, attached }: Block): number {
  return attached ? first - 1 : first;
}

function indentOf(line: string): number {
  return /^[ \t]*/.exec(line.replace(/^(?:[ \t]*> ?)+/, ""))?.[0].replaceAll("\t", "    ").length ?? 0;
}

export function filledFrom({ lines }: Outline, line: number): number {
  let next = line;
  while (isBlank(lines[next])) next++;
  return next;
}

/** Whether an anchor asks for a place above `line` that is in code or a formula. */
export function isAimedInside(outline: Outline, line: number, bearing: Bearing | undefined): boolean {
  const block = outline.blockAt(line) ?? outline.blockAt(outline.filledAbove(line));
  if (!bearing || !block || !LITERAL.has(block.kind) || line <= topOf(block)) return false;
  return topOf(block) <= bearing.line && bearing.line <= block.last && (line <= block.last || !!block.closer);
}

/** Out of a block that `line` would cut in two. Text takes a line anywhere, and a table takes rows. */
function outOfBlock(outline: Outline, line: number, opening: string, upwards: boolean): number {
  const block = outline.blockAt(line);
  if (!block || line <= topOf(block) || block.kind === "paragraph" || block.untilBlank) return line;
  if (block.kind === "table" && opening.includes("|")) return Math.max(line, block.first + 2);
  return upwards ? topOf(block) : block.last + 1;
}

/** Out of a list item whose deeper lines the entry would take for its own. */
function outOfItem(outline: Outline, line: number, opening: string, upwards: boolean): number {
  if (!LIST_MARK.test(unquoted(opening)) && !parseHeading(opening)) return line;
  const next = filledFrom(outline, line);
  const item = outline.containersAt(next).find(({ kind, first }) => {
    const indent = indentOf(outline.lines[first] ?? "");
    return (
      kind === "item" && first < line && indentOf(opening) <= indent && indent < indentOf(outline.lines[next] ?? "")
    );
  });
  return item ? (upwards ? item.first : outline.filledAbove(item.last + 1) + 1) : line;
}

/** Below indented code, which a list item above it would turn into its own text. */
function pastIndentedCode(outline: Outline, line: number, entry: string[]): number {
  const next = outline.blockAt(filledFrom(outline, line));
  const endsInList = LIST_MARK.test(entry.findLast((each) => /^\S/.test(each)) ?? "");
  return next?.kind === "indented" && next.depth === 0 && endsInList ? next.last + 1 : line;
}

/** Above a comment, a fence or HTML that is never closed, and would take the entry in. */
function aboveUnclosed(outline: Outline, line: number, indented: boolean): number {
  for (let safe = line; ;) {
    const block = outline.blockAt(outline.filledAbove(safe));
    if (!block?.closer || (block.depth > 0 && !indented && block.kind === "fence")) return safe;
    safe = outline.filledAbove(block.first) + 1;
  }
}

/** The line nearest to `line` above which `entry` is in sight and cuts nothing apart. It will get `margin` in front. */
export function safeLine(outline: Outline, line: number, entry: string, margin: string, bearing?: Bearing): number {
  const lines = entry.split("\n").filter((each) => !isBlank(each));
  const [opening = ""] = lines;
  const upwards = bearing?.side === "before";
  let safe = outOfBlock(outline, line, opening, upwards);
  if (margin === "") {
    safe = outOfItem(outline, safe, opening, upwards);
    if (!upwards) safe = pastIndentedCode(outline, safe, lines);
  }
  const above = aboveUnclosed(outline, safe, margin !== "" || /^[ \t>]/.test(opening));
  const firstBodyLine = outline.zones.lastIndexOf("front-matter") + 1;
  return Math.max(above, firstBodyLine);
}
