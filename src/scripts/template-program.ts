import { isRecord, type Json, textOf } from "../base/json";
import { checkExpandedLength } from "../format/globals";
import { type Piece, type Slot, slotOf } from "../format/pieces";
import type { Tag, Token } from "../format/tree";
import { isNumeral } from "../markdown/value-kinds";
import { CURSOR_MARK, type Module } from "./protocol";
import { parseCode, SyntaxProblem, syntaxRefusal } from "./syntax";
import { markedCode, printedExpression, TOKEN_MARK } from "./tag-code";

const MARK = new RegExp(`${TOKEN_MARK}(\\d+)__`, "g");

function escaped(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * Puts the tokens' texts into code as data. Inside a string, template or pattern each character becomes an escape;
 * elsewhere the text becomes a literal. The code is parsed before any of it goes in.
 */
function withData(code: string, texts: string[], place: (line: number) => string): string {
  const parsed = parseCode(code);
  if (parsed instanceof SyntaxProblem) throw syntaxRefusal(parsed, place(parsed.line));
  let result = "";
  let position = 0;
  for (const { type, start, end } of parsed.tokens) {
    const source = code.slice(start, end);
    if (!source.includes(TOKEN_MARK)) continue;
    const inText = /^(string|template|regexp)$/.test(type.label);
    const filled = source.replace(MARK, (mark, index: string) => {
      const text = texts[Number(index)];
      if (text === undefined || (!inText && mark !== source)) return mark;
      if (inText) return escaped(text);
      return isNumeral(text) || text === "true" || text === "false" ? `(${text})` : `"${escaped(text)}"`;
    });
    result += code.slice(position, start) + filled;
    position = end;
  }
  return result + code.slice(position);
}

/** Turns a template into one function body, so that control flow can run across its tags. */
export function compileTemplate(
  { hash, name }: Pick<Module, "hash" | "name">,
  parts: (Piece | Tag)[],
  textOfToken: (token: Token) => string,
): { module: Module; slots: Slot[] } {
  const slots: Slot[] = [];
  const tokenTexts: string[] = [];
  // The inner function lets a tag `return` early and keep what has been written.
  const lines = ['let tR = ""; await (async () => {'];
  const origins = [name];
  for (const part of parts) {
    if (typeof part === "string") {
      lines.push(`;tR += ${JSON.stringify(part).replace(/[\u2028\u2029]|__inlet/g, escaped)};`);
    } else if (!("kind" in part)) lines.push(`;tR += __inlet.slot(tR, ${slots.push(part) - 1});`);
    else {
      const code = markedCode(part, (token) => tokenTexts.push(textOfToken(token)) - 1);
      const statement = part.executes
        ? code
        : `;{ const __value = await ${printedExpression(code)}; tR += __inlet.print(tR, __value); }`;
      for (const [index, line] of statement.split("\n").entries()) {
        origins[lines.push(line) - 1] =
          `${part.origin}, line ${part.line + Math.min(index, code.split("\n").length - 1)}`;
      }
    }
  }
  lines.push(";})(); return tR;");
  const filled = Array.from(lines, (_, index) => (origins[index] ??= origins[index - 1] ?? name));
  const code = withData(lines.join("\n"), tokenTexts, (line) => filled[line - 1] ?? name);
  return { module: { hash, name, code, origins: filled }, slots };
}

function withCursors(piece: Piece): Piece[] {
  const text = typeof piece === "string" ? piece : piece.text;
  if (!text.includes(CURSOR_MARK)) return [piece];
  return text
    .split(CURSOR_MARK)
    .map((part, index) => (index % 2 === 0 ? part : { ...slotOf("", "computed"), cursor: Number(part) }));
}

/** Splits a program's output into text and values again. A stretch that the code has since rewritten is text. */
export function readOutput(result: Json, slots: Slot[]): Piece[] {
  const output = isRecord(result) ? textOf(result.text) : "";
  checkExpandedLength(output.length);
  const pieces: Piece[] = [];
  let position = 0;
  for (const span of isRecord(result) && Array.isArray(result.spans) ? result.spans : []) {
    const [start, text, slot] = Array.isArray(span) ? span : [];
    if (typeof start !== "number" || typeof text !== "string" || start < position || !output.startsWith(text, start))
      continue;
    pieces.push(...withCursors(output.slice(position, start)));
    const known = slots[Number(slot)];
    pieces.push(...(known?.text === text ? [known] : withCursors(slotOf(text, "computed"))));
    position = start + text.length;
  }
  return [...pieces, ...withCursors(output.slice(position))];
}
