import { tryJson } from "../base/json";
import { type FieldValue, fieldValue } from "./field-value";
import { decodeInlineValue } from "./inline-fields";
import { kindOfBare, splitAtCommas } from "./value-kinds";

function unquoted(text: string): string | undefined {
  const parsed = text.startsWith('"') ? tryJson(text) : undefined;
  return typeof parsed === "string" ? parsed : undefined;
}

function single(name: string, raw: string, listed: boolean): FieldValue {
  const inner = unquoted(raw);
  const text = decodeInlineValue(inner ?? raw);
  return fieldValue(name, text, inner ? "text" : kindOfBare(text), listed);
}

/** Commas make a list only between values that are more than words, as in Dataview. `1,250` is one number. */
function listParts(raw: string): string[] | undefined {
  if (!raw.includes(",") || /^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(raw)) return undefined;
  const parts = splitAtCommas(raw);
  if (raw.endsWith(",") ? parts.length !== 1 : parts.length < 2) return undefined;
  const isTyped = (part: string): boolean =>
    kindOfBare(part) !== "text" || unquoted(part) !== undefined || /^#[^\s#]+$/.test(part);
  const units = new Set(parts.map((part) => /^[\d.]+ ?([a-z]+)$/.exec(part)?.[1]));
  return parts.every(isTyped) || (units.size === 1 && !units.has(undefined)) ? parts : undefined;
}

/** The values that the text of a one-line field holds. */
export function inlineValues(name: string, raw: string): FieldValue[] {
  return listParts(raw)?.map((part) => single(name, part, true)) ?? [single(name, raw, false)];
}

const EMOJI_DATES: [name: string, pattern: RegExp][] = [
  ["created", /➕\uFE0F?\s*(\d{4}-\d\d-\d\d)/u],
  ["start", /🛫\uFE0F?\s*(\d{4}-\d\d-\d\d)/u],
  ["scheduled", /[⏳⌛]\uFE0F?\s*(\d{4}-\d\d-\d\d)/u],
  ["due", /[📅📆🗓]\uFE0F?\s*(\d{4}-\d\d-\d\d)/u],
  ["completion", /✅\uFE0F?\s*(\d{4}-\d\d-\d\d)/u],
];

/** The dates that the Tasks plugin marks with emoji in a list item. */
export function emojiDates(line: string): FieldValue[] {
  if (!/[➕🛫⏳⌛📅📆🗓✅]/u.test(line)) return [];
  return EMOJI_DATES.flatMap(([name, pattern]) => {
    const date = pattern.exec(line)?.[1];
    return date ? [single(name, date, false)] : [];
  });
}
