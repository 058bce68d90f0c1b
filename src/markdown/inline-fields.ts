import { MASK, maskLiterals } from "./inline-code";

/** A field within one line. Its value, untrimmed, lies in `from`..`to`. */
export interface InlineField {
  name: string;
  raw: string;
  from: number;
  to: number;
  bracketed: boolean;
}

const LINE_LEAD = /^[ \t>]*(?:(?:[-*+]|\d+[.)]|#{1,6}|%%)[ \t]+)?/;
const TASK = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[(.)\](?:[ \t]+|$)/u;
const LINE_KEY = /^(?:[\p{L}\p{M}\p{N}\p{Extended_Pictographic}\p{Emoji_Modifier}\p{RI} _/?()-]|\u200D|\.(?! ))+$/u;
const MAX_KEY_LENGTH = 200;

export function parseTask(line: string): { status: string; text: string } | undefined {
  const match = line.includes("]") && TASK.exec(line);
  return match ? { status: match[1] ?? " ", text: line.slice(match[0].length).trim() } : undefined;
}

function withoutEmphasis(key: string): string {
  const trimmed = key.trim();
  return /^(\*{1,3}|_{1,3}|~~|`)(.+)\1$/.exec(trimmed)?.[2]?.trim() ?? trimmed;
}

/** Each `[` and `(` that is closed, with the offset that closes it. */
function bracketPairs(masked: string): [open: number, close: number][] {
  const pairs: [number, number][] = [];
  const square: number[] = [];
  const round: number[] = [];
  for (const { 0: mark, index } of masked.matchAll(/\\.|[[\]()]/g)) {
    if (mark.length > 1) continue;
    const stack = mark === "[" || mark === "]" ? square : round;
    if (mark === "[" || mark === "(") stack.push(index);
    else if (stack.length > 0) pairs.push([stack.pop() ?? 0, index]);
  }
  return pairs.sort((one, other) => one[0] - other[0]);
}

function bracketFields(line: string, masked: string): (InlineField & { open: number })[] {
  const fields: (InlineField & { open: number })[] = [];
  for (const [open, close] of bracketPairs(masked)) {
    if (open < (fields.at(-1)?.to ?? -1)) continue;
    const key = /^([^[\]():]+)::(?!:)/.exec(masked.slice(open + 1, Math.min(close, open + MAX_KEY_LENGTH)))?.[1];
    const written = line.slice(open + 1, open + 1 + (key?.length ?? 0));
    if (!key?.trim() || (key.includes(MASK) && !/^ *`[^`]*[^`\s][^`]*` *$/.test(written))) continue;
    const from = open + key.length + 3;
    const isLinkText = masked.startsWith("](", close) && masked[from] !== " ";
    if (isLinkText || masked.startsWith("//", open - 2)) continue;
    fields.push({
      name: withoutEmphasis(written),
      raw: line.slice(from, close).trim(),
      from,
      to: close,
      bracketed: true,
      open,
    });
  }
  return fields;
}

function lineField(line: string, masked: string): InlineField | undefined {
  const separator = masked.indexOf("::");
  if (separator < 0 || separator > MAX_KEY_LENGTH || masked[separator + 2] === ":") return undefined;
  const lead = LINE_LEAD.exec(masked)?.[0] ?? "";
  let key = masked.slice(lead.length, separator).replace(/^[[(]/, "");
  if (key.includes(MASK)) key = line.slice(separator - key.length, separator).replace(/`([^`]+)`(?= *$)/, "$1");
  let from = separator + 2;
  const emphasis = /^(\*\*|__)/.exec(key)?.[0];
  if (emphasis && masked.startsWith(emphasis, from)) {
    key += emphasis;
    from += emphasis.length;
  }
  const name = withoutEmphasis(key);
  if (!LINE_KEY.test(name) || name.split("(").length !== name.split(")").length) return undefined;
  const isScopeOperator = name.split(" ").length > 3 && /^\S::\w/.test(masked.slice(separator - 1, separator + 3));
  if (isScopeOperator) return undefined;
  const commentEnd = lead.includes("%%") ? line.indexOf("%%", from) : -1;
  const to = commentEnd < 0 ? line.length : commentEnd;
  return { name, raw: line.slice(from, to).trim(), from, to, bracketed: false };
}

/** Dataview's fields in one line, in order. As there, a task holds only bracketed ones. */
export function parseInlineFields(line: string): InlineField[] {
  if (!line.includes("::")) return [];
  const masked = maskLiterals(line);
  const bracketed = bracketFields(line, masked);
  const firstIsBracketed = bracketed[0] !== undefined && bracketed[0].open < masked.indexOf("::");
  const whole = firstIsBracketed || parseTask(line) ? undefined : lineField(line, masked);
  return whole ? [whole, ...bracketed] : bracketed;
}

/** The text that a one-line value stands for: `<br>` is a line break, and `&#93;` the character it numbers. */
export function decodeInlineValue(raw: string): string {
  if (!raw.includes("<") && !raw.includes("&#")) return raw;
  return raw.replace(/<br ?\/?>|&#(\d{2,3});/gi, (_, code?: string) =>
    code ? String.fromCharCode(Number(code)) : "\n",
  );
}

/** Escapes every character that could end a field, start another, or read back as something else. */
export function escapeInlineValue(text: string): string {
  return text.replace(/[[\]()\\`<&%@~\r]|:(?=:)|^:|:$/g, (character) => `&#${character.charCodeAt(0)};`);
}
