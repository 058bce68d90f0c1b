import { isNote } from "../base/paths";
import type { Query } from "../bases/base-file";
import { conditionOf } from "../bases/condition";
import type { VaultFile, World } from "../bases/values";
import { holds } from "../bases/verdict";
import { linkTargets } from "../markdown/link-resolution";
import type { Catalog } from "./catalog";
import type { NoteRecord } from "./note-record";

const KEPT_VIEWS = 4;
/** How long the search may hold up the previews, in milliseconds. */
const SLICE = 12;

/** A note's record is replaced when it changes, so only new records are tested again. */
const verdicts = new WeakMap<Catalog, Map<string, WeakMap<NoteRecord, boolean>>>();

function fileOfRecord({ path, fields, tags, size, modified }: NoteRecord): VaultFile {
  return { kind: "file", path, fields, tags, size, modified };
}

/** The vault as the index knows it, which is without the links in the notes. */
export function worldOf(catalog: Catalog, now: Date): World {
  return {
    now,
    resolve: (address, from) => linkTargets(address, from, (name) => catalog.named(name))[0],
    file(path) {
      const note = catalog.notes.get(path);
      return note ? fileOfRecord(note) : { kind: "file", path, ...(!isNote(path) && { fields: [], tags: [] }) };
    },
  };
}

function verdictsFor(catalog: Catalog, key: string): WeakMap<NoteRecord, boolean> {
  const views = verdicts.get(catalog) ?? new Map<string, WeakMap<NoteRecord, boolean>>();
  const known = views.get(key) ?? new WeakMap<NoteRecord, boolean>();
  views.delete(key);
  verdicts.set(catalog, views.set(key, known));
  for (const oldest of views.keys()) if (views.size > KEPT_VIEWS) views.delete(oldest);
  return known;
}

/** The notes that no filter of a view rules out, whichever note it is shown in. */
export async function notesInView(catalog: Catalog, query: Query, notes: NoteRecord[]): Promise<NoteRecord[]> {
  const now = new Date();
  const known = verdictsFor(catalog, JSON.stringify([query, now.toDateString()]));
  const [condition, world, { formulas }] = [conditionOf(query), worldOf(catalog, now), query];
  let pauseAt = performance.now() + SLICE;
  for (const note of notes) {
    if (known.has(note)) continue;
    known.set(note, holds(condition, { world, formulas, file: fileOfRecord(note) }) !== false);
    if (performance.now() < pauseAt) continue;
    await new Promise((resolve) => setTimeout(resolve));
    pauseAt = performance.now() + SLICE;
  }
  return notes.filter((note) => known.get(note));
}
