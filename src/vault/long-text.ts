import type { Bytes } from "./storage";

/** Whole lines of a text, with their UTF-8. */
export interface Stretch {
  text: string;
  bytes: Bytes;
}

const STRETCH_LENGTH = 16_000;
const encoder = new TextEncoder();

export function stretchesOf(whole: string): Stretch[] {
  const stretches: Stretch[] = [];
  for (let from = 0, to; from < whole.length; from = to) {
    to = whole.indexOf("\n", from + STRETCH_LENGTH) + 1 || whole.length;
    const text = whole.slice(from, to);
    stretches.push({ text, bytes: encoder.encode(text) });
  }
  return stretches;
}

/** The UTF-8 of an edited text. The stretches of the original that it starts and ends with are copied, not encoded. */
export function encodeEdited(edited: string, original: Stretch[]): Bytes {
  let [from, to] = [0, edited.length];
  const head: Bytes[] = [];
  const tail: Bytes[] = [];
  for (const { text, bytes } of original) {
    if (edited.slice(from, from + text.length) !== text) break;
    head.push(bytes);
    from += text.length;
  }
  for (const { text, bytes } of original.toReversed()) {
    if (to - text.length < from || edited.slice(to - text.length, to) !== text) break;
    tail.unshift(bytes);
    to -= text.length;
  }
  const parts = [...head, encoder.encode(edited.slice(from, to)), ...tail];
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
