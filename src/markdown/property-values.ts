import { type Document, isAlias, isMap, isScalar, isSeq, type Scalar } from "yaml";
import { own } from "../base/json";
import { LIMITS } from "../base/limits";
import { type FieldValue, fieldValue } from "./field-value";
import { parseYamlDocument, YamlError } from "./front-matter";
import { type Kind, kindOfBare, kindOfQuoted } from "./value-kinds";

const HINTS: Record<string, Kind> = {
  html: "html",
  string: "text",
  anyuri: "text",
  boolean: "checkbox",
  date: "date",
  datetime: "datetime",
  integer: "number",
  int: "number",
  long: "number",
  decimal: "number",
  double: "number",
  float: "number",
};

function kindOfPlain(text: string): Kind {
  if (text === "~" || text === "Null" || text === "NULL") return "empty";
  return text === "TRUE" || text === "FALSE" ? "checkbox" : kindOfBare(text);
}

function scalarText(node: Scalar): string {
  return node.source ?? String(node.value);
}

/** The value that a YAML-LD node states, whether written as one map or as a list of one-key maps. */
function hintedValue(node: unknown, name: string, listed: boolean): FieldValue | undefined {
  const maps = isSeq(node) && node.items.every((item) => isMap(item) && item.items.length === 1) ? node.items : [node];
  const find = (...keys: string[]): string | undefined =>
    maps
      .flatMap((map) => (isMap(map) ? keys.map((key) => map.get(key, true)) : []))
      .map((value) => (isScalar(value) ? scalarText(value) : undefined))
      .find((text) => text !== undefined);
  const hint = /^(?:rdf:|xsd?:|http:\/\/www\.w3\.org\/[^#]*#)(\w+)$/.exec(find("rdf:type", "@type") ?? "")?.[1];
  const kind = hint && own(HINTS, hint.toLowerCase());
  const text = kind && find("rdfs:label", "rdf:value", "@value");
  return kind && text !== undefined ? { ...fieldValue(name, text, kind, listed), hinted: true } : undefined;
}

class ValueWalk {
  readonly values: FieldValue[] = [];
  private aliases = 0;

  constructor(
    private readonly document: Document,
    private readonly yaml: string,
  ) {}

  visit(node: unknown, name: string, listed: boolean): void {
    const hinted = name && !isScalar(node) && hintedValue(node, name, listed);
    if (hinted) this.values.push(hinted);
    else if (isAlias(node)) {
      if (++this.aliases > LIMITS.yamlAliases) throw new YamlError(`it has more than ${LIMITS.yamlAliases} aliases`);
      this.visit(node.resolve(this.document), name, listed);
    } else if (isMap(node) || isSeq(node)) {
      const source = node.flow && node.range ? this.yaml.slice(node.range[0], node.range[1]) : "";
      // Unquoted links and tokens are collections to YAML, but not to the person who wrote them.
      if (/^(\[\[[^[\]]+]]|\{\{.*}})$/.test(source)) this.add(name, source, kindOfQuoted(source), listed);
      else if (isMap(node)) this.visitPairs(node.items, name, listed);
      else if (node.items.length === 0) this.add(name, "", "empty", true);
      else for (const item of node.items) this.visit(item, name, true);
    } else {
      const text = isScalar(node) ? scalarText(node) : "";
      this.add(name, text, isScalar(node) && node.type === "PLAIN" ? kindOfPlain(text) : kindOfQuoted(text), listed);
    }
  }

  private visitPairs(pairs: { key: unknown; value: unknown }[], parent: string, listed: boolean): void {
    if (parent) this.add(parent, "", "nested", listed);
    const lastByKey = new Map(pairs.flatMap(({ key, value }) => (isScalar(key) ? [[scalarText(key), value]] : [])));
    for (const [key, value] of lastByKey) this.visit(value, parent ? `${parent}.${key}` : key, false);
  }

  private add(name: string, text: string, kind: Kind, listed: boolean): void {
    if (name) this.values.push(fieldValue(name, text, kind, listed));
  }
}

/** The values in front matter, by way of the `yaml` parser. Throws `YamlError`. */
export function readAnyProperties(yaml: string): FieldValue[] {
  const document = parseYamlDocument(yaml);
  if (document.contents && !isMap(document.contents)) throw new YamlError("it is not a list of properties");
  const walk = new ValueWalk(document, yaml);
  walk.visit(document.contents, "", false);
  return walk.values;
}

const KEY_LINE = /^( *)([\p{L}\p{N}_][\p{L}\p{N}_ ./-]{0,200}):(?: |$)/u;
const ITEM_LINE = /^( *)-(?: |$)/;
const UNUSUAL = /[^\n -~\u00A1-\u167F\u1681-\u1FFF\u200B-\u2027\u2030-\u205E\u2060-\u2FFF\u3001-\uFEFE\uFF00-\uFFFD]/;

function simpleScalar(name: string, text: string, listed: boolean): FieldValue | undefined {
  if (/^(?:"[^"\\]*"|'[^']*')$/.test(text)) {
    return fieldValue(name, text.slice(1, -1), kindOfQuoted(text.slice(1, -1)), listed);
  }
  if (/^[-?:,[\]{}#&*!|>'"%@`]|:$|: | #/.test(text)) return undefined;
  return fieldValue(name, text, kindOfPlain(text), listed);
}

function simpleValues(name: string, text: string): (FieldValue | undefined)[] {
  if (!text.startsWith("[")) return [simpleScalar(name, text, false)];
  const inner = /^\[([^[\]{}]*)]$/.exec(text)?.[1];
  if (inner?.trim() === "") return [fieldValue(name, "", "empty", true)];
  return (
    inner?.split(",").map((item) => (item.trim() ? simpleScalar(name, item.trim(), true) : undefined)) ?? [undefined]
  );
}

/** The fast path, for `key: value` lines, simple lists and one level of nested keys. Gives `undefined` otherwise. */
export function readSimpleProperties(yaml: string): FieldValue[] | undefined {
  if (yaml.length > LIMITS.frontMatterLength || UNUSUAL.test(yaml)) return undefined;
  const values: (FieldValue | undefined)[] = [];
  const names = new Set<string>();
  let list: { name: string; indent?: string } | undefined;
  let parent: { name: string; indent: string } | undefined;
  for (const line of yaml.split("\n")) {
    if (line.trim() === "") continue;
    const item = (line.startsWith(" ") || line.startsWith("-")) && ITEM_LINE.exec(line);
    if (item) {
      if (!list || (list.indent ?? item[1]) !== item[1]) return undefined;
      if (list.indent === undefined) values.pop();
      list.indent = item[1];
      values.push(simpleScalar(list.name, line.slice(item[0].length).trim(), true));
      continue;
    }
    const key = KEY_LINE.exec(line);
    const indent = key?.[1];
    const ownName = key?.[2]?.trimEnd();
    if (!key || !ownName) return undefined;
    if (!indent) parent = undefined;
    else if (!parent && list && list.indent === undefined) {
      parent = { name: list.name, indent };
      values[values.length - 1] = fieldValue(parent.name, "", "nested", false);
    } else if (parent?.indent !== indent) return undefined;
    const name = parent ? `${parent.name}.${ownName}` : ownName;
    if (names.has(name)) return undefined;
    names.add(name);
    const text = line.slice(key[0].length).trim();
    list = text === "" && !parent ? { name } : undefined;
    for (const value of simpleValues(name, text)) values.push(value);
  }
  return values.every((value) => value !== undefined) ? values : undefined;
}

export function readPropertyValues(yaml: string): FieldValue[] {
  return readSimpleProperties(yaml) ?? readAnyProperties(yaml);
}
