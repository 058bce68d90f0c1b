import type { Json } from "../base/json";
import { tryYaml } from "./front-matter";

export type Quoting = "plain" | "single" | "double";

/** A value with the YAML that it was given in, so that `2.50` is not written as `2.5`, nor `007` as `7`. */
export class Spelled {
  constructor(
    /** One line of YAML. */
    readonly yaml: string,
    readonly value: Json,
    /** What it reads as, without quotes. */
    readonly text = yaml,
  ) {}
}

export function numeral(text: string): Spelled {
  return new Spelled(text, Number(text));
}

export type Writable = string | number | boolean | null | Spelled | Writable[] | { [key: string]: Writable };

const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;

function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function readsBackPlain(text: string, inFlow: boolean): boolean {
  if (inFlow && /[,[\]{}]/.test(text)) return false;
  const parsed = tryYaml(`- ${text}`);
  return Array.isArray(parsed) && parsed[0] === text && !/^(---|\.\.\.)/.test(text);
}

/** One line of YAML that reads back as `text`, in the wanted quoting where that can hold it. */
export function yamlString(text: string, quoting: Quoting = "plain", inFlow = false): string {
  if (quoting === "double" || NEEDS_ESCAPE.test(text)) return doubleQuoted(text);
  if (quoting === "single") return `'${text.replaceAll("'", "''")}'`;
  return readsBackPlain(text, inFlow) ? text : doubleQuoted(text);
}

export function isCollection(value: Writable): value is Writable[] | Record<string, Writable> {
  return typeof value === "object" && value !== null && !(value instanceof Spelled);
}

/** Any value on one line. `inFlow` says that it will stand inside brackets. */
export function yamlInline(value: Writable, quoting: Quoting = "plain", inFlow = false): string {
  if (typeof value === "string") return yamlString(value, quoting, inFlow);
  if (value instanceof Spelled) {
    const wouldSplit = inFlow && typeof value.value === "string" && /^(?!["'])[^]*[,[\]{}]/.test(value.yaml);
    return wouldSplit ? doubleQuoted(value.text) : value.yaml;
  }
  if (!isCollection(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => yamlInline(item, quoting, true)).join(", ")}]`;
  const pairs = Object.entries(value).map(
    ([key, item]) =>
      `${yamlString(key, quoting === "double" ? quoting : "plain", true)}: ${yamlInline(item, quoting, true)}`,
  );
  return `{${pairs.join(", ")}}`;
}

function blockLines(value: Writable): string[] | undefined {
  if (!isCollection(value) || Object.keys(value).length === 0) return undefined;
  if (Array.isArray(value)) {
    return value.flatMap((item) =>
      (blockLines(item) ?? [yamlInline(item)]).map((line, index) => (index === 0 ? "- " : "  ") + line),
    );
  }
  return Object.entries(value).flatMap(([key, item]) => `${yamlString(key)}:${yamlAfterColon(item)}`.split("\n"));
}

/** What follows `key:` for a value: a space and a scalar, or indented lines, as Obsidian writes them. */
export function yamlAfterColon(value: Writable, keyIndent = "", quoting: Quoting = "plain"): string {
  const lines = blockLines(value);
  return lines ? lines.map((line) => `\n${keyIndent}  ${line}`).join("") : ` ${yamlInline(value, quoting)}`;
}

export function plainValue(value: Writable): Json {
  if (value instanceof Spelled) return value.value;
  if (!isCollection(value)) return value;
  if (Array.isArray(value)) return value.map(plainValue);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainValue(item)]));
}

export function quotingOf(source: string): Quoting {
  if (source.startsWith('"')) return "double";
  return source.startsWith("'") ? "single" : "plain";
}
