import { html, nothing, type TemplateResult } from "lit";
import { BookmarkCheck, Inbox, TriangleAlert } from "lucide";
import { ADD_TO_NOTE_ID } from "../../base/choice-ids";
import { own } from "../../base/json";
import { withoutExtension } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { RESERVED } from "../../format/input-keys";
import type { SettingsEdit } from "../../settings/edits";
import { editSettings } from "../actions/edit-settings";
import { go } from "../actions/navigation";
import { reporting, valueOf } from "../element";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { runnableChoices } from "../state/choices";
import { vaultView } from "../state/vault";
import { counted } from "../words";
import type { FormRun } from "./form-run";
import { choicesFor, rulesFor, ruleWords } from "./share-rules";

/** The ways to make the present choice the one that such a share opens in, unless it is that already. */
function rememberButtons({ request }: FormRun): TemplateResult[] {
  const { choiceId: id } = request;
  const preferences = vaultView.value?.preferences;
  if (!preferences || id === ADD_TO_NOTE_ID || choicesFor(request, preferences)[0] === id) return [];
  const button = (label: string, edit: SettingsEdit): TemplateResult => {
    const act = async (event: Event): Promise<void> => {
      (event.target as Element).closest(".banner")?.querySelector("select")?.focus();
      await editSettings(edit, "Set the choice for shares");
    };
    return html`<button type="button" @click=${reporting(act)}>${label}</button>`;
  };
  return [
    ...rulesFor(request)
      .filter(({ rules, name }) => own(preferences[rules], name) !== id)
      .map((rule) => button(`Always for ${ruleWords(rule)}`, { kind: "share-rule", ...rule, id })),
    ...(preferences.shareChoice === id
      ? []
      : [button("Make default", { kind: "preferences", preferences: { shareChoice: id } })]),
  ];
}

/** Tells of a note that has the share's address, unless that is where the share is going. */
function sameAddress(run: FormRun): TemplateResult | typeof nothing {
  const { request, preview, share } = run;
  const [path, ...others] = preview?.sameAddress ?? [];
  if (path === undefined || (request.choiceId === ADD_TO_NOTE_ID && request.answers[RESERVED.target] === path))
    return nothing;
  const add = (): void => {
    run.change({ choiceId: ADD_TO_NOTE_ID, answers: { ...request.answers, [RESERVED.target]: path } });
    document.querySelector<HTMLElement>("inlet-run .banner select")?.focus();
  };
  const hasText = request.presets.value !== request.presets.url;
  const holders = others.length > 0 ? `and ${counted(others.length, "other note")} already have` : "already has";
  return html`<div class="banner caution same-address">
    ${icon(BookmarkCheck)}
    <p>${breakable(quoted(withoutExtension(path)))} ${holders} this address.</p>
    <div class="actions">
      <button type="button" @click=${() => go({ view: "note", path })}>Open it</button>
      ${hasText ? html`<button type="button" @click=${add}>Add the ${share?.isPage ? "text" : "selection"} to it</button>` : nothing}
    </div>
  </div>`;
}

/** For a share: which choice it goes to, and what the vault already has of it. */
export function shareBar(run: FormRun): TemplateResult | typeof nothing {
  const { share, request } = run;
  if (!share) return nothing;
  const choices = runnableChoices.value.map(({ choice }) => choice);
  const current = run.choice && !choices.some(({ id }) => id === request.choiceId) ? [run.choice] : [];
  const remember = rememberButtons(run);
  return html`
    <div class="banner">
      ${icon(Inbox)}
      <label class="beside grow">
        <span>Send to</span>
        <select @change=${(event: Event) => run.change({ choiceId: valueOf(event) })}>
          ${[...current, ...choices].map(({ id, name }) => html`<option value=${id} .selected=${id === request.choiceId}>${name}</option>`)}
        </select>
      </label>
      ${remember.length > 0 ? html`<div class="actions remember">${remember}</div>` : nothing}
    </div>
    ${sameAddress(run)}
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
