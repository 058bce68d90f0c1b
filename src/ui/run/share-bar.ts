import { html, nothing, type TemplateResult } from "lit";
import { Inbox, TriangleAlert } from "lucide";
import { editSettings } from "../actions/edit-settings";
import { reporting, valueOf } from "../element";
import { icon } from "../icon";
import { runnableChoices } from "../state/choices";
import { vaultView } from "../state/vault";
import type { FormRun } from "./form-run";

/** For a share: which choice it goes to, and whether that is the default. */
export function shareBar(run: FormRun): TemplateResult | typeof nothing {
  const { share, request } = run;
  if (!share) return nothing;
  const makeDefault = async (event: Event): Promise<void> => {
    (event.target as Element).closest(".banner")?.querySelector("select")?.focus();
    await editSettings(
      { kind: "preferences", preferences: { shareChoice: request.choiceId } },
      "Set the choice for shares",
    );
  };
  const choices = runnableChoices.value.map(({ choice }) => choice);
  const current = run.choice && !choices.some(({ id }) => id === request.choiceId) ? [run.choice] : [];
  return html`
    <div class="banner">
      ${icon(Inbox)}
      <label class="beside grow">
        <span>Send to</span>
        <select @change=${(event: Event) => run.change({ choiceId: valueOf(event) })}>
          ${[...current, ...choices].map(({ id, name }) => html`<option value=${id} .selected=${id === request.choiceId}>${name}</option>`)}
        </select>
      </label>
      ${vaultView.value?.preferences.shareChoice === request.choiceId ? nothing : html`<button type="button" @click=${reporting(makeDefault)}>Make default</button>`}
    </div>
    ${
      share.problem
        ? html`<div class="banner caution">
            ${icon(TriangleAlert)}
            <p>${share.problem}</p>
          </div>`
        : nothing
    }
  `;
}
