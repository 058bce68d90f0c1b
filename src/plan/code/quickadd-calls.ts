import { isRecord, type Json, type JsonObject, own, textOf } from "../../base/json";
import type { VaultIndex } from "../../catalog/vault-index";
import type { Form } from "../../form/form";
import { isUnnamed } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { parseFieldToken } from "../../format/tokens/vault";
import type { Calls } from "../../scripts/host/calls";
import { findByName, usableChoice } from "../../settings/choice-list";
import type { Run, Uses } from "../run";
import { evaluateText } from "../trees";

async function fieldValues(index: VaultIndex, interior: string): Promise<Json> {
  const { source } = parseFieldToken(interior, []).input;
  await index.filled();
  return source ? (await index.suggestions.all(source)).map(({ value }) => value).sort() : [];
}

/** The values that a started choice inherits. An unnamed value that was typed for one step is that step's alone. */
function inherited(form: Form): JsonObject {
  return Object.fromEntries(Object.entries(form.values()).filter(([key]) => !isUnnamed(key) || form.isVariable(key)));
}

export function quickAddCalls(run: Uses<"settings" | "index" | "form" | "withVariables">): Calls {
  const { settings, index, form } = run;
  const withGiven = (values: JsonObject, given: Json | undefined): Run =>
    run.withVariables({ ...values, ...(isRecord(given) && given) });
  return {
    async executeChoice([name, variables]) {
      const choice = usableChoice(findByName(settings.choices, textOf(name)), textOf(name));
      await withGiven(inherited(form), variables).runChoice(choice);
      form.forgetScriptValues();
      return null;
    },
    async format([text, variables, clears]) {
      const before = form.values();
      const inner = withGiven(before, variables);
      const hasTitle = inner.form.variables.has("title");
      const format = hasTitle ? textOf(text).replace(/\{\{TITLE}}/gi, "{{VALUE:title}}") : textOf(text);
      const result = plainText(await evaluateText(inner, format, "content", {}));
      for (const [key, value] of clears === false ? Object.entries(inner.form.values()) : [])
        if (own(before, key) !== value) form.variables.set(key, value);
      return result;
    },
    fieldValues: ([interior]) => fieldValues(index, textOf(interior)),
  };
}
