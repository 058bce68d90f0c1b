import { LIMITS } from "../base/limits";
import { Refusal } from "../base/refusal";
import { toLf } from "../markdown/line-ends";
import { expandGlobals } from "./globals";
import { nestedToken, nestingSpans } from "./nesting";
import { type CoreFormats, keywordPattern, parseToken, TOKEN } from "./token";
import type { InlineScript, Tag, Token, TokenBody, Tree } from "./tree";

export interface ParseOptions {
  /** The file or setting that the text comes from, for messages. */
  origin: string;
  /** `\n` is a line break and `\\` a backslash, as in capture formats and anchors. */
  escapes?: boolean;
  globals?: Record<string, string>;
  core?: CoreFormats;
  /** The clock for dates inside other tokens, such as `{{VALUE:day|default:{{DATE}}}}`. */
  now?: Date;
  /** Only Templater tags count, as in a note that is not a QuickAdd template. */
  tagsOnly?: boolean;
  /** Reads the tokens that only this text has, such as `{{yesterday}}`. They win over QuickAdd's. */
  ownToken?: (raw: string) => TokenBody | undefined;
}

const BRACED = /\{\{[^{}\n]*}}/g;

const NESTING_TOKEN = new RegExp(
  String.raw`\{\{(?:${keywordPattern(({ nests }) => nests)})[:|](?:[^{}\n]|\{\{(?:DATE|TIME)[^{}\n]*}}){0,2000}}}`,
  "gi",
);

/** A date has no inputs, so one inside another token can be filled in before that token is read. */
function fillNestedDates(source: string, now: Date): string {
  return source.replace(NESTING_TOKEN, (token) => {
    const inner = token.slice(2, -2).replace(TOKEN, (...match: string[]) => {
      const date = parseToken(match as RegExpMatchArray);
      return date?.kind === "date" ? date.textAt(now) : (match[0] ?? "");
    });
    return `{{${inner}}}`;
  });
}

function tokenOf(raw: string, { ownToken, core }: ParseOptions): Token | undefined {
  const body = ownToken?.(raw);
  if (body) return { ...body, raw, warnings: [] };
  const [match] = raw.matchAll(TOKEN);
  return match && parseToken(match, core);
}

function parseFlat(text: string, options: ParseOptions, escapes: boolean): (string | Token)[] {
  const nodes: (string | Token)[] = [];
  const addText = (literal: string): void => {
    if (literal)
      nodes.push(escapes ? literal.replace(/\\[n\\]/g, (escape) => (escape === "\\n" ? "\n" : "\\")) : literal);
  };
  let position = 0;
  for (const match of options.tagsOnly ? [] : text.matchAll(BRACED)) {
    const token = tokenOf(match[0], options);
    if (!token) continue;
    addText(text.slice(position, match.index));
    checkTokenCount(nodes.push(token));
    position = match.index + match[0].length;
  }
  addText(text.slice(position));
  return nodes;
}

function parseText(text: string, options: ParseOptions, escapes: boolean): (string | Token)[] {
  const parts: (string | Token)[][] = [];
  let position = 0;
  for (const [from, to] of options.tagsOnly ? [] : nestingSpans(text)) {
    const token = nestedToken(text.slice(from, to), parseText(text.slice(from + 2, to - 2), options, false));
    if (!token) continue;
    checkTokenCount(parts.push(parseFlat(text.slice(position, from), options, escapes), [token]));
    position = to;
  }
  return [...parts.flat(), ...parseFlat(text.slice(position), options, escapes)];
}

export function checkTokenCount(count: number): void {
  if (count > LIMITS.tokenCount) throw new Refusal(`The text expands to more than ${LIMITS.tokenCount} parts.`);
}

interface CodeBlock {
  from: number;
  to: number;
  opener: string;
}

/** Finds Templater tags and inline scripts. One that is never closed is text. */
function* codeBlocks(source: string): Generator<CodeBlock> {
  const opening = /<%(?![-_]?\*?\+)|(?<!`)`{3,}js quickadd/g;
  const unclosed = new Set<string>();
  for (let match; (match = opening.exec(source));) {
    const closer = match[0] === "<%" ? "%>" : "```";
    const close = unclosed.has(closer) ? -1 : source.indexOf(closer, opening.lastIndex);
    if (close < 0) {
      unclosed.add(closer);
      continue;
    }
    let to = close + closer.length;
    while (closer === "```" && source[to] === "`") to++;
    yield { from: match.index, to, opener: match[0] };
    opening.lastIndex = to;
  }
}

function trimBefore(text: string, control: string | undefined, escapes: boolean): string {
  if (control === "_") return text.trimEnd();
  return control === "-" ? text.replace(escapes ? /(\n|\\n)$/ : /\n$/, "") : text;
}

function trimAfter(text: string, control: string | undefined, escapes: boolean): string {
  if (control === "_") return text.trimStart();
  return control === "-" ? text.replace(escapes ? /^(\n|\\n)/ : /^\n/, "") : text;
}

/** Reads format text into a tree. Includes stay as tokens, since reading files is not this module's business. */
export function parseFormat(text: string, options: ParseOptions): Tree {
  const { origin, escapes = false } = options;
  const source = options.tagsOnly
    ? text
    : fillNestedDates(toLf(expandGlobals(text, options.globals ?? {})), options.now ?? new Date());
  const parts: Tree[] = [];
  let position = 0;
  let line = 1;
  let pendingTrim: string | undefined;
  for (const { from, to, opener } of codeBlocks(source)) {
    if (options.tagsOnly && opener !== "<%") continue;
    const before = source.slice(position, from);
    const raw = source.slice(from, to);
    line += before.split("\n").length - 1;
    const lead = opener === "<%" ? (/^<%(\*[-_]?|[-_]\*?)?/.exec(raw.slice(0, -2))?.[1] ?? "") : "";
    const literal = trimBefore(trimAfter(before, pendingTrim, escapes), /[-_]/.exec(lead)?.[0], escapes);
    let node: Tag | InlineScript;
    if (opener === "<%") {
      const inner = raw.slice(2 + lead.length, -2);
      pendingTrim = /[-_]$/.exec(inner)?.[0];
      const code = parseText(pendingTrim ? inner.slice(0, -1) : inner, options, false);
      node = { kind: "tag", executes: lead.includes("*"), code, raw, origin, line };
    } else {
      pendingTrim = undefined;
      node = { kind: "script", code: raw.slice(opener.length, raw.indexOf("```", opener.length)), raw, origin, line };
    }
    checkTokenCount(parts.push(parseText(literal, options, escapes), [node]));
    line += raw.split("\n").length - 1;
    position = to;
  }
  parts.push(parseText(trimAfter(source.slice(position), pendingTrim, escapes), options, escapes));
  return parts.flat();
}
