import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { readCheckbox } from "../../schema/checkbox";
import { isChecked } from "../element";
import { Clearable, UNANSWERED } from "./clearable";

@customElement("inlet-checkbox")
export class Checkbox extends Clearable {
  protected override render(): TemplateResult {
    const { isUnanswered } = this;
    const checked = readCheckbox(this.text) ?? false;
    const toggle = (): void => {
      this.answer(String(!checked), true);
      this.focusBox();
    };
    const words = isUnanswered ? UNANSWERED : checked ? "Yes" : "No";
    return html`
      <input
        id=${this.inputId}
        type="checkbox"
        class=${isUnanswered ? "unanswered" : ""}
        aria-describedby=${this.describedBy}
        .checked=${live(checked)}
        .indeterminate=${live(isUnanswered)}
        @change=${(event: Event) => this.answer(String(isChecked(event)), true)}
        @keydown=${(event: KeyboardEvent) => this.clearOnDelete(event)}
      />
      ${this.field.optional ? html`<span class="readout" aria-hidden="true" @click=${toggle}>${words}</span>` : nothing}
      ${this.clearButton()}
    `;
  }
}
