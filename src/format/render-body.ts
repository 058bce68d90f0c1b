import { decodeInlineValue, escapeInlineValue, type InlineField, parseInlineFields } from "../markdown/inline-fields";
import { Outline } from "../markdown/outline";
import { cellText, isTableRow } from "../markdown/tables";
import type { RenderContext, Skeleton, Slot } from "./pieces";

function withEmbeds(text: string, { embeds = [] }: Slot, separator: string): string {
  return [text, ...embeds].filter(Boolean).join(separator);
}

/** Writes the slots that are inside `fields` on one line each, and leaves the others. */
function fillFields(line: string, fields: InlineField[], skeleton: Skeleton, encode: (text: string) => string): string {
  return skeleton.fill(line, (slot, offset) => {
    if (!fields.some(({ from, to }) => offset >= from && offset < to)) return undefined;
    return withEmbeds(encode(slot.text.replace(/\n+$/, "")).replaceAll("\n", "<br>"), slot, " ");
  });
}

function readsBack(filled: string, fields: InlineField[], skeleton: Skeleton): boolean {
  const found = parseInlineFields(filled);
  const wanted = ({ raw }: InlineField): string =>
    skeleton.fill(decodeInlineValue(raw), (slot) => withEmbeds(slot.text, slot, " ")).trim();
  return (
    found.length === fields.length &&
    fields.every((field, index) => {
      const { name, raw = "" } = found[index] ?? {};
      return name === field.name && decodeInlineValue(raw).trim() === wanted(field) && !/^(@@@|```|~~~)/.test(raw);
    })
  );
}

function renderFields(line: string, skeleton: Skeleton, context: RenderContext, inRow: boolean): string {
  const fields = parseInlineFields(line);
  const [first] = fields;
  const slot = first && !first.bracketed && /^[^\s>*+-]|^\*\*/.test(line) ? skeleton.soleSlot(first.raw) : undefined;
  if (
    first &&
    slot &&
    !inRow &&
    context.multiline === "block" &&
    slot.text.includes("\n") &&
    !slot.text.includes('"@@@')
  ) {
    return `${line.slice(0, first.from)} @@@"\n${withEmbeds(slot.text, slot, "\n")}\n"@@@`;
  }
  const plain = fillFields(line, fields, skeleton, (text) => text);
  const encode = readsBack(plain, fields, skeleton) ? (text: string): string => text : escapeInlineValue;
  return fillFields(line, fields, skeleton, inRow ? (text) => cellText(encode(text)) : encode);
}

/** Code may print cells and rows of its own, so of what it prints only the links are kept whole. */
function inCell(slot: Slot): string {
  if (slot.origin !== "computed") return cellText(withEmbeds(slot.text.replace(/\n+$/, ""), slot, " "));
  return withEmbeds(slot.text, slot, " ").replace(/\[\[[^[\]\n]*]]/g, cellText);
}

/** Fills the slots of a note's body. They are written as they are, but stay in their inline field or table cell. */
export function renderBody(body: string, skeleton: Skeleton, context: RenderContext): string {
  if (!skeleton.holdsSlot(body)) return body;
  // The line break keeps a rule at the top of the body from being read as front matter.
  const outline = Outline.of(`\n${body}`);
  const renderLine = (line: string, index: number): string => {
    const inProse = !["fence", "value", "math"].includes(outline.blockAt(index)?.kind ?? "");
    const inRow = isTableRow(outline, index);
    const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
    const endsInLines = skeleton.slotsIn(line).some((slot) => slot.origin === "computed" && slot.text.includes("\n"));
    const hasFields = inProse && !endsInLines && line.includes("::");
    return skeleton.fill(hasFields ? renderFields(line, skeleton, context, inRow) : line, (slot) => {
      if (inRow) return inCell(slot);
      const indented = slot.indents ? slot.text.replaceAll("\n", `\n${indent}`) : slot.text;
      return withEmbeds(indented, slot, skeleton.soleSlot(line) ? "\n\n" : " ");
    });
  };
  const { text } = outline;
  let [rendered, done] = ["", 1];
  for (let at = skeleton.nextSlot(text); at >= 0; at = skeleton.nextSlot(text, done)) {
    const index = outline.lineAt(at);
    const line = outline.lines[index] ?? "";
    rendered += text.slice(done, outline.offsetOf(index)) + renderLine(line, index);
    done = outline.offsetOf(index) + line.length;
  }
  return rendered + text.slice(done);
}
