import { html, nothing, type TemplateResult } from "lit";
import { TriangleAlert } from "lucide";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { isNarrow } from "../shell/screen";
import { fieldToFill } from "./blank-form";
import { ownProblem } from "./field-list";
import { asksAnything, fieldsOf } from "./field-steps";
import type { FormRun } from "./form-run";
import { remarksOn, renderRemark } from "./remarks";

/** Where a form says what. Each message has one place. */
interface FormMessages {
  inBar: TemplateResult;
  belowFields: TemplateResult[];
  /** What the preview need not say again. */
  said: (string | undefined)[];
  hasWarning: boolean;
}

/** A problem that no field could mend, which is certain to stop the save. */
function certainProblem({ preview }: FormRun): string | undefined {
  if (!preview?.problem || asksAnything(preview.fields)) return undefined;
  const { key, message } = preview.problem;
  return preview.fields.some((field) => field.key === key) ? undefined : message;
}

/** `unopened` is why there is no form. `metBlank` is set after an Enter that did not save, since the text is blank. */
export function formMessages(run: FormRun, unopened: string, metBlank: boolean): FormMessages {
  const { preview, refused } = run;
  const alert = unopened || refused?.message || certainProblem(run);
  const blank = metBlank && !alert ? fieldToFill(run) : undefined;
  // The preview may have other words for the same field's problem.
  const toldKey = refused?.key ?? blank?.key;
  const said = [
    alert,
    ...fieldsOf(preview).map((field) => (field.key === toldKey ? field.problem : ownProblem(field))),
  ];
  // On a narrow screen the preview is closed, so the form shows what must not be missed.
  const urgent = isNarrow.value ? remarksOn(preview, said).filter(({ tone }) => tone !== "plain") : [];
  const stopping = alert ? undefined : urgent.find(({ tone }) => tone === "danger");
  const below = urgent.filter((remark) => remark !== stopping);
  return {
    inBar: html`
      ${
        alert
          ? html`<div class="banner danger">
              ${icon(TriangleAlert)}
              <p role="alert">${breakable(alert)}</p>
            </div>`
          : nothing
      }
      ${stopping ? renderRemark(stopping) : nothing}
      <div class="nudge" aria-live="polite">
        ${blank ? html`<p>Not saved yet: “<bdi>${blank.label}</bdi>” is blank.</p>` : nothing}
      </div>
    `,
    belowFields: below.map(renderRemark),
    said,
    hasWarning: below.length > 0,
  };
}
