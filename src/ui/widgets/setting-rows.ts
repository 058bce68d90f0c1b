import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isChecked, valueOf } from "../element";

// Plain labelled controls, for the pages that edit settings.

export function checkRow(label: string, checked: boolean, onChange: (checked: boolean) => void): TemplateResult {
  return html`<label class="check"
    ><input
      type="checkbox"
      .checked=${live(checked)}
      @change=${(event: Event) => onChange(isChecked(event))}
    />${label}</label
  >`;
}

export function selectRow<Value extends string>(
  label: string,
  value: string,
  options: [value: Value, label: string][],
  onChange: (value: Value) => void,
): TemplateResult {
  return html`
    <label class="field">
      <span class="label" aria-hidden="true">${label}</span>
      <select aria-label=${label} @change=${(event: Event) => onChange(valueOf(event) as Value)}>
        ${options.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text}</option>`)}
      </select>
    </label>
  `;
}

/** Reports its text when the user leaves it. */
export function linesRow(label: string, text: string, onChange: (text: string) => void, help = ""): TemplateResult {
  return html`
    <label class="field">
      <span class="label" aria-hidden="true">${label}</span>
      <textarea
        aria-label=${label}
        rows="3"
        .value=${text}
        @change=${(event: Event) => onChange(valueOf(event))}
      ></textarea>
      ${help ? html`<small>${help}</small>` : nothing}
    </label>
  `;
}
