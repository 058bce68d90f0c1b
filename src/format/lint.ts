import { messageOf, quoted } from "../base/refusal";
import { parseFormat } from "./parse";
import { parseToken, TOKEN } from "./token";
import { type TokenSpan, tokenSpans } from "./token-spans";

export interface Finding {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
}

function flatWarnings(raw: string, globals: string[]): string[] {
  const global = /^\{\{GLOBAL_VAR:(.*)}}$/i.exec(raw)?.[1]?.trim();
  if (global !== undefined) return globals.includes(global) ? [] : [`There is no global variable ${quoted(global)}.`];
  const [match] = raw.matchAll(TOKEN);
  return (match && parseToken(match))?.warnings ?? [`${quoted(raw)} is no token, so it is written as it is.`];
}

function nestingWarnings(raw: string): string[] {
  // What a global variable holds is not known here, and may be any part of the token.
  if (/\{\{GLOBAL_VAR:/i.test(raw)) return [];
  const [token, ...more] = parseFormat(raw, { origin: "" });
  if (typeof token !== "object" || !("warnings" in token) || more.length > 0)
    return [`${quoted(raw)} cannot hold another token, so its outer part is written as it is.`];
  if (token.kind !== "ask" || !token.nested) return token.warnings;
  const { nested } = token;
  const warningsFrom = (first: number): string[] =>
    nested.filledWith(nested.tokens.map((_, index) => String(first + index))).warnings;
  // Only what is wrong for a small and for a large answer is the token's own mistake.
  const others = warningsFrom(1e9);
  return warningsFrom(1).filter((warning) => others.includes(warning));
}

function findingsOf(text: string, { from, to, isClosed, holdsOne }: TokenSpan, globals: string[]): Finding[] {
  if (!isClosed) return [{ from, to, severity: "warning", message: "This token is not closed with }}." }];
  const raw = text.slice(from, to);
  try {
    const warnings = holdsOne ? nestingWarnings(raw) : flatWarnings(raw, globals);
    return warnings.map((message) => ({ from, to, severity: "warning", message }));
  } catch (error) {
    return [{ from, to, severity: "error", message: messageOf(error) }];
  }
}

/** The mistakes in format text, for the choice editor to underline. */
export function lintFormat(text: string, globals: string[]): Finding[] {
  const findings: Finding[] = [];
  for (const span of tokenSpans(text)) {
    // A token is judged once those inside it are right.
    const holdsMistake = (findings.at(-1)?.from ?? -1) > span.from;
    if (!holdsMistake) findings.push(...findingsOf(text, span, globals));
  }
  return findings;
}
