import { fold } from "../base/paths";
import { is, type Result, textOfValue, type Truth, type Value } from "./values";

/** The longest text or list that an expression may make. */
export const MAX_SIZE = 100_000;
const MAX_BACKTRACKING = 1e8;

/** A running pattern cannot be stopped, so one that could take long on this text is not started. */
function isAffordable({ source }: RegExp, text: string): boolean {
  const bare = source.replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*]/g, "x").replaceAll("(?", "(");
  if (/\\|[*+?}|].*\)[*+{]/.test(bare)) return false;
  const count = (marks: RegExp): number => bare.match(marks)?.length ?? 0;
  const forks = count(/\?/g) + Math.min(count(/\|/g), count(/\(/g) * Math.log2(count(/\|/g) + 1));
  return (text.length + 1) ** (count(/[*+{]/g) + 1) * 2 ** forks <= MAX_BACKTRACKING;
}

/** `contains` ignores letter case. Of the ends of a text that is not documented, so where it matters it cannot be told. */
export function searchText(
  whole: Result,
  how: "includes" | "startsWith" | "endsWith" | "matches",
  part: Result,
): Truth {
  if (whole === null || part === null) return false;
  const text = whole === undefined ? undefined : textOfValue(whole);
  if (text === undefined || part === undefined) return undefined;
  if (how === "matches")
    return is(part, "pattern") && isAffordable(part.pattern, text) ? text.search(part.pattern) >= 0 : undefined;
  const wanted = textOfValue(part);
  if (wanted === undefined) return undefined;
  if (!fold(text)[how](fold(wanted))) return false;
  return how === "includes" || text[how](wanted) || undefined;
}

function needleFor(text: string, value: Value | undefined): string | RegExp | undefined {
  if (is(value, "pattern")) return isAffordable(value.pattern, text) ? value.pattern : undefined;
  return typeof value === "string" ? value : undefined;
}

export const TEXT_METHODS: Record<string, (text: string, args: Value[]) => Result> = {
  startsWith: (text, [part]) => searchText(text, "startsWith", part),
  endsWith: (text, [part]) => searchText(text, "endsWith", part),
  lower: (text) => text.toLowerCase(),
  trim: (text) => text.trim(),
  title: (text) => text.replace(/(?<!\S)\S/gu, (first) => first.toUpperCase()),
  reverse: (text) => [...text].reverse().join(""),
  slice: (text, args) => (args.every((each) => typeof each === "number") ? text.slice(args[0], args[1]) : undefined),
  repeat: (text, [count]) =>
    typeof count === "number" && count >= 0 && count * text.length <= MAX_SIZE ? text.repeat(count) : undefined,
  split(text, [separator, count]) {
    const needle = needleFor(text, separator);
    return needle === undefined ? undefined : text.split(needle, typeof count === "number" ? count : undefined);
  },
  replace(text, [wanted, replacement]) {
    const needle = needleFor(text, wanted);
    if (needle === undefined || typeof replacement !== "string" || /\$[`']/.test(replacement)) return undefined;
    if (text.length * replacement.length > MAX_SIZE * 10) return undefined;
    return typeof needle === "string" ? text.replaceAll(needle, replacement) : text.replace(needle, replacement);
  },
};
