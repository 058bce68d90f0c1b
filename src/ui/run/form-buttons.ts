import { html, nothing, type TemplateResult } from "lit";
import { Eye, TriangleAlert } from "lucide";
import { reporting } from "../element";
import { icon } from "../icon";
import type { FieldSteps } from "./field-steps";
import type { FormRun } from "./form-run";
import { saveButton } from "./save-button";

/** A button whose action is left out is not drawn. */
interface FormActions {
  save: (event: Event) => void;
  stop: () => void;
  showStep: (step: number) => void;
  showPreview?: () => void;
  discard?: () => Promise<void>;
}

export function formButtons(
  run: FormRun,
  { step = 0, hasNext }: FieldSteps,
  hasWarning: boolean,
  { save, stop, showStep, showPreview, discard }: FormActions,
): TemplateResult {
  const stopButton = html`<button type="button" @click=${stop}>Stop</button>`;
  const { midRun } = run;
  if (midRun.question) {
    const skipButton = html`<button type="button" @click=${() => midRun.skip()}>Skip</button>`;
    return html`${stopButton}${midRun.question.mayBeSkipped ? skipButton : nothing}<button class="primary">
        Continue
      </button>`;
  }
  return html`
    <span class="hint keys"><kbd>Ctrl</kbd> <kbd>Enter</kbd> saves, <kbd>Esc</kbd> keeps a draft</span>
    ${showPreview ? html`<button type="button" class="peek" aria-haspopup="dialog" @click=${showPreview}>${icon(hasWarning ? TriangleAlert : Eye)}Preview</button>` : nothing}
    ${run.busy && (run.preview?.runsCode || run.preview?.awaitsIndex) ? stopButton : nothing}
    ${discard ? html`<button type="button" @click=${reporting(discard)}>Discard</button>` : nothing}
    ${step > 0 ? html`<button type="button" @click=${() => showStep(step - 1)}>Back</button>` : nothing}
    ${hasNext ? html`<button type="button" class="primary" @click=${() => showStep(step + 1)}>Next</button>` : nothing}
    ${saveButton(run, !hasNext, save)}
  `;
}
