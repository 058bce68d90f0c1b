import { isRecord, type Json } from "../base/json";
import { fold } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { readProperties } from "./front-matter";
import { copyProperty, getProperty, getSpelled, setProperty } from "./property-edit";
import { readsAs } from "./spelling";
import { isTagsProperty, splitTags } from "./tags";
import { isWikilink } from "./value-kinds";
import { plainValue, type Writable } from "./yaml-text";

export function isEmptyValue(value: Json | undefined): boolean {
  return value === undefined || value === null || value === "" || (Array.isArray(value) && value.length === 0);
}

export function itemsOf(value: Json | undefined): Json[] {
  if (Array.isArray(value)) return value;
  return value === undefined || isEmptyValue(value) ? [] : [value];
}

/** A property as the items of a list, each as it is spelled. One line of tags is several. */
function spelledItems(note: string, name: string): Writable[] {
  const value = getSpelled(note, name) ?? null;
  if (Array.isArray(value)) return value;
  if (isEmptyValue(plainValue(value))) return [];
  const text = readsAs(value);
  if (isTagsProperty(name) && splitTags(text).length > 1) return splitTags(text);
  return [isWikilink(text) ? text : value];
}

function missingFrom(items: Writable[], wanted: Writable[], name: string): Writable[] {
  const keyOf = (item: Writable): string =>
    isTagsProperty(name) ? fold(readsAs(item)).replace(/^#/, "") : readsAs(item);
  const seen = new Set(items.map(keyOf));
  return wanted.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

/** Adds the items that a list property lacks. A single value becomes the first item. */
export function addToProperty(note: string, name: string, items: Writable[]): string {
  if (isRecord(getProperty(note, name)))
    throw new Refusal(`The property ${quoted(name)} holds nested values, so it is not a list.`);
  const present = spelledItems(note, name);
  const missing = missingFrom(present, items, name);
  return missing.length === 0 ? note : setProperty(note, name, [...present, ...missing]);
}

/** Fills the note's missing and empty properties from `incoming`, and adds to its lists. Set values win. */
export function mergeProperties(note: string, incoming: string, isListed: (name: string) => boolean): string {
  let merged = note;
  for (const [name, value] of Object.entries(readProperties(incoming))) {
    const current = getProperty(merged, name);
    if (current === undefined) merged = copyProperty(merged, incoming, name);
    else if (isEmptyValue(current) && !isEmptyValue(value)) {
      merged = setProperty(merged, name, getSpelled(incoming, name) ?? null);
    } else if ((Array.isArray(getSpelled(merged, name)) || isListed(name)) && !isRecord(current) && !isRecord(value)) {
      merged = addToProperty(merged, name, spelledItems(incoming, name));
    }
  }
  return merged;
}

/** The properties of `incoming` whose values the note does not hold. */
export function unmergedProperties(note: string, incoming: string): string[] {
  return Object.keys(readProperties(incoming)).filter(
    (name) => missingFrom(spelledItems(note, name), spelledItems(incoming, name), name).length > 0,
  );
}
