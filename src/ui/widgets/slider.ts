import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { valueOf } from "../element";
import { Control } from "./control";

@customElement("inlet-slider")
export class Slider extends Control {
  protected override render(): TemplateResult {
    const { min = 0, max = 100, step = 1 } = this.field;
    return html`
      <div class="beside">
        <input
          id=${this.inputId}
          type="range"
          min=${min}
          max=${max}
          step=${step}
          aria-describedby=${this.describedBy}
          .value=${this.text}
          @input=${(event: Event) => this.answer(valueOf(event), true)}
        />
        <span class="readout" aria-hidden="true">${this.text}</span>
      </div>
    `;
  }
}
