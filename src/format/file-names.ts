import { LIMITS } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";
import type { Piece } from "./pieces";

/** One step of a path: as written, in case it exists, and as it would be created. */
export interface Segment {
  written: string;
  cleaned: string;
}

/** Marks a place where a character was taken out, until the spaces around it have been collapsed. */
const GAP = "\0";

function capLength(name: string): string {
  let capped = "";
  let bytes = 0;
  for (const { segment } of new Intl.Segmenter().segment(name)) {
    bytes += new TextEncoder().encode(segment).length;
    if (bytes > LIMITS.nameBytes) break;
    capped += segment;
  }
  return capped;
}

/** A name that every system and the browser accept. It may come out empty. */
export function cleanName(name: string): string {
  const spaced = name
    .slice(0, 2000)
    .replace(/[\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}]/gu, "")
    .replace(/[:"?*<>|/\\\p{Cc}\u2028\u2029]/gu, GAP)
    .replace(/[ \0]+/g, (run) => (run.includes(GAP) ? " " : run))
    .replace(/^[\s.~]+/, "");
  const capped = spaced.length * 3 > LIMITS.nameBytes ? capLength(spaced) : spaced;
  return capped.replace(/[\s.~]+$/, "").replace(/^(con|prn|aux|nul|com\d|lpt\d|clock\$)(?=\.|$)/i, "$1-");
}

/** Takes out of an answer what would break a link to the note. */
export function withoutLinkSyntax(text: string): string {
  return text.replace(/[#^[\]]/g, GAP);
}

/** Splits a rendered path at its slashes. Outer slashes give empty segments. Refuses one that climbs. */
export function pathSegments(pieces: Piece[]): Segment[] {
  const join = (answer: (text: string) => string): string[] =>
    pieces
      .map((piece) =>
        typeof piece === "string" ? piece : piece.origin === "computed" ? piece.text : answer(piece.text),
      )
      .join("")
      .split(/[\\/]/);
  const linkable = join(withoutLinkSyntax);
  return join((text) => text).map((written, index, all) => {
    if (/^\.\.?$/.test(written.trim())) {
      throw new Refusal(`The path ${quoted(all.join("/"))} leaves its folder: “.” and “..” cannot be used.`);
    }
    return { written: written.trim(), cleaned: cleanName(linkable[index] ?? "") };
  });
}

/** `Out` gives `Out1`, and `Jar 09` gives `Jar 10`. */
export function incremented(title: string): string {
  const digits = /(?<!\d)\d+$/.exec(title)?.[0];
  if (!digits) return `${title}1`;
  return title.slice(0, -digits.length) + String(BigInt(digits) + 1n).padStart(digits.length, "0");
}

/** `Out` gives `Out (1)`, and that gives `Out (2)`. */
export function withNextSuffix(title: string): string {
  const suffix = / \((\d+)\)$/.exec(title);
  return `${title.slice(0, suffix?.index)} (${BigInt(suffix?.[1] ?? 0) + 1n})`;
}
