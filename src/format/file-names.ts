import { LIMITS } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";
import { type Piece, plainText, type Slot } from "./pieces";

/** One step of a path: as written, in case it exists, and as it would be created. */
export interface Segment {
  written: string;
  cleaned: string;
  /** The choice's own text in it, with `x` for each value. */
  spelled: string;
  /** An answer or a name in it had to be cleaned; `key` is its input, if it has one. */
  changedValue?: { key?: string };
  /** The dots that the choice's own text or a date puts before the extension, as in `3. Jan..md`. */
  innerDots?: string;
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

/** Whether Chromium hides a file or folder of this name from web apps. `docs/reliability.md` lists the rules. */
export function isHiddenName(name: string): boolean {
  return /[:"?*<>|\p{Cc}\p{Cf}]|^(~|\.\.)|[.~]$|\.(lnk|url|scf)$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(name);
}

/** Why a name that `isHiddenName` cannot be used, and what to do about it. */
export function hiddenNameRefusal(name: string): Refusal {
  const [mark] = /[:"?*<>|]/.exec(name) ?? [];
  const cause = mark
    ? `it holds ${mark}`
    : /\p{Cf}/u.test(name)
      ? "it holds an invisible character, such as the joiner in an emoji"
      : "of how it starts or ends";
  return new Refusal(
    `The browser hides ${quoted(name)} from web apps, because ${cause}. Inlet cannot reach it, and will not make a look-alike. Rename it in the vault and in the choice.`,
  );
}

/** Takes out of an answer what would break a link to the note. */
export function withoutLinkSyntax(text: string): string {
  return text.replace(/[#^[\]]/g, GAP);
}

/** The pieces as one name. A slash in it is cleaned away, like any character that a name cannot hold. */
export function segmentOf(parts: Piece[]): Segment {
  const isValue = (part: Piece): part is Slot => typeof part !== "string" && part.origin !== "computed";
  const linkable = parts.map((part) => (isValue(part) ? withoutLinkSyntax(part.text) : plainText([part])));
  const written = plainText(parts).trim();
  const cleaned = cleanName(linkable.join(""));
  const changed = parts.filter(isValue).find(({ text }) => !cleaned.includes(text.trim()));
  const spelled = parts.map((part) => (typeof part === "string" ? part : "x")).join("");
  const fixed = parts.map((part) => (isValue(part) ? "x" : plainText([part]))).join("");
  const innerDots = /(?<!\.)\.+(?=\.md$)/i.exec(fixed.trim())?.[0];
  return { written, cleaned, spelled: spelled.trim(), changedValue: changed && { key: changed.key }, innerDots };
}

/** Splits a rendered path at its slashes. Outer slashes give empty segments. Refuses one that climbs. */
export function pathSegments(pieces: Piece[]): Segment[] {
  const groups: Piece[][] = [[]];
  for (const piece of pieces) {
    for (const [index, text] of plainText([piece]).split(/[\\/]/).entries()) {
      if (index > 0) groups.push([]);
      groups.at(-1)?.push(typeof piece === "string" ? text : { ...piece, text });
    }
  }
  const segments = groups.map(segmentOf);
  if (segments.some(({ written }) => /^\.\.?$/.test(written))) {
    const path = groups.map(plainText).join("/");
    throw new Refusal(`The path ${quoted(path)} leaves its folder: “.” and “..” cannot be used.`);
  }
  return segments;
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
