import { messageOf, quoted } from "../base/refusal";
import { parseToken, TOKEN } from "./token";

export interface Finding {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
}

function findingsOf(raw: string, globals: string[]): Pick<Finding, "severity" | "message">[] {
  const global = /^\{\{GLOBAL_VAR:(.*)}}$/i.exec(raw)?.[1]?.trim();
  if (global !== undefined) {
    return globals.includes(global)
      ? []
      : [{ severity: "warning", message: `There is no global variable ${quoted(global)}.` }];
  }
  if (!raw.endsWith("}}")) return [{ severity: "warning", message: "This token is not closed with }}." }];
  try {
    const [match] = raw.matchAll(TOKEN);
    const token = match && parseToken(match);
    const warnings = token?.warnings ?? [`${quoted(raw)} is no token, so it is written as it is.`];
    return warnings.map((message) => ({ severity: "warning", message }));
  } catch (error) {
    return [{ severity: "error", message: messageOf(error) }];
  }
}

/** The mistakes in format text, for the choice editor to underline. */
export function lintFormat(text: string, globals: string[]): Finding[] {
  // What stands before a nested token is the start of an outer one, and is not judged alone.
  return [...text.matchAll(/\{\{[^{}\n]*(?:}}|$)/gm)].flatMap(({ 0: raw, index }) =>
    findingsOf(raw, globals).map((finding) => ({ ...finding, from: index, to: index + raw.length })),
  );
}
