import { own } from "../base/json";
import { fold } from "../base/paths";
import type { FieldOverride, FieldType, Shape } from "./field-type";

const LIST: Shape = { type: "text", repeated: true };

const OBSIDIAN_TYPES: Record<string, Shape> = {
  text: { type: "text", repeated: false },
  number: { type: "number", repeated: false },
  checkbox: { type: "checkbox", repeated: false },
  date: { type: "date", repeated: false },
  datetime: { type: "datetime", repeated: false },
  multitext: LIST,
  list: LIST,
  tags: LIST,
  aliases: LIST,
};

const ALWAYS_LISTS = new Set(["tags", "aliases", "cssclasses"]);

export interface TypeSources {
  overrides: Record<string, FieldOverride>;
  /** The `types` map of Obsidian's `types.json`. */
  declared: Record<string, string>;
  inferred: (name: string) => FieldType | undefined;
}

export function byFoldedName<T>(record: Record<string, T>, name: string): T | undefined {
  return own(record, name) ?? Object.entries(record).find(([key]) => fold(key) === fold(name))?.[1];
}

/** A field's type: the user's override wins, then `types.json`, then what the notes show. */
export function resolveType(name: string, { overrides, declared, inferred }: TypeSources): FieldType | undefined {
  const stated = own(OBSIDIAN_TYPES, byFoldedName(declared, name) ?? "");
  let base: FieldType | undefined;
  if (stated) base = { ...stated, source: "types.json" };
  else base = ALWAYS_LISTS.has(fold(name)) ? { ...LIST, source: "built-in" } : inferred(name);
  const override = byFoldedName(overrides, name);
  if (!override) return base;
  const decides = override.type !== undefined || override.repeated !== undefined;
  return {
    type: override.type ?? base?.type ?? "text",
    repeated: override.repeated ?? base?.repeated ?? false,
    source: decides ? "override" : (base?.source ?? "override"),
    rich: override.rich ?? base?.rich,
    options: override.options?.length ? override.options : undefined,
  };
}
