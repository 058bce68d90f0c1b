import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { valueOf } from "../element";
import { Control } from "./control";

/** A number, typed as text since the native input refuses `2,5`. */
@customElement("inlet-number")
export class NumberBox extends Control {
  protected override render(): TemplateResult {
    const { field, text } = this;
    return html`
      <input
        id=${this.inputId}
        type="text"
        autocomplete="off"
        role="spinbutton"
        inputmode="decimal"
        aria-valuenow=${text.trim() && Number.isFinite(Number(text)) ? text : nothing}
        aria-valuemin=${field.min ?? nothing}
        aria-valuemax=${field.max ?? nothing}
        placeholder=${field.placeholder ?? nothing}
        aria-describedby=${this.describedBy}
        aria-invalid=${this.invalid}
        .value=${live(this.text)}
        @input=${(event: Event) => this.answer(valueOf(event))}
        @change=${() => this.settle()}
        @keydown=${(event: KeyboardEvent) => this.step(event)}
      />
    `;
  }

  private step(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const { min = -Infinity, max = Infinity, step = 1 } = this.field;
    const next = Number(this.text.replace(",", ".")) + (direction ?? NaN) * step;
    if (Number.isNaN(next)) return;
    event.preventDefault();
    this.answer(String(Number(Math.min(max, Math.max(min, next)).toFixed(10))), true);
  }
}
