import { tryJson } from "../base/json";
import { Refusal } from "../base/refusal";
import { findFrontMatter, frontMatterFault, tryYaml, yamlOf } from "../markdown/front-matter";
import { parseInlineFields } from "../markdown/inline-fields";
import { isNumeral } from "../markdown/value-kinds";
import { type Piece, type RenderContext, Skeleton, type Slot } from "./pieces";
import { renderBody } from "./render-body";
import { renderYaml } from "./render-yaml";
import { findSites, quoteLooseValues, topLevelBlocks } from "./yaml-slots";

/** Code may print the fences of the front matter itself, so such output is structure and not a value. */
export function withPrintedFences(pieces: Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    if (typeof piece === "string" || piece.origin !== "computed" || typeof piece.value !== "string") return piece;
    const before = pieces[index - 1];
    const endsFrontMatter = typeof before === "string" && before.endsWith("\n") && /^---[ \t]*$/m.test(piece.text);
    return endsFrontMatter || /^(---|$)/.test(piece.text) ? piece.text : piece;
  });
}

/** Renders a Markdown note. Refuses if its answers would make sound front matter unreadable. */
export function renderNote(pieces: Piece[], context: RenderContext): string {
  const skeleton = new Skeleton(withPrintedFences(pieces));
  const { text } = skeleton;
  const range = findFrontMatter(text);
  if (!range) return renderBody(text, skeleton, context);
  const yaml = text.slice(range.start, range.end);
  const head =
    text.slice(0, range.start) + renderYaml(yaml, skeleton, context) + text.slice(range.end, range.bodyStart);
  const fault = skeleton.holdsSlot(yaml) && frontMatterFault(head);
  if (fault && tryYaml(skeleton.fill(yaml, () => "")) !== undefined) throw fault;
  return head + renderBody(text.slice(range.bodyStart), skeleton, context);
}

export function renderBase(pieces: Piece[], context: RenderContext): string {
  const skeleton = new Skeleton(pieces);
  return renderYaml(skeleton.text, skeleton, { ...context, typeOf: () => undefined });
}

export function renderCanvas(pieces: Piece[]): string {
  const skeleton = new Skeleton(pieces);
  const inString = (slot: Slot): string => JSON.stringify(slot.text).slice(1, -1);
  const bare = (slot: Slot): string => (isNumeral(slot.text) ? slot.text : JSON.stringify(slot.value));
  const json = skeleton.text.replace(/"(?:[^"\\]+|\\.)*"?|[^"]+/gs, (part) =>
    skeleton.fill(part, part.startsWith('"') ? inString : bare),
  );
  if (json.trim() !== "" && tryJson(json) === undefined) throw new Refusal("The canvas template is not valid JSON.");
  return json;
}

export interface FilledField {
  name: string;
  inFrontMatter: boolean;
  isListItem: boolean;
}

/** For each slot that is the whole value of a property or an inline field, that field. */
export function fieldsFilledBy(pieces: Piece[]): Map<Slot, FilledField> {
  const skeleton = new Skeleton(pieces);
  const { text } = skeleton;
  const fields = new Map<Slot, FilledField>();
  const range = findFrontMatter(text);
  for (const block of topLevelBlocks(range ? text.slice(range.start, range.end) : "")) {
    if (!skeleton.holdsSlot(block)) continue;
    for (const { node, path, role } of findSites(quoteLooseValues(block, skeleton), skeleton) ?? []) {
      const slot = role === "value" || role === "item" ? skeleton.soleSlot(node.source) : undefined;
      if (slot) fields.set(slot, { name: path.join("."), inFrontMatter: true, isListItem: role === "item" });
    }
  }
  for (const line of text.slice(range?.bodyStart ?? 0).split("\n")) {
    for (const { name, raw } of skeleton.holdsSlot(line) ? parseInlineFields(line) : []) {
      const slot = skeleton.soleSlot(raw);
      if (slot) fields.set(slot, { name, inFrontMatter: false, isListItem: false });
    }
  }
  return fields;
}

/** The slots in the values of some top-level properties. */
export function slotsInProperties(pieces: Piece[], names: string[]): Slot[] {
  const skeleton = new Skeleton(withPrintedFences(pieces));
  return topLevelBlocks(yamlOf(skeleton.text))
    .flatMap((block) => findSites(quoteLooseValues(block, skeleton), skeleton) ?? [])
    .flatMap(({ node, path }) => (names.includes(path[0] ?? "") ? skeleton.slotsIn(node.source) : []));
}
