import { type FieldValue, fieldValue } from "./field-value";
import { findFrontMatter, YamlError } from "./front-matter";
import { maskLiterals } from "./inline-code";
import { parseInlineFields, parseTask } from "./inline-fields";
import { emojiDates, inlineValues } from "./inline-values";
import { listItemText, MultilineReader } from "./multiline-fields";
import { FenceTracker, parseHeading } from "./outline";
import { readPropertyValues } from "./property-values";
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

const TAG = /(?<=^|\s)#((?:[\p{L}\p{M}\p{N}\p{Extended_Pictographic}_/-]|\u200D)+)/gu;
export const BLOCK_ID = /(?:^|\s)\^([A-Za-z0-9-]+)$/;

function readFrontMatter(yaml: string, facts: NoteFacts): void {
  try {
    facts.fields = readPropertyValues(yaml);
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
  private readonly fences = new FenceTracker();

  constructor(
    private readonly lines: string[],
    private readonly facts: NoteFacts,
  ) {
    this.multiline = new MultilineReader(lines);
  }

  scan(): void {
    let afterBlank = true;
    let inList = false;
    let inComment = false;
    for (let index = 0; index < this.lines.length; index++) {
      const line = this.lines[index] ?? "";
      const zone = this.fences.zoneOf(line);
      if (zone === "code" && this.fences.language && line.includes("::")) {
        this.readFields(index, `code:${this.fences.language}`);
      }
      if (zone !== "prose") continue;
      if (line.trim() === "") {
        afterBlank = true;
        continue;
      }
      const indented = line.startsWith("\t") || line.startsWith("    ");
      if (indented && afterBlank && !inList) continue;
      afterBlank = false;
      const isItem = listItemText(line) !== undefined;
      inList = isItem || (inList && (indented || line.startsWith(" ")));
      const wasInComment = inComment;
      if (inComment || line.startsWith("<!--")) inComment = !line.includes("-->");
      if (!wasInComment) index = this.readProse(index, line, isItem);
    }
  }

  /** Gives the last line that it used. */
  private readProse(index: number, line: string, isItem: boolean): number {
    const { facts } = this;
    if (line.includes("#")) {
      const heading = parseHeading(line);
      if (heading?.text) facts.headings.push(`${"#".repeat(heading.level)} ${heading.text}`);
      if (/#(?<!\S#)[^\s#]/.test(line)) {
        for (const [, tag = ""] of maskLiterals(line).matchAll(TAG)) if (/\D/.test(tag)) facts.tags.push(tag);
      }
    }
    const blockId = line.includes("^") && BLOCK_ID.exec(line.trimEnd())?.[1];
    if (blockId) facts.blockIds.push(blockId);
    const task = (isItem || line.startsWith(">")) && parseTask(line);
    if (task) facts.tasks.push(task.status + task.text);
    const from = task ? "task" : "inline";
    const last = line.includes("::") ? this.readFields(index, from) : index;
    if ((isItem || task) && /\d-\d\d-\d/.test(line)) this.add(emojiDates(line), from);
    return last;
  }

  private readFields(index: number, from: FieldValue["from"]): number {
    let last = index;
    for (const { name, raw, bracketed } of parseInlineFields(this.lines[index] ?? "")) {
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
