import { isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import { isUnnamed } from "../../format/input-keys";
import type { FormRun } from "./form-run";

/** The field to fill in before Enter saves: a capture's blank text, or the blank name of a note that was given nothing. */
export function fieldToFill({ preview, request }: FormRun): Field | undefined {
  const { fields = [], blankTextKey } = preview ?? {};
  if (blankTextKey !== undefined) return fields.find(({ key }) => key === blankTextKey);
  const given = Object.values({ ...request.presets, ...request.answers });
  if (request.attachments?.length || !given.every((answer) => isBlankAnswer(answer))) return undefined;
  return fields.find(({ key, optional, value }) => isUnnamed(key) && !optional && isBlankAnswer(value));
}

/** The next question after a field that is blank and not optional. Enter goes there before it saves. */
export function nextBlankField({ preview }: FormRun, fromKey: string | undefined): Field | undefined {
  const { fields = [] } = preview ?? {};
  const from = fields.findIndex(({ key }) => key === fromKey);
  return from < 0
    ? undefined
    : fields.slice(from + 1).find(({ optional, isDialog, value }) => (!optional || isDialog) && isBlankAnswer(value));
}
