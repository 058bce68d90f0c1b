import { textOf } from "../base/json";
import { inertText } from "../markdown/inert-text";
import type { Shape } from "../schema/field-type";
import type { Piece, Slot } from "./pieces";

const LINE_START = /(?:^|\n)([ \t>]*)((?:[-*+](?: \[.])?|\d+[.)]) +)?$/;

function inert(text: string): string {
  return /^https?:\S+$/.test(text) ? text : text.split("\n").map(inertText).join("\n");
}

function itemsOf({ value }: Slot): string[] {
  return [value].flat().map((item) => inert(textOf(item).replace(/\s+/g, " ")));
}

/** A page's value keeps its type in a property, and in the body none of its marks comes alive. */
export function pageSlot(slot: Slot, shape: Shape = { type: "text", repeated: false }): Slot {
  const text = Array.isArray(slot.value) ? itemsOf(slot).join(", ") : inert(slot.text);
  return { ...slot, text, usualShape: shape, indents: false };
}

/** A page's list that has a line to itself gets a line for each item, with that line's list mark or a bullet. */
export function withListLines(pieces: Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    if (typeof piece === "string" || !piece.usualShape || !Array.isArray(piece.value)) return piece;
    const [before = "", after = ""] = [pieces[index - 1], pieces[index + 1]];
    const start = typeof before === "string" && LINE_START.exec(before.slice(-200));
    const isAlone =
      start && (index < 2 || start[0].startsWith("\n")) && typeof after === "string" && /^[ \t]*(\n|$)/.test(after);
    if (!isAlone) return piece;
    const [, margin = "", mark = ""] = start;
    const markOf = (count: number): string => (mark || "- ").replace(/^\d+/, (first) => String(Number(first) + count));
    const lines = itemsOf(piece).map((item, count) => margin + markOf(count) + item);
    return { ...piece, text: lines.join("\n").slice(margin.length + mark.length) };
  });
}
