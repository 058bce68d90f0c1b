import { quoted, Refusal } from "../base/refusal";
import { type LineEnd, restoreLineEnds, toLf, usualLineEnd } from "../markdown/line-ends";
import { encodeEdited, type Stretch, stretchesOf } from "./long-text";
import type { Bytes } from "./storage";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A file's text, and what is needed to write an edit back in the same form. */
export interface StoredText {
  /** With `\n` line ends and no byte-order mark. */
  text: string;
  stored: string;
  encoding: Encoding;
  bom: boolean;
}

const DECODERS = new Map<Encoding, TextDecoder>();

// A preview encodes and decodes its target on each key. What a long one came to is kept for as long as it is in use.
const LONG = 50_000;
const textsOfBytes = new WeakMap<Bytes, StoredText>();
const stretchesOfTexts = new WeakMap<StoredText, Stretch[]>();

function detect(bytes: Bytes): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero bytes beside its spaces, line breaks and Latin letters.
  const sample = bytes.subarray(0, 1024);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return "utf-8";
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (Math.max(zeros(0), zeros(1)) < sample.length / 16) return "utf-8";
  return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
}

/** As classic Mac OS saved text. Beside any `\n`, a lone `\r` is just a character. */
function endsLinesWithCr(stored: string): boolean {
  return !stored.includes("\n") && stored.includes("\r");
}

function storedText(decoded: string, encoding: Encoding): StoredText {
  const bom = decoded.startsWith("\uFEFF");
  const stored = bom ? decoded.slice(1) : decoded;
  return { text: endsLinesWithCr(stored) ? stored.replaceAll("\r", "\n") : toLf(stored), stored, encoding, bom };
}

/** Reads UTF-8 and UTF-16. Anything else is refused, since a guessed code page would be written back garbled. */
export function decodeText(bytes: Bytes, path: string): StoredText {
  const known = textsOfBytes.get(bytes);
  if (known) return known;
  const encoding = detect(bytes);
  const decoder = DECODERS.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  DECODERS.set(encoding, decoder);
  try {
    const decoded = decoder.decode(bytes);
    if (decoded.startsWith("\uFEFF\0") || decoded.startsWith("\0\uFEFF")) throw new TypeError("UTF-32");
    const file = storedText(decoded, encoding);
    if (bytes.length > LONG) textsOfBytes.set(bytes, file);
    return file;
  } catch {
    throw new Refusal(
      `${quoted(path)} is not UTF-8 or UTF-16 text; it may be in a legacy code page. Save it as UTF-8 to use it.`,
    );
  }
}

export function lineEndOf(file: StoredText | undefined): LineEnd {
  return usualLineEnd(file?.stored ?? "");
}

function encodeLong(stored: string, original: StoredText): Bytes {
  const stretches = stretchesOfTexts.get(original) ?? stretchesOf((original.bom ? "\uFEFF" : "") + original.stored);
  stretchesOfTexts.set(original, stretches);
  const bytes = encodeEdited(stored, stretches);
  const readsBack = !stored.slice(0, 1024).includes("\0") && stored.isWellFormed();
  if (readsBack) textsOfBytes.set(bytes, storedText(stored, "utf-8"));
  return bytes;
}

/** The bytes of `text` in the encoding, mark and line ends of `original`. A new file is UTF-8 with `lineEnd`. */
export function encodeText(text: string, original?: StoredText, lineEnd = lineEndOf(original)): Bytes {
  const before = original?.stored ?? "";
  const lines = endsLinesWithCr(before) ? text.replaceAll("\n", "\r") : restoreLineEnds(before, text, lineEnd);
  const stored = (original?.bom ? "\uFEFF" : "") + lines;
  if (original?.encoding === "utf-8" && before.length > LONG) return encodeLong(stored, original);
  if (!original || original.encoding === "utf-8") return new TextEncoder().encode(stored);
  const view = new DataView(new ArrayBuffer(stored.length * 2));
  const wellFormed = stored.toWellFormed();
  for (let index = 0; index < stored.length; index++) {
    view.setUint16(index * 2, wellFormed.charCodeAt(index), original.encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
