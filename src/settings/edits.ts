import { isList, isRecord } from "../base/json";
import { fold } from "../base/paths";
import type { FieldOverride } from "../schema/field-type";
import { type Choice, readChoice } from "./choice";
import type { ListedChoice } from "./choice-list";
import type { InletFile, StoredPreferences } from "./inlet-file";

/** One change that the user makes to `.inlet.json`. */
export type SettingsEdit =
  | { kind: "save-choices"; choices: Choice[]; group?: string }
  /** Deletes one of Inlet's own choices, or resets an overridden one. */
  | { kind: "remove-choice"; id: string }
  | { kind: "hide-choice"; id: string; hidden: boolean }
  | { kind: "move-choice"; id: string; by: -1 | 1 }
  | { kind: "preferences"; preferences: StoredPreferences }
  /** Remembers the choice for a site or a type, or with no `id` forgets it. */
  | { kind: "share-rule"; rules: "shareSites" | "shareTypes"; name: string; id: string | undefined }
  | { kind: "variable"; name: string; text: string | undefined }
  | { kind: "field"; name: string; override: FieldOverride };

/** Replaces the choice with an id wherever it is nested. `replace` gives what stands in its place. */
function replaceChoice(stored: unknown[], id: string, replace: (old: Record<string, unknown>) => unknown[]): unknown[] {
  return stored.flatMap((raw) => {
    if (!isRecord(raw)) return [raw];
    if (raw.id === id) return replace(raw);
    return [isList(raw.choices) ? { ...raw, choices: replaceChoice(raw.choices, id, replace) } : raw];
  });
}

function saveChoice(stored: unknown[], choice: Choice, isKnown: boolean): unknown[] {
  let found = false;
  // The members of a known group are listed on their own, so only those already stored with it stay with it.
  const withMembers = (members: unknown): Choice =>
    choice.type === "Multi" && isKnown ? { ...choice, choices: isList(members) ? members : [] } : choice;
  const replaced = replaceChoice(stored, choice.id, (old) => {
    found = true;
    return [withMembers(old.choices)];
  });
  return found ? replaced : [...stored, withMembers([])];
}

function moved(all: ListedChoice[], id: string, by: number): string[] {
  // A vault's many templates follow the other choices, by name, unless they were put into a group.
  const listed = all.filter(({ source, group }) => !source.perFile || group !== "");
  const order = listed.map((each) => each.id);
  const group = listed.find((each) => each.id === id)?.group;
  const siblings = listed.filter((each) => each.group === group).map((each) => each.id);
  const neighbour = siblings[siblings.indexOf(id) + by];
  return neighbour === undefined
    ? order
    : order.map((each) => (each === id ? neighbour : each === neighbour ? id : each));
}

function withField(
  fields: NonNullable<InletFile["fields"]>,
  name: string,
  override: FieldOverride,
): InletFile["fields"] {
  const key = Object.keys(fields).find((each) => fold(each) === fold(name)) ?? name;
  const merged = { ...fields[key], ...override };
  const isEmpty = Object.values(merged).every((value) => value === undefined);
  return Object.fromEntries(Object.entries({ ...fields, [key]: merged }).filter(([each]) => each !== key || !isEmpty));
}

/** Sets or removes one entry of a setting that is a map. */
function withEntry(
  file: InletFile,
  setting: "globalVariables" | "shareSites" | "shareTypes",
  name: string,
  text: string | undefined,
): InletFile {
  const all = Object.entries({ ...file.settings?.[setting], [name]: text });
  const kept = Object.fromEntries(all.filter((entry): entry is [string, string] => entry[1] !== undefined));
  return { ...file, settings: { ...file.settings, [setting]: kept } };
}

/** Applies an edit. Whatever it does not name stays as it is, unknown keys included. */
export function applyEdit(file: InletFile, edit: SettingsEdit, listed: ListedChoice[]): InletFile {
  switch (edit.kind) {
    case "save-choices": {
      let { choices = [], groups } = file;
      for (const choice of edit.choices) {
        const known = listed.find(({ id }) => id === choice.id);
        choices = saveChoice(choices, readChoice(choice), known !== undefined);
        if (edit.group !== undefined && edit.group !== (known?.group ?? ""))
          groups = { ...groups, [choice.id]: edit.group };
      }
      return { ...file, choices, groups };
    }
    case "remove-choice":
      // Deleting a group keeps its members.
      return {
        ...file,
        choices: replaceChoice(file.choices ?? [], edit.id, (old) => (isList(old.choices) ? old.choices : [])),
      };
    case "hide-choice":
      return {
        ...file,
        hidden: [...(file.hidden ?? []).filter((id) => id !== edit.id), ...(edit.hidden ? [edit.id] : [])],
      };
    case "move-choice":
      return { ...file, order: moved(listed, edit.id, edit.by) };
    case "preferences":
      return { ...file, settings: { ...file.settings, ...edit.preferences } };
    case "share-rule":
      return withEntry(file, edit.rules, edit.name, edit.id);
    case "variable":
      return withEntry(file, "globalVariables", edit.name, edit.text);
    case "field":
      return { ...file, fields: withField(file.fields ?? {}, edit.name, edit.override) };
  }
}
