import { Refusal } from "../../base/refusal";
import { type Piece, plainText, type RenderContext, slotOf } from "../../format/pieces";
import { renderNote } from "../../format/render";
import { findFrontMatter, frontMatterFault } from "../../markdown/front-matter";
import { type Entry, type Place, placeEntry } from "../../markdown/placement";
import { setProperty } from "../../markdown/property-edit";
import { addToProperty } from "../../markdown/property-merge";
import { coerce } from "../../schema/coerce";
import type { CapturePosition } from "../../settings/capture-position";
import { cursorFromEnd } from "../note-content";

/** A note with an entry in it. */
export interface Written {
  text: string;
  /** The end of the entry, or where its `tp.file.cursor` stood. */
  cursor: number;
}

export function withEntry(
  note: string,
  place: Place,
  pieces: Piece[],
  manner: Omit<Entry, "text">,
  rendering: RenderContext,
): Written {
  const splice = placeEntry(note, place, { ...manner, text: renderNote(["\n", ...pieces], rendering).slice(1) });
  const tail = splice.trail + note.slice(splice.to);
  // Rendered among its neighbours, so that an entry that lands in a property or a field is written as one.
  const text = renderNote([note.slice(0, splice.from) + splice.lead, ...pieces, tail], rendering);
  const fault = findFrontMatter(note) && frontMatterFault(text);
  if (fault && !frontMatterFault(note)) throw fault;
  return { text, cursor: text.length - tail.length - (cursorFromEnd(pieces) ?? 0) };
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
