import { fold } from "../base/paths";
import { type Heading, leavesCommentOpen, parseHeading } from "./blocks";
import { answersTo } from "./field-names";
import { maskCodeSpans } from "./inline-code";
import { parseInlineFields } from "./inline-fields";
import type { Outline } from "./outline";
import { cellEnd, isTableRow } from "./tables";

export interface LineRange {
  first: number;
  last: number;
}

function comparable(line: string): string {
  return line.trimEnd().normalize("NFC");
}

/** A long note's outline lasts from key to key, and so do these. */
const comparableLines = new WeakMap<Outline, string[]>();

const WORD_END = /[\p{L}\p{M}\p{N}]$/u;
const WORD_START = /^[\p{L}\p{M}\p{N}]/u;
const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Whether `offset` lies within a word or a number. `top-soil`, `1.5` and `9:30` are one each. */
function splitsWord(line: string, offset: number, inHeading: boolean): boolean {
  const [left, right] = [line.slice(Math.max(0, offset - 3), offset), line.slice(offset, offset + 3)];
  if (!inHeading && UNSPACED.test(left.slice(-1) + right.charAt(0))) return false;
  if (/\d[.,:]\d/.test(left.slice(-2) + right.slice(0, 2))) return true;
  return WORD_END.test(left.replace(/[-_/'’]$/, "")) && WORD_START.test(right.replace(/^[-_/'’]/, ""));
}

