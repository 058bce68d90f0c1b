import { type Block, type BlockKind, LIST_MARK, refineBlocks } from "./blocks";
import { Enclosures, readEnclosure } from "./enclosures";

/** An open quote, or a list item whose content is indented by `width` columns. */
interface Open {
  kind: "quote" | "bullet" | "number";
  width: number;
  /** An item with nothing in it yet, which a blank line ends. */
  empty: boolean;
}

/** Where a quote or a list item begins. */
export interface Opening extends Pick<Block, "first" | "column" | "depth"> {
  kind: Open["kind"];
}

const MAY_BE_MARK = new Set("-#*+=>_`~0123456789");
const RULE = /^(?:-[ \t]*-[ \t]*-[- \t]*|\*[ \t]*\*[ \t]*\*[* \t]*|_[ \t]*_[ \t]*_[_ \t]*)$/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const HEADING = /^#{1,6}(?:[ \t]|$)/;
const UNDERLINE = /^(?:-+|=+)[ \t]*$/;

class BlockScan {
  readonly blocks: Block[] = [];
  private readonly enclosures: Enclosures;
  private readonly open: Open[] = [];
  private line = -1;
  private text = "";
  /** The offset and the column of the first character that is no space and no mark of a container. */
  private offset = 0;
  private column = 0;
  /** The column at which the content of the innermost continued container starts. */
  private base = 0;
  /** How many of the open containers the line continues. */
  private continued = 0;

  constructor(
    private readonly lines: string[],
    private readonly openings?: Opening[],
  ) {
    this.enclosures = new Enclosures(lines);
    this.next();
    while (this.line < lines.length) {
      if (this.open.length > this.continued) this.open.length = this.continued;
      if (this.atLineEnd) this.next();
      else this.readBlock();
    }
  }

  private get atLineEnd(): boolean {
    return this.offset >= this.text.length;
  }

  private get isIndented(): boolean {
    return this.column >= this.base + 4;
  }

  private get rest(): string {
    return this.text.slice(this.offset);
  }

  /** The rest of the line if it could start a block, so that most lines meet no pattern. */
  private get marked(): string {
    return !this.atLineEnd && MAY_BE_MARK.has(this.text.charAt(this.offset)) ? this.rest : "";
  }

  private step(): void {
    this.column += this.text[this.offset++] === "\t" ? 4 - (this.column % 4) : 1;
  }

  private skipSpace(): void {
    while (!this.atLineEnd && (this.text[this.offset] === " " || this.text[this.offset] === "\t")) this.step();
  }

  private passQuoteMark(spaces: string): void {
    this.step();
    if (!this.atLineEnd && spaces.includes(this.text.charAt(this.offset))) this.step();
    this.base = this.column;
    this.skipSpace();
  }

  /** Goes to the next line, and says whether there is one that continues every open container. */
  private next(): boolean {
    this.text = this.lines[++this.line] ?? "";
    this.offset = this.column = this.base = this.continued = 0;
    this.skipSpace();
    for (const container of this.open) {
      if (container.kind === "quote") {
        if (this.text[this.offset] !== ">") return false;
        this.passQuoteMark(" \t");
      } else {
        if (this.atLineEnd ? container.empty : this.column < this.base + container.width) return false;
        container.empty = false;
        this.base += container.width;
      }
      this.continued++;
    }
    return this.line < this.lines.length;
  }

  private openContainer(marked: string): boolean {
    if (marked.startsWith(">")) {
      this.openings?.push({ kind: "quote", first: this.line, column: this.offset, depth: this.open.length });
      this.passQuoteMark(" ");
      this.continued = this.open.push({ kind: "quote", width: 0, empty: false });
      return true;
    }
    const mark = LIST_MARK.exec(marked)?.[0];
    if (!mark || RULE.test(marked)) return false;
    const kind = mark.length > 1 ? "number" : "bullet";
    this.openings?.push({ kind, first: this.line, column: this.offset, depth: this.open.length });
    this.offset += mark.length;
    const markEnd = (this.column += mark.length);
    this.skipSpace();
    const base = this.atLineEnd || this.column > markEnd + 4 ? markEnd + 1 : this.column;
    const empty = this.atLineEnd && this.column <= base;
    this.continued = this.open.push({ kind, width: base - this.base, empty });
    this.base = base;
    return true;
  }

  private add(kind: BlockKind): Block {
    const block = { kind, first: this.line, last: this.line, column: this.offset, depth: this.open.length };
    this.blocks.push(block);
    return block;
  }

  private readBlock(): void {
    while (!this.isIndented && this.openContainer(this.marked));
    if (this.isIndented) return this.readIndented();
    if (this.atLineEnd) return;
    const { marked } = this;
    const fence = marked && FENCE.exec(marked)?.[0];
    if (fence) return this.readFence(fence);
    const enclosure = this.enclosures.at(this.line, this.offset, this.open.length > 0, false);
    if (enclosure) {
      const start = { first: this.line, column: this.offset, depth: this.open.length };
      const next = (): string | undefined => (this.next() ? this.rest : undefined);
      this.blocks.push(...readEnclosure(enclosure, start, this.rest, { next }));
    } else if (marked && (HEADING.test(marked) || RULE.test(marked))) {
      this.add(marked.startsWith("#") ? "heading" : "rule");
      this.next();
    } else this.readParagraph();
  }

  private readIndented(): void {
    const block = this.add("indented");
    block.column = 0;
    const least = this.base + 4;
    while (this.next() && (this.atLineEnd || this.column >= least)) if (!this.atLineEnd) block.last = this.line;
  }

  private readFence(mark: string): void {
    const block = this.add("fence");
    while (this.next()) {
      block.last = this.line;
      if (this.isIndented || !this.text.startsWith(mark, this.offset) || !/^(?:`+|~+)[ \t]*$/.test(this.rest)) continue;
      this.next();
      return;
    }
    block.closer = mark;
  }

  private startsList(marked: string, inside: boolean): boolean {
    const mark = LIST_MARK.exec(marked)?.[0];
    if (!mark) return false;
    const kind = mark.length > 1 ? "number" : "bullet";
    if (!inside || this.open.some((container) => container.kind === kind)) return true;
    return /[^ \t]/.test(marked.slice(mark.length)) && (kind === "bullet" || /^1\D/.test(mark));
  }

  private readParagraph(): void {
    const block = this.add("paragraph");
    for (let inside = this.next(); !this.atLineEnd; inside = this.next()) {
      if (!this.isIndented) {
        const { marked } = this;
        if (marked && this.startsList(marked, inside)) return;
        if (marked && inside && UNDERLINE.test(marked)) {
          Object.assign(block, { kind: "heading", last: this.line });
          this.next();
          return;
        }
        if (marked && (marked.startsWith(">") || HEADING.test(marked) || FENCE.test(marked) || RULE.test(marked)))
          return;
        if (this.enclosures.at(this.line, this.offset, this.open.length > 0, true)) return;
      }
      block.last = this.line;
    }
  }
}

/**
 * The same blocks as `Outline` finds in a note's body, in one pass and with no tree. The index reads every note so.
 * Its quotes and list items are added to `openings`.
 */
export function scanBlocks(lines: string[], openings?: Opening[]): Block[] {
  return refineBlocks(new BlockScan(lines, openings).blocks, lines);
}
