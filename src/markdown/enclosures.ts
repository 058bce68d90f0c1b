import { type Block, isBlank, leavesCommentOpen, parseHeading, unquoted } from "./blocks";
import { htmlStart } from "./html-blocks";
import { maskCodeSpans } from "./inline-code";
import { parseInlineFields } from "./inline-fields";

/** A block whose lines are not read as Markdown. It ends at line `last` if that is known, else as `endsAt` says. */
export interface Enclosure extends Pick<Block, "kind" | "closer" | "untilBlank" | "attached"> {
  last?: number;
  /** Asked of each line in turn, the first included, while the quote or list item around it lasts. */
  endsAt?: (text: string, line: number) => boolean;
}

/** Moves through a note's lines for `readEnclosure`. */
export interface LineWalk {
  /** Goes to the next line. Gives its text within the open quotes and list items, or `undefined` if it leaves one. */
  next(): string | undefined;
}

type Mark = "%%" | "$$";
const MARKS: Record<Mark, RegExp> = { "%%": /%%/g, $$: /(?<![$\\])\$\$(?!\$)/g };

function isOdd(line: string, mark: Mark): boolean {
  return line.includes(mark) && (maskCodeSpans(line).match(MARKS[mark])?.length ?? 0) % 2 === 1;
}

function closesComment(line: string): boolean {
  return line.includes("-->") && !leavesCommentOpen(line);
}

