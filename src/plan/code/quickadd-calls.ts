import { isRecord, type Json, textOf } from "../../base/json";
import type { VaultIndex } from "../../catalog/vault-index";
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

export function quickAddCalls({ settings, index, withVariables }: Uses<"settings" | "index" | "withVariables">): Calls {
  const given = (variables: Json | undefined): Run => withVariables(isRecord(variables) ? variables : {});
  return {
    async executeChoice([name, variables]) {
      await given(variables).runChoice(usableChoice(findByName(settings.choices, textOf(name)), textOf(name)));
      return null;
    },
    format: async ([text, variables]) => plainText(await evaluateText(given(variables), textOf(text), "content", {})),
    fieldValues: ([interior]) => fieldValues(index, textOf(interior)),
  };
}
