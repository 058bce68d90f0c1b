import { textOf } from "../base/json";
import { quoted } from "../base/refusal";
import { type Answer, isBlankAnswer, type Readers, type Reading } from "../format/answer";
import type { Input } from "../format/input";
import { isReserved } from "../format/input-keys";
import { WIDGETS } from "../format/widgets";
import { splitAtCommas } from "../markdown/value-kinds";
import { fits } from "../schema/coerce";
import { TYPE_NAMES } from "../schema/field-type";

/** Reads an answer by its input's widget. A preset is kept as given wherever that can be written. */
export function readAnswer(input: Input, answer: Answer, isPreset: boolean, readers: Readers): Reading {
  const widget = WIDGETS[input.widget];
  if (isBlankAnswer(answer)) {
    const value = widget.keepsSpaces || Array.isArray(answer) ? answer : "";
    return { value, problem: isPreset && !isReserved(input.key) ? undefined : input.required };
  }
  const read = widget.read?.(input, answer, isPreset, readers) ?? { value: answer };
  const type = input.vaultType;
  if (!type || input.declaredDate) return read;
  const items = typeof read.value === "string" && type.repeated ? splitAtCommas(read.value) : [read.value].flat();
  const odd = items.find((item) => !fits(item, type, readers.locale));
  if (odd === undefined) return read;
  const name = TYPE_NAMES[type.type].toLowerCase();
  return { ...read, misfit: `${quoted(textOf(odd))} is not a ${name}, as this field usually is.` };
}

/** What an input shows before the user has touched it. */
export function initialAnswer(input: Input): Answer {
  return WIDGETS[input.widget].initial?.(input) ?? input.default ?? (input.multi ? [] : "");
}
