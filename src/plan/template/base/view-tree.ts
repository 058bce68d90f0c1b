import { fold } from "../../../base/paths";
import { Skeleton, type Slot, slotOf } from "../../../format/pieces";
import { renderedProperties } from "../../../format/template-properties";
import { isTag, type Node, type Tree } from "../../../format/tree";
import { topLevelBlocks } from "../../../format/yaml-slots";
import { findFrontMatter, tryYaml } from "../../../markdown/front-matter";
import { addToProperty, isEmptyValue } from "../../../markdown/property-merge";
import { yamlAfterColon, yamlString } from "../../../markdown/yaml-text";
import type { Setting } from "./new-note";

function blockOf({ name, values, isList }: Setting): string {
  const [first] = values;
  return `${yamlString(name)}:${first === undefined ? "" : yamlAfterColon(isList ? values : first)}\n`;
}

function asNote(block: string): string {
  return `---\n${block}---\n`;
}

/** A filter's value replaces the template's, and joins a list. What the template asks for stays its own question. */
function merged(block: string, setting: Setting, skeleton: Skeleton): string {
  const [property] = renderedProperties(asNote(block)).values();
  const isAsked = skeleton.slotsIn(block).some(({ origin }) => origin === "answer");
  if (!property || setting.values.length === 0 || (isAsked && !setting.isList)) return block;
  const { name, value, written } = property;
  if (!setting.isList || isEmptyValue(value) || written.some(({ kind }) => kind === "nested"))
    return blockOf({ ...setting, name });
  return addToProperty(asNote(block), name, setting.values).slice("---\n".length, -"---\n".length);
}

function withSettings(yaml: string, settings: Setting[], skeleton: Skeleton): string {
  const blocks = topLevelBlocks(yaml);
  const names = blocks.map((block) => {
    const [name = block.split(":", 1)[0] ?? ""] = tryYaml(block) ? renderedProperties(asNote(block)).keys() : [];
    return fold(name);
  });
  for (const setting of settings) {
    const index = names.lastIndexOf(fold(setting.name));
    if (index < 0) blocks.push(blockOf(setting));
    else blocks[index] = merged(blocks[index] ?? "", setting, skeleton);
  }
  return blocks.join("");
}

/** A template with a view's properties in its front matter and its links at the end. Neither is read for tokens. */
export function viewTree(template: Tree, settings: Setting[], links: string[]): Tree {
  const nodes = new Map<Slot, Node>();
  const slotFor = (node: Exclude<Node, string>): Slot | string => {
    // Templates print the fence from code, so that their own front matter does not count as properties.
    if (isTag(node) && /^<%[-_]?\s*(["'`])---\1\s*%>$/.test(node.raw)) return "---";
    const slot = slotOf("", node.kind === "ask" ? "answer" : "computed");
    nodes.set(slot, node);
    return slot;
  };
  const own = template.map((node) => (typeof node === "string" ? node : slotFor(node)));
  const fence = own.findIndex((piece) => typeof piece === "string" && piece.trim() !== "");
  // Code that prints nothing may stand above the front matter.
  const isSilent = (node: Node): boolean => (isTag(node) && node.executes) || typeof node === "string";
  const lead = fence > 0 && template.slice(0, fence).every(isSilent) ? fence : 0;
  const skeleton = new Skeleton(own.slice(lead));
  const opening = lead > 0 && findFrontMatter(skeleton.text.trimStart()) ? skeleton.text.trimStart() : skeleton.text;
  const range = findFrontMatter(opening);
  const yaml = withSettings(range ? opening.slice(range.start, range.end) : "", settings, skeleton);
  const body = opening.slice(range?.bodyStart ?? 0);
  const gap = links.length > 0 && body !== "" && !body.endsWith("\n") ? "\n" : "";
  const rest = [...skeleton.piecesIn(body), gap, ...links.map((link) => `${link}\n`)];
  const front = yaml ? skeleton.piecesIn(asNote(yaml)) : [];
  const pieces = range ? [...own.slice(0, lead), ...front, ...rest] : [...front, ...own.slice(0, lead), ...rest];
  return pieces.flatMap((piece) => (typeof piece === "string" ? piece || [] : (nodes.get(piece) ?? [])));
}
