import { html, nothing, type TemplateResult } from "lit";
import { TriangleAlert } from "lucide";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { isNarrow } from "../shell/screen";
import { fieldToFill } from "./blank-form";
import { ownProblem } from "./field-list";
import { asksAnything, fieldsOf } from "./field-steps";
import type { FormRun } from "./form-run";
import { type Remark, remarksOn, renderRemark } from "./remarks";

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

function withCount(remark: Remark, others: number): Remark {
  return others > 0 ? { ...remark, text: `(1 of ${others + 1}) ${remark.text}` } : remark;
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
  // The bar is always in sight, and has room for one message. The gravest comes first.
  const barred = alert ? undefined : urgent[0];
  const below = urgent.filter((remark) => remark !== barred);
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
      ${barred ? renderRemark(withCount(barred, below.length)) : nothing}
      <div class="nudge" aria-live="polite">
        ${blank ? html`<p>Not saved yet: “<bdi>${blank.label}</bdi>” is blank.</p>` : nothing}
      </div>
    `,
    belowFields: below.map(renderRemark),
    said,
    hasWarning: urgent.length > 0,
  };
}
