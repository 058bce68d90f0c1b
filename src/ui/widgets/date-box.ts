import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Calendar } from "lucide";
import { valueOf } from "../element";
import { iconButton } from "../icon";
import { Control } from "./control";

/** A date, typed as text since the native input refuses `next friday`, or picked from a calendar. */
@customElement("inlet-date")
export class DateBox extends Control {
  protected override render(): TemplateResult {
    const { placeholder, withTime } = this.field;
    return html`
      <div class="beside">
        <input
          id=${this.inputId}
          type="text"
          autocomplete="off"
          placeholder=${placeholder ?? (withTime ? "tomorrow at 3pm" : "today, next friday, 9 April…")}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          .value=${live(this.text)}
          @input=${(event: Event) => this.answer(valueOf(event))}
          @change=${() => this.settle()}
        />
        ${iconButton(Calendar, "Pick from a calendar", () => this.querySelector<HTMLInputElement>(".calendar")?.showPicker())}
        <input
          class="calendar"
          type=${withTime ? "datetime-local" : "date"}
          tabindex="-1"
          aria-hidden="true"
          @change=${(event: Event) => this.answer(valueOf(event), true)}
        />
      </div>
    `;
  }
}
