import moment from "moment";
import { fold, nameOf } from "../base/paths";
import type { FieldValue } from "../markdown/field-value";
import { withoutNoteExtension } from "../markdown/link-resolution";
import { parseLink } from "../markdown/links";

export interface Link {
  kind: "link";
  /** With its subpath. */
  address: string;
  display?: string;
  /** The path of the note that holds it. */
  from: string;
}

/** What is known of a file. Whatever is absent cannot be told. */
export interface VaultFile {
  kind: "file";
  path: string;
  fields?: FieldValue[];
  /** Without `#`. */
  tags?: string[];
  links?: Link[];
  embeds?: Link[];
  size?: number;
  created?: number;
  modified?: number;
}

export interface DateValue {
  kind: "date";
  at: moment.Moment;
  hasTime: boolean;
}

export type Value =
  | null
  | boolean
  | number
  | string
  | Value[]
  | Link
  | VaultFile
  | DateValue
  | { kind: "duration"; span: moment.Duration }
  | { kind: "pattern"; pattern: RegExp }
  | { kind: "tag"; text: string }
  /** A file's properties, or those nested under `prefix`. */
  | { kind: "object"; file: VaultFile; prefix: string };

/** `undefined` is “cannot tell”: the value is not known here, or what Obsidian makes of it is not. */
export type Result = Value | undefined;
export type Truth = boolean | undefined;

/** The vault around a note. */
export interface World {
  now: Date;
  /** The path of the file that an address means in the note at `from`. */
  resolve(address: string, from: string): string | undefined;
  file(path: string): VaultFile;
}

type Tagged = Extract<Value, { kind: string }>;

export function is<Kind extends Tagged["kind"]>(value: Result, kind: Kind): value is Extract<Tagged, { kind: Kind }> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && value.kind === kind;
}

export function typeName(value: Value): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "list";
  return typeof value === "object" ? value.kind : typeof value;
}

export function isTruthy(value: Result): Truth {
  if (value === undefined) return undefined;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** True if one is, whatever the others are. */
export function some<T>(items: readonly T[], test: (item: T) => Truth): Truth {
  let truth: Truth = false;
  for (const item of items) {
    const own = test(item);
    if (own) return true;
    if (own === undefined) truth = undefined;
  }
  return truth;
}

export function every<T>(items: readonly T[], test: (item: T) => Truth): Truth {
  return not(some(items, (item) => not(test(item))));
}

export function allKnown<T>(items: (T | undefined)[]): T[] | undefined {
  return items.every((item) => item !== undefined) ? items : undefined;
}

export function textOfValue(value: Value): string | undefined {
  if (value === null || typeof value !== "object") return value === null ? undefined : String(value);
  if (Array.isArray(value)) return allKnown(value.map(textOfValue))?.join(", ");
  if (value.kind === "link") return `[[${value.address}${value.display === undefined ? "" : `|${value.display}`}]]`;
  if (value.kind === "date") return value.at.format(value.hasTime ? "YYYY-MM-DDTHH:mm:ss" : "YYYY-MM-DD");
  if (value.kind === "duration") return value.span.humanize();
  return value.kind === "tag" ? value.text : undefined;
}

/** `text` is an address, or a whole wikilink. */
export function linkOf(text: string, from: string): Link {
  const [address = "", ...shown] = text.replace(/^!?\[\[|]]$/g, "").split("|");
  return { kind: "link", address: address.trim(), display: shown.join("|") || undefined, from };
}

export function dateOf(value: Value | undefined): DateValue | undefined {
  if (is(value, "date")) return value;
  if (typeof value !== "string" || !/^\d{4}-\d\d-\d\d/.test(value)) return undefined;
  // In English, so that the digits that are read and written are those of a property.
  const at = moment(value, moment.ISO_8601, "en");
  return at.isValid() ? { kind: "date", at, hasTime: value.length > 10 } : undefined;
}

export function instant(time: Date | number): DateValue {
  return { kind: "date", at: moment(time).locale("en"), hasTime: true };
}

export function pathOf(target: Link | VaultFile, world: World): string | undefined {
  return target.kind === "file" ? target.path : world.resolve(parseLink(target.address).name, target.from);
}

function addressOf(target: Link | VaultFile): string {
  return target.kind === "file" ? target.path : parseLink(target.address).name || target.from;
}

function stemOf(address: string): string {
  return fold(withoutNoteExtension(nameOf(address)));
}

/** Links are equal if they lead to the same file, or lead nowhere and are spelled alike. */
export function sameTarget(one: Link | VaultFile, other: Link | VaultFile, world: World): Truth {
  const [first, second] = [addressOf(one), addressOf(other)];
  if (stemOf(first) !== stemOf(second)) return false;
  const path = pathOf(one, world);
  if (path !== pathOf(other, world)) return false;
  return path !== undefined || first === second || (fold(first) === fold(second) ? undefined : false);
}

function isTarget(value: Value): value is Link | VaultFile {
  return is(value, "link") || is(value, "file");
}

/** Values of two types that read alike may or may not be equal in Obsidian. */
function equalAcrossTypes(one: Value, other: Value): Truth {
  const spell = (value: Value): string | undefined =>
    isTarget(value) ? stemOf(addressOf(value)) : textOfValue(value)?.replace(/^#|^\[\[|]]$/g, "");
  if (typeof one === "string" || typeof other === "string") {
    const isSpelledOut = [one, other].some((value) => is(value, "link") || is(value, "tag"));
    if (isSpelledOut && textOfValue(one) === textOfValue(other)) return true;
  }
  const [first, second] = [spell(one), spell(other)];
  return first === undefined || second === undefined || fold(first) === fold(second) ? undefined : false;
}

export function equal(one: Value, other: Value, world: World): Truth {
  if (one === null || other === null || (typeof one !== "object" && typeof one === typeof other)) return one === other;
  if (Array.isArray(one) || Array.isArray(other)) {
    // A list of one counts as its item, so that `status == "open"` suits a list property.
    const [left, right] = [[one].flat(), [other].flat()];
    return (
      left.length === right.length && every([...left.keys()], (at) => equal(left[at] ?? null, right[at] ?? null, world))
    );
  }
  if (isTarget(one) && isTarget(other)) return sameTarget(one, other, world);
  const [first, second] = [dateOf(one), dateOf(other)];
  if (first && second) return first.at.isSame(second.at, first.hasTime && second.hasTime ? "millisecond" : "day");
  if (is(one, "tag") && is(other, "tag"))
    return fold(one.text.replace(/^#/, "")) === fold(other.text.replace(/^#/, ""));
  return equalAcrossTypes(one, other);
}

/** Negative, zero or positive, for two values that have an order. */
export function order(one: Value, other: Value): number | undefined {
  if (typeof one === "number" && typeof other === "number") return one - other;
  if (typeof one === "string" && typeof other === "string") return one < other ? -1 : Number(one > other);
  if (is(one, "duration") && is(other, "duration")) return one.span.asMilliseconds() - other.span.asMilliseconds();
  const [first, second] = [dateOf(one), dateOf(other)];
  return first && second && first.at.diff(second.at);
}
