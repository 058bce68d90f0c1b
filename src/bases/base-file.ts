import { isList, isRecord, type Json } from "../base/json";
import { fold, tidyPath } from "../base/paths";
import { Refusal } from "../base/refusal";
import { parseYaml, YamlError } from "../markdown/front-matter";

/** An expression, a group of filters, or something of another shape, which is kept so that it can be named. */
export type Filter = string | { all: Filter[] } | { any: Filter[] } | { none: Filter[] } | { unreadable: string };

/** What decides whether a note is in a view. */
export interface Query {
  /** The base's and the view's own. */
  filter: Filter;
  formulas: Record<string, string>;
}

export interface View extends Query {
  /** No other view of its base has it. */
  name: string;
  /** The note properties among its columns. */
  columns: string[];
  /** Display names, by the folded name of a note property or by `formula.NAME`. */
  labels: Record<string, string>;
  folder?: string;
  template?: string;
}

export interface Base {
  views: View[];
  /** What is wrong with the parts that were left out. */
  faults: string[];
}

const MAX_VIEWS = 200;

function textAt(record: unknown, key: string): string {
  const value = isRecord(record) ? record[key] : undefined;
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
}

function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

function readFilter(stored: unknown): Filter {
  if (stored === undefined || stored === null) return { all: [] };
  if (typeof stored === "string") return stored.trim() || { all: [] };
  if (typeof stored === "boolean") return String(stored);
  if (!isRecord(stored)) return { unreadable: JSON.stringify(stored) };
  const groups = Object.entries(stored).map(([key, listed]): Filter => {
    const members = (isList(listed) ? listed : [listed]).filter((each) => each !== null && each !== "").map(readFilter);
    if (!["and", "or", "not"].includes(key)) return { unreadable: JSON.stringify({ [key]: listed }) };
    if (key === "and" || members.length === 0) return { all: members };
    return key === "or" ? { any: members } : { none: members };
  });
  return groups.length === 1 && groups[0] ? groups[0] : { all: groups };
}

/** The front matter property that an id stands for: `x`, `note.x` or `note["x y"]`. */
function propertyOfId(id: unknown): string | undefined {
  if (typeof id !== "string" || /^(file|formula)[.[]|^file$/.test(id)) return undefined;
  return (/^note\[(["'])(.+)\1]$/.exec(id)?.[2] ?? id.replace(/^note\./, "")).trim() || undefined;
}

function readLabels(properties: unknown): Record<string, string> {
  return Object.fromEntries(
    entriesOf(properties).flatMap(([id, settings]) => {
      const label = textAt(settings, "displayName");
      return label ? [[fold(propertyOfId(id) ?? id), label]] : [];
    }),
  );
}

/** A view without a name goes by its type, and one whose name is taken gets a number. */
function namesOf(views: Record<string, unknown>[]): string[] {
  const given = views.map((view) => textAt(view, "name"));
  const taken = new Set(given);
  return views.map((view, index) => {
    const own = given[index] ?? "";
    if (own && given.indexOf(own) === index) return own;
    const stem = own || (textAt(view, "type") || "table").replace(/^./, (first) => first.toUpperCase());
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
    taken.add(name);
    return name;
  });
}

function parsed(text: string): Json {
  try {
    return parseYaml(text);
  } catch (error) {
    throw error instanceof YamlError ? new Refusal(`Line ${error.line}: ${error.message}.`) : error;
  }
}

/** Reads the text of a `.base` file. One without views has a single table. Throws a refusal if none can be used. */
export function parseBase(text: string): Base {
  const base: unknown = parsed(text) ?? {};
  if (!isRecord(base)) throw new Refusal("It holds no filters or views.");
  const listed = base.views ?? [];
  if (!isList(listed)) throw new Refusal("Its views are not a list.");
  const faults = listed.flatMap((view, index) => (isRecord(view) ? [] : [`Its view number ${index + 1} is no view.`]));
  if (listed.length > MAX_VIEWS) faults.push(`It has more than ${MAX_VIEWS} views.`);
  const stored = listed.length === 0 ? [{}] : listed.slice(0, MAX_VIEWS).filter(isRecord);
  const names = namesOf(stored);
  const formulas = Object.fromEntries(entriesOf(base.formulas).map(([name]) => [name, textAt(base.formulas, name)]));
  const labels = readLabels(base.properties);
  const views = stored.map((view: Record<string, unknown>, index): View => {
    const setting = (key: string): string | undefined => textAt(view, key) || textAt(base, key) || undefined;
    const folder = setting("newItemFolder");
    return {
      ...{ formulas, labels, name: names[index] ?? "", template: setting("newItemTemplate") },
      filter: { all: [readFilter(base.filters), readFilter(view.filters)] },
      columns: (isList(view.order) ? view.order : []).flatMap((id) => propertyOfId(id) ?? []),
      folder: folder && tidyPath(folder),
    };
  });
  return { views, faults: faults.slice(0, 3) };
}
