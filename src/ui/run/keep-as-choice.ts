import { html, nothing, type TemplateResult } from "lit";
import { nameOf } from "../../base/paths";
import { editSettings } from "../actions/edit-settings";
import { engine } from "../bridge";
import { reporting } from "../element";
import { showNotice } from "../state/notices";
import type { FormRun } from "./form-run";

/** For "New note like…": makes the picked folder or tag a choice of its own. */
export function keepAsChoice(run: FormRun): TemplateResult | typeof nothing {
  const scope = run.preview?.fields.find(({ key, source }) => key === "like" && source?.kind === "scopes")?.value;
  if (typeof scope !== "string" || !scope.trim() || run.preview?.problem?.key === "like") return nothing;
  const keep = async (): Promise<void> => {
    const name = `New note like ${scope.startsWith("#") ? scope : nameOf(scope) || "the others"}`;
    const choice = await engine.completeChoice({
      ...(await engine.choice(run.request.choiceId)),
      id: `like:${scope}`,
      name,
      likeScope: scope,
    });
    if (await editSettings({ kind: "save-choices", choices: [choice] }, `Add ${name}`)) {
      showNotice({ text: `“${name}” is now among your choices.` });
    }
  };
  return html`<button type="button" class="quiet" @click=${reporting(keep)}>Keep as a choice</button>`;
}
