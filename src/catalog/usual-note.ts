import { fold, folderOf, titleOf } from "../base/paths";
import type { FieldType } from "../schema/field-type";
import type { Catalog } from "./catalog";
import { countsOver, notesInScope } from "./field-report";
import { Tally } from "./field-values";
import type { NoteRecord } from "./note-record";

export interface UsualField {
  name: string;
  type: FieldType | undefined;
  inline: boolean;
  /** Values that nearly every note has, such as the tag `book`. */
  constants: string[];
  /** The value is usually the note's own name. */
  isTitle: boolean;
  example?: string;
}

/** What the notes of a folder or tag have in common. */
export interface UsualNote {
  count: number;
  folder: string;
  fields: UsualField[];
  /** With their `#` marks. */
  headings: string[];
  opensWithTitle: boolean;
}

/** The share of notes from which a field counts as usual, and a value or heading as constant. */
const USUAL = 1 / 3;
const CONSTANT = 0.8;

/** The keys that at least `share` of the lists hold, ordered by where they stand on average. */
function usualInOrder(lists: string[][], share: number): string[] {
  const seen = new Map<string, { first: string; count: number; position: number }>();
  for (const list of lists) {
    const distinct = [...new Map(list.map((item) => [fold(item), item]))];
    for (const [index, [key, item]] of distinct.entries()) {
      const entry = seen.get(key) ?? { first: item, count: 0, position: 0 };
      seen.set(key, { ...entry, count: entry.count + 1, position: entry.position + (index + 0.5) / distinct.length });
    }
  }
  return [...seen.values()]
    .filter(({ count }) => count >= lists.length * share)
    .sort((one, other) => one.position / one.count - other.position / other.count)
    .map(({ first }) => first);
}

function describeField(notes: NoteRecord[], name: string, inline: boolean, type: FieldType | undefined): UsualField {
  const tally = new Tally();
  let titled = 0;
  for (const note of notes) {
    const values = note.fields.filter((field) => fold(field.name) === fold(name)).map(({ text }) => text);
    tally.add(values);
    if (values[0] === titleOf(note.path)) titled++;
  }
  const options = tally.options();
  const constants = notes.length > 1 ? options.filter(({ count = 0 }) => count >= notes.length * CONSTANT) : [];
  const isTitle = !type?.repeated && titled >= notes.length * CONSTANT;
  return { name, type, inline, isTitle, constants: constants.map(({ value }) => value), example: options[0]?.value };
}

export function usualNote(catalog: Catalog, scope: string): UsualNote {
  const notes = notesInScope(catalog, scope);
  const counts = countsOver(notes);
  const names = (from: "inline" | undefined): string[] =>
    usualInOrder(
      notes.map((note) => note.fields.filter((field) => field.from === from).map(({ name }) => name)),
      USUAL,
    );
  const properties = names(undefined);
  // Nested values are some program's own data, and nobody's to type in.
  const isNested = (name: string): boolean =>
    properties.some((parent) => counts.typeOf(parent)?.type === "nested" && `${name}.`.startsWith(`${parent}.`));
  const inline = names("inline").filter((name) => !properties.some((property) => fold(property) === fold(name)));
  const folders = new Tally(true);
  for (const note of notes) folders.add([folderOf(note.path) || "/"]);
  const titled = notes.filter((note) => note.headings[0] === `# ${titleOf(note.path)}`);
  const sections = notes.map((note) => note.headings.filter((heading) => heading !== `# ${titleOf(note.path)}`));
  return {
    count: notes.length,
    folder: scope.trim().startsWith("#") ? (folders.options()[0]?.value ?? "") : scope,
    fields: [
      ...properties
        .filter((name) => !isNested(name))
        .map((name) => describeField(notes, name, false, counts.typeOf(name))),
      ...inline.map((name) => describeField(notes, name, true, counts.typeOf(name))),
    ],
    headings: notes.length > 1 ? usualInOrder(sections, 0.6) : [],
    opensWithTitle: titled.length > notes.length / 2,
  };
}
