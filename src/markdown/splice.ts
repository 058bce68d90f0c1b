import { findFrontMatter } from "./front-matter";
import { isBoard, placeOnBoard } from "./kanban";
import { Outline } from "./outline";
import { type Bearing, isAimedInside, safeLine } from "./safe-line";
import { fitLines, marginFor } from "./seams";

/** Where an entry goes: `from`..`to` is replaced by `lead`, the entry and `trail`. */
export interface Splice {
  from: number;
  to: number;
  lead: string;
  trail: string;
  /** Adapts those three, as one text, to their neighbours. */
  fit?: (inserted: string) => string;
}

export function insertAt(offset: number, lead = "", trail = ""): Splice {
  return { from: offset, to: offset, lead, trail };
}

export function applySplice(text: string, splice: Splice, entry: string): string {
  const inserted = splice.lead + entry + splice.trail;
  return text.slice(0, splice.from) + (splice.fit?.(inserted) ?? inserted) + text.slice(splice.to);
}

/** The line break that `text` needs before something else may follow it. */
export function missingBreak(text: string): string {
  return text === "" || text.endsWith("\n") ? "" : "\n";
}

const LEADING_BLANK_LINE = /^[ \t]*\n/;

/** Below the front matter and the one blank line that may follow it. */
export function belowFrontMatter(text: string, entry: string): Splice {
  let offset = findFrontMatter(text)?.bodyStart ?? 0;
  if (offset > 0 && !LEADING_BLANK_LINE.test(entry)) {
    offset += LEADING_BLANK_LINE.exec(text.slice(offset))?.[0].length ?? 0;
  }
  // A rule on the first line would open front matter that ends at the note's next rule.
  const swallows = offset === 0 && !findFrontMatter(entry) && findFrontMatter(`${entry}\n${text}`);
  const lead = swallows ? "\n" : entry.startsWith("\n") ? "" : missingBreak(text.slice(0, offset));
  return insertAt(offset, lead, offset < text.length ? missingBreak(entry) : "");
}

/** At the end. QuickAdd always adds a line break first; `tight` adds one only where the last line lacks it. */
export function belowText(text: string, tight: boolean): Splice {
  return insertAt(text.length, tight ? missingBreak(text) : "\n");
}

/** Places `before + entry + after` as one block, and gives the splice for the entry within it. */
export function wrapped(place: (block: string) => Splice, before: string, entry: string, after = ""): Splice {
  const splice = place(before + entry + after);
  return { ...splice, lead: splice.lead + before, trail: after + splice.trail };
}

/** The line that a splice of whole lines goes above. */
function lineBelow(outline: Outline, { from }: Splice): number {
  const line = outline.lineAt(from);
  return outline.offsetOf(line) === from ? line : line + 1;
}

/** The splice above another line, with the line breaks that `entry` needs there. */
function movedTo(outline: Outline, splice: Splice, entry: string, line: number): Splice {
  const { text } = outline;
  const from = outline.offsetOf(line);
  const lead = missingBreak(text.slice(0, splice.from)) ? splice.lead.replace(/^\n/, "") : splice.lead;
  const trail = splice.trail + (from < text.length ? missingBreak(entry + splice.trail) : "");
  return insertAt(from, missingBreak(text.slice(0, from)) + lead, trail);
}

/** Moves a splice of whole lines to where a Kanban board can take `entry`, and makes it cards or lanes. */
export function onBoard(outline: Outline, splice: Splice, entry: string, atEnd = false): Splice {
  const wanted = atEnd ? "bottom" : lineBelow(outline, splice);
  const { line, fit } = placeOnBoard(outline, wanted, splice.lead + entry + splice.trail);
  const moved = movedTo(outline, splice, entry, line);
  const lead = missingBreak(outline.text.slice(0, moved.from));
  return { ...moved, fit: (inserted) => `${lead}${fit(inserted)}\n` };
}

/** Corrects a splice of whole lines where `entry` would be hidden, or would change what a neighbour is. */
export function guarded(outline: Outline, splice: Splice, entry: string, bearing?: Bearing): Splice {
  const wanted = lineBelow(outline, splice);
  if (outline.zones[wanted] === "front-matter" && bearing) return splice;
  if (isBoard(outline.text)) return onBoard(outline, splice, entry, !bearing && splice.from === outline.text.length);
  if (isAimedInside(outline, wanted, bearing)) return splice;
  const inserted = splice.lead + entry + splice.trail;
  const margin = marginFor(outline, wanted, inserted, bearing);
  const line = safeLine(outline, wanted, inserted, margin, bearing);
  // QuickAdd lets an entry take the place of the blank line below it.
  const takesLine = line === wanted && (splice.to > splice.from || !inserted.endsWith("\n"));
  const gap = { above: line - 1, below: takesLine ? line + 1 : line, margin, bearing };
  const placed = outline.offsetOf(line) === splice.from ? splice : movedTo(outline, splice, entry, line);
  const fit = (text: string): string => {
    // The line breaks that join the entry to the note are no lines of its own.
    const start = text.startsWith("\n") ? missingBreak(outline.text.slice(0, placed.from)) : "";
    const lines = text.slice(start.length);
    return start + fitLines(outline, gap, lines.replace(/\n$/, "")) + (lines.endsWith("\n") ? "\n" : "");
  };
  return { ...placed, fit };
}

/** At the top of the body, or of a board's first lane. */
export function atTop(text: string, entry: string): Splice {
  return guarded(Outline.of(text), belowFrontMatter(text, entry), entry);
}

/** At the last place that is in sight, or at the end of a board's last lane. */
export function atBottom(text: string, tight: boolean, entry = ""): Splice {
  return guarded(Outline.of(text), belowText(text, tight), entry);
}
