import { fold } from "../base/paths";
import type { Option } from "../format/answer";
import type { Kind } from "../markdown/value-kinds";
import { byFoldedName, resolveType, type TypeSources } from "../schema/authority";
import type { FieldOverride, FieldType } from "../schema/field-type";
import { type DeclaredFields, fieldsOfNote, fieldsOfVault, type FileClasses } from "../schema/file-classes";
import { isDerived, SchemaCounts } from "../schema/inference";
import type { Catalog } from "./catalog";
import { fieldsWithDerived, Tally } from "./field-values";
import { filterOfScope, matchesFilter } from "./note-filter";
import type { NoteRecord } from "./note-record";

export interface FieldSummary {
  name: string;
  type: FieldType;
  override: FieldOverride;
  notes: number;
  /** How many values are of each kind, most first, empty ones left out. */
  kinds: [Kind, number][];
  commonest: Option[];
  distinct: number;
  /** Values that are not of the stated type or, where none is stated, not of the commonest kind. */
  dissenters: { path: string; text: string; kind: Kind }[];
}

export interface FieldReport {
  notes: number;
  fields: FieldSummary[];
  problems: { path: string; line: number; message: string }[];
}

const SHOWN = { values: 5, dissenters: 50, problems: 200 };

export function notesInScope(catalog: Catalog, scope: string): NoteRecord[] {
  const filter = filterOfScope(scope);
  return [...catalog.counted.values()].filter((note) => matchesFilter(note, filter));
}

export function countsOver(notes: NoteRecord[]): SchemaCounts {
  const counts = new SchemaCounts();
  for (const note of notes) counts.count(note, 1);
  return counts;
}

function agrees(kind: Kind, { type, kinds }: FieldSummary): boolean {
  if (kind === "empty") return true;
  // A date that is declared in a format of its own, or as a link, is indexed as text or as that link.
  if (type.declared?.date) return kind !== "nested" && kind !== "checkbox";
  if (type.source === "inferred" || type.source === "hint") return kind === kinds[0]?.[0];
  return type.type === "text" ? kind !== "nested" : kind === type.type;
}

/** What is declared for every note of a scope. For the whole vault, that is all that any class declares. */
function declaredIn(menu: FileClasses, scope: string): DeclaredFields {
  const { folders: [folder] = [], tags } = filterOfScope(scope);
  return folder === "" ? fieldsOfVault(menu) : fieldsOfNote(menu, { folder, tags });
}

/** Every field that the notes in a scope use or that is declared for them, most used first and the derived ones last. */
export function reportFields(
  catalog: Catalog,
  scope: string,
  stated: Pick<TypeSources, "overrides" | "declared">,
  menu?: FileClasses,
): FieldReport {
  const declared: DeclaredFields = menu ? declaredIn(menu, scope) : new Map();
  const typeOf = (name: string): FieldType | undefined =>
    resolveType(name, {
      ...stated,
      field: () => declared.get(fold(name)) ?? (menu && fieldsOfVault(menu).get(fold(name))),
      inferred: () => counts.typeOf(name),
    });
  const blankSummary = (name: string, type: FieldType): FieldSummary => {
    const override = byFoldedName(stated.overrides, name) ?? {};
    return { name, type, override, notes: 0, kinds: [], commonest: [], distinct: 0, dissenters: [] };
  };
  const notes = notesInScope(catalog, scope);
  const counts = countsOver(notes);
  const fields = new Map<string, { summary: FieldSummary; tally: Tally }>();
  for (const note of notes) {
    for (const [key, values] of Map.groupBy(fieldsWithDerived(note), ({ name }) => fold(name))) {
      let field = fields.get(key);
      if (!field) {
        const name = values[0]?.name ?? key;
        const own = counts.fields.get(key);
        const type = typeOf(name);
        if (!own || !type) continue;
        const kinds = (Object.entries(own.kinds) as [Kind, number][])
          .filter(([kind, count]) => kind !== "empty" && count > 0)
          .sort((one, other) => other[1] - one[1]);
        const summary = { ...blankSummary(name, type), notes: own.notes, kinds };
        fields.set(key, (field = { summary, tally: new Tally() }));
      }
      const { summary, tally } = field;
      tally.add(values.map(({ text }) => text));
      const odd = summary.dissenters.length < SHOWN.dissenters && values.find(({ kind }) => !agrees(kind, summary));
      if (odd) summary.dissenters.push({ path: note.path, text: odd.text, kind: odd.kind });
    }
  }
  const summaries = [...fields.values()].map(({ summary, tally }): FieldSummary => {
    const options = tally.options();
    return { ...summary, commonest: options.slice(0, SHOWN.values), distinct: options.length };
  });
  for (const [key, field] of declared) {
    const name = key === fold(field.name) ? field.name : key;
    const type = fields.has(key) || field.isComputed ? undefined : typeOf(name);
    if (type) summaries.push(blankSummary(name, type));
  }
  return {
    notes: notes.length,
    fields: summaries.sort(
      (one, other) =>
        Number(isDerived(one.name)) - Number(isDerived(other.name)) ||
        other.notes - one.notes ||
        one.name.localeCompare(other.name),
    ),
    problems: notes.flatMap(({ path, problem }) => (problem ? [{ path, ...problem }] : [])).slice(0, SHOWN.problems),
  };
}
