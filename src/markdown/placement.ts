import { quoted, Refusal } from "../base/refusal";
import { findAnchor, findHeading, findInlineAnchor, inlineValueEnd, type LineRange } from "./anchors";
import { isBlank, parseHeading } from "./blocks";
import { findFrontMatter } from "./front-matter";
import { isBoard } from "./kanban";
import { inOrder, type Ordering } from "./ordered-sections";
import { Outline } from "./outline";
import {
  atBottom,
  atTop,
  belowFrontMatter,
  belowText,
  guarded,
  insertAt,
  missingBreak,
  onBoard,
  type Splice,
  wrapped,
} from "./splice";

export interface Selection {
  from: number;
  to: number;
}

export interface AnchorPlace {
  kind: "after" | "before" | "inline";
  anchor: string;
  /** The user typed it in the form, so a heading matches in any letter case. */
  typed?: boolean;
  /** Only a heading with this very text counts. */
  exact?: boolean;
  /** Where a missing anchor is created. Without it, a missing anchor is a refusal. */
  create?: "top" | "bottom" | "cursor" | "ordered";
  ordering?: Ordering;
  atEnd?: boolean;
  /** At the end, it follows the section's text, above any rule or blank lines that close the section. */
  joinsText?: boolean;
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
  const block = outline.blockAt(line);
  const isNested = block?.kind === "heading" && block.depth > 0;
  if (place.atEnd) {
    const withSubsections = Boolean(place.withSubsections) && !isBoard(outline.text);
    line = Math.max(line, outline.sectionEnd(range.first, withSubsections));
    if (place.joinsText) {
      const isRule = line > range.last && outline.blockAt(line)?.kind === "rule";
      return belowLine(outline, isRule ? outline.filledAbove(line) : line, text, false);
    }
    const endsNote = outline.text.slice(outline.offsetOf(line + 1)).trim() === "";
    if (endsNote && !isNested && text.endsWith("\n")) line = pastBlankLines(outline, line);
  } else if (!isNested) {
    const mode = place.blankLines ?? "auto";
    if (mode === "skip" || (mode === "auto" && block?.kind === "heading")) {
      line = pastBlankLines(outline, line);
    }
  }
  return belowLine(outline, line, text, tight);
}

function besideAnchor(outline: Outline, range: LineRange, place: AnchorPlace, { text, tight }: Entry): Splice {
  if (place.kind === "before") {
    const splice = insertAt(outline.offsetOf(range.first), "", missingBreak(text));
    return guarded(outline, splice, text, { line: range.first, side: "before" });
  }
  return guarded(outline, afterAnchor(outline, range, place, text, tight), text, { line: range.first, side: "after" });
}

function withNewAnchor(outline: Outline, place: AnchorPlace, entry: Entry): Splice {
  const { kind, anchor, create } = place;
  if (!create) {
    const holder = outline.lines.findIndex((line) => line.trim() === anchor.trim());
    const where = outline.zones[holder] === "comment" ? "only in a comment" : "not in the note";
    throw new Refusal(`The line ${quoted(anchor)} is ${where}, and the choice does not create it.`);
  }
  if (create === "ordered" && kind === "after" && place.ordering) {
    const heading = anchor.split("\n", 1)[0] ?? "";
    const line = parseHeading(heading) && findHeading(outline, heading, place.typed ?? false, true);
    if (line !== undefined) return besideAnchor(outline, { first: line, last: line }, place, entry);
    return guarded(outline, inOrder(outline, anchor, entry.text, place.ordering), entry.text);
  }
  const placeBlock = (block: string): Splice => {
    // On a board, a card can stand above a new lane only at the end of another.
    if (create === "bottom" || (kind === "before" && isBoard(outline.text)))
      return belowText(outline.text, place.joinsText === true && outline.text === "");
    if (create !== "cursor") return belowFrontMatter(outline.text, block);
    const line = outline.lineAt(selectionOf(entry).to);
    if (kind === "before") return insertAt(outline.offsetOf(line), "", outline.text && missingBreak(block));
    return afterAnchor(outline, { first: line, last: line }, { ...place, blankLines: "none" }, block, entry.tight);
  };
  const splice =
    kind === "before"
      ? wrapped(placeBlock, "", entry.text, missingBreak(entry.text) + anchor)
      : wrapped(placeBlock, kind === "after" ? `${anchor}\n` : anchor, entry.text);
  return guarded(outline, splice, entry.text);
}

/** Within a line of a board, where a line break would end the card. */
function inCard(text: string, splice: Splice): Splice {
  const isProperty = splice.from < (findFrontMatter(text)?.bodyStart ?? 0);
  if (isProperty || !isBoard(text)) return splice;
  return { ...splice, fit: (inserted) => inserted.replace(/\n+$/, "").replaceAll("\n", "<br>") };
}

function lineEndFrom(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function atAnchor(text: string, place: AnchorPlace, entry: Entry): Splice {
  if (place.anchor.trim() === "") throw new Refusal("The line to write next to is empty.");
  const outline = Outline.of(text);
  if (place.kind === "inline") {
    if (place.anchor.includes("\n")) throw new Refusal("The text to write after must be on a single line.");
    const from = findInlineAnchor(outline, place.anchor);
    if (from === undefined) return withNewAnchor(outline, place, entry);
    return inCard(text, { ...insertAt(from), to: place.replaceRest ? inlineValueEnd(outline, from) : from });
  }
  const isMissing = place.exact && findHeading(outline, place.anchor, false, true) === undefined;
  const range = isMissing ? undefined : findAnchor(outline, place.anchor, place.typed);
  return range ? besideAnchor(outline, range, place, entry) : withNewAnchor(outline, place, entry);
}

/** The cursor is where the user wants the entry, so only a board corrects it. */
function byCursor(text: string, splice: Splice, entry: Entry, isInline: boolean): Splice {
  if (!isBoard(text)) return splice;
  const outline = Outline.of(text);
  const line = outline.lineAt(splice.from);
  const hasText = outline.containersAt(line).length > 0 && splice.from > outline.offsetOf(line);
  const staysInline = isInline && (hasText || splice.to > splice.from || outline.zones[line] === "front-matter");
  return staysInline ? inCard(text, splice) : onBoard(outline, splice, entry.text);
}

/** Decides where in a note an entry goes. It follows QuickAdd to the byte, except where that would harm the note. */
export function placeEntry(text: string, place: Place, entry: Entry): Splice {
  switch (place.kind) {
    case "top":
      return atTop(text, entry.text);
    case "bottom":
      return atBottom(text, entry.tight, entry.text);
    case "cursor":
      return byCursor(text, { ...selectionOf(entry), lead: "", trail: "" }, entry, true);
    case "line-above": {
      const lineStart = text.slice(0, selectionOf(entry).from).lastIndexOf("\n") + 1;
      return byCursor(text, insertAt(lineStart, "", "\n"), entry, false);
    }
    case "line-below":
      return byCursor(text, insertAt(lineEndFrom(text, selectionOf(entry).to), "\n"), entry, false);
    default:
      return atAnchor(text, place, entry);
  }
}
