import { isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { isRecord, type Json, own, textOf } from "../base/json";
import { isWikilink } from "./value-kinds";
import { isCollection, plainValue, Spelled, type Writable } from "./yaml-text";

// YAML reads `00742` as 742 and `[[Ann]]` as a list in a list. These keep what the person wrote through an edit.

export function sameJson(one: Json | undefined, other: Json | undefined): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** `value`, which is what `node` parses to, with each scalar as `yaml` spells it. */
export function spelledValue(yaml: string, node: ParsedNode | null, value: Json): Writable {
  if (!node || node.tag) return value;
  const source = yaml.slice(node.range[0], node.range[1]);
  if (isScalar(node)) return source === "" || source.includes("\n") ? value : new Spelled(source, value, node.source);
  if (isWikilink(source)) return new Spelled(source, value);
  if (isSeq(node) && Array.isArray(value))
    return value.map((item, index) => spelledValue(yaml, node.items[index] ?? null, item));
  if (!isMap(node) || !isRecord(value)) return value;
  const nodeAt = (key: string): ParsedNode | null =>
    node.items.findLast((pair) => isScalar(pair.key) && String(pair.key.value) === key)?.value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, spelledValue(yaml, nodeAt(key), item)]));
}

/** What a value reads as to a person, by which two items of a list are told apart. */
export function readsAs(value: Writable): string {
  return value instanceof Spelled ? value.text : textOf(plainValue(value));
}

/** The item of `old` that `item` stands for: one that only YAML reads differently, else one of the same value. */
function counterpart(item: Writable, old: Writable[]): number {
  const isMisread = (each: Writable): boolean =>
    each instanceof Spelled && each.text !== each.value && each.text !== JSON.stringify(each.value);
  const byText = old.findIndex((each) => each === item || (isMisread(each) && readsAs(each) === readsAs(item)));
  return byText >= 0 ? byText : old.findIndex((each) => sameJson(plainValue(each), plainValue(item)));
}

/** `value`, in which whatever `old` already held is spelled as it was there. */
export function respelled(value: Writable, old: Writable | undefined): Writable {
  if (old === undefined || !isCollection(value)) {
    return old instanceof Spelled && !(value instanceof Spelled) && sameJson(old.value, plainValue(value))
      ? old
      : value;
  }
  if (Array.isArray(value)) {
    const left = Array.isArray(old) ? [...old] : [old].filter((each) => !isWikilink(readsAs(each)));
    return value.map((item) => {
      const index = item instanceof Spelled && typeof item.value !== "number" ? -1 : counterpart(item, left);
      return index < 0 ? item : (left.splice(index, 1)[0] ?? item);
    });
  }
  if (!isCollection(old) || Array.isArray(old)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, respelled(item, own(old, key))]));
}
