import { type Outline, parseHeading } from "./outline";

export interface LineRange {
  first: number;
  last: number;
}

function comparable(line: string): string {
  return line.trimEnd().normalize("NFC");
}

/**
 * Finds the lines that an anchor names. One line prefers a line that ends in it, then one that holds it; several
 * lines must match in full. A heading is looked for in prose only, and an exact one wins. Other anchors reach into
 * code and front matter when the prose has no match as good.
 */
export function findAnchor(outline: Outline, anchor: string): LineRange | undefined {
  const wanted = anchor.trimEnd().split("\n").map(comparable);
  const [target = ""] = wanted;
  const lines = outline.lines.map(comparable);
  const isHeading = parseHeading(target) !== undefined;

  const inProse = (index: number): boolean => outline.zones[index] === "prose" || outline.zones[index] === "fence";
  const belowOpeningFence = (index: number): boolean => index > 0 || outline.zones[0] !== "front-matter";
  const zones = isHeading ? [inProse] : [inProse, belowOpeningFence];

  const tests: ((line: string, index: number) => boolean)[] = [];
  if (wanted.length > 1) tests.push((_, index) => wanted.every((line, offset) => lines[index + offset] === line));
  else {
    if (isHeading) tests.push((line) => line.trimStart() === target.trimStart());
    tests.push(
      (line) => line.endsWith(target),
      (line) => line.includes(target),
    );
  }
  for (const test of tests) {
    for (const inZone of zones) {
      const first = lines.findIndex((line, index) => inZone(index) && test(line, index));
      if (first >= 0) return { first, last: first + wanted.length - 1 };
    }
  }
  return undefined;
}

/** The offset just after the first place where `anchor` stands within a line, preferring one outside code. */
export function findInlineAnchor(outline: Outline, anchor: string): number | undefined {
  for (const spelling of new Set([anchor, anchor.normalize("NFC"), anchor.normalize("NFD")])) {
    const holds = (line: string): boolean => line.includes(spelling);
    const outsideCode = outline.lines.findIndex((line, index) => outline.zones[index] !== "code" && holds(line));
    const line = outsideCode >= 0 ? outsideCode : outline.lines.findIndex(holds);
    if (line >= 0) return outline.text.indexOf(spelling, outline.offsetOf(line)) + spelling.length;
  }
  return undefined;
}
