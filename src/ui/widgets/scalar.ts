import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Calendar } from "lucide";
import { isChecked, valueOf } from "../element";
import { iconButton } from "../icon";
import { Control } from "./control";

/** The widgets for a number, a slider, a checkbox and a date. */
@customElement("inlet-scalar")
export class Scalar extends Control {
  protected override render(): TemplateResult {
    const { widget } = this.field;
    if (widget === "checkbox") return this.checkbox();
    return widget === "slider" ? this.slider() : this.box(widget === "number");
  }

  private checkbox(): TemplateResult {
    return html`<input
      id=${this.inputId}
      type="checkbox"
      aria-describedby=${this.describedBy}
      .checked=${live(this.text.trim().toLowerCase() === "true")}
      @change=${(event: Event) => this.answer(String(isChecked(event)), true)}
    />`;
  }

  private slider(): TemplateResult {
    const { min, max, step = 1 } = this.field;
    return html`
      <div class="beside">
        <input
          id=${this.inputId}
          type="range"
          min=${min ?? 0}
          max=${max ?? 100}
          step=${step}
          aria-describedby=${this.describedBy}
          .value=${this.text}
          @input=${(event: Event) => this.answer(valueOf(event), true)}
        />
        <span class="readout" aria-hidden="true">${this.text}</span>
      </div>
    `;
  }

  /** Numbers and dates are typed as text, since the native inputs refuse `2,5` and `next friday`. */
  private box(isNumber: boolean): TemplateResult {
    const { field } = this;
    const number = isNumber && this.text.trim() && Number.isFinite(Number(this.text)) ? this.text : nothing;
    return html`
      <div class="beside">
        <input
          id=${this.inputId}
          type="text"
          autocomplete="off"
          role=${isNumber ? "spinbutton" : nothing}
          inputmode=${isNumber ? "decimal" : nothing}
          aria-valuenow=${number}
          aria-valuemin=${field.min ?? nothing}
          aria-valuemax=${field.max ?? nothing}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          placeholder=${field.placeholder ?? (isNumber ? nothing : field.withTime ? "tomorrow at 3pm" : "today, next friday, 9 April…")}
          .value=${live(this.text)}
          @input=${(event: Event) => this.answer(valueOf(event))}
          @change=${() => this.settle()}
          @keydown=${(event: KeyboardEvent) => isNumber && this.step(event)}
        />
        ${isNumber ? nothing : this.calendar()}
      </div>
    `;
  }

  private calendar(): TemplateResult {
    return html`
      ${iconButton(Calendar, "Pick from a calendar", () => this.querySelector<HTMLInputElement>(".calendar")?.showPicker())}
      <input
        class="calendar"
        type=${this.field.withTime ? "datetime-local" : "date"}
        tabindex="-1"
        aria-hidden="true"
        @change=${(event: Event) => this.answer(valueOf(event), true)}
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
