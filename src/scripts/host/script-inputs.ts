import { isList, isRecord, type Json, textOf } from "../../base/json";
import { quoted, Refusal } from "../../base/refusal";
import type { Input } from "../../format/input";
import { isReserved, RESERVED_RULE } from "../../format/input-keys";
import { parseFieldToken } from "../../format/tokens/vault";
import { findWidget } from "../../format/widgets";

function readInput(spec: Json): Input {
  if (!isRecord(spec) || typeof spec.id !== "string" || !spec.id)
    throw new Refusal("A script asks for an input without an id.");
  if (isReserved(spec.id)) throw new Refusal(`A script asks for ${quoted(spec.id)}, but names ${RESERVED_RULE}.`);
  const text = (key: string): string | undefined => textOf(spec[key]) || undefined;
  const configs: unknown[] = [spec.suggesterConfig, spec.sliderConfig, spec.numericConfig];
  const config = configs.find(isRecord) ?? {};
  const number = (key: string): number | undefined => (typeof config[key] === "number" ? config[key] : undefined);
  const input: Input = {
    key: spec.id,
    label: text("label") ?? spec.id,
    widget: findWidget(({ inScripts }) => inScripts?.includes(text("type") ?? "")) ?? "text",
    help: text("description"),
    placeholder: text("placeholder"),
    default: text("defaultValue"),
    dateFormat: text("dateFormat"),
    optional: spec.optional === true,
    min: number("min"),
    max: number("max"),
    step: number("step"),
    fromScript: true,
  };
  if (input.widget === "slider" && (input.min === undefined || input.max === undefined)) input.widget = "number";
  if (spec.type === "field-suggest") {
    return { ...input, custom: true, source: parseFieldToken(spec.id.replace(/^FIELD:/, ""), []).input.source };
  }
  if (input.widget !== "pick") return input;
  const options = (isList(spec.options) ? spec.options : []).map((option) => ({ value: textOf(option) }));
  if (spec.type === "dropdown")
    return { ...input, options, default: input.default ?? (input.optional ? undefined : options[0]?.value) };
  const multi = config.multiSelect === true;
  const picks = multi && typeof input.default === "string" ? input.default.split(/\s*,\s*/) : input.default;
  return {
    ...input,
    options,
    multi,
    default: picks,
    custom: config.allowCustomInput !== false,
    caseSensitive: config.caseSensitive === true,
  };
}

/** The inputs that a script describes in `quickadd.inputs` or hands to `requestInputs`. */
export function readScriptInputs(specs: Json): Input[] {
  return Array.isArray(specs) ? specs.map(readInput) : [];
}