/** Whether `soil::` at `offset` is only the tail of a field's name, as in `top soil::`. */
function splitsFieldName(line: string, offset: number, anchor: string): boolean {
  const name = /^([^[\]():*_`>-][^[\]():]*)::/.exec(anchor)?.[1];
  const field = name && parseInlineFields(line).find(({ from }) => from === offset + name.length + 2);
  return name && field ? field.name.length > name.trim().length && !answersTo(field.name, name.trim()) : false;
}

/** The offsets at which `anchor` stands in a line as whole words. */
function wholeMatches(line: string, anchor: string, inHeading = false): number[] {
  const offsets: number[] = [];
  for (let at = line.indexOf(anchor); at >= 0; at = line.indexOf(anchor, at + 1)) {
    const isPart =
      (WORD_START.test(anchor) && splitsWord(line, at, inHeading)) ||
      (WORD_END.test(anchor) && splitsWord(line, at + anchor.length, inHeading));
    if (!isPart && !splitsFieldName(line, at, anchor)) offsets.push(at);
  }
  return offsets;
}

/** Whether a line lies between the first and the last line of a comment. */
function isCommentedOut(outline: Outline, line: number): boolean {
  const block = outline.zones[line] === "comment" ? outline.blockAt(line) : undefined;
  return (
    block !== undefined && (line > block.first || block.attached === true) && (line < block.last || !!block.closer)
  );
}

function allHeadings({ headings, nestedHeadings }: Outline): Heading[] {
  return [...headings, ...nestedHeadings];
}

/** The heading that is spelled `anchor`, else one that ends in it or, unless `exactly`, holds it. */
export function findHeading(outline: Outline, anchor: string, anyCase: boolean, exactly = false): number | undefined {
  const headings = allHeadings(outline);
  const tests = (anyCase ? [comparable, fold] : [comparable]).map((same) => {
    const target = same(anchor.trim());
    const { level, text = target } = parseHeading(target) ?? {};
    const lineOf = ({ line }: Heading): string => same(outline.lines[line]?.trim() ?? "");
    const holds = (each: Heading): boolean => wholeMatches(lineOf(each), target, true).length > 0;
    return [
      (each: Heading) => lineOf(each) === target,
      (each: Heading) => same(each.text) === text && each.level === (level ?? each.level),
      (each: Heading) => lineOf(each).endsWith(target) && holds(each),
      holds,
    ];
  });
  const ranked = [
    ...tests.flatMap((each) => each.slice(0, 2)),
    ...(exactly ? [] : tests.flatMap((each) => each.slice(2))),
  ];
  for (const test of ranked) {
    const found = headings.find(test);
    if (found) return found.line;
  }
  return undefined;
}

/** A heading's line that directly follows HTML is part of that HTML, but its author means a heading. */
function findHeadingInHtml(outline: Outline, target: string): number | undefined {
  for (const { untilBlank, first, last } of outline.blocks) {
    const lines = untilBlank ? outline.lines.slice(first, last + 1) : [];
    const index = lines.findIndex((line) => comparable(line) === target);
    const above = lines.slice(0, index).join();
    if (index >= 0 && !leavesCommentOpen(above) && above.split("%%").length % 2 === 1) return first + index;
  }
  return undefined;
}

function findLine(outline: Outline, wanted: string[]): number | undefined {
  const [target = ""] = wanted;
  const { zones } = outline;
  const lines = comparableLines.get(outline) ?? outline.lines.map(comparable);
  comparableLines.set(outline, lines);
  const isComment = /%%|<!--|-->/.test(target);
  const inProse = (line: number): boolean => ["prose", "fence", "html"].includes(zones[line] ?? "");
  const inSight = (line: number): boolean =>
    (line > 0 || zones[0] !== "front-matter") && (zones[line] !== "comment" || isComment);
  const atCommentEdge = (line: number): boolean => zones[line] === "comment" && !isCommentedOut(outline, line);
  const preferred = (line: number): boolean => inProse(line) || (isComment && atCommentEdge(line));

  const equals = (_: string, line: number): boolean => wanted.every((text, offset) => lines[line + offset] === text);
  const holds = (text: string): boolean => text.includes(target) && wholeMatches(text, target).length > 0;
  const endsIn = (text: string): boolean =>
    text.endsWith(target) && wholeMatches(text, target).includes(text.length - target.length);
  const places = parseHeading(target) ? [inProse] : [preferred, inSight];
  const searches = (wanted.length > 1 ? [equals] : [endsIn, holds]).flatMap((test) =>
    places.map((place) => (text: string, line: number) => test(text, line) && place(line)),
  );
  if (wanted.length === 1) searches.push((text, line) => holds(text) && atCommentEdge(line));
  for (const search of searches) {
    const line = lines.findIndex(search);
    if (line >= 0) return line;
  }
  return undefined;
}

/**
 * Finds the lines that an anchor names. One line prefers a line that ends in it, then one that holds it, as whole
 * words; several lines must match in full. An anchor with `#` marks finds only a heading, and an exact one wins.
 * Others reach into code and front matter when the prose has no match as good, but not inside a comment. What the
 * user `typed` names a heading in any letter case.
 */
export function findAnchor(outline: Outline, anchor: string, typed = false): LineRange | undefined {
  const wanted = anchor.trimEnd().split("\n").map(comparable);
  const [target = ""] = wanted;
  let first: number | undefined;
  if (wanted.length > 1) {
    const heading = typed && parseHeading(target) ? findHeading(outline, target, true, true) : undefined;
    const respelled = [comparable(outline.lines[heading ?? -1] ?? target), ...wanted.slice(1)];
    first = findLine(outline, wanted) ?? findLine(outline, respelled);
  } else if (parseHeading(target)?.text) {
    first = findHeading(outline, target, typed) ?? findHeadingInHtml(outline, target);
  } else if (typed || parseHeading(target)) {
    first = findHeading(outline, target, true, true) ?? findLine(outline, wanted) ?? findHeading(outline, target, true);
  } else first = findLine(outline, wanted);
  if (first === undefined) return undefined;
  const last = first + wanted.length - 1;
  const [top, bottom] = [outline.blockAt(first), outline.blockAt(last)];
  return { first: top?.kind === "heading" ? top.first : first, last: bottom?.kind === "heading" ? bottom.last : last };
}

/** The mark that closes the comment which `offset` is in, for a comment that opens in the same line. */
function openCommentCloser(line: string, offset: number): string | undefined {
  const before = maskCodeSpans(line).slice(0, offset);
  if (leavesCommentOpen(before)) return "-->";
  return before.split("%%").length % 2 === 0 && line.includes("%%", offset) ? "%%" : undefined;
}

function isHidden(outline: Outline, line: number, offset: number): boolean {
  const block = outline.blockAt(line);
  const spansLines = block?.kind === "comment" && (block.first < block.last || block.attached || block.closer);
  return Boolean(spansLines) || openCommentCloser(outline.lines[line] ?? "", offset) !== undefined;
}

/**
 * The offset just after the first place where `anchor` stands within a line, preferring one outside code. Only a
 * field, or an anchor that spells the comment's mark, is found in a comment: people hide fields there on purpose.
 */
export function findInlineAnchor(outline: Outline, anchor: string): number | undefined {
  let best: { rank: number; offset: number } | undefined;
  for (const spelling of new Set([anchor, anchor.normalize("NFC"), anchor.normalize("NFD")])) {
    for (const [line, text] of outline.lines.entries()) {
      for (const at of text.includes(spelling) ? wholeMatches(text, spelling) : []) {
        const end = at + spelling.length;
        const hidden = isHidden(outline, line, end);
        if (hidden && !/::|%%|<!--/.test(anchor)) continue;
        const inCode = ["code", "math"].includes(outline.zones[line] ?? "") || maskCodeSpans(text)[at] !== text[at];
        const rank = inCode ? 2 : Number(hidden);
        if (rank < (best?.rank ?? Infinity)) best = { rank, offset: outline.offsetOf(line) + end };
        if (rank === 0) return best?.offset;
      }
    }
  }
  return best?.offset;
}

/** Where the value that starts at `offset` ends: with its line, or sooner at its bracket, its cell or its comment. */
export function inlineValueEnd(outline: Outline, offset: number): number {
  const line = outline.lineAt(offset);
  const text = outline.lines[line] ?? "";
  const column = offset - outline.offsetOf(line);
  const closer = openCommentCloser(text, column);
  const closed = closer ? text.indexOf(closer, column) : -1;
  const ends = [
    parseInlineFields(text).find(({ bracketed, from, to }) => bracketed && from <= column && column <= to)?.to,
    isTableRow(outline, line) ? cellEnd(text, column) : undefined,
    closed < 0 ? undefined : column + text.slice(column, closed).trimEnd().length,
  ];
  return outline.offsetOf(line) + Math.min(...ends.map((end) => end ?? text.length));
}
