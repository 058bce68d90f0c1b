import { type Json, textOf } from "../base/json";
import type { FieldType, Shape } from "../schema/field-type";
import { checkExpandedLength } from "./globals";

/** A value on its way into text. How it is written depends on where it lands. */
export interface Slot {
  /** What a property gets. */
  value: Json;
  /** What the body gets. */
  text: string;
  /**
   * `answer`: the user's text, typed by the property it fills. `name`: the same, but never split into a list.
   * `computed`: a date or what code printed, which is written as it is wherever that is safe.
   */
  origin: "answer" | "name" | "computed";
  shape?: Shape;
  /** Its type in a property for which the vault has none. */
  usualShape?: Shape;
  /** An author wrote it, in code or as an option, and may have quoted it for YAML already. */
  mayBeQuoted?: boolean;
  /** Lines after the first take the indentation of the line that the token is on. */
  indents?: boolean;
  /** Embeds of attached files, which follow the text in the body. */
  embeds?: string[];
  /** The input that it answers. */
  key?: string;
  /** It marks where the cursor goes afterwards; the lowest number wins. */
  cursor?: number;
}

export type Piece = string | Slot;

export interface RenderContext {
  typeOf(name: string): FieldType | undefined;
  locale: string;
  /** How several lines are kept inside one inline field. */
  multiline: "br" | "block";
}

export function slotOf(value: Json, origin: Slot["origin"]): Slot {
  return { value, text: textOf(value), origin };
}

/** Stands in a preview for what only code can tell. */
export function pendingSlot(): Slot {
  return slotOf("…", "computed");
}

export function plainText(pieces: Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("");
}

/**
 * Template text in which each slot is a harmless word. Parsing this, and never the answers, is how the renderer
 * learns where each slot sits.
 */
export class Skeleton {
  readonly text: string;
  readonly slots: Slot[] = [];
  private readonly prefix: string;

  constructor(pieces: Piece[]) {
    checkExpandedLength(
      pieces.reduce((sum, piece) => sum + (typeof piece === "string" ? piece : piece.text).length, 0),
    );
    const literal = plainText(pieces);
    let attempt = 0;
    while (literal.includes(`qz${attempt}slot`)) attempt = attempt * 31 + 7;
    this.prefix = `qz${attempt}slot`;
    this.text = pieces
      .map((piece) => (typeof piece === "string" ? piece : `${this.prefix}${this.slots.push(piece) - 1}x`))
      .join("");
  }

  /** What stands for one of its slots. */
  wordOf(slot: Slot): string {
    return `${this.prefix}${this.slots.indexOf(slot)}x`;
  }

  holdsSlot(text: string): boolean {
    return text.includes(this.prefix);
  }

  /** The offset of the first slot in `text` from `from` on, or -1. */
  nextSlot(text: string, from = 0): number {
    return text.indexOf(this.prefix, from);
  }

  /** The slot that `text` consists of, if it is nothing else. */
  soleSlot(text: string): Slot | undefined {
    const match = text.startsWith(this.prefix) && /^(\d+)x$/.exec(text.slice(this.prefix.length));
    return match ? this.slots[Number(match[1])] : undefined;
  }

  slotsIn(text: string): Slot[] {
    const found: Slot[] = [];
    this.fill(text, (slot) => String(found.push(slot)));
    return found;
  }

  piecesIn(text: string): Piece[] {
    return text
      .split(new RegExp(`${this.prefix}(\\d+)x`))
      .map((part, index) => (index % 2 === 0 ? part : (this.slots[Number(part)] ?? "")));
  }

  /** Replaces each slot in `text`. `write` may return `undefined` to leave one for later. */
  fill(text: string, write: (slot: Slot, offset: number) => string | undefined = (slot) => slot.text): string {
    return text.replace(new RegExp(`${this.prefix}(\\d+)x`, "g"), (word, index: string, offset: number) => {
      const slot = this.slots[Number(index)];
      return (slot && write(slot, offset)) ?? word;
    });
  }
}
