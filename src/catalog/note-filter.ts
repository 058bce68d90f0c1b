import { fold, isWithin, nameOf, tidyPath, withNoteExtension } from "../base/paths";
import type { NoteFilter } from "../format/input";
import { answersTo } from "../markdown/field-names";
import type { NoteRecord } from "./note-record";

/** A nested tag counts as its parent: `#wet/spring` has `wet`. */
function hasTag(note: NoteRecord, tag: string): boolean {
  return note.tags.some((own) => isWithin(own, tag));
}

function isFile(note: NoteRecord, file: string): boolean {
  const wanted = fold(withNoteExtension(file));
  return fold(note.path) === wanted || fold(nameOf(note.path)) === wanted;
}

function hasProperty(note: NoteRecord, { name, value }: NonNullable<NoteFilter["property"]>): boolean {
  return note.fields.some(
    (field) => !field.from && answersTo(field.name, name) && (!value || fold(field.text.trim()) === fold(value)),
  );
}

export function matchesFilter(note: NoteRecord, filter: NoteFilter = {}): boolean {
  const { folders = [], files = [], tags = [], property } = filter;
  const inFolder = (folder: string): boolean => isWithin(note.path, folder);
  return (
    (folders.length + files.length === 0 || folders.some(inFolder) || files.some((file) => isFile(note, file))) &&
    tags.every((tag) => hasTag(note, tag)) &&
    (!property || hasProperty(note, property)) &&
    !filter.excludeFolders?.some(inFolder) &&
    !filter.excludeFiles?.some((file) => isFile(note, file)) &&
    !filter.excludeTags?.some((tag) => hasTag(note, tag))
  );
}

/** A scope is what the user names a set of notes by: `#tag`, or a folder. */
export function filterOfScope(scope: string): NoteFilter {
  const text = scope.trim();
  return text.startsWith("#") ? { tags: [text.slice(1)] } : { folders: [tidyPath(text)] };
}
