import { html, nothing, type TemplateResult } from "lit";
import { fold } from "../../base/paths";
import { type Answer, isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";

/** The vault's values that fit a share, each a button that adds it. A field for one value has them while it is blank. */
export function suggestedValues(
  { suggested = [], multi, label }: Field,
  value: Answer,
  answer: (value: Answer) => void,
): TemplateResult | typeof nothing {
  const picked = isBlankAnswer(value) ? [] : [value].flat();
  if (suggested.length === 0 || (!multi && picked.length > 0)) return nothing;
  const button = (each: string): TemplateResult => {
    const others = picked.filter((pick) => fold(pick) !== fold(each));
    const isPicked = others.length < picked.length;
    const toggle = (): void => answer(multi ? (isPicked ? others : [...picked, each]) : each);
    return html`<button type="button" dir="auto" aria-pressed=${isPicked} @click=${toggle}>${each}</button>`;
  };
  return html`<div class="suggested" role="group" aria-label="Suggested for ${label}">
    <small>Suggested</small>${suggested.map(button)}
  </div>`;
}
