import type { Kind } from "./value-kinds";

/** One value of one field in a note. A list gives one of these for each item. */
export interface FieldValue {
  /** As written; nested keys are joined by dots. */
  name: string;
  /** As written, without quotes or escapes. */
  text: string;
  kind: Kind;
  listed?: true;
  /** Absent for front matter. `task` is an inline field on a task; `code:LANGUAGE` one inside a fenced block. */
  from?: "inline" | "task" | `code:${string}`;
  /** The kind was stated by an `rdf:type`. */
  hinted?: true;
  /** The kind, or being a list, follows from the note's `@context`. */
  implied?: true;
}

export function fieldValue(name: string, text: string, kind: Kind, listed: boolean): FieldValue {
  const value: FieldValue = { name, text: kind === "empty" ? "" : text, kind };
  if (listed) value.listed = true;
  return value;
}
