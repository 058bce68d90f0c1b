import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import type { Preferences } from "../../settings/vault-settings";
import { editSettings } from "../actions/edit-settings";
import { reporting } from "../element";
import { iconButton } from "../icon";
import { ruleWords, type ShareRule } from "../run/share-rules";
import { allChoices } from "../state/choices";

/** The sites and types whose shares go to a choice of their own. */
export function shareRules(preferences: Preferences): TemplateResult | typeof nothing {
  const row = (rule: ShareRule, id: string): TemplateResult => {
    const forget = async (event: Event): Promise<void> => {
      (event.target as Element).closest("main")?.focus({ preventScroll: true });
      await editSettings({ kind: "share-rule", ...rule, id: undefined }, `Forget the choice for ${ruleWords(rule)}`);
    };
    const choice = allChoices.value.find((each) => each.id === id)?.name ?? "A choice that is gone";
    return html`<li>
      <span class="row grow"
        ><span class="grow"><strong>${ruleWords(rule)}</strong> <small>${choice}</small></span></span
      >
      ${iconButton(X, `Forget the choice for ${ruleWords(rule)}`, reporting(forget))}
    </li>`;
  };
  const rows = (["shareSites", "shareTypes"] as const).flatMap((rules) =>
    Object.entries(preferences[rules]).map(([name, id]) => row({ rules, name }, id)),
  );
  return rows.length > 0
    ? html`<ul class="rows card" aria-label="Choices for sites and types">
        ${rows}
      </ul>`
    : nothing;
}
