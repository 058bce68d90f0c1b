import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { readCheckbox } from "../../schema/checkbox";
import { isChecked } from "../element";
import { Control } from "./control";

@customElement("inlet-checkbox")
export class Checkbox extends Control {
  protected override render(): TemplateResult {
    return html`<input
      id=${this.inputId}
      type="checkbox"
      aria-describedby=${this.describedBy}
      .checked=${live(readCheckbox(this.text) ?? false)}
      @change=${(event: Event) => this.answer(String(isChecked(event)), true)}
    />`;
  }
}
