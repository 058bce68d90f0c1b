import { html, nothing, type TemplateResult } from "lit";
import { ArrowLeft } from "lucide";
import { iconButton } from "../icon";
import { allChoices } from "../state/choices";
import type { FieldSteps } from "./field-steps";
import type { FormRun } from "./form-run";

interface HeadingActions {
  back(): void;
  showStep(step: number | undefined): void;
}

export function formHeading(run: FormRun, steps: FieldSteps, actions: HeadingActions): TemplateResult {
  const choice = run.choice ?? allChoices.value.find(({ id }) => id === run.start.choiceId);
  const toggle = (): void => actions.showStep(steps.step === undefined ? 0 : undefined);
  return html`<div class="heading">
    ${iconButton(ArrowLeft, "Back to the choices", () => actions.back())}
    <h1 dir="auto">${choice?.name ?? run.start.choiceName ?? "Capture"}</h1>
    ${
      steps.main.length > 1 && !run.midRun.question
        ? html`<button type="button" class="quiet" aria-pressed=${steps.step !== undefined} @click=${toggle}>
            Ask one at a time
          </button>`
        : nothing
    }
  </div>`;
}
