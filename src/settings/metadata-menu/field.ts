import { isList, isRecord, own } from "../../base/json";
import { tidyPath } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { isNumeral } from "../../markdown/value-kinds";
import type { DeclaredField, OptionQuery } from "../../schema/declared";
import { type Stored, stringAt, stringsAt } from "../json-file";
import { filterOfQuery } from "./page-source";

/** Where a list of fields comes from. */
export interface FieldOrigin {
  /** Absent for the preset fields. */
  className?: string;
  /** Gives `undefined` for a note that is not there. */
  readNote(path: string): Promise<string | undefined>;
  /** Takes the rest of a sentence whose subject is the class or the settings file. */
  complain: (fault: string) => void;
}

/** A field, with the id that `fieldsOrder` knows it by. */
export interface StoredField {
  id: string;
  field: DeclaredField;
}

type Parts = Partial<DeclaredField>;
type Kind = (options: Stored, name: string, origin: FieldOrigin) => Parts | Promise<Parts>;

const MOST_LEVELS = 8;

/** YAML reads a name, an id or an option that looks like a number as one. */
export function scalarText(value: unknown): string {
  return ["string", "number", "boolean"].includes(typeof value) ? String(value).trim() : "";
}

function queryOf(code: string, gives: OptionQuery["gives"], name: string, { className }: FieldOrigin): OptionQuery {
  return { code, gives, name: `Options of ${quoted(name)}${className ? ` in the class ${className}` : ""}` };
}

function listed(values: unknown[]): Parts {
  const options = [...new Set(values.map(scalarText).filter(Boolean))];
  return { options, type: options.length > 0 && options.every(isNumeral) ? "number" : "text" };
}

const list: Kind = async (options, name, origin) => {
  const { sourceType, valuesList } = options;
  const path = stringAt(options, "valuesListNotePath");
  if (sourceType === "ValuesListNotePath" || (!sourceType && path)) {
    const text = path ? await origin.readNote(path) : "";
    if (text === undefined)
      origin.complain(`takes the options of ${quoted(name)} from ${quoted(path)}, which cannot be read`);
    return listed(text?.split("\n") ?? []);
  }
  if (sourceType === "ValuesFromDVQuery") {
    const code = stringAt(options, "valuesFromDVQuery").trim();
    return code ? { query: queryOf(code, "values", name, origin) } : listed([]);
  }
  if (sourceType && sourceType !== "ValuesList")
    origin.complain(`takes the options of ${quoted(name)} from a source that Inlet does not know`);
  if (isRecord(valuesList) || isList(valuesList)) return listed(Object.values(valuesList));
  return listed(
    sourceType ? [] : Object.entries(options).flatMap(([key, value]) => (key === "allowNull" ? [] : [value])),
  );
};

const number: Kind = (options) => {
  const [min, max, step] = ["min", "max", "step"].map((key) => {
    const value = Number.parseFloat(scalarText(options[key]));
    return Number.isFinite(value) ? value : undefined;
  });
  const isPossible = (min ?? -Infinity) <= (max ?? Infinity);
  return { type: "number", range: { ...(isPossible && { min, max }), step: step && step > 0 ? step : undefined } };
};

function dated(type: DeclaredField["type"], usualFormat: string): Kind {
  return (options) => {
    const isLink = type !== "text" && scalarText(options.defaultInsertAsLink) === "true";
    const format = stringAt(options, "dateFormat").trim() || usualFormat;
    const linkFolder = isLink ? tidyPath(stringAt(options, "linkPath")) : undefined;
    return { type, date: { format, isTime: type === "text", linkFolder } };
  };
}

const file: Kind = (options, name, origin) => {
  const code = stringAt(options, "dvQueryString").trim();
  const filter = code ? filterOfQuery(code) : {};
  return {
    type: "link",
    ...(filter ? { linksTo: { kind: "notes", filter } } : { query: queryOf(code, "notes", name, origin) }),
  };
};

const media: Kind = (options) => ({
  type: "link",
  linksTo: { kind: "media", folders: stringsAt(options, "folders").map(tidyPath), embed: options.embed === true },
});

function several(kind: Kind): Kind {
  return async (...given) => ({ ...(await kind(...given)), repeated: true });
}

const computed: Kind = () => ({ isComputed: true });
const raw: Kind = () => ({ type: "nested" });
const map: Kind = () => ({ type: "nested", children: [] });

/** By the plugin's name for the type, in lower case. */
const KINDS: Record<string, Kind> = {
  input: (options) => ({ pattern: stringAt(options, "template").trim() || undefined }),
  number,
  boolean: () => ({ type: "checkbox" }),
  select: list,
  cycle: list,
  multi: several(list),
  date: dated("date", "YYYY-MM-DD"),
  datetime: dated("datetime", "YYYY-MM-DD HH:mm"),
  time: dated("text", "HH:mm"),
  file,
  multifile: several(file),
  media,
  multimedia: several(media),
  object: map,
  objectlist: several(map),
  json: raw,
  yaml: raw,
  formula: computed,
  lookup: computed,
  canvas: computed,
  canvasgroup: computed,
  canvasgrouplink: computed,
};

/** Old settings hold the options as a list, under `values`, or in a note that the field itself names. */
function optionsOf(stored: Stored): Stored {
  const given = stored.options ?? stored.values;
  const options = isRecord(given) ? given : isList(given) ? { valuesList: given } : {};
  const path = stringAt(stored, "valuesListNotePath");
  return path && !options.sourceType ? { valuesListNotePath: path } : options;
}

/** The oldest settings have flags in place of a type. */
function typeOf(stored: Stored, options: Stored): string {
  const flagged = ["Multi", "Cycle", "Boolean"].find((type) => stored[`is${type}`] === true);
  return scalarText(stored.type) || (flagged ?? (Object.keys(options).length > 0 ? "Select" : "Input"));
}

async function readField(stored: Stored, origin: FieldOrigin): Promise<DeclaredField> {
  const name = scalarText(stored.name);
  const options = optionsOf(stored);
  const type = typeOf(stored, options);
  const kind = own(KINDS, type.toLowerCase());
  if (!kind) origin.complain(`gives ${quoted(name)} the unknown type ${quoted(type)}, so that is asked as text`);
  const classes = origin.className === undefined ? [] : [origin.className];
  return { name, classes, type: "text", repeated: false, ...(await kind?.(options, name, origin)) };
}

/** Reads a list of fields, and puts each nested one among its parent's children. */
export async function readFields(given: unknown, origin: FieldOrigin): Promise<StoredField[]> {
  if (given !== undefined && given !== null && !isList(given)) origin.complain("has fields that are not a list");
  const entries = isList(given) ? given : [];
  const usable = entries.filter(isRecord).filter(({ name }) => scalarText(name) !== "");
  if (usable.length < entries.length) origin.complain("has a field without a name, which is left out");
  const all = await Promise.all(
    usable.map(async (stored) => ({
      id: scalarText(stored.id),
      parent: scalarText(stored.path).split("____").at(-1),
      field: await readField(stored, origin),
    })),
  );
  const unplaced = new Set(all);
  const below = (parent: string, level: number): StoredField[] => {
    const found = [...unplaced].filter((each) => each.parent === parent && level < MOST_LEVELS);
    for (const each of found) unplaced.delete(each);
    for (const { id, field } of found) field.children &&= id ? below(id, level + 1).map((each) => each.field) : [];
    return found;
  };
  return below("", 0);
}
