import { isRecord } from "../base/json";

// A token has no room for `|`, braces or the start of code, so there they are spelled by their codes, as `\u007C`.

const ESCAPE = /\\u(007[BCD]|003C|005C|0060|201[CD])/g;

export function escapeOf(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Text as it can stand in a token's name or option. */
export function escapedForToken(text: string): string {
  return text.replace(/[{|}]|<(?=%)|`(?=``)|\\(?=u[0-9A-F]{4})/g, escapeOf);
}

/** What was read from a token, with the escapes in all its texts resolved. */
export function unescaped<T>(value: T): T {
  if (typeof value === "string")
    return value.replace(ESCAPE, (_, code: string) => String.fromCharCode(parseInt(code, 16))) as T;
  if (Array.isArray(value)) return value.map(unescaped) as T;
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unescaped(item)])) as T;
}
