import { isBlankAnswer } from "../format/answer";
import type { Field } from "../format/input";
import { isUnnamed } from "../format/input-keys";
import { WIDGETS } from "../format/widgets";

/** The field to fill in, if a capture with these fields would add an entry that says nothing. */
export function fieldOfBlankEntry(fields: Field[]): Field | undefined {
  const isBlank = ({ value }: Field): boolean => isBlankAnswer(value);
  const texts = fields.filter(
    ({ key, widget, optional }) => !optional && (isUnnamed(key) || WIDGETS[widget].drawing.element === "inlet-text"),
  );
  const deciding = texts.length > 0 ? texts : fields;
  return deciding.every(isBlank) ? deciding[0] : undefined;
}
