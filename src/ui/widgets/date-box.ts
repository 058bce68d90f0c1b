import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Calendar } from "lucide";
import { isComposing, valueOf } from "../element";
import { icon } from "../icon";
import { Control } from "./control";
import { sideButton } from "./side-button";

/** A date, typed as text since the native input refuses `next friday`, or picked from a calendar. */
@customElement("inlet-date")
export class DateBox extends Control {
  protected override render(): TemplateResult {
    const { placeholder, withTime } = this.field;
    // The word is the answer, since it is the run's clock that says which day it means.
    const day = (name: string): TemplateResult => sideButton(name, () => this.answer(name.toLowerCase(), true));
    return html`
      <div class="combo">
        <input
          id=${this.inputId}
          type="text"
          autocomplete="off"
          placeholder=${placeholder ?? (withTime ? "e.g. friday 3pm" : "e.g. next friday")}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          aria-keyshortcuts="Alt+ArrowDown"
          .value=${live(this.text)}
          @input=${(event: Event) => this.answer(valueOf(event))}
          @change=${() => this.settle()}
          @keydown=${(event: KeyboardEvent) => this.onKey(event)}
        />
        <span class="days">${day("Today")}${day("Tomorrow")}</span>
        ${sideButton(icon(Calendar), () => this.showCalendar(), "Pick from a calendar")}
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

  private onKey(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" || !event.altKey || isComposing(event)) return;
    event.preventDefault();
    this.showCalendar();
  }

  private showCalendar(): void {
    this.querySelector<HTMLInputElement>(".calendar")?.showPicker();
  }
}
