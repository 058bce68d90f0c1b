import { FuzzyList } from "../base/fuzzy";
import { extensionOf, folderOf, isCanvas, isNote, isWithin, titleOf } from "../base/paths";
import type { Option } from "../format/answer";
import type { Source } from "../format/input";
import { linkableHeading } from "../markdown/links";
import type { Catalog } from "./catalog";
import { linkAddress, withDeclared } from "./declared-options";
import { fieldOptions, headingText, type ReadNote, Tally } from "./field-values";
import { matchesFilter } from "./note-filter";
import { blankRecord, type NoteRecord } from "./note-record";

const KEPT_LISTS = 24;

interface Cached {
  list: Promise<FuzzyList<Option>>;
  version: number;
  /** A long list is not built again before this time, so that a running scan cannot slow typing down. */
  keepUntil: number;
}

function byValue(one: Option, other: Option): number {
  return one.value < other.value ? -1 : 1;
}

function friendlyName(note: NoteRecord): string {
  const title = note.fields.find(({ name, from }) => name === "title" && !from)?.text;
  return title || note.headings.find((heading) => heading.startsWith("# "))?.slice(2) || titleOf(note.path);
}

/** Answers a picker's source from the catalog. Lists are built on first use and kept until the vault changes. */
export class Suggestions {
  /** Paths that come first among notes, most recent first. */
  recent: string[] = [];
  private readonly lists = new Map<string, Cached>();

  constructor(
    private readonly catalog: Catalog,
    private readonly read: ReadNote,
  ) {}

  async all(source: Source): Promise<readonly Option[]> {
    return (await this.list(source)).items;
  }

  async search(source: Source, query: string, limit: number): Promise<Option[]> {
    return (await this.list(source)).search(query, limit);
  }

  /** Drops lists that a scan has outdated, whatever their age. */
  expire(): void {
    for (const cached of this.lists.values()) cached.keepUntil = 0;
  }

  private list(source: Source): Promise<FuzzyList<Option>> {
    const key = JSON.stringify([source, source.kind === "notes" && this.recent]);
    let cached = this.lists.get(key);
    if (!cached || (cached.version !== this.catalog.version && performance.now() > cached.keepUntil)) {
      const started = performance.now();
      const fresh: Cached = {
        version: this.catalog.version,
        keepUntil: 0,
        list: this.build(source).then((options) => {
          const list = new FuzzyList(options, ({ label, value }) => (label ? `${label}\n${value}` : value));
          const took = performance.now() - started;
          if (took > 16) fresh.keepUntil = performance.now() + took * 20;
          return list;
        }),
      };
      cached = fresh;
    }
    this.lists.delete(key);
    this.lists.set(key, cached);
    for (const oldest of this.lists.keys()) if (this.lists.size > KEPT_LISTS) this.lists.delete(oldest);
    return cached.list;
  }

  private async build(source: Source): Promise<Option[]> {
    const { catalog } = this;
    switch (source.kind) {
      case "field":
        return withDeclared(catalog, source, await fieldOptions(catalog, source, this.read));
      case "notes":
        return this.notes(source);
      case "files":
        return [...catalog.files]
          .filter((path) => source.extensions.includes(extensionOf(path).toLowerCase()))
          .filter((path) => source.folders?.some((folder) => isWithin(path, folder)) ?? true)
          .map((path) => ({ value: path, label: titleOf(path), detail: path }))
          .sort(byValue);
      case "folders": {
        const roots = source.roots ?? [""];
        const inside = [...catalog.folders].filter((path) => roots.some((root) => isWithin(path, root)));
        return [...new Set([...roots, ...inside])].map((path) => ({ value: path || "/" })).sort(byValue);
      }
      case "links":
        return this.links();
      case "subpaths":
        return this.subpaths(source.note);
      case "tags":
        return this.tally((note) => note.tags);
      case "scopes":
        return this.tally((note) => [folderOf(note.path), ...note.tags.map((tag) => `#${tag}`)]);
    }
  }

  private tally(valuesOf: (note: NoteRecord) => string[]): Option[] {
    const tally = new Tally();
    for (const note of this.catalog.counted.values()) tally.add(valuesOf(note));
    return tally.options();
  }

  /** Recent notes first, excluded ones last, and the others by path. */
  private notes({ filter, withCanvases }: Source & { kind: "notes" }): Option[] {
    const { catalog } = this;
    const options: Option[] = [];
    for (const path of catalog.files) {
      const note = catalog.notes.get(path);
      // A note that is listed but not read yet can already be picked, if only its folder is asked about.
      const known = note ?? blankRecord(path);
      if ((isNote(path) || (withCanvases && isCanvas(path))) && (!filter || matchesFilter(known, filter))) {
        options.push({ value: path, label: friendlyName(known), detail: path });
      }
    }
    const recent = new Map(this.recent.map((path, index) => [path, index - this.recent.length]));
    const groups = Map.groupBy(
      options.sort(byValue),
      ({ value }) => recent.get(value) ?? Number(catalog.isExcluded(value)),
    );
    return [...groups].sort(([one], [other]) => one - other).flatMap(([, group]) => group);
  }

  /** What can stand between `[[` and `]]`: each file by its shortest address, and each alias. */
  private links(): Option[] {
    const { catalog } = this;
    const options: Option[] = [];
    for (const path of catalog.files) {
      if (catalog.isExcluded(path)) continue;
      const address = linkAddress(catalog, path);
      options.push({ value: address, detail: folderOf(path) });
      for (const alias of catalog.notes.get(path)?.aliases ?? []) {
        options.push({ value: `${address}|${alias}`, label: alias, detail: `Alias of ${address}` });
      }
    }
    return options.sort(byValue);
  }

  private subpaths(address: string): Option[] {
    const note = this.catalog.notes.get(this.catalog.resolveLink(address) ?? "");
    return [
      ...(note?.headings ?? []).map((heading) => ({ value: linkableHeading(headingText(heading)), detail: "Heading" })),
      ...(note?.blockIds ?? []).map((id) => ({ value: `^${id}`, detail: "Block" })),
    ];
  }
}
