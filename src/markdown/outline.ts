import { type Container, lineAtOffset, parseBlocks } from "./block-tree";
import { type Block, type BlockKind, type Heading, headingOf, isBlank } from "./blocks";
import { findFrontMatter } from "./front-matter";

/** `fence` is the line that opens or closes fenced code. */
export type Zone = "front-matter" | "fence" | "code" | "comment" | "math" | "html" | "prose";

const ZONES: Partial<Record<BlockKind, Zone>> = {
  fence: "code",
  indented: "code",
  value: "code",
  comment: "comment",
  math: "math",
  html: "html",
};

/** Shorter texts are parsed in no time, and must not push a long note out of the memory. */
const WORTH_REMEMBERING = 10_000;
/** A preview reads two texts on each keystroke: the note, and the note with the entry's skeleton in it. */
let remembered: Outline[] = [];

/** A note as lines, with what each line is. After a final line break there is one more, empty line. */
export class Outline {
  readonly lines: string[];
  readonly zones: Zone[];
  readonly blocks: Block[];
  /** In order of their first lines, the outer before the inner. */
  readonly containers: Container[];
  /** The headings that divide the note into sections. */
  readonly headings: Heading[] = [];
  /** The headings in quotes and list items. Their sections end with those. */
  readonly nestedHeadings: Heading[] = [];
  private readonly starts: number[];
  private readonly firsts: number[];
  private readonly containerFirsts: number[];

  /** Like `new Outline(text)`, but a long text that was just read is not parsed again. */
  static of(text: string): Outline {
    if (text.length < WORTH_REMEMBERING) return new Outline(text);
    const outline = remembered.find((each) => each.text === text) ?? new Outline(text);
    remembered = [outline, ...remembered.filter((each) => each !== outline).slice(0, 1)];
    return outline;
  }

  constructor(readonly text: string) {
    const lines = (this.lines = text.split("\n"));
    let offset = 0;
    this.starts = lines.map(({ length }) => (offset += length + 1) - length - 1);
    const frontMatter = findFrontMatter(text);
    const firstBodyLine = frontMatter ? this.lineAt(frontMatter.end) + 1 : 0;
    ({ blocks: this.blocks, containers: this.containers } = parseBlocks(text, lines, this.starts, firstBodyLine));
    this.firsts = this.blocks.map(({ first }) => first);
    this.containerFirsts = this.containers.map(({ first }) => first);
    this.zones = lines.map((_, line) => (line < firstBodyLine ? "front-matter" : "prose"));
    for (const block of this.blocks) {
      const { kind, first, last, depth, closer } = block;
      this.zones.fill(ZONES[kind] ?? "prose", first, last + 1);
      if (kind === "fence") this.zones[first] = this.zones[closer ? first : last] = "fence";
      if (kind === "heading") (depth > 0 ? this.nestedHeadings : this.headings).push(headingOf(block, lines));
    }
  }

  /** The offset at which a line starts, or the end of the text for a line past the last. */
  offsetOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  lineAt(offset: number): number {
    return lineAtOffset(this.starts, offset);
  }

  blockAt(line: number): Block | undefined {
    const block = this.blocks[lineAtOffset(this.firsts, line)];
    return block && block.first <= line && line <= block.last ? block : undefined;
  }

  /** The quotes and list items that a line is in, from the outside in. */
  containersAt(line: number): Container[] {
    const around: Container[] = [];
    for (let index = lineAtOffset(this.containerFirsts, line); ; index--) {
      const container = this.containers[index];
      if (!container || (container.depth === 0 && container.last < line)) return around.reverse();
      if (container.first <= line && line <= container.last) around.push(container);
    }
  }

  /** The last line above `line` that is not blank, or -1. */
  filledAbove(line: number): number {
    let above = Math.min(line, this.lines.length) - 1;
    while (isBlank(this.lines[above])) above--;
    return above;
  }

  /** The last non-blank line of the section that a heading opens, or of the block that another line is in. */
  sectionEnd(line: number, withSubsections: boolean): number {
    const block = this.blockAt(line);
    const container = this.containersAt(line).at(-1);
    const limit = container?.last ?? this.lines.length - 1;
    if (block?.kind !== "heading") {
      const opensItem = container?.kind === "item" && container.first === line && this.zones[line] === "prose";
      return opensItem ? this.filledAbove(limit + 1) : this.runEnd(line, limit);
    }
    const { level } = headingOf(block, this.lines);
    const next = (container ? this.nestedHeadings : this.headings).find(
      (each) =>
        each.line > line && (!withSubsections || each.level <= level) && this.blockAt(each.line)?.depth === block.depth,
    );
    return this.filledAbove(Math.min(next?.line ?? Infinity, limit + 1));
  }

  /** The end of the lines that follow `line` with no blank line or heading between, within its code or front matter. */
  private runEnd(line: number, limit: number): number {
    const zone = this.zones[line];
    const depth = this.blockAt(line)?.depth ?? 0;
    let end = line;
    for (let next = line + 1; next <= limit; end = next++) {
      const block = this.blockAt(next);
      if (zone === "front-matter" && this.zones[next + 1] !== "front-matter") break;
      if (zone === "code" && this.blockAt(line)?.kind === "fence" && this.zones[next] !== "code") break;
      if (block ? block.kind === "heading" && block.depth <= depth : isBlank(this.lines[next])) break;
    }
    return end;
  }
}
