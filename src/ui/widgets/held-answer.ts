import type { Answer } from "../../format/answer";
import type { FieldElement } from "./field";

/**
 * The answer of a field's event, which the field then holds until its owner renders. For an owner that renders late or
 * not at all: a field that rendered before it would hand its widget the old value, and so undo what was typed.
 */
export function heldAnswer({ currentTarget, detail }: CustomEvent<Answer>): Answer {
  (currentTarget as FieldElement).value = detail;
  return detail;
}
