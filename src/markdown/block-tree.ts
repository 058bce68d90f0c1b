import { type BlockContext, type BlockParser, type Line, parser } from "@lezer/markdown";
import { type Block, type BlockKind, LIST_MARK, refineBlocks } from "./blocks";
import { Enclosures, readEnclosure } from "./enclosures";

/** A quote or a list item. */
export interface Container {
  kind: "quote" | "item";
  first: number;
  last: number;
  /** How many others it is in. */
  depth: number;
}

const INLINE_SYNTAX = [
  "Escape",
  "Entity",
  "InlineCode",
  "HTMLTag",
  "Emphasis",
  "HardBreak",
  "Link",
  "Image",
  "LinkEnd",
];

// Lezer's own HTML blocks miss `<br/>` and do not end at a blank line in a quote.
const blockParser = parser.configure({
  remove: [...INLINE_SYNTAX, "LinkReference", "HTMLBlock"],
  defineNodes: [{ name: "Enclosure", block: true }],
});

const KINDS: Record<string, BlockKind> = {
  Paragraph: "paragraph",
  HorizontalRule: "rule",
  FencedCode: "fence",
  CodeBlock: "indented",
};

/** The index of the last of the ascending `starts` that is not past `offset`. */
export function lineAtOffset(starts: number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Whether a line goes on with every open quote and list item. Lezer has `depth`, but does not declare it. */
function staysInside(context: BlockContext, line: Line): boolean {
  return (line as Line & { depth: number }).depth >= context.depth;
}

/** The extension for comments, formulas, HTML and fields' values. It puts their blocks in `read`, by offset. */
function enclosureParser(lines: string[], lineOf: (offset: number) => number, read: Map<number, Block[]>): BlockParser {
  const enclosures = new Enclosures(lines);
  return {
    name: "Enclosure",
    before: "ATXHeading",
    parse(context, line) {
      const first = lineOf(context.lineStart);
      const enclosure = enclosures.at(first, line.pos, context.depth > 1, false);
      if (!enclosure) return false;
      const from = context.lineStart + line.pos;
      const next = (): string | undefined =>
        context.nextLine() && staysInside(context, line) ? line.text.slice(line.pos) : undefined;
      read.set(
        from,
        readEnclosure(enclosure, { first, column: line.pos, depth: 0 }, line.text.slice(line.pos), { next }),
      );
      context.addElement(context.elt("Enclosure", from, context.prevLineEnd()));
      return true;
    },
    endLeaf: (context, line) =>
      // Any list ends a paragraph that it is not inside of. Lezer lets only some do so.
      (!staysInside(context, line) && LIST_MARK.test(line.text.slice(line.pos))) ||
      enclosures.at(lineOf(context.lineStart), line.pos, context.depth > 1, true) !== undefined,
  };
}

/** Parses the lines from `firstLine` on. `starts` has the offset of each line in `text`. */
export function parseBlocks(
  text: string,
  lines: string[],
  starts: number[],
  firstLine: number,
): { blocks: Block[]; containers: Container[] } {
  const bodyStart = starts[firstLine] ?? text.length;
  const lineOf = (offset: number): number => lineAtOffset(starts, bodyStart + offset);
  const enclosed = new Map<number, Block[]>();
  const tree = blockParser
    .configure({ parseBlock: [enclosureParser(lines, lineOf, enclosed)] })
    .parse(text.slice(bodyStart));

  const blocks: Block[] = [];
  const containers: Container[] = [];
  let depth = 0;
  tree.iterate({
    enter(node) {
      const { name, from, to } = node;
      if (name === "Document" || name.endsWith("List")) return true;
      if (name.endsWith("Mark")) return false;
      const [first, last] = [lineOf(from), lineOf(to)];
      if (name === "ListItem" || name === "Blockquote") {
        containers.push({ kind: name === "ListItem" ? "item" : "quote", first, last, depth: depth++ });
        return true;
      }
      if (name === "Enclosure") {
        for (const block of enclosed.get(from) ?? []) blocks.push({ ...block, depth });
        return false;
      }
      const kind = KINDS[name] ?? "heading";
      const column = kind === "indented" ? 0 : bodyStart + from - (starts[first] ?? 0);
      const block: Block = { kind, first, last, column, depth };
      const [opening, closing] = kind === "fence" ? node.node.getChildren("CodeMark") : [];
      if (opening && !closing) block.closer = text.slice(bodyStart + opening.from, bodyStart + opening.to);
      blocks.push(block);
      return false;
    },
    leave({ name }) {
      if (name === "ListItem" || name === "Blockquote") depth--;
    },
  });
  return { blocks: refineBlocks(blocks, lines), containers };
}
