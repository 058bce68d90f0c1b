import { decodeInlineValue, escapeInlineValue, type InlineField, parseInlineFields } from "../markdown/inline-fields";
import { FenceTracker } from "../markdown/outline";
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

function renderFields(line: string, skeleton: Skeleton, context: RenderContext): string {
  const fields = parseInlineFields(line);
  const [first] = fields;
  const slot = first && !first.bracketed && /^[^\s>*+-]|^\*\*/.test(line) ? skeleton.soleSlot(first.raw) : undefined;
  if (first && slot && context.multiline === "block" && slot.text.includes("\n") && !slot.text.includes('"@@@')) {
    return `${line.slice(0, first.from)} @@@"\n${withEmbeds(slot.text, slot, "\n")}\n"@@@`;
  }
  const plain = fillFields(line, fields, skeleton, (text) => text);
  return readsBack(plain, fields, skeleton) ? plain : fillFields(line, fields, skeleton, escapeInlineValue);
}

/** Fills the slots of a note's body. They are written as they are, except that one in an inline field stays in it. */
export function renderBody(body: string, skeleton: Skeleton, context: RenderContext): string {
  const fences = new FenceTracker();
  const lines = body.split("\n").map((line) => {
    const inProse = fences.zoneOf(line) === "prose";
    if (!skeleton.holdsSlot(line)) return line;
    const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
    const endsInLines = skeleton.slotsIn(line).some((slot) => slot.origin === "computed" && slot.text.includes("\n"));
    const withFields = inProse && !endsInLines && line.includes("::") ? renderFields(line, skeleton, context) : line;
    return skeleton.fill(withFields, (slot) => {
      const text = slot.indents ? slot.text.replaceAll("\n", `\n${indent}`) : slot.text;
      return withEmbeds(text, slot, skeleton.soleSlot(line) ? "\n\n" : " ");
    });
  });
  return lines.join("\n");
}
