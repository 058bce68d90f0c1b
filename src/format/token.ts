import { quoted, Refusal } from "../base/refusal";
import type { Input } from "./input";
import { readSnap, TokenOptions } from "./token-options";
import type { AskToken, ContextName, Token, TokenBody } from "./tree";
import { parseValueToken } from "./value-token";
import { parseFieldToken, parseFileToken } from "./vault-tokens";

export const ISO_DAY = "YYYY-MM-DD";

/** The formats that the core Templates plugin gives `{{date}}` and `{{time}}`. */
export interface CoreFormats {
  date?: string;
  time?: string;
}

/** Matches a token. No brace or line break can stand inside one, which also keeps the search linear. */
export const TOKEN =
  /\{\{(VALUE|NAME|VDATE|DATE|TIME|FIELD|FILENAMECURRENT|FILE|MVALUE|TEMPLATE|MACRO|TITLE|FOLDERCURRENT|FOLDER|RANDOM|CLIPBOARD|SELECTED|LINKCURRENT|LINKSECTION)([:|+][^{}\n]*)?}}/gi;

function parseDate(interior: string): TokenBody | undefined {
  const match = /^(?::([^+]*?))?(\+-?\d+)?(\|(?:start|end)of:[a-z]+)?$/i.exec(interior);
  if (!match) return undefined;
  const [, format = ISO_DAY, days = "+0", snap = ""] = match;
  return { kind: "date", format, days: Number(days.slice(1)), snap: readSnap(new TokenOptions(snap.split("|"))) };
}

function parseAskedDate(interior: string): AskToken {
  const [head = "", ...parts] = interior.split("|");
  const [before = "", ...after] = head.split(",");
  const name = before.trim();
  if (!name) throw new Refusal("It needs a name after the colon.");
  if (name.startsWith("__qa.")) throw new Refusal("Names that start with __qa. are reserved.");
  const options = new TokenOptions(parts);
  const withTime = options.flag("time") || options.flag("datetime") || /^datetime$/i.test(options.get("type") ?? "");
  const dateFormat = after.join(",").trim() || (withTime ? `${ISO_DAY} HH:mm` : ISO_DAY);
  const rest = options.rest(["optional", "time", "datetime", "type", "startof", "endof", "label"]);
  const input: Input = {
    key: name,
    label: options.get("label") ?? name,
    widget: "date",
    default: options.get("default") ?? (rest || undefined),
    optional: options.flag("optional"),
    dateFormat,
    withTime,
  };
  if (!input.optional) input.required = `${quoted(input.label)} needs a date.`;
  return { kind: "ask", input, output: { dateFormat, snap: readSnap(options) } };
}

function parseRandom(length: string): TokenBody | undefined {
  if (!/^\d+$/.test(length)) return undefined;
  if (Number(length) < 1 || Number(length) > 100) throw new Refusal("Its length must be from 1 to 100.");
  return { kind: "random", length: Number(length) };
}

function parseBody(keyword: string, interior: string, warnings: string[]): TokenBody | undefined {
  const argument = interior.startsWith(":") ? interior.slice(1) : undefined;
  switch (keyword) {
    case "value":
    case "name":
      if (interior.startsWith("+") || (keyword === "name" && argument !== undefined)) return undefined;
      return parseValueToken(interior, warnings);
    case "date":
      return parseDate(interior);
    case "time":
      if (interior === "") return { kind: "date", format: "HH:mm", days: 0 };
      return argument === undefined || argument.includes("+") ? undefined : { kind: "date", format: argument, days: 0 };
    case "vdate":
      return argument === undefined ? undefined : parseAskedDate(argument);
    case "field":
      return argument === undefined ? undefined : parseFieldToken(argument, warnings);
    case "file":
      return argument === undefined ? undefined : parseFileToken(argument, warnings);
    case "mvalue":
      return interior
        ? undefined
        : { kind: "ask", input: { key: "mvalue", label: "mvalue", widget: "math" }, output: {} };
    case "template":
      return argument && /\.(md|canvas|base)$/i.test(argument) ? { kind: "include", path: argument } : undefined;
    case "macro":
      return argument ? { kind: "macro", name: argument.split("|", 1)[0]?.trim() ?? "" } : undefined;
    case "random":
      return parseRandom(argument ?? "");
    default: {
      const leaf = keyword.startsWith("folder") && interior.toLowerCase() === "|name";
      return interior === "" || leaf ? { kind: "context", name: keyword as ContextName, leaf } : undefined;
    }
  }
}

/** Reads one match of `TOKEN`. Gives `undefined` for text that only looks like a token; throws for a faulty one. */
export function parseToken(match: RegExpMatchArray, core: CoreFormats = {}): Token | undefined {
  const [raw, keyword = "", interior = ""] = match;
  const coreFormat = raw === "{{date}}" ? core.date : raw === "{{time}}" ? core.time : undefined;
  if (coreFormat) return { kind: "date", format: coreFormat, days: 0, raw, warnings: [] };
  const warnings: string[] = [];
  try {
    const body = parseBody(keyword.toLowerCase(), interior, warnings);
    return body && { ...body, raw, warnings: warnings.map((warning) => `${quoted(raw)}: ${warning}`) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${quoted(raw)} cannot be used. ${error.message}`) : error;
  }
}
