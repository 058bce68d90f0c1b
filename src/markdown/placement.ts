import { quoted, Refusal } from "../base/refusal";
import { findAnchor, findInlineAnchor, type LineRange } from "./anchors";
import { inOrder, type Ordering } from "./ordered-sections";
import { isBlank, Outline, parseHeading } from "./outline";
import { atBottom, atTop, insertAt, missingBreak, type Splice, wrapped } from "./splice";

export interface Selection {
  from: number;
  to: number;
}

export interface AnchorPlace {
  kind: "after" | "before" | "inline";
  anchor: string;
  /** Where a missing anchor is created. Without it, a missing anchor is a refusal. */
  create?: "top" | "bottom" | "cursor" | "ordered";
  ordering?: Ordering;
  atEnd?: boolean;
  withSubsections?: boolean;
  blankLines?: "auto" | "skip" | "none";
  replaceRest?: boolean;
}

export type Place = { kind: "top" | "bottom" | "cursor" | "line-above" | "line-below" } | AnchorPlace;

export interface Entry {
  text: string;
  /** Tasks sit close: they add no blank line at the bottom, and take the place of one below an anchor. */
  tight: boolean;
  /** The selection in the note, where it is open in the editor. */
  selection?: Selection;
}

function selectionOf({ selection }: Entry): Selection {
  if (!selection) throw new Refusal("This choice writes at the cursor, but its target is not the current note.");
  return selection;
}

function belowLine(outline: Outline, line: number, text: string, tight: boolean): Splice {
  const offset = outline.offsetOf(line + 1);
  const next = outline.lines[line + 1];
  if (next === undefined) return insertAt(offset, "\n");
  if (tight && next === "" && offset < outline.text.length && text.endsWith("\n")) {
    return { from: offset, to: offset + 1, lead: "", trail: "" };
  }
  return insertAt(offset, "", isBlank(next) ? "" : missingBreak(text));
}

/** The last of the blank lines that follow `line`, not counting the empty line after a final line break. */
function pastBlankLines({ lines }: Outline, line: number): number {
  const count = lines.at(-1) === "" ? lines.length - 1 : lines.length;
  let last = line;
  while (last + 1 < count && isBlank(lines[last + 1])) last++;
  return last;
}

function afterAnchor(outline: Outline, range: LineRange, place: AnchorPlace, text: string, tight: boolean): Splice {
  let line = range.last;
  if (place.atEnd) {
    line = Math.max(line, outline.sectionEnd(range.first, place.withSubsections ?? false));
    const endsNote = outline.text.slice(outline.offsetOf(line + 1)).trim() === "";
    if (endsNote && text.endsWith("\n")) line = pastBlankLines(outline, line);
  } else {
    const mode = place.blankLines ?? "auto";
    if (mode === "skip" || (mode === "auto" && parseHeading(outline.lines[line] ?? ""))) {
      line = pastBlankLines(outline, line);
    }
  }
  return belowLine(outline, line, text, tight);
}

function withNewAnchor(outline: Outline, place: AnchorPlace, entry: Entry): Splice {
  const { kind, anchor, create } = place;
  if (!create) throw new Refusal(`The line ${quoted(anchor)} is not in the note, and the choice does not create it.`);
  if (create === "ordered" && kind === "after" && place.ordering) {
    const heading = anchor.split("\n", 1)[0] ?? "";
    const existing = parseHeading(heading) && findAnchor(outline, heading);
    if (existing && outline.lines[existing.first]?.trim() === heading.trim()) {
      return afterAnchor(outline, existing, place, entry.text, entry.tight);
    }
    return inOrder(outline, anchor, entry.text, place.ordering);
  }
  const placeBlock = (block: string): Splice => {
    if (create === "bottom") return atBottom(outline.text, false);
    if (create !== "cursor") return atTop(outline.text, block);
    const line = outline.lineAt(selectionOf(entry).to);
    if (kind === "before") return insertAt(outline.offsetOf(line), "", outline.text && missingBreak(block));
    return afterAnchor(outline, { first: line, last: line }, { ...place, blankLines: "none" }, block, entry.tight);
  };
  if (kind === "before") return wrapped(placeBlock, "", entry.text, missingBreak(entry.text) + anchor);
  return wrapped(placeBlock, kind === "after" ? `${anchor}\n` : anchor, entry.text);
}

function lineEndFrom(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function atAnchor(text: string, place: AnchorPlace, entry: Entry): Splice {
  if (place.anchor.trim() === "") throw new Refusal("The line to write next to is empty.");
  const outline = new Outline(text);
  if (place.kind === "inline") {
    if (place.anchor.includes("\n")) throw new Refusal("The text to write after must be on a single line.");
    const from = findInlineAnchor(outline, place.anchor);
    if (from === undefined) return withNewAnchor(outline, place, entry);
    return { ...insertAt(from), to: place.replaceRest ? lineEndFrom(text, from) : from };
  }
  const range = findAnchor(outline, place.anchor);
  if (!range) return withNewAnchor(outline, place, entry);
  if (place.kind === "before") return insertAt(outline.offsetOf(range.first), "", missingBreak(entry.text));
  return afterAnchor(outline, range, place, entry.text, entry.tight);
}

/** Decides where in a note an entry goes. It follows QuickAdd to the byte, except where that would harm the note. */
export function placeEntry(text: string, place: Place, entry: Entry): Splice {
  switch (place.kind) {
    case "top":
      return atTop(text, entry.text);
    case "bottom":
      return atBottom(text, entry.tight);
    case "cursor":
      return { ...selectionOf(entry), lead: "", trail: "" };
    case "line-above":
      return insertAt(text.slice(0, selectionOf(entry).from).lastIndexOf("\n") + 1, "", "\n");
    case "line-below":
      return insertAt(lineEndFrom(text, selectionOf(entry).to), "\n");
    default:
      return atAnchor(text, place, entry);
  }
}
