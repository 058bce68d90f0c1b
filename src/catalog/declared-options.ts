import { fold, folderOf, isCanvas, isNote, isWithin, nameOf, titleOf, withoutExtension } from "../base/paths";
import type { Option } from "../format/answer";
import type { FieldSource } from "../format/input";
import type { LinkedFiles } from "../schema/declared";
import type { Catalog } from "./catalog";
import { matchesFilter } from "./note-filter";
import { blankRecord } from "./note-record";

/** The shortest text between `[[` and `]]` that finds a file. */
export function linkAddress(catalog: Catalog, path: string): string {
  const shortest = catalog.named(nameOf(path)).length > 1 ? path : nameOf(path);
  return isNote(path) ? withoutExtension(shortest) : shortest;
}

function isLinked(catalog: Catalog, files: LinkedFiles, path: string): boolean {
  if (files.kind === "notes") {
    const note = catalog.notes.get(path) ?? blankRecord(path);
    return isNote(path) && matchesFilter(note, files.filter);
  }
  const isInFolder = files.folders.length === 0 || files.folders.some((folder) => isWithin(path, folder));
  return isInFolder && !isNote(path) && !isCanvas(path);
}

/** By name, with templates and other excluded files last. */
function linkOptions(catalog: Catalog, files: LinkedFiles): Option[] {
  const mark = files.kind === "media" && files.embed ? "!" : "";
  return [...catalog.files]
    .filter((path) => isLinked(catalog, files, path))
    .map((path) => ({ path, title: fold(titleOf(path)), rank: Number(catalog.isExcluded(path)) }))
    .sort((one, other) => one.rank - other.rank || (one.title < other.title ? -1 : 1))
    .map(({ path }) => ({ value: `${mark}[[${linkAddress(catalog, path)}]]`, detail: folderOf(path) }));
}

/**
 * What is declared for a field in its own order and spelling, then the other values in use. A field that links to
 * certain files offers only those, the most used first.
 */
export function withDeclared(catalog: Catalog, { declared = [], linksTo }: FieldSource, used: Option[]): Option[] {
  if (declared.length === 0 && !linksTo) return used;
  const counts = new Map(used.map(({ value, count }) => [fold(value), count]));
  const counted = (option: Option): Option => ({ ...option, count: counts.get(fold(option.value)) });
  if (linksTo)
    return linkOptions(catalog, linksTo)
      .map(counted)
      .sort((one, other) => (other.count ?? 0) - (one.count ?? 0));
  const taken = new Set(declared.map(fold));
  return [...declared.map((value) => counted({ value })), ...used.filter(({ value }) => !taken.has(fold(value)))];
}
