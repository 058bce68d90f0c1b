import { type Json, textOf } from "../base/json";
import type { Answer } from "../format/answer";
import type { Input } from "../format/input";
import type { FieldValue } from "../markdown/field-value";
import { isTagsProperty, splitTags } from "../markdown/tags";
import { kindOfQuoted } from "../markdown/value-kinds";
import { fits } from "../schema/coerce";
import type { FieldType, ValueType } from "../schema/field-type";
import { typedInput } from "./typed-input";

function typeShownBy(value: Json | undefined): ValueType {
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "checkbox";
  const kind = typeof value === "string" && kindOfQuoted(value);
  return kind === "date" || kind === "datetime" ? kind : "text";
}

/** The type to edit a value by: the field's, unless the value does not fit it. Then it is text, and left alone. */
function editedAs(value: Json | undefined, known: FieldType | undefined): FieldType {
  const items = [value ?? []].flat();
  const own = typeShownBy(items[0]);
  const type: FieldType = known && known.type !== "nested" ? known : { type: own, repeated: false, source: "inferred" };
  const repeated =
    Array.isArray(value) ||
    (type.repeated && (value ?? null) === null) ||
    (type.repeated && type.source !== "inferred");
  return type.declared?.date || items.every((item) => fits(item, type, "en"))
    ? { ...type, repeated }
    : { type: "text", repeated, source: type.source };
}

export function holdsNested(written: FieldValue[]): boolean {
  return written.some(({ kind, hinted }) => kind === "nested" || hinted);
}

/**
 * The input that edits a property, and what it shows. `value` is the property as YAML reads it, and `written` as it
 * is spelled, so that `007` and an unquoted link show as they are in the note.
 */
export function propertyInput(
  name: string,
  value: Json | undefined,
  written: FieldValue[],
  known: FieldType | undefined,
): { input: Input; shown: Answer } {
  const texts = written.flatMap(({ text, listed }) => (isTagsProperty(name) && !listed ? splitTags(text) : text || []));
  const isEmptyList = Array.isArray(value) && value.length === 0;
  const spelled = isEmptyList || written[0]?.listed || texts.length > 1 ? texts : (texts[0] ?? null);
  const type = editedAs(typeof value === "object" || value === "" ? spelled : value, known);
  const plain: Input = { key: name, label: name, widget: "text", optional: true };
  const input: Input =
    !type.rich && typeof value === "string" && value.includes("\n")
      ? { ...plain, widget: "textarea" }
      : typedInput(plain, type, { kind: "field", name }, true);
  return { input, shown: input.multi ? texts : textOf(spelled) };
}
