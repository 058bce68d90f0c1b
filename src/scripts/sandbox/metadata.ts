import { ancestorsOf, isNote } from "../../base/paths";
import { addressOf, linkTargets, withoutNoteExtension } from "../../markdown/link-resolution";
import { formatAddress, parseLink } from "../../markdown/links";
import { EVENTS } from "./events";
import { allTagsOf, cacheOf, type Reference, referencesOf } from "./note-cache";
import { type Loose, TFile, type World } from "./world";

type LinkCounts = Record<string, Record<string, number>>;

function targetsOf(world: World, address: string, from = ""): TFile[] {
  return linkTargets(address, from, world.named).map((path) => world.file(path));
}

/** The file that a link leads to from the note at `from`. */
export function findLinked(world: World, link: string, from = ""): TFile | null {
  return targetsOf(world, parseLink(link).name, from)[0] ?? null;
}

function addressFor(world: World, file: TFile, from: string): string {
  return addressOf(file.path, from, world.last?.links.format ?? "shortest", world.named);
}

/** A link in the vault's style. */
export function markdownLink(world: World, file: TFile, from: string, subpath: string, display: string): string {
  const address = file.path === from && subpath ? "" : addressFor(world, file, from);
  const markdown = world.last?.links.markdown ?? false;
  const isNeedless = !markdown && display === withoutNoteExtension(address) + subpath;
  return formatAddress(address, { path: file.path, subpath, display: isNeedless ? "" : display }, markdown);
}

function notesOf(world: World): TFile[] {
  return world.files().filter(({ path }) => isNote(path));
}

interface LinkGraph {
  resolved: LinkCounts;
  unresolved: LinkCounts;
  /** The links to each path, by the note that holds them. */
  backlinks: Map<string, Map<string, Reference[]>>;
}

let known: { version: number; graph: LinkGraph } | undefined;

export function linkGraph(world: World): LinkGraph {
  if (known?.version === world.version) return known.graph;
  const graph: LinkGraph = { resolved: {}, unresolved: {}, backlinks: new Map() };
  for (const note of notesOf(world)) {
    const [resolved, unresolved] = [new Map<string, number>(), new Map<string, number>()];
    for (const reference of referencesOf(note)) {
      const target = findLinked(world, reference.link, note.path)?.path;
      const key = target ?? withoutNoteExtension(parseLink(reference.link).name);
      const counts = target === undefined ? unresolved : resolved;
      counts.set(key, (counts.get(key) ?? 0) + 1);
      if (target === undefined) continue;
      const sources = graph.backlinks.get(target) ?? new Map<string, Reference[]>();
      graph.backlinks.set(target, sources.set(note.path, [...(sources.get(note.path) ?? []), reference]));
    }
    graph.resolved[note.path] = Object.fromEntries(resolved);
    graph.unresolved[note.path] = Object.fromEntries(unresolved);
  }
  known = { version: world.version, graph };
  return graph;
}

function backlinksOf(world: World, file: TFile): Loose {
  const data = new Map(linkGraph(world).backlinks.get(file.path));
  return {
    data,
    keys: () => [...data.keys()],
    get: (path: string) => data.get(path) ?? null,
    count: () => [...data.values()].flat().length,
  };
}

export function metadataCache(world: World): Loose {
  return {
    ...EVENTS,
    initialized: true,
    getFileCache: cacheOf,
    getCache(path: string) {
      const file = world.find(path);
      return file instanceof TFile ? cacheOf(file) : null;
    },
    getFirstLinkpathDest: (link: string, from?: string) => findLinked(world, link, from),
    getLinkpathDest: (address: string, from?: string) => targetsOf(world, address, from),
    getCachedFiles: () => notesOf(world).map(({ path }) => path),
    fileToLinktext(file: TFile, from = "", omitsExtension = true) {
      const address = addressFor(world, file, from);
      return omitsExtension ? withoutNoteExtension(address) : address;
    },
    get resolvedLinks() {
      return linkGraph(world).resolved;
    },
    get unresolvedLinks() {
      return linkGraph(world).unresolved;
    },
    getBacklinksForFile: (file: TFile) => backlinksOf(world, file),
    /** A nested tag counts for those above it too. */
    getTags() {
      const counts: Record<string, number> = {};
      for (const tag of notesOf(world).flatMap((note) => allTagsOf(cacheOf(note)) ?? []))
        for (const each of [...ancestorsOf(tag), tag]) counts[each] = (counts[each] ?? 0) + 1;
      return counts;
    },
    getFrontmatterPropertyValuesForKey(key: string) {
      const values = notesOf(world).flatMap((note) => cacheOf(note)?.frontmatter?.[key]);
      return [...new Set(values.filter((value) => typeof value === "string" && value !== ""))];
    },
    onCleanCache: (callback: () => unknown) => void callback(),
  };
}
