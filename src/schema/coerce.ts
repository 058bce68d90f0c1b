import { type Json, textOf, tryJson } from "../base/json";
import { fold } from "../base/paths";
import { isTagsProperty, splitTags } from "../markdown/tags";
import { isNumeral, kindOfQuoted, splitAtCommas } from "../markdown/value-kinds";
import { numeral, type Writable } from "../markdown/yaml-text";
import { readCheckbox } from "./checkbox";
import type { Shape } from "./field-type";
import { readNumber } from "./numbers";

export interface Destination {
  name: string;
  shape: Shape | undefined;
  /** The template put quotes around the value, so it stays text unless a type says otherwise. */
  quoted: boolean;
  locale: string;
}

function jsonStructure(text: string): Json | undefined {
  // `[[2024]]` is valid JSON, but it is a link.
  return /^(\[(?!\[)|\{)/.test(text.trim()) ? tryJson(text) : undefined;
}

function bulletItems(text: string): string[] | undefined {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  return lines.length > 0 && lines.every((line) => line.startsWith("- "))
    ? lines.map((line) => line.slice(2).trim())
    : undefined;
}

/** Text in a bare property of no known type is what YAML would make of it, unless that would lose something. */
export function untypedScalar(text: string): Writable {
  if (text.trim() === "" || text === "null") return null;
  return isNumeral(text.trim()) ? numeral(text.trim()) : (readCheckbox(text) ?? text);
}

function typedScalar(text: string, { type }: Shape, locale: string): Writable {
  if (type === "checkbox") return readCheckbox(text) ?? text;
  if (type === "nested") return jsonStructure(text) ?? text;
  const number = type === "number" ? readNumber(text, locale) : undefined;
  return number !== undefined && !/^-?\d{16}/.test(number) ? numeral(number) : text;
}

function listItems(text: string, name: string): Json[] {
  const structure = jsonStructure(text);
  if (Array.isArray(structure)) return structure;
  if (structure) return [structure];
  return bulletItems(text) ?? (fold(name) === "aliases" ? [text.trim()] : splitAtCommas(text));
}

/** The value that an answer becomes when it fills a property. Text that does not fit the type stays text. */
export function coerce(value: Json, { name, shape, quoted, locale }: Destination): Writable {
  if (value === "") return quoted ? "" : null;
  if (shape?.repeated && (typeof value === "string" || Array.isArray(value))) {
    const items = typeof value === "string" ? listItems(value, name) : value;
    const parted = isTagsProperty(name)
      ? items.flatMap((item): Json[] => (typeof item === "string" ? splitTags(item) : [item]))
      : items;
    return parted.map((item) => (typeof item === "string" ? typedScalar(item, shape, locale) : item));
  }
  if (typeof value !== "string") return value;
  if (shape) return typedScalar(value, shape, locale);
  return quoted ? value : (jsonStructure(value) ?? bulletItems(value) ?? untypedScalar(value));
}

/** Whether text can be a value of the type. Empty text fits all. */
export function fits(value: Json, { type }: Shape, locale: string): boolean {
  const text = textOf(value).trim();
  if (text === "" || type === "text" || type === "link" || type === "nested") return true;
  if (type === "number") return readNumber(text, locale) !== undefined;
  if (type === "checkbox") return readCheckbox(text) !== undefined;
  return kindOfQuoted(text).startsWith("date");
}
