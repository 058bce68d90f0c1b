import { own } from "../base/json";
import { fold } from "../base/paths";
import type { DeclaredField } from "./declared";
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
  /** What Metadata Menu declares. */
  field?: (name: string) => DeclaredField | undefined;
  inferred: (name: string) => FieldType | undefined;
}

export function byFoldedName<T>(record: Record<string, T>, name: string): T | undefined {
  return own(record, name) ?? Object.entries(record).find(([key]) => fold(key) === fold(name))?.[1];
}

function vaultType(name: string, sources: TypeSources): FieldType | undefined {
  const isAlwaysList = ALWAYS_LISTS.has(fold(name));
  const declared = sources.field?.(name);
  if (declared && !declared.isComputed)
    return { type: declared.type, repeated: declared.repeated || isAlwaysList, source: "declared", declared };
  const stated = own(OBSIDIAN_TYPES, byFoldedName(sources.declared, name) ?? "");
  if (stated) return { ...stated, source: "types.json" };
  return isAlwaysList ? { ...LIST, source: "built-in" } : sources.inferred(name);
}

/** A field's type: the user's override wins, then Metadata Menu, then `types.json`, then what the notes show. */
export function resolveType(name: string, sources: TypeSources): FieldType | undefined {
  const base = vaultType(name, sources);
  const override = byFoldedName(sources.overrides, name);
  if (!override) return base;
  const decides = override.type !== undefined || override.repeated !== undefined;
  return {
    type: override.type ?? base?.type ?? "text",
    repeated: override.repeated ?? base?.repeated ?? false,
    source: decides ? "override" : (base?.source ?? "override"),
    rich: override.rich ?? base?.rich,
    options: override.options?.length ? override.options : undefined,
    declared: (override.type ?? base?.type) === base?.type && !override.rich ? base?.declared : undefined,
  };
}
