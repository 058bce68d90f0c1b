import { isRecord, type Json, textOf } from "../../base/json";
import { quoted } from "../../base/refusal";
import type { Form } from "../../form/form";
import type { Prompt, Questions } from "../../form/questions";
import type { Input } from "../../format/input";
import type { Calls } from "./calls";
import { readScriptInputs } from "./script-inputs";

function promptInput(kind: Json | undefined, label: string, details: Json | undefined): Input {
  const { text, placeholder, value, options, custom } = isRecord(details) ? details : {};
  const input: Input = { key: "answer", label, widget: "text", placeholder: textOf(placeholder) };
  Object.assign(input, { optional: true, isDialog: true });
  input.default = Array.isArray(value) ? value.map(textOf) : textOf(value);
  if (kind === "wide") input.widget = "textarea";
  if (kind === "date") Object.assign(input, { widget: "date", dateFormat: textOf(text) || undefined });
  if (Array.isArray(options)) {
    const choices = options.map((option) =>
      isRecord(option) ? { value: textOf(option.value), label: textOf(option.label) || undefined } : { value: "" },
    );
    Object.assign(input, {
      widget: "pick",
      options: choices,
      multi: kind === "several",
      custom: custom === true,
      optional: false,
    });
    if (kind !== "several") input.required = `Pick an option for ${quoted(label)}.`;
  }
  return input;
}

export function placeOf(given: Json | undefined): Pick<Prompt, "site" | "before"> {
  return isRecord(given) ? { site: textOf(given.site), before: textOf(given.before) } : {};
}

/** The questions that code can ask. `title` is the name of the choice that is running. */
export function promptCalls(form: Form, questions: Questions, title: string): Calls {
  return {
    async prompt([kind, heading, details, place]) {
      const label = textOf(heading).trim() || "Answer";
      const input = promptInput(kind, label, details);
      const text = kind === "date" || !isRecord(details) ? "" : textOf(details.text);
      const prompt = kind === "info" ? { title: label, text, inputs: [] } : { title, text, inputs: [input] };
      const mayBeSkipped = isRecord(details) && details.mayBeSkipped === true;
      const reply = await questions.ask({ ...prompt, mayBeSkipped, ...placeOf(place) });
      const { value = null, date } = reply?.read(input) ?? {};
      return date && !input.dateFormat ? date.toISOString() : value;
    },
    async requestInputs([specs = [], place]) {
      const requested = new Map<string, Input>();
      for (const input of readScriptInputs(specs)) {
        if (form.variables.get(input.key) === null) form.forget(input.key);
        requested.set(input.key, await questions.redeclare(input));
      }
      await questions.askMissing([...requested.values()], title, placeOf(place));
      return Object.fromEntries([...requested].map(([id, input]) => [id, form.read(input).value]));
    },
  };
}
