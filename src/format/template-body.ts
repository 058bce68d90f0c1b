import { findFrontMatter } from "../markdown/front-matter";
import { parseInlineFields } from "../markdown/inline-fields";
import { Outline } from "../markdown/outline";
import { applySplice, atBottom, missingBreak } from "../markdown/splice";
import { type Piece, Skeleton, type Slot } from "./pieces";
import { withPrintedFences } from "./render";

/** An inline field without a value. One would go at the offset `from` of the skeleton. */
interface Blank {
  name: string;
  /** How many blanks of this name stand before it. */
  occurrence: number;
  from: number;
}

export type BlankField = Pick<Blank, "name" | "occurrence">;

/** A list item, task or quote that waits for its text. */
const OPEN_ITEM = /(?:^|\n)[ \t>]*(?:(?:[-*+]|\d+[.)])(?: \[.])?|>) $/;

function isCursor(piece: Piece | undefined): piece is Slot {
  return typeof piece === "object" && piece.cursor !== undefined;
}

function skeletonOf(pieces: Piece[]): Skeleton {
  const printed = withPrintedFences(pieces);
  return new Skeleton(pieces.map((piece, index) => (isCursor(piece) ? piece : (printed[index] ?? ""))));
}

function blanksIn(skeleton: Skeleton): Blank[] {
  if (!skeleton.text.includes("::")) return [];
  const outline = Outline.of(skeleton.text);
  const blanks: Blank[] = [];
  for (const [index, line] of outline.lines.entries()) {
    const isReadAsField = outline.zones[index] === "prose" || outline.zones[index] === "comment";
    for (const { name, raw, from } of isReadAsField ? parseInlineFields(line) : []) {
      if ((raw !== "" && !isCursor(skeleton.soleSlot(raw))) || skeleton.holdsSlot(name)) continue;
      const start = outline.offsetOf(index);
      const occurrence = blanks.filter((other) => other.name === name).length;
      blanks.push({ name, occurrence, from: start + from });
    }
  }
  return blanks;
}

/** The inline fields that a template leaves blank, in order. */
export function blankFields(pieces: Piece[]): BlankField[] {
  return blanksIn(skeletonOf(pieces)).map(({ name, occurrence }) => ({ name, occurrence }));
}

/** The pieces with a blank field filled, or `undefined` if they have no such field. Fill later ones first. */
export function withFieldFilled(pieces: Piece[], wanted: BlankField, slot: Slot): Piece[] | undefined {
  const skeleton = skeletonOf(pieces);
  const blank = blanksIn(skeleton).find(
    ({ name, occurrence }) => name === wanted.name && occurrence === wanted.occurrence,
  );
  if (!blank) return undefined;
  const { text } = skeleton;
  // The spaces that follow stay, since two of them are a line break.
  const rest = text.slice(blank.from).replace(/^ /, "");
  return [...skeleton.piecesIn(text.slice(0, blank.from)), " ", slot, ...skeleton.piecesIn(rest)];
}

/** The first stop of the cursor in the body. One in a field is meant for that field's value. */
function cursorInBody(skeleton: Skeleton): Slot | undefined {
  const body = skeleton.text.slice(findFrontMatter(skeleton.text)?.bodyStart ?? 0);
  const cursors = body.split("\n").flatMap((line) => {
    const inFields = parseInlineFields(line).flatMap(({ raw }) => skeleton.slotsIn(raw));
    return skeleton.slotsIn(line).filter((slot) => isCursor(slot) && !inFields.includes(slot));
  });
  return cursors.sort((one, other) => (one.cursor ?? 0) - (other.cursor ?? 0))[0];
}

/** The pieces with the note's own text at the cursor, else at the end. */
export function withNoteText(pieces: Piece[], slot: Slot): Piece[] {
  const bare = skeletonOf(pieces);
  const cursor = cursorInBody(bare);
  if (cursor) return pieces.flatMap((piece) => (piece === cursor ? [slot, piece] : [piece]));
  if (OPEN_ITEM.test(bare.text.slice(-100))) return [...pieces, slot];
  const skeleton = skeletonOf([...pieces, slot]);
  const word = skeleton.wordOf(slot);
  const text = skeleton.text.slice(0, -word.length);
  const entry = missingBreak(text) ? word : `${word}\n`;
  return skeleton.piecesIn(applySplice(text, atBottom(text, true, entry), entry));
}
