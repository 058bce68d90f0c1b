import { html, nothing, type TemplateResult } from "lit";
import { ChevronDown, ChevronRight } from "lucide";
import type { Field } from "../../format/input";
import type { Question } from "../../plan/request";
import { go } from "../actions/navigation";
import { reporting } from "../element";
import { icon } from "../icon";
import { attachmentList } from "./attachment-list";
import { draftNotes } from "./draft-notes";
import { renderFields } from "./field-list";
import type { FieldSteps } from "./field-steps";
import type { FormRun } from "./form-run";
import { keepAsChoice } from "./keep-as-choice";
import { shareBar } from "./share-bar";

function draftBanners(run: FormRun): TemplateResult {
  const startOver = async (): Promise<void> => {
    await run.discard();
    go({ view: "run", start: { choiceId: run.request.choiceId } }, { replace: true });
  };
  return html`
    ${run.draftFailed ? html`<div class="banner caution"><p>The browser cannot store a draft, so keep this page open until you have saved.</p></div>` : nothing}
    ${
      run.restored
        ? html`<div class="banner">
            <p>These answers are not saved yet.</p>
            <button type="button" @click=${reporting(startOver)}>Discard draft</button>
          </div>`
        : nothing
    }
  `;
}

function moreButton({ more, showsMore }: FieldSteps, toggle: () => void): TemplateResult {
  return html`<div class="more">
    <button type="button" class="quiet" aria-expanded=${showsMore} @click=${toggle}>
      ${icon(showsMore ? ChevronDown : ChevronRight)}More properties
    </button>
    ${showsMore ? nothing : html`<small dir="auto">${more.map(({ label }) => label).join(", ")}</small>`}
  </div>`;
}

/** All that is between a form's heading and its Save. */
export function formFields(run: FormRun, steps: FieldSteps, toggleMore: () => void): TemplateResult {
  const { step, main, more } = steps;
  const hasFields = steps.current.length + more.length > 0;
  const rows = (fields: Field[]): TemplateResult =>
    renderFields(fields, run.request.answers, (key, value) => run.answer(key, value), run.refused);
  return html`
    ${shareBar(run)} ${draftBanners(run)}
    ${step === undefined ? nothing : html`<p class="faint">Question ${step + 1} of ${main.length}</p>`}
    <div class="fields" ?inert=${run.isSaving}>
      ${rows(steps.current)}
      ${hasFields || run.preview?.problem || run.preview?.awaitsCode ? nothing : html`<p class="faint">This choice has nothing to ask.</p>`}
      ${more.length > 0 ? moreButton(steps, toggleMore) : nothing} ${rows(steps.showsMore ? more : [])}
      <div class="actions">${hasFields || run.share ? attachmentList(run) : nothing}${keepAsChoice(run)}</div>
      ${draftNotes(run)}
    </div>
  `;
}

/** What code asks in the middle of a run. */
export function questionFields({ midRun, choice }: FormRun, { title, text, fields }: Question): TemplateResult {
  const faulty = fields.find(({ problem }) => problem);
  const refused = faulty && { key: faulty.key, message: faulty.problem ?? "" };
  return html`
    <div class="fields">
      ${title === choice?.name ? nothing : html`<h2>${title}</h2>`}
      ${text ? html`<p class="prose">${text}</p>` : nothing}
      ${renderFields(fields, midRun.answers, (key, value) => midRun.answer(key, value), refused, "at the field")}
    </div>
  `;
}