/** The mark that closes a field's value, if the value opens a block. */
function valueCloser(raw: string): string | undefined {
  if (raw === '@@@"') return '"@@@';
  return raw === "@@@" ? raw : /^(`{3,}|~{3,})[\w-]*$/.exec(raw)?.[1];
}

/** Finds where comments, formulas, HTML and fields' values open in one note. Lines are asked about in order. */
export class Enclosures {
  private readonly found = new Map<string, number>();
  private readonly oddLines = new Map<Mark, Map<number, number>>();

  constructor(private readonly lines: string[]) {}

  /** What opens in a line whose text, past the marks of quotes and lists, starts at `column`. */
  at(line: number, column: number, nested: boolean, inParagraph: boolean): Enclosure | undefined {
    const whole = this.lines[line] ?? "";
    return (
      (whole[column] === "<" ? this.html(line, whole.slice(column), nested, inParagraph) : undefined) ??
      (whole.includes("::") ? this.value(line) : undefined) ??
      (whole.includes("%%") ? this.comment(line, whole.slice(column), nested) : undefined) ??
      (whole.includes("$$") ? this.math(line, whole.slice(column)) : undefined)
    );
  }

  /** The first line after `line` that passes, or `Infinity`. It is kept by `key`, so a note of openers stays linear. */
  private after(line: number, key: string, test: (text: string) => boolean): number {
    let next = this.found.get(key) ?? -1;
    if (next > line) return next;
    for (next = line + 1; next < this.lines.length && !test(this.lines[next] ?? "");) next++;
    if (next >= this.lines.length) next = Infinity;
    this.found.set(key, next);
    return next;
  }

  private html(line: number, text: string, nested: boolean, inParagraph: boolean): Enclosure | undefined {
    if (text.startsWith("<!--")) {
      const last = closesComment(text) ? line : this.after(line, "-->", closesComment);
      const isOwn = last === line || !nested || last < this.after(line, "<!--", (each) => each.includes("<!--"));
      return last < Infinity && isOwn
        ? { kind: "comment", last }
        : { kind: "comment", closer: "-->", endsAt: closesComment };
    }
    const start = htmlStart(text, inParagraph);
    const end = start?.end;
    if (end) return { kind: "html", closer: start.closer, endsAt: (each) => end.test(each) };
    // A comment that opens in the HTML carries it past blank lines.
    let commentEnd = -1;
    const endsAt = (each: string, index: number): boolean => {
      if (leavesCommentOpen(each)) commentEnd = this.after(index, "-->", closesComment);
      else if (index > commentEnd && isOdd(each, "%%")) {
        const partner = this.partner(index, "%%");
        commentEnd = each.startsWith("%%") ? this.nextOdd(index, "%%") : (partner ?? commentEnd);
      }
      return isBlank(each) && (index > commentEnd || commentEnd === Infinity);
    };
    return start && { kind: "html", untilBlank: true, endsAt };
  }

  private value(line: number): Enclosure | undefined {
    const text = this.lines[line] ?? "";
    const field = /@@@|```|~~~/.test(text) ? parseInlineFields(text)[0] : undefined;
    const closer = field && !field.bracketed && valueCloser(field.raw);
    const last = closer ? this.after(line, closer, (each) => unquoted(each).trimEnd() === closer) : Infinity;
    return last < Infinity ? { kind: "value", last, attached: true } : undefined;
  }

  private nextOdd(line: number, mark: Mark): number {
    return this.after(line, mark, (text) => isOdd(text, mark));
  }

  /** A stray mark, as in `100%%`, must not pair with a distant comment: that would leave another mark over. */
  private partner(line: number, mark: Mark): number | undefined {
    let remaining = this.oddLines.get(mark);
    if (!remaining) {
      const odd = this.lines.flatMap((text, index) => (isOdd(text, mark) ? [index] : []));
      this.oddLines.set(mark, (remaining = new Map(odd.map((index, order) => [index, odd.length - order]))));
    }
    const next = this.nextOdd(line, mark);
    const isNear = next < this.after(line, "blank", isBlank);
    return isNear || (remaining.get(next) ?? 0) % 2 === 1 ? next : undefined;
  }

  private comment(line: number, text: string, nested: boolean): Enclosure | undefined {
    const second = text.startsWith("%%") ? text.indexOf("%%", 2) : undefined;
    if (second === text.trimEnd().length - 2) return { kind: "comment", last: line };
    if (!isOdd(text, "%%")) return undefined;
    if (second === -1) {
      const last = nested ? this.partner(line, "%%") : undefined;
      if (last !== undefined) return { kind: "comment", last };
      return { kind: "comment", closer: "%%", endsAt: (each, index) => index > line && each.includes("%%") };
    }
    const last = this.partner(line, "%%");
    return last === undefined ? undefined : { kind: "comment", last, attached: true };
  }

  private math(line: number, text: string): Enclosure | undefined {
    const last = isOdd(text, "$$") ? this.partner(line, "$$") : undefined;
    if (last === undefined) return undefined;
    if (text.startsWith("$$")) return { kind: "math", last };
    // Within a line the mark may as well be a price, so the other one must start its line.
    return unquoted(this.lines[last] ?? "").startsWith("$$") ? { kind: "math", last, attached: true } : undefined;
  }
}

/** The blocks of an enclosure that opens at `start`, in `text`. `walk` is left on the line after them. */
export function readEnclosure(
  { kind, last: known, endsAt, closer, untilBlank, attached }: Enclosure,
  { first, column, depth }: Pick<Block, "first" | "column" | "depth">,
  text: string,
  walk: LineWalk,
): Block[] {
  const block: Block = { kind, first, last: known ?? first, column, depth };
  if (known !== undefined) {
    for (let line = first; line <= known; line++) walk.next();
    if (!attached) return [block];
    return [
      { kind: parseHeading(text) ? "heading" : "paragraph", first, last: first, column, depth },
      { kind, first: first + 1, last: known, column: 0, depth, attached },
    ];
  }
  if (untilBlank) block.untilBlank = true;
  for (let line: string | undefined = text, index = first; line !== undefined; line = walk.next(), index++) {
    const ends = endsAt?.(line, index);
    if (ends && untilBlank) return [block];
    block.last = index;
    if (!ends) continue;
    walk.next();
    return [block];
  }
  if (closer) block.closer = closer;
  return [block];
}
