import { isList, isRecord, type JsonObject, tryJson } from "../../base/json";
import { fold, tidyPath } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { bodyOf, findFrontMatter, readProperties } from "../../markdown/front-matter";
import type { FileClass } from "../../schema/file-classes";
import type { Stored } from "../json-file";
import { type FieldOrigin, readFields, scalarText, type StoredField } from "./field";

/** A class as its own note states it, before inheritance. */
export interface ClassNote extends Omit<FileClass, "fields"> {
  fields: StoredField[];
  parent: string;
  excludes: string[];
  order: string[];
  complain: FieldOrigin["complain"];
}

/** A list, or text with commas. */
function namesIn(value: unknown): string[] {
  return (isList(value) ? value : scalarText(value).split(",")).map(scalarText).filter(Boolean);
}

/** Before version 2, a field was a line `name:: JSON` of the body. */
function fieldsInBody(text: string, { version }: JsonObject): Stored[] {
  if (Number.parseFloat(scalarText(version)) >= 2) return [];
  return [...bodyOf(text).matchAll(/^([^:\n]+)::[ \t]*(\{.*)$/gm)].flatMap(([, name, json = ""]) => {
    const stored = tryJson(json);
    return isRecord(stored) && "type" in stored ? [{ ...stored, name }] : [];
  });
}

/**
 * Refuses a note whose front matter cannot be read. Gives `undefined` for one that is just text, as the lists of
 * options are that people keep beside their classes.
 */
export async function readClassNote(name: string, text: string, origin: FieldOrigin): Promise<ClassNote | undefined> {
  const stored = readProperties(text);
  const inBody = fieldsInBody(text, stored);
  if (!findFrontMatter(text) && inBody.length === 0 && text.trim() !== "") return undefined;
  const ownTag = scalarText(stored.mapWithTag) === "true" ? [name] : [];
  return {
    name,
    fields: [...(await readFields(stored.fields, origin)), ...(await readFields(inBody, origin))],
    tags: [...ownTag, ...namesIn(stored.tagNames)].map((tag) => tag.replace(/^#/, "")),
    folders: namesIn(stored.filesPaths).map(tidyPath).filter(Boolean),
    parent: scalarText(stored.extends),
    excludes: namesIn(stored.excludes),
    order: namesIn(stored.fieldsOrder),
    complain: origin.complain,
  };
}

/** The class and its ancestors, nearest first. */
function lineage(note: ClassNote, notes: ReadonlyMap<string, ClassNote>): ClassNote[] {
  const line = [note];
  for (let last = note; last.parent;) {
    const parent = notes.get(fold(last.parent));
    if (!parent && last === note) note.complain(`extends ${quoted(note.parent)}, which is no class`);
    if (parent === note) note.complain("is among its own ancestors");
    if (!parent || line.includes(parent)) break;
    line.push((last = parent));
  }
  return line;
}

/** Gives each class its inherited fields. The nearest definition of a name wins. */
export function withInheritance(all: ClassNote[]): FileClass[] {
  const notes = new Map(all.map((note) => [fold(note.name), note]));
  return all.map((note) => {
    const taken = new Set<string>();
    const fields: StoredField[] = [];
    for (const each of lineage(note, notes)) {
      for (const stored of each.fields) {
        if (!taken.has(fold(stored.field.name))) fields.push(stored);
        taken.add(fold(stored.field.name));
      }
      for (const name of each.excludes) taken.add(fold(name));
    }
    const { name, tags, folders, order } = note;
    const rank = ({ id }: StoredField): number => (order.includes(id) ? order.indexOf(id) : order.length);
    fields.sort((one, other) => rank(one) - rank(other));
    return { name, tags, folders, fields: fields.map(({ field }) => field) };
  });
}
