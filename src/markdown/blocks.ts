import { maskCodeSpans } from "./inline-code";

/** `value` is the text of an inline field that is enclosed below its key. `indented` is indented code. */
export type BlockKind =
  "paragraph" | "heading" | "table" | "rule" | "fence" | "indented" | "html" | "comment" | "math" | "value";

/** Lines that belong together and hold no other block. */
export interface Block {
  kind: BlockKind;
  first: number;
  last: number;
  /** Where it starts in its first line, past the marks of quotes and lists. */
  column: number;
  /** How many quotes and list items it is in. */
  depth: number;
  /** The mark that it lacks, if it was never closed. */
  closer?: string;
  /** HTML that takes in whatever follows, up to a blank line. */
  untilBlank?: true;
  /** It opened at the end of the line above its first. */
  attached?: true;
}

export interface Heading {
  line: number;
  level: number;
  text: string;
}

export function isBlank(line: string | undefined): boolean {
  return line !== undefined && line.trim() === "";
}

/** The heading that a line with `#` marks spells, wherever that line may stand. */
export function parseHeading(line: string): Omit<Heading, "line"> | undefined {
  const match = /^ {0,3}(#{1,6})(?:[ \t]|$)/.exec(line);
  if (!match?.[1]) return undefined;
  const text = line.slice(match[0].length).trim();
  return { level: match[1].length, text: text.endsWith("#") ? text.replace(/(?:^|\s)#+$/, "").trimEnd() : text };
}

export function spellHeading({ level, text }: Omit<Heading, "line">): string {
  return `${"#".repeat(level)} ${text}`;
}

/** A line without its indentation and the marks of its quotes. */
export function unquoted(line: string): string {
  return line.replace(/^[ \t>]+/, "");
}

export function headingOf({ first, last, column }: Block, lines: string[]): Heading {
  const opening = (lines[first] ?? "").slice(column);
  if (first === last) {
    const { level = 1, text = "" } = parseHeading(opening) ?? {};
    return { line: first, level, text };
  }
  const text = [opening, ...lines.slice(first + 1, last).map(unquoted)].map((line) => line.trim()).join(" ");
  return { line: first, level: lines[last]?.includes("=") ? 1 : 2, text };
}

export const LIST_MARK = /^(?:[-*+]|\d{1,9}[.)])(?=[ \t]|$)/;
/** A link's or a footnote's definition. */
export const DEFINITION = /^\[(?:\^[^\]]+]:|[^\]]+]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*$)/;

export function leavesCommentOpen(line: string): boolean {
  let opening = line.indexOf("<!--");
  while (opening >= 0) {
    const closing = line.indexOf("-->", opening + 2);
    if (closing < 0) return true;
    opening = line.indexOf("<!--", closing);
  }
  return false;
}

function isDividerRow(line: string): boolean {
  if (!line.includes("|") || /[^-|:> \t]/.test(line)) return false;
  const cells = unquoted(line)
    .trim()
    .replace(/^\||\|$/g, "");
  return cells.split("|").every((cell) => /^:?-+:?$/.test(cell.trim()));
}

/** What CommonMark takes for one paragraph or underlined heading can hold a table, definitions or a comment. */
function splitText(block: Block, lines: string[], into: Block[]): void {
  const { first, last, depth } = block;
  const add = (kind: BlockKind, from: number, to: number, more?: Partial<Block>): void => {
    const line = lines[from] ?? "";
    const column = from === first ? block.column : line.length - unquoted(line).length;
    if (from <= to) into.push({ kind, first: from, last: to, column, depth, ...more });
  };
  let start = first;
  let closable = true;
  for (let index = first; index < last; index++) {
    const line = lines[index] ?? "";
    if (isDividerRow(lines[index + 1] ?? "") && line.includes("|")) {
      const endsInRule = block.kind === "heading" && lines[last]?.includes("---");
      add("paragraph", start, index - 1);
      add("table", index, endsInRule ? last - 1 : last);
      if (endsInRule) add("rule", last, last);
      return;
    }
    if (block.kind === "heading") {
      if (index === start && DEFINITION.test(index === first ? line.slice(block.column) : unquoted(line))) {
        add("paragraph", start++, index);
      }
    } else if (closable && line.includes("<!--") && leavesCommentOpen(maskCodeSpans(line))) {
      let end = index + 1;
      while (end <= last && !lines[end]?.includes("-->")) end++;
      closable = end <= last;
      if (!closable) continue;
      add("paragraph", start, index);
      add("comment", index + 1, end, { attached: true });
      start = end + 1;
      index = end;
    }
  }
  if (block.kind === "heading" && start === last) add(lines[last]?.includes("---") ? "rule" : "paragraph", last, last);
  else add(block.kind, start, last);
}

/** The last step of both readers of blocks. Afterwards no block ends in blank lines. */
export function refineBlocks(blocks: Block[], lines: string[]): Block[] {
  const refined: Block[] = [];
  for (const block of blocks) {
    while (block.last > block.first && isBlank(lines[block.last])) block.last--;
    const isText = block.kind === "paragraph" || block.kind === "heading";
    if (isText && block.last > block.first) splitText(block, lines, refined);
    else refined.push(block);
  }
  return refined;
}
