import { fold, folderOf, isWithin, nameOf, tidyPath, withNoteExtension } from "../base/paths";
import type { FieldType } from "../schema/field-type";
import { fieldNamed, SchemaCounts } from "../schema/inference";
import { FormFiles } from "./form-files";
import type { NoteRecord } from "./note-record";

/** Notes whose values are nobody's data: templates, and what the user has told Obsidian to exclude. */
export interface Exclusions {
  /** Files and folders. */
  paths: string[];
  /** Obsidian's `userIgnoreFilters`: path prefixes, or `/regular expressions/`. */
  filters: string[];
}

function excluder({ paths, filters }: Exclusions): (path: string) => boolean {
  const prefixes = paths.filter(Boolean).map((path) => `${fold(path)}/`);
  const patterns: RegExp[] = [];
  for (const filter of filters.filter(Boolean)) {
    if (!/^\/.+\/$/.test(filter)) prefixes.push(fold(filter));
    else {
      try {
        patterns.push(new RegExp(filter.slice(1, -1), "i"));
      } catch {
        // A pattern that is not valid excludes nothing.
      }
    }
  }
  return (path) => {
    const folded = prefixes.length > 0 ? `${fold(path)}/` : "";
    return prefixes.some((prefix) => folded.startsWith(prefix)) || patterns.some((pattern) => pattern.test(path));
  };
}

/** What is known of a vault, in memory. Putting or removing one note keeps the schema exact. */
export class Catalog {
  readonly notes = new Map<string, NoteRecord>();
  /** The notes that values and types are drawn from. */
  readonly counted = new Map<string, NoteRecord>();
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly formFiles = new FormFiles();
  /** Grows with every change, so that derived data knows when it is stale. */
  version = 0;
  /** Whether `files` holds every file, as of the last scan. */
  listed = false;
  /** Types from the last launch, which stand in until the notes are loaded. */
  storedTypes: Map<string, FieldType> | undefined;
  schema = new SchemaCounts();
  isExcluded: (path: string) => boolean = () => false;
  private exclusions = "";
  private byName: Map<string, string[]> | undefined;

  putNote(note: NoteRecord): void {
    this.uncount(note.path);
    this.notes.set(note.path, note);
    this.count(note);
    this.formFiles.putNote(note);
    this.putFile(note.path);
    this.version++;
  }

  putFile(path: string): void {
    if (this.files.has(path)) return;
    this.files.add(path);
    this.formFiles.putFile(path);
    const key = fold(nameOf(path));
    this.byName?.set(key, [...(this.byName.get(key) ?? []), path]);
    this.putFolder(folderOf(path));
    this.version++;
  }

  putFolder(path: string): void {
    if (path === "" || this.folders.has(path)) return;
    this.folders.add(path);
    this.putFolder(folderOf(path));
    this.version++;
  }

  /** Removes one file, or one folder without what is in it. */
  remove(path: string): void {
    this.uncount(path);
    this.notes.delete(path);
    if (this.files.delete(path)) this.byName = undefined;
    this.folders.delete(path);
    this.formFiles.remove(path);
    this.version++;
  }

  pathsWithin(folder: string): string[] {
    const prefix = folder && `${folder}/`;
    return [...this.files, ...this.folders].filter((path) => path === folder || path.startsWith(prefix));
  }

  exclude(exclusions: Exclusions): void {
    if (JSON.stringify(exclusions) === this.exclusions) return;
    this.exclusions = JSON.stringify(exclusions);
    this.isExcluded = excluder(exclusions);
    this.schema = new SchemaCounts();
    this.counted.clear();
    for (const note of this.notes.values()) this.count(note);
    this.version++;
  }

  typeOf(name: string): FieldType | undefined {
    return this.storedTypes ? fieldNamed(this.storedTypes, name) : this.schema.typeOf(name);
  }

  /** The files that have this name, in any folder and letter case. */
  named(name: string): string[] {
    this.byName ??= Map.groupBy(this.files, (path) => fold(nameOf(path)));
    return this.byName.get(fold(name)) ?? [];
  }

  /** The file that a link's address means, preferring one near `from`, then the shortest path. */
  resolveLink(address: string, from = ""): string | undefined {
    const wanted = tidyPath(address);
    const matches = [withNoteExtension(wanted), wanted].flatMap((path) =>
      this.named(nameOf(path)).filter((file) => `/${fold(file)}`.endsWith(`/${fold(path)}`)),
    );
    const near = matches.filter((path) => folderOf(from) !== "" && isWithin(path, folderOf(from)));
    return (near.length > 0 ? near : matches).sort((one, other) => one.length - other.length)[0];
  }

  private count(note: NoteRecord): void {
    if (this.isExcluded(note.path)) return;
    this.counted.set(note.path, note);
    this.schema.count(note, 1);
  }

  private uncount(path: string): void {
    const note = this.counted.get(path);
    if (note) this.schema.count(note, -1);
    this.counted.delete(path);
  }
}
