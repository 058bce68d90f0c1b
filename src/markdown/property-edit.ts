import { isMap, isScalar, isSeq, type Pair, type ParsedNode, type YAMLMap, type YAMLSeq } from "yaml";
import { type Json, own } from "../base/json";
import { fold } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { findFrontMatter, sharedYamlDocument, readProperties, tryProperties, yamlOf } from "./front-matter";
import { readsAs, respelled, sameJson, spelledValue } from "./spelling";
import { isWikilink } from "./value-kinds";
import {
  isCollection,
  plainValue,
  type Quoting,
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
  const { contents } = sharedYamlDocument(yaml);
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

/** The properties, if they are written between braces, as `{}` and JSON are. */
function bracedMap(yaml: string): YAMLMap.Parsed | undefined {
  const contents = yaml.includes("{") ? sharedYamlDocument(yaml).contents : undefined;
  return isMap(contents) && contents.flow ? contents : undefined;
}

/** JSON stays JSON. */
function quotingIn(yaml: string, map: YAMLMap.Parsed): Quoting {
  return yaml[map.items[0]?.key.range[0] ?? 0] === '"' ? "double" : "plain";
}

function appendPair(yaml: string, name: string, value: Writable): string {
  const map = bracedMap(yaml);
  const last = map?.items.at(-1);
  if (!map || !last) {
    const rest = map ? (yaml.slice(0, map.range[0]) + yaml.slice(map.range[1])).replace(/^\s*\n/gm, "") : yaml;
    const indent = /^( *)[^\s#]/m.exec(rest)?.[1] ?? "";
    return `${rest}${indent}${yamlString(name)}:${value === null ? "" : yamlAfterColon(value, indent)}\n`;
  }
  const quoting = quotingIn(yaml, map);
  const gap = /\n[ \t]*$/.exec(yaml.slice(map.range[0], last.key.range[0]))?.[0] ?? " ";
  const end = valueEnd(yaml, last);
  const pair = `${yamlString(name, quoting, true)}: ${yamlInline(value, quoting, true)}`;
  return `${yaml.slice(0, end)},${gap}${pair}${yaml.slice(end)}`;
}

function removePair(yaml: string, pair: Property): string {
  const [from, to] = [pair.key.range[0], valueEnd(yaml, pair)];
  if (!bracedMap(yaml)) return yaml.slice(0, lineStart(yaml, from)) + yaml.slice(lineEnd(yaml, to) + 1);
  const comma = /^\s*,\s*/.exec(yaml.slice(to))?.[0];
  if (comma) return yaml.slice(0, from) + yaml.slice(to + comma.length);
  return yaml.slice(0, from).replace(/,\s*$/, "") + yaml.slice(to);
}

function isSameItem(one: Writable, other: Writable): boolean {
  return sameJson(plainValue(one), plainValue(other)) && readsAs(one) === readsAs(other);
}

/** Rewrites a block list item by item, so that the lines of the items that stay keep their quoting and comments. */
function replaceItems(yaml: string, list: YAMLSeq.Parsed, items: Writable[]): string {
  const start = lineStart(yaml, list.range[0]);
  const dash = `${yaml.slice(start, list.range[0])}- `;
  let end = start;
  const old = list.items.map((node) => {
    const from = end;
    end = lineEnd(yaml, Math.max(from, node.range[1] - 1)) + 1;
    return { item: spelledValue(yaml, node, node.toJSON() as Json), lines: yaml.slice(from, end) };
  });
  const lines = items.map((item) => {
    const index = old.findIndex((each) => isSameItem(each.item, item));
    return (index >= 0 && old.splice(index, 1)[0]?.lines) || `${dash}${yamlInline(item)}\n`;
  });
  return yaml.slice(0, start) + lines.join("") + yaml.slice(end);
}

function replaceValue(yaml: string, pair: Property, value: Writable): string {
  const old = pair.value;
  const colon = colonAfter(yaml, pair);
  const end = valueEnd(yaml, pair);
  const indent = yaml.slice(lineStart(yaml, pair.key.range[0]), pair.key.range[0]);
  const map = bracedMap(yaml);
  if (map) return `${yaml.slice(0, colon)} ${yamlInline(value, quotingIn(yaml, map), true)}${yaml.slice(end)}`;
  if (isSeq(old) && Array.isArray(value) && !isWikilink(yaml.slice(old.range[0], end))) {
    if (old.flow) return yaml.slice(0, old.range[0]) + yamlInline(value) + yaml.slice(end);
    if (value.length > 0) return replaceItems(yaml, old, value);
  }
  const onKeyLine = end > colon && !yaml.slice(colon, end).includes("\n");
  const quoting = quotingOf(yaml.slice(colon, end).trimStart());
  if (old && onKeyLine && value !== null && !isCollection(value)) {
    return yaml.slice(0, old.range[0]) + yamlInline(value, quoting) + yaml.slice(end);
  }
  const text = value === null ? "" : yamlAfterColon(value, indent);
  const comment = yaml.slice(end, lineEnd(yaml, end));
  // The space that waited for a value has done its job.
  const kept = end === colon && comment.trim() === "" ? "" : comment;
  const joined = text.startsWith("\n") ? kept + text : text + kept;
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

/** Sets one property as a splice: comments, order and spelling stay. A new property goes last. */
export function setProperty(note: string, name: string, wanted: Writable): string {
  if (sameJson(getProperty(note, name), plainValue(wanted))) return note;
  const value = respelled(wanted, getSpelled(note, name));
  return editProperty(note, name, value, (yaml, pair) =>
    pair ? replaceValue(yaml, pair, value) : appendPair(yaml, name, value),
  );
}

/** Adds a property of `source` that the note lacks. Where both are plain lines, those lines are copied. */
export function copyProperty(note: string, source: string, name: string): string {
  const yaml = yamlOf(source);
  const pair = findProperty(yaml, name);
  const value = getSpelled(source, name) ?? null;
  const isLines = (text: string): boolean => !text.startsWith(" ") && !bracedMap(text);
  if (!pair || /[&*]/.test(yaml) || !isLines(yaml) || !isLines(yamlOf(note))) return setProperty(note, name, value);
  const lines = yaml.slice(pair.key.range[0], lineEnd(yaml, valueEnd(yaml, pair)) + 1);
  return editProperty(note, name, value, (existing) => existing + lines);
}

export function removeProperty(note: string, name: string): string {
  if (getProperty(note, name) === undefined) return note;
  return editProperty(note, name, undefined, (original, first) => {
    let yaml = original;
    for (let pair = first; pair && first && keyOf(pair) === keyOf(first); pair = findProperty(yaml, name)) {
      yaml = removePair(yaml, pair);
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

/** A property's value as it is spelled in the note. */
export function getSpelled(note: string, name: string): Writable | undefined {
  const value = getProperty(note, name);
  const yaml = yamlOf(note);
  return value === undefined ? undefined : spelledValue(yaml, findProperty(yaml, name)?.value ?? null, value);
}
