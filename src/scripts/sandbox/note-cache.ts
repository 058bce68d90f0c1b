import { isList, isRecord } from "../../base/json";
import type { FieldValue } from "../../markdown/field-value";
import { tryProperties } from "../../markdown/front-matter";
import type { NoteFacts } from "../../markdown/note-facts";
import { type NoteLink, propertyLinks, type Span } from "../../markdown/note-links";
import { lineStartsOf, readStructure } from "../../markdown/note-structure";
import type { FileInfo } from "../protocol";
import { frontMatterTags } from "./front-matter-entries";
import { withMissing } from "./unavailable";
import type { Loose, TFile } from "./world";

export interface Place {
  line: number;
  col: number;
  offset: number;
}

export interface Placed {
  position: { start: Place; end: Place };
}

export interface Reference {
  link: string;
  original: string;
  displayText: string;
}

/** Obsidian's `CachedMetadata`. A kind of part that the note lacks is absent. */
export interface NoteCache {
  frontmatter?: Loose;
  frontmatterPosition?: Placed["position"];
  frontmatterLinks?: Reference[];
  links?: Reference[];
  embeds?: Reference[];
  tags?: { tag: string }[];
  headings?: { heading: string; level: number }[];
  sections?: Placed[];
  listItems?: Placed[];
  blocks?: Record<string, { id: string }>;
}

export function typedValue({ text, kind }: FieldValue): unknown {
  if (kind === "empty") return null;
  if (kind === "nested") return {};
  return kind === "number" ? Number(text) : kind === "checkbox" ? text.toLowerCase() === "true" : text;
}

/** A note's front matter: exact if this run has read the note, else rebuilt from the index's dotted names. */
export function frontMatterOf({ info }: TFile): Loose | undefined {
  const exact = info.properties ?? (info.text === undefined ? undefined : tryProperties(info.text));
  if (exact) return Object.keys(exact).length > 0 ? exact : undefined;
  const fields = info.facts?.fields.filter(({ from }) => !from) ?? [];
  const root: Loose = {};
  const parents = new Map<string, Loose>();
  for (const field of fields) {
    const dot = field.name.lastIndexOf(".");
    const parent = dot > 0 ? parents.get(field.name.slice(0, dot)) : undefined;
    const [holder, key] = parent ? [parent, field.name.slice(dot + 1)] : [root, field.name];
    if (key === "__proto__") continue;
    const value = typedValue(field);
    const list = isList(holder[key]) ? holder[key] : [];
    if (field.listed && value !== null) list.push(value);
    holder[key] = field.listed ? list : value;
    if (isRecord(value)) parents.set(field.name, value);
  }
  return fields.length > 0 ? root : undefined;
}

function referenceOf({ address, subpath, original, display }: NoteLink): Reference {
  const link = address + subpath;
  return { link, original, displayText: display?.text.trim() ?? link.split("#").filter(Boolean).join(" > ") };
}

function withoutEmpty(lists: NoteCache, blocks: { id: string }[]): NoteCache {
  const entries = Object.entries(lists).filter(([, value]) => (isList(value) ? value.length > 0 : value));
  const byId = Object.fromEntries(blocks.map((block) => [block.id.toLowerCase(), block]));
  return { ...Object.fromEntries(entries), ...(blocks.length > 0 && { blocks: byId }) };
}

function cacheOfText(text: string, frontmatter: Loose | undefined): NoteCache {
  const starts = lineStartsOf(text);
  let line = 0;
  // Offsets mostly ascend, so the search goes on from the last one.
  const placeOf = (offset: number): Place => {
    while ((starts[line] ?? 0) > offset) line--;
    while ((starts[line + 1] ?? Infinity) <= offset) line++;
    return { line, col: offset - (starts[line] ?? 0), offset };
  };
  const placed = <T extends Span>({ from, to, ...rest }: T): Omit<T, keyof Span> & Placed => ({
    ...rest,
    position: { start: placeOf(from), end: placeOf(to) },
  });
  const { sections, headings, listItems, blocks, tags, links } = readStructure(text);
  const references = (embeds: boolean): Reference[] =>
    links
      .filter(({ embed }) => embed === embeds)
      .map((link) => placed({ ...referenceOf(link), from: link.from, to: link.to }));
  const cache = withoutEmpty(
    {
      links: references(false),
      embeds: references(true),
      tags: tags.map(placed),
      headings: headings.map(placed),
      sections: sections.map(placed),
      listItems: listItems.map(placed),
    },
    blocks.map(placed),
  );
  if (!frontmatter) return cache;
  const frontmatterLinks = propertyLinks(text).map(({ key, link }) => ({ key, ...referenceOf(link) }));
  return { ...cache, frontmatter, frontmatterLinks, frontmatterPosition: cache.sections?.[0]?.position };
}

/** For code that names no link and no position. If it reaches for one all the same, the run stops. */
function cacheOfFacts(facts: NoteFacts, frontmatter: Loose | undefined): NoteCache {
  const unplaced = <T extends object>(part: T): T => withMissing("A position in a note", part, ["position"]);
  const inProperties = frontMatterTags(frontmatter) ?? [];
  const tags = facts.tags.map((tag) => `#${tag}`).filter((tag) => !inProperties.includes(tag));
  const headings = facts.headings.map((line) =>
    unplaced({ heading: line.slice(line.indexOf(" ") + 1), level: line.indexOf(" ") }),
  );
  const cache = withoutEmpty(
    { frontmatter, headings, tags: tags.map((tag) => unplaced({ tag })) },
    facts.blockIds.map((id) => unplaced({ id })),
  );
  return withMissing("A note's structure", cache, ["links", "embeds", "frontmatterLinks", "sections", "listItems"]);
}

const caches = new WeakMap<FileInfo, NoteCache>();

export function cacheOf(file: TFile | null | undefined): NoteCache | null {
  const info = file?.info;
  if (!file || !info?.facts) return null;
  const cache =
    caches.get(info) ??
    (info.text === undefined
      ? cacheOfFacts(info.facts, frontMatterOf(file))
      : cacheOfText(info.text, frontMatterOf(file)));
  caches.set(info, cache);
  return cache;
}

/** Every link of a note: in its properties, in its text, and its embeds. */
export function referencesOf(file: TFile): Reference[] {
  const { frontmatterLinks = [], links = [], embeds = [] } = cacheOf(file) ?? {};
  return [...frontmatterLinks, ...links, ...embeds];
}

export function allTagsOf(cache: NoteCache | null | undefined): string[] | null {
  return cache ? [...(frontMatterTags(cache.frontmatter) ?? []), ...(cache.tags ?? []).map(({ tag }) => tag)] : null;
}
