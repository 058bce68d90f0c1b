import { fold, isWithin } from "../base/paths";
import type { Option } from "../format/answer";
import type { FieldSource } from "../format/input";
import { answersTo } from "../markdown/field-names";
import { type FieldValue, fieldValue } from "../markdown/field-value";
import { namedBlockValues } from "../markdown/named-blocks";
import { isPlaceholder, splitAtCommas } from "../markdown/value-kinds";
import { HEADINGS_FIELD, TASKS_FIELD } from "../schema/inference";
import type { Catalog } from "./catalog";
import { matchesFilter } from "./note-filter";
import type { NoteRecord } from "./note-record";

export type ReadNote = (path: string) => Promise<string | undefined>;

export function headingText(heading: string): string {
  return heading.slice(heading.indexOf(" ") + 1);
}

/** Counts values by the notes that use them. Spellings that differ in case alone are one value, in its commonest. */
export class Tally {
  private readonly counts = new Map<string, number>();

  constructor(private readonly caseSensitive = false) {}

  /** Adds the values of one note. */
  add(values: string[]): void {
    for (const value of values.length > 1 ? new Set(values) : values) {
      if (value !== "") this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
    }
  }

  /** Commonest first, then in alphabetical order. */
  options(): Option[] {
    const byCount = (one: { value: string; count: number }, other: typeof one): number =>
      other.count - one.count || (one.value < other.value ? -1 : 1);
    const spellings = [...this.counts].map(([value, count]) => ({ value, count })).sort(byCount);
    if (this.caseSensitive) return spellings;
    const merged = new Map<string, { value: string; count: number }>();
    for (const spelling of spellings) {
      const first = merged.get(fold(spelling.value));
      if (first) first.count += spelling.count;
      else merged.set(fold(spelling.value), spelling);
    }
    return merged.size === spellings.length ? spellings : [...merged.values()].sort(byCount);
  }
}

/** A note's fields outside code, with the derived ones. */
export function fieldsWithDerived(note: NoteRecord): FieldValue[] {
  return [
    ...note.fields.filter(({ from }) => !from?.startsWith("code:")),
    ...note.tasks.map((task) => fieldValue(TASKS_FIELD, String(!task.startsWith(" ")), "checkbox", true)),
    ...note.headings.map((heading) => fieldValue(HEADINGS_FIELD, headingText(heading), "text", true)),
  ];
}

function valuesInNote(note: NoteRecord, source: FieldSource, isName: (name: string) => boolean): string[] {
  if (isName("tags") && !source.propertiesOnly) return note.tags;
  const fields = isName(TASKS_FIELD) || isName(HEADINGS_FIELD) ? fieldsWithDerived(note) : note.fields;
  const values: string[] = [];
  for (const { name, text, from } of fields) {
    if (!isName(name) || (from && source.propertiesOnly)) continue;
    if (from?.startsWith("code:") && !source.codeLanguages?.includes(from.slice("code:".length))) continue;
    values.push(text);
  }
  return values;
}

/** The index holds only the names of headings and blocks, so their text is read from the notes that have them. */
function holdsBlock(note: NoteRecord, name: string): boolean {
  if (name.startsWith("^")) return note.blockIds.includes(name.slice(1));
  const wanted = fold(name.replace(/^#+\s*/, ""));
  return note.headings.some((heading) => fold(headingText(heading)) === wanted);
}

async function optionsAmong(notes: NoteRecord[], source: FieldSource, read: ReadNote): Promise<Option[]> {
  const tally = new Tally(source.caseSensitive);
  const add = (values: string[]): void => tally.add(source.split ? values.flatMap(splitAtCommas) : values);
  if (/^[#^]/.test(source.name)) {
    const holders = notes.filter((note) => holdsBlock(note, source.name));
    while (holders.length > 0) {
      const texts = await Promise.all(holders.splice(0, 64).map(({ path }) => read(path).catch(() => undefined)));
      for (const text of texts) add(namedBlockValues(text ?? "", source.name).filter((value) => !isPlaceholder(value)));
    }
  } else {
    const verdicts = new Map<string, boolean>();
    const isName = (name: string): boolean => {
      let verdict = verdicts.get(name);
      if (verdict === undefined) verdicts.set(name, (verdict = answersTo(name, source.name)));
      return verdict;
    };
    for (const note of notes) add(valuesInNote(note, source, isName));
  }
  return tally.options();
}

export async function fieldOptions(catalog: Catalog, source: FieldSource, read: ReadNote): Promise<Option[]> {
  const { filter, nearFolder, view } = source;
  const notes = [...catalog.counted.values()].filter((note) => !filter || matchesFilter(note, filter));
  const inView = view && (await (await import("./view-notes")).notesInView(catalog, view, notes));
  const ofView = inView ? await optionsAmong(inView, source, read) : [];
  if (ofView.length > 0) return ofView;
  const all = await optionsAmong(notes, source, read);
  if (nearFolder === undefined) return all;
  const near = await optionsAmong(
    notes.filter(({ path }) => isWithin(path, nearFolder)),
    source,
    read,
  );
  const isNear = new Set(near.map(({ value }) => fold(value)));
  return [...near, ...all.filter(({ value }) => !isNear.has(fold(value)))];
}
