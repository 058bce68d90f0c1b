import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { valueOf } from "../element";
import { Clearable, UNANSWERED } from "./clearable";

const TOWARDS_MIN = ["Home", "ArrowLeft", "ArrowDown", "PageDown"];

@customElement("inlet-slider")
export class Slider extends Clearable {
  protected override render(): TemplateResult {
    const { isUnanswered } = this;
    const { min = 0, max = 100, step = 1, optional } = this.field;
    // Unanswered, the thumb rests at the least value, so choosing that one sends no `input` event.
    const answerInPlace = (event: Event): void => void (this.isUnanswered && this.answer(valueOf(event), true));
    const onKey = (event: KeyboardEvent): void =>
      TOWARDS_MIN.includes(event.key) ? answerInPlace(event) : this.clearOnDelete(event);
    return html`
      <input
        id=${this.inputId}
        type="range"
        class=${isUnanswered ? "unanswered" : ""}
        min=${min}
        max=${max}
        step=${step}
        aria-valuetext=${isUnanswered ? UNANSWERED : nothing}
        aria-describedby=${this.describedBy}
        .value=${live(this.text || String(min))}
        @input=${(event: Event) => this.answer(valueOf(event), true)}
        @pointerup=${answerInPlace}
        @keydown=${onKey}
      />
      <span class=${optional ? "outcome clearable" : "outcome"}>
        <span class="readout" aria-hidden="true">${isUnanswered ? UNANSWERED : this.text}</span>
        ${this.clearButton()}
      </span>
    `;
  }
}
