import moment from "moment";
import { own } from "../../base/json";
import { quoted, Refusal } from "../../base/refusal";

// All that an expression can call without approval. A function is always taken from these lists, never from a value.

export const LONGEST_TEXT = 100_000;
/** What a pattern is tried on, and what Moment is handed. Both can take far more than linear time. */
const LONGEST_PARSED = 500;

const words = (list: string): string[] => list.split(" ");

const OF_TEXT = words(
  "at charAt concat endsWith includes indexOf lastIndexOf match normalize padEnd padStart repeat replace replaceAll " +
    "slice split startsWith substr substring toLowerCase toUpperCase toString trim trimEnd trimStart " +
    "charCodeAt localeCompare search toLocaleLowerCase toLocaleUpperCase trimLeft trimRight",
);
const OF_NUMBER = words("toFixed toPrecision toString");
const OF_LIST = words("at concat includes indexOf join lastIndexOf pop reverse shift slice sort toString");
const OF_MOMENT = words(
  "add subtract startOf endOf clone format diff fromNow isValid isBefore isAfter isSame toISOString unix valueOf utc " +
    "year quarter month week isoWeek weekYear isoWeekYear date day weekday isoWeekday dayOfYear daysInMonth hour minute " +
    "years quarters months weeks isoWeeks days hours minutes second seconds millisecond milliseconds get set " +
    "from to toNow calendar local utcOffset toJSON isSameOrBefore isSameOrAfter isBetween isLeapYear isDST " +
    "weeksInYear isoWeeksInYear",
);
const OF_DURATION = words(
  "add subtract abs humanize toISOString toString as get years months weeks days hours minutes seconds " +
    "asYears asMonths asWeeks asDays asHours asMinutes asSeconds asMilliseconds",
);

type Method = (this: string | unknown[], ...args: unknown[]) => unknown;

/** What Obsidian adds to texts and lists. */
const ADDED: Record<string, Method> = {
  contains(part) {
    return this.includes(part as string);
  },
  first() {
    return this[0];
  },
  last() {
    return this.at(-1);
  },
};

export const METHODS = new Set([
  ...OF_TEXT,
  ...OF_NUMBER,
  ...OF_LIST,
  ...OF_MOMENT,
  ...OF_DURATION,
  ...Object.keys(ADDED),
]);
/** The methods whose first argument can be a pattern. */
export const PATTERN_METHODS = words("match search replace replaceAll split");
/** These make a pattern of any text, so they must be given one. */
export const MATCHING_METHODS = words("match search");

type Callable = (...args: unknown[]) => unknown;

const OF_MATH = words("abs ceil floor max min pow round sign sqrt trunc");

export const FUNCTIONS: Record<string, Callable> = {
  ...Object.fromEntries(OF_MATH.map((name) => [`Math.${name}`, Reflect.get(Math, name) as Callable])),
  ...({ String, Number, parseInt, parseFloat, encodeURIComponent } as Record<string, Callable>),
};

export const OPERATORS: Record<string, (left: never, right: never) => unknown> = {
  "+": (left: number, right: number) => left + right,
  "-": (left: number, right: number) => left - right,
  "*": (left: number, right: number) => left * right,
  "/": (left: number, right: number) => left / right,
  "**": (left: number, right: number) => left ** right,
  "%": (left: number, right: number) => left % right,
  "<": (left: number, right: number) => left < right,
  ">": (left: number, right: number) => left > right,
  "<=": (left: number, right: number) => left <= right,
  ">=": (left: number, right: number) => left >= right,
  "==": (left: unknown, right: unknown) => left == right,
  "!=": (left: unknown, right: unknown) => left != right,
  "===": (left: unknown, right: unknown) => left === right,
  "!==": (left: unknown, right: unknown) => left !== right,
};

function checkLength(length: number, limit = LONGEST_TEXT): void {
  if (length > limit) throw new Refusal(`The expression works on a text of more than ${limit} characters.`);
}

export function bounded<T>(value: T): T {
  if (typeof value === "string") checkLength(value.length);
  return value;
}

export function checkParsable(args: unknown[]): void {
  for (const arg of args) checkLength(JSON.stringify(arg ?? "").length, LONGEST_PARSED);
}

/** Whether a pattern takes little time on any short text: it has few ways to match, and none inside a repetition. */
export function isTamePattern(pattern: string): boolean {
  if (pattern.length > 100 || /\\[1-9k]|\(\?(?!:)/.test(pattern)) return false;
  const shape = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*]/g, "x").replaceAll("(?:", "(");
  if (/\)[*+{]|\{\d\d/.test(shape)) return false;
  const count = (marks: RegExp): number => shape.match(marks)?.length ?? 0;
  return count(/[*+]|\{\d*,/g) <= 1 && count(/[?|]/g) <= 3;
}

/** Refuses a call whose result would be too large to make at all. */
function checkGrowth(receiver: string | unknown[], name: string, [first, second]: unknown[]): void {
  const { length } = receiver;
  if (first instanceof RegExp) checkLength(length, LONGEST_PARSED);
  if (name === "repeat") checkLength(length * Number(first));
  else if (name.startsWith("pad")) checkLength(Number(first));
  else if (name === "join") checkLength(length * String(first).length, 10 * LONGEST_TEXT);
  else if (name.startsWith("replace")) {
    const each = String(second);
    checkLength((length + 1) * each.length * (each.includes("$") ? length : 1), 100 * LONGEST_TEXT);
  }
}

function methodOf(receiver: unknown, name: string): unknown {
  const from = (names: string[], prototype: object): unknown => names.includes(name) && Reflect.get(prototype, name);
  if (typeof receiver === "string") return from(OF_TEXT, String.prototype) || from(["contains"], ADDED);
  if (typeof receiver === "number") return from(OF_NUMBER, Number.prototype);
  if (Array.isArray(receiver)) return from(OF_LIST, Array.prototype) || own(ADDED, name);
  if (moment.isDuration(receiver)) return from(OF_DURATION, moment.duration());
  return receiver instanceof moment && from([...OF_MOMENT, "toString"], moment.fn);
}

export function callMethod(receiver: unknown, name: string, args: unknown[]): unknown {
  const method = methodOf(receiver, name);
  if (typeof method !== "function")
    throw new Refusal(
      `${quoted(name)} cannot be used on ${receiver === undefined || receiver === null ? "nothing" : "this value"}.`,
    );
  if (typeof receiver === "string" || Array.isArray(receiver)) checkGrowth(receiver, name, args);
  else checkParsable(args);
  return bounded(Reflect.apply(method, receiver, args) as unknown);
}

/** An item, a character, a length or a property's own value. Nothing inherited is ever read. */
export function memberOf(value: unknown, key: string): unknown {
  if (value === undefined || value === null) throw new Refusal(`There is nothing to take ${quoted(key)} from.`);
  return value instanceof moment || moment.isDuration(value)
    ? undefined
    : own(Object(value) as Record<string, unknown>, key);
}
