import { type Opening, scanBlocks } from "./block-scan";
import { type Block, type BlockKind, headingOf, isBlank } from "./blocks";
import { findFrontMatter } from "./front-matter";
import { maskLiterals } from "./inline-code";
import { BLOCK_ID, TAG } from "./note-facts";
import { bodyLinks, type NoteLink, proseOf, type Span } from "./note-links";

export interface Section extends Span {
  type: string;
  id?: string;
}

/** It spans its own text, and not the items below it. */
export interface ListItem extends Span {
  /** The line of the item that it is in. At the top of a list, the list's first line, negated. */
  parent: number;
  task?: string;
  id?: string;
}

/** The parts of a note as Obsidian tells them apart, each with its offsets. */
export interface NoteStructure {
  sections: Section[];
  headings: (Span & { heading: string; level: number })[];
  listItems: ListItem[];
  blocks: (Span & { id: string })[];
  tags: (Span & { tag: string })[];
  links: NoteLink[];
}

const SECTION_TYPES: Partial<Record<BlockKind, string>> = {
  rule: "thematicBreak",
  fence: "code",
  indented: "code",
  value: "paragraph",
};

export function lineStartsOf(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
}

/** The lines of a note with its front matter blanked, so that they keep their numbers. */
class Body {
  readonly lines: string[];
  readonly blocks: Block[];
  readonly openings: Opening[] = [];
  private readonly starts: number[];

  constructor(
    text: string,
    bodyStart: number,
    private readonly prose: string,
  ) {
    this.starts = lineStartsOf(text);
    this.lines = (text.slice(0, bodyStart).replace(/[^\n]/g, "") + text.slice(bodyStart)).split("\n");
    this.blocks = scanBlocks(this.lines, this.openings);
  }

  span({ first, column }: Pick<Block, "first" | "column">, last: number): Span {
    return { from: (this.starts[first] ?? 0) + column, to: (this.starts[last] ?? 0) + (this.lines[last]?.length ?? 0) };
  }

  /** The id that ends a stretch of the note. */
  idOf({ from, to }: Span): { id?: string } {
    const id = BLOCK_ID.exec(this.prose.slice(from, to).trimEnd())?.[1];
    return id === undefined ? {} : { id };
  }
}

function sectionsOf(body: Body): Section[] {
  const { lines } = body;
  const starts = [...body.blocks, ...body.openings]
    .filter(({ depth }) => depth === 0)
    .sort((one, other) => one.first - other.first)
    .filter(({ kind }, index, all) => !((kind === "bullet" || kind === "number") && all[index - 1]?.kind === kind));
  return starts.map((start, index) => {
    let last = (starts[index + 1]?.first ?? lines.length) - 1;
    while (last > start.first && isBlank(lines[last])) last--;
    const span = body.span(start, last);
    if ("last" in start) return { type: SECTION_TYPES[start.kind] ?? start.kind, ...span, ...body.idOf(span) };
    if (start.kind !== "quote") return { type: "list", ...span };
    const type = /^\s*>\s*\[![^\]]+]/.test(lines[start.first] ?? "") ? "callout" : "blockquote";
    return { type, ...span, ...body.idOf(span) };
  });
}

function listItemsOf(body: Body): ListItem[] {
  const items: { opening: Opening; parent: number; last: number; hasItems: boolean }[] = [];
  /** The item, or else the quote, that is open at each depth. */
  const open: ((typeof items)[number] | undefined)[] = [];
  const parts = [...body.openings, ...body.blocks].sort((one, other) => one.first - other.first);
  for (const part of parts) {
    const [previous] = open.splice(part.depth);
    const owner = open.findLast((item) => item !== undefined);
    if ("last" in part) {
      if (owner && !owner.hasItems) owner.last = part.last;
    } else if (part.kind === "quote") open.push(undefined);
    else {
      const top = previous?.opening.kind === part.kind ? previous.parent : -(part.first || 1);
      if (owner) owner.hasItems = true;
      items.push({ opening: part, parent: owner?.opening.first ?? top, last: part.first, hasItems: false });
      open.push(items.at(-1));
    }
  }
  return items.map(({ opening, parent, last }) => {
    const span = body.span(opening, last);
    const task = /^\S+[ \t]+\[(.)\](?:[ \t]|$)/u.exec(body.lines[opening.first]?.slice(opening.column) ?? "")?.[1];
    return { ...span, parent, ...(task !== undefined && { task }), ...body.idOf(span) };
  });
}

/** An id that stands alone names the section above it. */
function namedSections(sections: Section[]): NoteStructure["blocks"] {
  return sections.flatMap(({ id, from, to }, index) => {
    if (id === undefined) return [];
    const named = (to - from === id.length + 1 && sections[index - 1]) || { from, to };
    return [{ id, from: named.from, to: named.to }];
  });
}

/** Reads a note whose line ends are `\n`. */
export function readStructure(text: string): NoteStructure {
  const frontMatter = findFrontMatter(text);
  const prose = proseOf(text);
  const body = new Body(text, frontMatter?.bodyStart ?? 0, prose);
  const sections = sectionsOf(body);
  const listItems = listItemsOf(body);
  const namedItems = listItems.flatMap(({ id, from, to }) => (id === undefined ? [] : [{ id, from, to }]));
  return {
    sections: [...(frontMatter ? [{ type: "yaml", from: 0, to: frontMatter.end + 3 }] : []), ...sections],
    headings: body.blocks.flatMap((block) => {
      const heading = block.kind === "heading" && block.depth === 0 ? headingOf(block, body.lines) : undefined;
      return heading?.text ? [{ heading: heading.text, level: heading.level, ...body.span(block, block.last) }] : [];
    }),
    listItems,
    blocks: [...namedSections(sections), ...namedItems],
    tags: [...maskLiterals(prose).matchAll(TAG)]
      .filter(([, name = ""]) => /\D/.test(name))
      .map(({ 0: tag, index }) => ({ tag, from: index, to: index + tag.length })),
    links: bodyLinks(text, prose),
  };
}
