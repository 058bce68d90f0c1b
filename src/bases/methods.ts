import { own } from "../base/json";
import { fold, folderOf, isWithin, tidyPath } from "../base/paths";
import { fileField, propertyValue, writtenValues } from "./files";
import { type Context, fileOf } from "./functions";
import { searchText, TEXT_METHODS } from "./text-methods";
import {
  allKnown,
  type DateValue,
  equal,
  every,
  is,
  isTruthy,
  linkOf,
  order,
  type Result,
  sameTarget,
  some,
  textOfValue,
  type Truth,
  typeName,
  type Value,
  type VaultFile,
} from "./values";

type Methods<Of> = Record<string, (of: Of, args: Value[], context: Context) => Result>;

/** A nested tag counts as its parent. */
function isUnderTag(tag: string, wanted: Value): Truth {
  const text = is(wanted, "tag") ? wanted.text : wanted;
  if (typeof text !== "string") return text === null ? false : undefined;
  return /[^#]/.test(text) && isWithin(tag.replace(/^#/, ""), text.replace(/^#/, ""));
}

function contains(whole: Value, part: Value, { world }: Context): Truth {
  const isPart = (item: Value): Truth => {
    if (is(item, "tag")) return isUnderTag(item.text, part);
    const differsInCase =
      typeof item === "string" && typeof part === "string" && item !== part && fold(item) === fold(part);
    return differsInCase ? undefined : equal(item, part, world);
  };
  if (Array.isArray(whole)) return some(whole, isPart);
  if (is(whole, "link") && (is(part, "link") || is(part, "file"))) return sameTarget(whole, part, world);
  const isText = typeof whole === "string" || is(whole, "link") || is(whole, "tag");
  return isText ? searchText(textOfValue(whole) ?? "", "includes", part) : undefined;
}

function hasLink(file: VaultFile, target: Value | undefined, { world }: Context): Truth {
  const wanted = typeof target === "string" ? linkOf(target, file.path) : target;
  if (!is(wanted, "link") && !is(wanted, "file")) return wanted === null ? false : undefined;
  return file.links && some(file.links, (link) => sameTarget(link, wanted, world));
}

function isEmpty(value: Value): Truth {
  if (typeof value === "string" || Array.isArray(value)) return value.length === 0;
  return typeof value === "boolean" || is(value, "object") ? undefined : value === null;
}

const ANY_METHODS: Methods<Value> = {
  isEmpty,
  isTruthy,
  isType: (value, [name]) =>
    typeof name === "string" && !is(value, "tag") ? typeName(value) === fold(name) : undefined,
};

const VALUE_METHODS: Methods<Value> = {
  toString: textOfValue,
  contains: (whole, [part], context) => (part === undefined ? undefined : contains(whole, part, context)),
  containsAll: (whole, parts, context) => every(parts.flat(), (part) => contains(whole, part, context)),
  containsAny: (whole, parts, context) => some(parts.flat(), (part) => contains(whole, part, context)),
  asFile: (link, _, context) => fileOf(link, context),
  linksTo(link, [target], context) {
    const file = fileOf(link, context);
    return is(file, "file") ? hasLink(file, target, context) : file;
  },
};

const digitsOf = ([digits = 0]: Value[]): number | undefined =>
  typeof digits === "number" && digits >= 0 && digits <= 20 ? digits : undefined;

const NUMBER_METHODS: Methods<number> = {
  abs: (number) => Math.abs(number),
  ceil: (number) => Math.ceil(number),
  floor: (number) => Math.floor(number),
  round(number, args) {
    const digits = digitsOf(args);
    return digits === undefined ? undefined : Math.round(number * 10 ** digits) / 10 ** digits;
  },
  toFixed: (number, args) => (digitsOf(args) === undefined ? undefined : number.toFixed(digitsOf(args))),
};

const LIST_METHODS: Methods<Value[]> = {
  flat: (list) => list.flat(),
  reverse: (list) => list.toReversed(),
  join: (list, [joint]) => (typeof joint === "string" ? allKnown(list.map(textOfValue))?.join(joint) : undefined),
  slice: (list, args) => (args.every((each) => typeof each === "number") ? list.slice(args[0], args[1]) : undefined),
  sort: (list) =>
    list.every((item) => order(item, list[0] ?? null) !== undefined)
      ? list.toSorted((one, other) => order(one, other) ?? 0)
      : undefined,
  unique(list) {
    const texts = allKnown(list.map(textOfValue));
    return texts && [...new Map(list.map((item, at) => [`${typeName(item)} ${texts[at]}`, item])).values()];
  },
};

const DATE_METHODS: Methods<DateValue> = {
  date: ({ at }) => ({ kind: "date", at: at.clone().startOf("day"), hasTime: false }),
  time: ({ at }) => at.format("HH:mm:ss"),
  // `false` is the locale in force, which decides the names of days and where a week starts.
  format: ({ at }, [format]) => (typeof format === "string" ? at.clone().locale(false).format(format) : undefined),
  relative: ({ at }, _, { world }) => at.from(world.now),
};

const FILE_METHODS: Methods<VaultFile> = {
  hasTag: ({ tags }, wanted) => tags && some(wanted.flat(), (each) => some(tags, (tag) => isUnderTag(tag, each))),
  hasLink: (file, [target], context) => hasLink(file, target, context),
  hasProperty: (file, [name]) => (typeof name === "string" ? isTruthy(writtenValues(file, name)?.length) : undefined),
  inFolder({ path }, [folder]) {
    if (typeof folder !== "string") return undefined;
    const wanted = tidyPath(folder);
    if (!isWithin(folderOf(path), wanted)) return false;
    return path.normalize().startsWith(wanted.normalize()) || undefined;
  },
  asLink: ({ path }, [shown = null]) => ({ kind: "link", address: path, display: textOfValue(shown), from: path }),
};

/** `of.name(args)`, for the methods that take values. A method of nothing gives nothing. */
export function callMethod(of: Value, name: string, args: Value[], context: Context): Result {
  const universal = own(ANY_METHODS, name);
  if (universal) return universal(of, args, context);
  if (of === null) {
    const tables = [VALUE_METHODS, TEXT_METHODS, NUMBER_METHODS, LIST_METHODS, DATE_METHODS, FILE_METHODS];
    return tables.some((table) => Object.hasOwn(table, name)) ? null : undefined;
  }
  const common = own(VALUE_METHODS, name);
  if (common) return common(of, args, context);
  if (typeof of === "string") return own(TEXT_METHODS, name)?.(of, args);
  if (typeof of === "number") return own(NUMBER_METHODS, name)?.(of, args, context);
  if (Array.isArray(of)) return own(LIST_METHODS, name)?.(of, args, context);
  if (is(of, "tag")) return own(TEXT_METHODS, name)?.(of.text, args);
  if (is(of, "date")) return own(DATE_METHODS, name)?.(of, args, context);
  if (is(of, "pattern") && name === "matches") return searchText(args[0], "matches", of);
  return is(of, "file") ? own(FILE_METHODS, name)?.(of, args, context) : undefined;
}

const DATE_FIELDS = ["year", "month", "day", "hour", "minute", "second", "millisecond"] as const;

/** `of.key` or `of[key]`. */
export function readMember(of: Value, key: Value): Result {
  if (of === null) return null;
  if (Array.isArray(of) && typeof key === "number") return key < 0 ? undefined : (of[key] ?? null);
  if (typeof key !== "string") return undefined;
  if (typeof of === "string" || Array.isArray(of)) return key === "length" ? of.length : undefined;
  if (is(of, "file")) return fileField(of, key);
  if (is(of, "object")) return propertyValue(of.file, of.prefix + key);
  const unit = DATE_FIELDS.find((each) => each === key || `${each}s` === key);
  if (unit && is(of, "duration") && unit !== key) return of.span.as(unit);
  if (unit !== key || !is(of, "date")) return undefined;
  return unit === "day" ? of.at.date() : of.at.get(unit) + Number(unit === "month");
}
