import { isList, isRecord } from "../../base/json";
import { fold, withNoteExtension } from "../../base/paths";
import type { FieldValue } from "../../markdown/field-value";
import { parseLink } from "../../markdown/links";
import type { Loose, TFile, World } from "./world";

export function typedValue({ text, kind }: FieldValue): unknown {
  if (kind === "empty") return null;
  if (kind === "nested") return {};
  return kind === "number" ? Number(text) : kind === "checkbox" ? text.toLowerCase() === "true" : text;
}

/** A note's front matter: exact if this run has read the note, else rebuilt from the index's dotted names. */
export function frontMatterOf({ info }: TFile): Loose | undefined {
  const fields = info.facts?.fields.filter(({ from }) => !from) ?? [];
  if (info.properties) return Object.keys(info.properties).length > 0 ? info.properties : undefined;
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

export function findLinked(world: World, link: string): TFile | null {
  const { name } = parseLink(link);
  const endings = [withNoteExtension(name), name].map((path) => `/${fold(path).replace(/^\//, "")}`);
  const matches = world.files().filter(({ path }) => endings.some((ending) => `/${fold(path)}`.endsWith(ending)));
  return matches.sort((one, other) => one.path.length - other.path.length)[0] ?? null;
}

/** The part of Obsidian's `CachedMetadata` that the index knows. It holds no positions and no links. */
export function cacheOf(file: TFile | null): Loose | null {
  const facts = file?.info.facts;
  if (!facts) return null;
  const headings = facts.headings.map((line) => ({
    level: line.indexOf(" "),
    heading: line.slice(line.indexOf(" ") + 1),
  }));
  return {
    frontmatter: frontMatterOf(file),
    tags: facts.tags.length > 0 ? facts.tags.map((tag) => ({ tag: `#${tag}` })) : undefined,
    headings: headings.length > 0 ? headings : undefined,
    blocks: Object.fromEntries(facts.blockIds.map((id) => [id, { id }])),
  };
}

export function metadataCache(world: World): Loose {
  return {
    getFileCache: cacheOf,
    getCache: (path: string) => (world.find(path) ? cacheOf(world.file(path)) : null),
    getFirstLinkpathDest: (link: string) => findLinked(world, link),
    getCachedFiles: () => world.files().flatMap(({ path, extension }) => (extension === "md" ? [path] : [])),
    fileToLinktext: (file: TFile) =>
      (findLinked(world, file.name) === file ? file.name : file.path).replace(/\.md$/, ""),
    getTags() {
      const counts: Record<string, number> = {};
      for (const tag of world.files().flatMap(({ info }) => info.facts?.tags ?? []))
        counts[`#${tag}`] = (counts[`#${tag}`] ?? 0) + 1;
      return counts;
    },
  };
}
