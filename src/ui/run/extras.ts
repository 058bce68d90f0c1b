import { html, nothing, type TemplateResult } from "lit";
import { Inbox, Paperclip, TriangleAlert, X } from "lucide";
import { nameOf } from "../../base/paths";
import { engine } from "../bridge";
import { reporting, valueOf } from "../element";
import { chooseFiles } from "../files";
import { icon, iconButton } from "../icon";
import { runnableChoices } from "../launcher";
import { session } from "../session";
import { fileSize } from "../words";
import type { FormRun } from "./form-run";

// The parts of a form besides its fields.

export function attachmentList(run: FormRun): TemplateResult {
  const all = run.request.attachments ?? [];
  const remove = (id: string, event: Event): void => {
    (event.target as Element).closest(".attachments")?.querySelector<HTMLElement>(":scope > button")?.focus();
    run.change({ attachments: all.filter((each) => each.id !== id) });
  };
  return html`
    <div class="attachments">
      ${all.map(({ id, name, blob }) => html`<span class="chip"><span>${name} · ${fileSize(blob.size)}</span>${iconButton(X, `Remove ${name}`, (event) => remove(id, event))}</span>`)}
      <button
        type="button"
        class="quiet"
        @click=${reporting(async () => run.attach(await chooseFiles("", true), "value"))}
      >
        ${icon(Paperclip)}Attach files
      </button>
    </div>
  `;
}

/** For a share: which choice it goes to, and whether that is the default. */
export function shareBar(run: FormRun): TemplateResult | typeof nothing {
  const { share, request } = run;
  if (!share) return nothing;
  const makeDefault = async (event: Event): Promise<void> => {
    (event.target as Element).closest(".banner")?.querySelector("select")?.focus();
    await session.editSettings(
      { kind: "preferences", preferences: { shareChoice: request.choiceId } },
      "Set the choice for shares",
    );
  };
  const choices = runnableChoices().map(({ choice }) => choice);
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
      ${session.view?.preferences.shareChoice === request.choiceId ? nothing : html`<button type="button" @click=${reporting(makeDefault)}>Make default</button>`}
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
    if (await session.editSettings({ kind: "save-choices", choices: [choice] }, `Add ${name}`)) {
      session.update({ notice: { text: `“${name}” is now among your choices.` } });
    }
  };
  return html`<button type="button" class="quiet" @click=${reporting(keep)}>Keep as a choice</button>`;
}
