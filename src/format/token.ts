import { own } from "../base/json";
import { quoted, Refusal } from "../base/refusal";
import { unescaped } from "./token-escapes";
import { dateToken } from "./tokens/date";
import type { TokenEntry } from "./tokens/entry";
import { TOKENS } from "./tokens/table";
import type { Token } from "./tree";

/** The formats that the core Templates plugin gives `{{date}}` and `{{time}}`. */
export interface CoreFormats {
  date?: string;
  time?: string;
}

/** The keywords of the tokens, or of those that pass a test, as alternatives of a pattern. */
export function keywordPattern(test: (entry: TokenEntry) => boolean | undefined = () => true): string {
  return Object.entries(TOKENS)
    .flatMap(([keyword, entry]) => (test(entry) ? [keyword] : []))
    .join("|");
}

/** Matches a token. No brace or line break can stand inside one, which also keeps the search linear. */
export const TOKEN = new RegExp(String.raw`\{\{(${keywordPattern()})([:|+][^{}\n]*)?}}`, "gi");

/** What the choice editor offers after `{{`. */
export function tokenCompletions(globals: string[]): TokenEntry["completions"] {
  return [
    ...Object.entries(TOKENS).flatMap(([keyword, { completions }]) =>
      completions.map(([snippet, help]): [string, string] => [keyword + snippet, help]),
    ),
    ...globals.map((name): [string, string] => [`GLOBAL_VAR:${name}`, "Global variable"]),
  ];
}

/** What the choice editor offers after a `|` in a token with this keyword. */
export function optionCompletions(keyword: string): TokenEntry["completions"] {
  return own(TOKENS, keyword.toUpperCase())?.options ?? [];
}

/** Reads one match of `TOKEN`. Gives `undefined` for text that only looks like a token; throws for a faulty one. */
export function parseToken(match: RegExpMatchArray, core: CoreFormats = {}, raw = match[0]): Token | undefined {
  const [, keyword = "", interior = ""] = match;
  const coreFormat = raw === "{{date}}" ? core.date : raw === "{{time}}" ? core.time : undefined;
  if (coreFormat) return { ...dateToken(coreFormat), raw, warnings: [] };
  const warnings: string[] = [];
  try {
    const read = TOKENS[keyword.toUpperCase()]?.parse(interior, warnings);
    const body = read?.kind === "ask" && interior.includes("\\u") ? unescaped(read) : read;
    return body && { ...body, raw, warnings: warnings.map((warning) => `${quoted(raw)}: ${warning}`) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${quoted(raw)} cannot be used. ${error.message}`) : error;
  }
}
