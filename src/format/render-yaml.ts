import { isRecord, type Json } from "../base/json";
import { tryYaml } from "../markdown/front-matter";
import { isTagsProperty, splitTags } from "../markdown/tags";
import { splitAtCommas } from "../markdown/value-kinds";
import { isCollection, quotingOf, type Writable, yamlAfterColon, yamlInline, yamlString } from "../markdown/yaml-text";
import { coerce, untypedScalar } from "../schema/coerce";
import type { Shape } from "../schema/field-type";
import type { RenderContext, Skeleton, Slot } from "./pieces";
import { findSites, quoteLooseValues, topLevelBlocks, type YamlSite } from "./yaml-slots";

interface Replacement {
  from: number;
  to: number;
  text: string;
}

function shapeAt({ path }: YamlSite, context: RenderContext): Shape | undefined {
  const byLeaf = path.length > 1 ? context.typeOf(path.at(-1) ?? "") : undefined;
  return context.typeOf(path.join(".")) ?? (byLeaf?.source === "inferred" ? undefined : byLeaf);
}

/** The items of a list in brackets, if one at least is quoted. */
function quotedItems(text: string): Json[] | undefined {
  const items = /^\[(?:.*,)?\s*["'].*\]$/s.test(text) ? tryYaml(text) : undefined;
  return Array.isArray(items) && !items.some((item) => typeof item === "object") ? items : undefined;
}

/** What text means that is one quoted string of YAML, list items that each are one, or a list in brackets. */
function alreadyQuoted(text: string, { role, inFlow }: YamlSite): string | Json[] | undefined {
  const listed = quotedItems(role === "item" && inFlow ? `[${text}]` : text.trim());
  if (listed) return listed;
  const lines = text.trim().split(/\s*\n\s*/);
  const isList = lines.every((line) => line.startsWith("- "));
  const values = (isList ? lines.map((line) => line.slice(2).trim()) : [text.trim()]).map((each) =>
    /^(["']).*\1$/.test(each) ? tryYaml(each) : undefined,
  );
  if (!values.every((value) => typeof value === "string")) return undefined;
  return isList ? values : values[0];
}

function wholeValue(slot: Slot, site: YamlSite, context: RenderContext): Writable {
  const quoted = site.node.type !== "PLAIN";
  const shape = slot.shape ?? shapeAt(site, context) ?? slot.usualShape;
  const destination = { name: site.path.at(-1) ?? "", shape, quoted, locale: context.locale };
  const { value } = slot;
  const unquoted = slot.mayBeQuoted && !quoted && !slot.shape ? alreadyQuoted(slot.text, site) : undefined;
  if (unquoted !== undefined) return shape?.repeated ? [unquoted].flat() : unquoted;
  if (slot.shape && slot.shape.type !== "text" && value === "") return null;
  if (slot.shape?.type === "text" && value === "") return "";
  if (typeof value !== "string" || slot.shape) return coerce(value, destination);
  if (slot.origin === "computed") return quoted ? value : untypedScalar(value);
  if (slot.origin === "name") {
    if (!shape) return quoted ? value : untypedScalar(value);
    return coerce(shape.repeated && value ? [value] : value, destination);
  }
  if (site.role === "item" && site.inFlow && !quoted && !value.trimStart().startsWith("- ")) {
    return (isTagsProperty(destination.name) ? splitTags(value) : splitAtCommas(value)).map(untypedScalar);
  }
  return coerce(value, destination);
}

function wantedValue(site: YamlSite, skeleton: Skeleton, context: RenderContext): Writable {
  const { node, role } = site;
  const isBlock = node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED";
  const slot = skeleton.soleSlot(node.source);
  if (slot && role !== "key" && !isBlock) return wholeValue(slot, site, context);
  const text = skeleton.fill(node.source);
  if (node.type !== "PLAIN" || role === "key") return text;
  return shapeAt(site, context)?.type === "text" && text.trim() ? text.trim() : untypedScalar(text.trim());
}

function replaceItem(block: string, site: YamlSite, items: Writable[], span: Replacement): Replacement {
  const texts = items.map((item) => yamlInline(item, quotingOf(block.slice(span.from)), site.inFlow));
  if (site.inFlow) {
    const comma = items.length === 0 ? (/^\s*,\s*/.exec(block.slice(span.to))?.[0] ?? "") : "";
    return { ...span, to: span.to + comma.length, text: texts.join(", ") };
  }
  const lineStart = block.lastIndexOf("\n", span.from) + 1;
  const dash = block.slice(lineStart, span.from);
  if (items.length > 0) return { ...span, text: texts.join(`\n${dash.replace(/-(?=.*-)/g, " ")}`) };
  const restOfLine = /^.*\n/.exec(block.slice(span.to))?.[0] ?? "";
  return /^\s*- +$/.test(dash) ? { from: lineStart, to: span.to + restOfLine.length, text: "" } : span;
}

/** A block scalar keeps its form if the answer, indented like the line it is on, reads back the same. */
function replaceBlockScalar(source: string, wanted: string, skeleton: Skeleton): string {
  const indented = skeleton.fill(source, (slot, offset) => {
    const indent = /^ */.exec(source.slice(source.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
    return slot.text.replaceAll("\n", `\n${indent}`);
  });
  const parsed = tryYaml(`key: ${indented}`);
  const readsBack = isRecord(parsed) && parsed.key === wanted && Object.keys(parsed).length === 1;
  return readsBack ? indented : `${yamlString(wanted, "double")}\n`;
}

function replaceSite(block: string, site: YamlSite, skeleton: Skeleton, context: RenderContext): Replacement {
  const [from, to] = site.node.range;
  const source = block.slice(from, to);
  const span = { from, to, text: "" };
  const value = wantedValue(site, skeleton, context);
  if (typeof value === "string" && /^[|>]/.test(source)) {
    return { ...span, text: replaceBlockScalar(source, value, skeleton) };
  }
  if (site.role === "item" && Array.isArray(value)) return replaceItem(block, site, value, span);
  if (
    value === null &&
    skeleton.fill(site.node.source).trim() === "" &&
    skeleton.soleSlot(site.node.source)?.value !== null
  ) {
    return site.role === "item" && site.inFlow ? replaceItem(block, site, [], span) : span;
  }
  const afterColon = /:\s+$/.exec(block.slice(0, from));
  if (isCollection(value) && afterColon && !site.inFlow && /^[ \t]*(\n|$)/.test(block.slice(to))) {
    const keyOffset = site.keyOffset ?? 0;
    const indent = " ".repeat(keyOffset - block.lastIndexOf("\n", keyOffset) - 1);
    return { ...span, from: afterColon.index + 1, text: yamlAfterColon(value, indent) };
  }
  return { ...span, text: yamlInline(value, quotingOf(source), site.inFlow) };
}

/** Dates and what code printed are written as they are, unless YAML would then fail or drop part of them. */
function asComputed(block: string, skeleton: Skeleton): string | undefined {
  const slots = skeleton.slotsIn(block);
  if (slots.some(({ origin }) => origin !== "computed")) return undefined;
  const filled = skeleton.fill(block);
  const parsed = tryYaml(filled);
  const values: Json[] = isRecord(parsed) ? Object.values(parsed) : [];
  const survives = ({ text }: Slot): boolean =>
    !/(^|\s)#|\[\[/.test(text) ||
    /["'\n]/.test(text) ||
    JSON.stringify(values).includes(JSON.stringify(text).slice(1, -1));
  const linkBecameList = values.flat().some((value) => Array.isArray(value)) && filled.includes("[[");
  const isMapping = parsed === null || isRecord(parsed) || (parsed !== undefined && skeleton.soleSlot(block.trim()));
  return isMapping && slots.every(survives) && !linkBecameList ? filled : undefined;
}

/** A slot on a line of its own supplies whole lines of YAML. */
function asLines(slot: Slot): string {
  return Array.isArray(slot.value) ? slot.value.map((item) => `- ${yamlInline(item)}`).join("\n") : slot.text;
}

function renderBlock(written: string, skeleton: Skeleton, context: RenderContext): string {
  if (!skeleton.holdsSlot(written)) return written;
  const block = quoteLooseValues(written, skeleton);
  const verbatim = asComputed(block, skeleton);
  if (verbatim !== undefined) return verbatim;
  const sites = findSites(block, skeleton);
  if (!sites || sites[0]?.role === "alone") return skeleton.fill(block, asLines);
  let rendered = "";
  let position = 0;
  // What is left between the sites can only be comments, which a line break would end.
  const between = (to?: number): string =>
    skeleton.fill(block.slice(position, to), (slot) => slot.text.replace(/\s+/g, " "));
  for (const site of sites) {
    const { from, to, text } = replaceSite(block, site, skeleton, context);
    rendered += between(from) + text;
    position = to;
  }
  return rendered + between();
}

/** Fills the slots of YAML so that each reads back as its value, typed by the property that it fills. */
export function renderYaml(yaml: string, skeleton: Skeleton, context: RenderContext): string {
  if (!skeleton.holdsSlot(yaml)) return yaml;
  return topLevelBlocks(yaml)
    .map((block) => renderBlock(block, skeleton, context))
    .join("");
}
