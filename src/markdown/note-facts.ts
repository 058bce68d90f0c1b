import { scanBlocks } from "./block-scan";
import { type Block, headingOf, spellHeading } from "./blocks";
import { type FieldValue, fieldValue } from "./field-value";
import { findFrontMatter, YamlError } from "./front-matter";
import { maskLiterals } from "./inline-code";
import { parseInlineFields, parseTask } from "./inline-fields";
import { emojiDates, inlineValues } from "./inline-values";
import { listItemText, MultilineReader } from "./multiline-fields";
import { readPropertyValues } from "./property-values";
import { withSchemaHints } from "./schema-org";
import { isPlaceholder, kindOfBare } from "./value-kinds";

/** What the index knows of a note's text. */
export interface NoteFacts {
  fields: FieldValue[];
  /** Without `#`, from the front matter and the body. */
  tags: string[];
  aliases: string[];
  /** With their `#` marks. */
  headings: string[];
  blockIds: string[];
  /** The character in the box, then the text. */
  tasks: string[];
  problem?: { line: number; message: string };
}

/** Letters, digits, and any symbol beyond ASCII with what joins emoji and spells flags. */
export const TAG =
  /(?<=^|\s)#((?:[\p{L}\p{M}\p{N}_/-]|(?![!-~])[\p{S}\p{Extended_Pictographic}]|\u200D|[\u{E0020}-\u{E007F}])+)/gu;
export const BLOCK_ID = /(?:^|\s)\^([A-Za-z0-9-]+)$/;

function readFrontMatter(yaml: string, facts: NoteFacts): void {
  try {
    facts.fields = readPropertyValues(yaml);
    if (yaml.includes("@context")) facts.fields = withSchemaHints(facts.fields);
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    if (!isPlaceholder(yaml)) facts.problem = { line: error.line + 1, message: error.message };
  }
  for (const { name, text, listed } of facts.fields) {
    if (text === "" || name.length > 7 || isPlaceholder(text)) continue;
    if (/^alias(es)?$/i.test(name)) facts.aliases.push(text);
    if (!/^tags?$/i.test(name)) continue;
    for (const tag of listed ? [text] : text.split(/[\s,]+/)) if (tag) facts.tags.push(tag.replace(/^#/, ""));
  }
}

class BodyScan {
  private readonly multiline: MultilineReader;
  /** The last line that a field has taken for its value. */
  private used = -1;

  constructor(
    private readonly lines: string[],
    private readonly facts: NoteFacts,
    private readonly inComment = false,
  ) {
    this.multiline = new MultilineReader(lines);
  }

  scan(): void {
    for (const block of scanBlocks(this.lines)) {
      const { kind, first, last } = block;
      if (kind === "heading" && block.depth === 0 && !this.inComment) {
        const heading = headingOf(block, this.lines);
        if (heading.text) this.facts.headings.push(spellHeading(heading));
      }
      if (last <= this.used || kind === "indented" || kind === "value" || kind === "math") continue;
      if (kind === "fence") this.readCode(block);
      else if (kind === "comment") this.readComment(block);
      else this.readLines(first, last, kind === "table");
    }
  }

  private readLines(first: number, last: number, inTable = false): void {
    for (let index = first; index <= last; index++) {
      if (index > this.used) this.used = this.readProse(index, inTable);
    }
  }

  private readCode({ first, last, column }: Block): void {
    const language = /^[`~]+\s*(\S*)/.exec(this.lines[first]?.slice(column) ?? "")?.[1]?.toLowerCase();
    for (let index = first + 1; language && index <= last; index++) {
      if (this.lines[index]?.includes("::")) this.readFields(index, `code:${language}`);
    }
  }

  /** Fields and tags are hidden between `%%` on purpose, so they count. Those in an HTML comment do not. */
  private readComment({ first, last, column, attached, closer }: Block): void {
    if (!attached) this.readLines(first, first);
    const isHtml = attached ? this.lines[last]?.includes("-->") : this.lines[first]?.[column] === "<";
    if (isHtml || (first === last && !attached)) return;
    const inner = this.lines.slice(attached ? first : first + 1, closer ? last + 1 : last);
    if (!this.inComment) new BodyScan(inner, this.facts, true).scan();
    if (!closer) this.readLines(last, last);
  }

  /** Gives the last line that it used. */
  private readProse(index: number, inTable: boolean): number {
    const { facts } = this;
    const line = this.lines[index] ?? "";
    if (line.includes("#") && /#(?<!\S#)[^\s#]/.test(line)) {
      for (const [, tag = ""] of maskLiterals(line).matchAll(TAG)) if (/\D/.test(tag)) facts.tags.push(tag);
    }
    const blockId = line.includes("^") && BLOCK_ID.exec(line.trimEnd())?.[1];
    if (blockId) facts.blockIds.push(blockId);
    const task = parseTask(line);
    if (task) facts.tasks.push(task.status + task.text);
    const from = task ? "task" : "inline";
    const last = line.includes("::") ? this.readFields(index, from, inTable) : index;
    if (/\d-\d\d-\d/.test(line) && (task || listItemText(line) !== undefined)) this.add(emojiDates(line), from);
    return last;
  }

  private readFields(index: number, from: FieldValue["from"], inTable = false): number {
    let last = index;
    const line = this.lines[index] ?? "";
    for (const { name, raw, bracketed } of parseInlineFields(inTable ? line.replaceAll("\\|", "|") : line)) {
      const block = bracketed ? undefined : this.multiline.read(index, raw);
      if (!block) this.add(inlineValues(name, raw), from);
      else {
        const listed = Array.isArray(block.value);
        const values = [block.value].flat().map((text) => fieldValue(name, text, kindOfBare(text), listed));
        this.add(values, from);
        last = block.last;
      }
    }
    return last;
  }

  private add(values: FieldValue[], from: FieldValue["from"]): void {
    for (const value of values) {
      value.from = from;
      this.facts.fields.push(value);
    }
  }
}

export function noFacts(): NoteFacts {
  return { fields: [], tags: [], aliases: [], headings: [], blockIds: [], tasks: [] };
}

/** Reads a note whose line ends are `\n`. It never fails: broken front matter is reported in `problem`. */
export function readNoteFacts(text: string): NoteFacts {
  const facts = noFacts();
  const frontMatter = findFrontMatter(text);
  if (frontMatter) readFrontMatter(text.slice(frontMatter.start, frontMatter.end), facts);
  new BodyScan(text.slice(frontMatter?.bodyStart ?? 0).split("\n"), facts).scan();
  facts.fields = facts.fields.filter(({ name, text: value }) => !isPlaceholder(value) && !isPlaceholder(name));
  if (facts.tags.length > 1) facts.tags = [...new Set(facts.tags)];
  return facts;
}
