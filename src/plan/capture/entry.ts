import { Refusal } from "../../base/refusal";
import { type Piece, plainText, type RenderContext, slotOf } from "../../format/pieces";
import { renderNote } from "../../format/render";
import { findFrontMatter, frontMatterFault } from "../../markdown/front-matter";
import { type Entry, type Place, placeEntry } from "../../markdown/placement";
import { setProperty } from "../../markdown/property-edit";
import { addToProperty } from "../../markdown/property-merge";
import type { Splice } from "../../markdown/splice";
import { coerce } from "../../schema/coerce";
import type { CapturePosition } from "../../settings/capture-position";
import { cursorFromEnd } from "../note-content";

/** A note with an entry in it. */
export interface Written {
  text: string;
  /** The end of the entry, or where its `tp.file.cursor` stood. */
  cursor: number;
}

/** Fitting adds marks in front of lines and adds whole lines, so a place is found again by the text of its line. */
function offsetInFitted(inserted: string, fitted: string, offset: number): number {
  const lineEnd = `${inserted}\n`.indexOf("\n", offset);
  const line = inserted.slice(inserted.slice(0, offset).lastIndexOf("\n") + 1, lineEnd);
  const found = line.trim() === "" ? -1 : fitted.lastIndexOf(line);
  return found < 0 ? fitted.length : found + line.length - (lineEnd - offset);
}

export function withEntry(
  note: string,
  place: Place,
  pieces: Piece[],
  manner: Omit<Entry, "text">,
  rendering: RenderContext,
): Written {
  const splice = placeEntry(note, place, { ...manner, text: renderNote(["\n", ...pieces], rendering).slice(1) });
  return withSpliced(note, splice, pieces, rendering);
}

export function withSpliced(note: string, splice: Splice, pieces: Piece[], rendering: RenderContext): Written {
  const tail = splice.trail + note.slice(splice.to);
  // Rendered among its neighbours, so that an entry that lands in a property or a field is written as one.
  const rendered = renderNote([note.slice(0, splice.from) + splice.lead, ...pieces, tail], rendering);
  const end = rendered.length - (note.length - splice.to);
  const inserted = rendered.slice(splice.from, end);
  const fitted = splice.fit?.(inserted) ?? inserted;
  const text = fitted === inserted ? rendered : rendered.slice(0, splice.from) + fitted + rendered.slice(end);
  const fault = findFrontMatter(note) && frontMatterFault(text);
  if (fault && !frontMatterFault(note)) throw fault;
  const cursor = rendered.length - tail.length - (cursorFromEnd(pieces) ?? 0);
  return {
    text,
    cursor: fitted === inserted ? cursor : splice.from + offsetInFitted(inserted, fitted, cursor - splice.from),
  };
}

export function withProperty(
  note: string,
  { name, mode }: CapturePosition & { kind: "property" },
  pieces: Piece[],
  rendering: RenderContext,
): Written {
  if (!name.trim()) throw new Refusal("The choice names no property to write to.");
  const [only] = pieces;
  const slot = pieces.length === 1 && typeof only === "object" ? only : slotOf(plainText(pieces).trim(), "answer");
  const known = slot.shape ?? rendering.typeOf(name);
  const shape = mode === "add" ? { type: known?.type ?? "text", repeated: true } : known;
  const value = coerce(slot.value, { name, shape, quoted: false, locale: rendering.locale });
  const text =
    mode === "add" ? addToProperty(note, name, Array.isArray(value) ? value : [value]) : setProperty(note, name, value);
  return { text, cursor: text.length };
}
