import { isRecord } from "../base/json";
import { tidyPath } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { isNumeral } from "../markdown/value-kinds";
import type { Input } from "./input";
import { keywordPattern, parseToken, TOKEN } from "./token";
import type { AskToken, Token } from "./tree";

// The outer token is parsed with a mark for each inner one, and the marks are then replaced in what was read. So no
// `|`, `,` or `:` of an answer is ever syntax.

const OPENS_OUTER = new RegExp(String.raw`\{\{(?:${keywordPattern(({ nests }) => nests)})[:|]`, "iy");
const MAX_LENGTH = 2000;
const MARK = /\uE000(\d+)\uE001/g;

/** The outermost tokens that may nest and that hold another `{{…}}`. */
export function nestingSpans(text: string): [from: number, to: number][] {
  const spans: [number, number][] = [];
  let open: { from: number; holdsOne: boolean }[] = [];
  for (const { 0: mark, index } of text.matchAll(/\{\{(?!\{)|}}|\n/g)) {
    if (mark === "{{") open.push({ from: index, holdsOne: false });
    if (mark === "\n") open = [];
    const closed = mark === "}}" && open.pop();
    if (!closed) continue;
    const outer = open.at(-1);
    if (outer) outer.holdsOne = true;
    OPENS_OUTER.lastIndex = closed.from;
    if (!closed.holdsOne || index - closed.from > MAX_LENGTH || !OPENS_OUTER.test(text)) continue;
    while ((spans.at(-1)?.[0] ?? -1) > closed.from) spans.pop();
    spans.push([closed.from, index + 2]);
  }
  return spans;
}

function withTexts<T>(value: T, texts: string[]): T {
  if (typeof value === "string") return value.replace(MARK, (mark, index: string) => texts[Number(index)] ?? mark) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => withTexts(item, texts)) as T;
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withTexts(item, texts)])) as T;
}

/** A filter or a default whose answer is still empty narrows and fills nothing. */
function tidied(input: Input): Input {
  const filter = input.source && "filter" in input.source ? input.source.filter : undefined;
  for (const key of ["folders", "files", "excludeFolders", "excludeFiles"] as const) {
    if (filter?.[key]) filter[key] = filter[key].map(tidyPath).filter(Boolean);
  }
  for (const key of ["tags", "excludeTags"] as const) {
    if (filter?.[key]) filter[key] = filter[key].map((tag) => tag.replace(/^#/, "")).filter(Boolean);
  }
  return { ...input, default: input.default === "" ? undefined : input.default };
}

/** Reads a token from the parts between its braces. Gives `undefined` if they make none, or hold none. */
export function nestedToken(raw: string, parts: (string | Token)[]): Token | undefined {
  const tokens = parts.filter((part) => typeof part !== "string");
  const parse = (texts: string[]): Token | undefined => {
    // A number holds no syntax, and `min` or `max` must read it as one.
    const spell = (index: number): string =>
      isNumeral(texts[index] ?? "") ? (texts[index] ?? "") : `\uE000${index}\uE001`;
    const marked = `{{${parts.map((part) => (typeof part === "string" ? part : spell(tokens.indexOf(part)))).join("")}}}`;
    const [match] = marked.matchAll(TOKEN);
    return match?.[0] === marked ? parseToken(match, {}, raw) : undefined;
  };
  const outer = tokens.length > 0 ? parse([]) : undefined;
  if (outer?.kind === "include") throw new Refusal(`${quoted(raw)} cannot be used. Only dates can stand in its path.`);
  if (outer?.kind !== "ask") return undefined;
  const spelled = tokens.map((token) => token.raw);
  const [key, aliases] = [withTexts(outer.input.key, spelled), withTexts(outer.input.aliases, spelled)];
  const filledWith = (texts: string[]): AskToken & { warnings: string[] } => {
    const parsed = parse(texts);
    const { input, output, field, warnings } = withTexts(parsed?.kind === "ask" ? parsed : outer, texts);
    const label = input.label.trim() || "Text";
    const isComplete = texts.every((text) => text !== "");
    const filled = tidied({ ...input, key, aliases, label, distinction: input.distinction ?? "" });
    return { kind: "ask", input: filled, output, field, warnings: isComplete ? warnings : [] };
  };
  return { ...filledWith(tokens.map(() => "")), raw, nested: { tokens, filledWith } };
}
