import { isMap, isScalar, isSeq, type Pair, type ParsedNode, type YAMLSeq } from "yaml";
import { isRecord, type Json, own } from "../base/json";
import { fold } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { findFrontMatter, parseYamlDocument, readProperties, tryProperties, yamlOf } from "./front-matter";
import {
  isCollection,
  plainValue,
  quotingOf,
  type Writable,
  yamlAfterColon,
  yamlInline,
  yamlString,
} from "./yaml-text";

type Property = Pair<ParsedNode, ParsedNode | null>;

function keyOf(pair: Property): string {
  return isScalar(pair.key) ? String(pair.key.value) : "";
}

/** The pair that gives `name` its value: the last one spelled the same, else the last in any letter case. */
function findProperty(yaml: string, name: string): Property | undefined {
  const { contents } = parseYamlDocument(yaml);
  const pairs = isMap(contents) ? contents.items : [];
  return pairs.findLast((pair) => keyOf(pair) === name) ?? pairs.findLast((pair) => fold(keyOf(pair)) === fold(name));
}

function lineStart(text: string, offset: number): number {
  return text.slice(0, offset).lastIndexOf("\n") + 1;
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function colonAfter(yaml: string, pair: Property): number {
  return yaml.indexOf(":", pair.key.range[1]) + 1;
}

/** The end of a pair's value, before any comment or line break that follows it. */
function valueEnd(yaml: string, pair: Property): number {
  const colon = colonAfter(yaml, pair);
  const [from = colon, to = colon] = pair.value?.range ?? [];
  return from === to ? colon : yaml.slice(0, to).trimEnd().length;
}

function sameJson(one: Json | undefined, other: Json | undefined): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Rewrites a block list item by item, so that the lines of the items that stay keep their quoting and comments. */
function replaceItems(yaml: string, list: YAMLSeq.Parsed, items: Writable[]): string {
  const start = lineStart(yaml, list.range[0]);
  const dash = `${yaml.slice(start, list.range[0])}- `;
  let end = start;
  const old = list.items.map((node) => {
    const from = end;
    end = lineEnd(yaml, Math.max(from, node.range[1] - 1)) + 1;
    return { value: node.toJSON() as Json, lines: yaml.slice(from, end) };
  });
  const lines = items.map((item) => {
    const index = old.findIndex(({ value }) => sameJson(value, plainValue(item)));
    return (index >= 0 && old.splice(index, 1)[0]?.lines) || `${dash}${yamlInline(item)}\n`;
  });
  return yaml.slice(0, start) + lines.join("") + yaml.slice(end);
}

function flowItems(yaml: string, list: YAMLSeq.Parsed, items: Writable[]): string {
  const texts = items.map((item) => {
    const kept = list.items.find((node) => isScalar(node) && node.value === plainValue(item));
    return kept ? yaml.slice(kept.range[0], kept.range[1]) : yamlInline(item, "plain", true);
  });
  return `[${texts.join(", ")}]`;
}

function replaceValue(yaml: string, pair: Property, value: Writable): string {
  const old = pair.value;
  const colon = colonAfter(yaml, pair);
  const end = valueEnd(yaml, pair);
  const indent = yaml.slice(lineStart(yaml, pair.key.range[0]), pair.key.range[0]);
  if (isSeq(old) && Array.isArray(value)) {
    if (old.flow) return yaml.slice(0, old.range[0]) + flowItems(yaml, old, value) + yaml.slice(end);
    if (value.length > 0) return replaceItems(yaml, old, value);
  }
  const onKeyLine = end > colon && !yaml.slice(colon, end).includes("\n");
  const quoting = quotingOf(yaml.slice(colon, end).trimStart());
  if (old && onKeyLine && value !== null && !isCollection(value)) {
    return yaml.slice(0, old.range[0]) + yamlInline(value, quoting) + yaml.slice(end);
  }
  const text = value === null ? "" : yamlAfterColon(value, indent);
  const comment = yaml.slice(end, lineEnd(yaml, end));
  const joined = text.startsWith("\n") ? comment + text : text + comment;
  return yaml.slice(0, colon) + joined + yaml.slice(end + comment.length);
}

/** Applies an edit of one property, and refuses unless the result reads back with only that property changed. */
function editProperty(
  note: string,
  name: string,
  value: Writable | undefined,
  edit: (yaml: string, pair: Property | undefined) => string,
): string {
  const before = readProperties(note);
  const yaml = yamlOf(note);
  const pair = findProperty(yaml, name);
  const key = pair ? keyOf(pair) : name;
  const range = findFrontMatter(note);
  const edited = edit(yaml, pair);
  const result = range ? note.slice(0, range.start) + edited + note.slice(range.end) : `---\n${edited}---\n${note}`;
  const wanted = { ...before, [key]: value === undefined ? undefined : plainValue(value) };
  if (JSON.stringify(tryProperties(result)) !== JSON.stringify(wanted)) {
    throw new Refusal(`The property ${quoted(name)} cannot be changed without changing other properties.`);
  }
  return result;
}

/** Sets one property as a splice: comments, order and quoting stay. A new property goes last. */
export function setProperty(note: string, name: string, value: Writable): string {
  if (sameJson(getProperty(note, name), plainValue(value))) return note;
  return editProperty(note, name, value, (yaml, pair) => {
    if (pair) return replaceValue(yaml, pair, value);
    const indent = /^( *)[^\s#]/m.exec(yaml)?.[1] ?? "";
    return `${yaml}${indent}${yamlString(name)}:${value === null ? "" : yamlAfterColon(value, indent)}\n`;
  });
}

export function removeProperty(note: string, name: string): string {
  if (getProperty(note, name) === undefined) return note;
  return editProperty(note, name, undefined, (original, first) => {
    let yaml = original;
    for (let pair = first; pair && first && keyOf(pair) === keyOf(first); pair = findProperty(yaml, name)) {
      yaml = yaml.slice(0, lineStart(yaml, pair.key.range[0])) + yaml.slice(lineEnd(yaml, valueEnd(yaml, pair)) + 1);
    }
    return yaml;
  });
}

/** A property's value, found in any letter case. */
export function getProperty(note: string, name: string): Json | undefined {
  const properties = readProperties(note);
  const key = Object.hasOwn(properties, name)
    ? name
    : Object.keys(properties).findLast((each) => fold(each) === fold(name));
  return key === undefined ? undefined : own(properties, key);
}

export function isEmptyValue(value: Json | undefined): boolean {
  return value === undefined || value === null || value === "" || (Array.isArray(value) && value.length === 0);
}

export function itemsOf(value: Json | undefined): Json[] {
  if (Array.isArray(value)) return value;
  return value === undefined || isEmptyValue(value) ? [] : [value];
}

/** Adds the items that a list property lacks. A single value becomes the first item. */
export function addToProperty(note: string, name: string, items: Writable[]): string {
  const current = getProperty(note, name);
  if (isRecord(current)) throw new Refusal(`The property ${quoted(name)} holds nested values, so it is not a list.`);
  const all: Writable[] = [...itemsOf(current)];
  for (const item of items) {
    if (!all.some((each) => sameJson(plainValue(each), plainValue(item)))) all.push(item);
  }
  return all.length === itemsOf(current).length ? note : setProperty(note, name, all);
}

/** Fills the note's missing and empty properties from `incoming`, and adds to its lists. Set values win. */
export function mergeProperties(note: string, incoming: string, isListed: (name: string) => boolean): string {
  let merged = note;
  const yaml = yamlOf(incoming);
  for (const [name, value] of Object.entries(readProperties(incoming))) {
    const current = getProperty(merged, name);
    const pair = findProperty(yaml, name);
    if (current === undefined && pair && !/[&*]/.test(yaml) && !/^[ {]/.test(yaml) && !/^[ {]/.test(yamlOf(merged))) {
      // Copied as written, so that `1.10` or `007` keeps its spelling.
      const lines = yaml.slice(pair.key.range[0], lineEnd(yaml, valueEnd(yaml, pair)) + 1);
      merged = editProperty(merged, name, value, (existing) => existing + lines);
    } else if (current === undefined || (isEmptyValue(current) && !isEmptyValue(value))) {
      merged = setProperty(merged, name, value);
    } else if ((Array.isArray(current) || isListed(name)) && !isRecord(current) && !isRecord(value)) {
      merged = addToProperty(merged, name, itemsOf(value));
    }
  }
  return merged;
}
