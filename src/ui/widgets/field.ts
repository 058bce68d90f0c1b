import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { html as staticHtml, unsafeStatic } from "lit/static-html.js";
import type { Answer } from "../../format/answer";
import type { Field } from "../../format/input";
import { WIDGETS } from "../../format/widgets";
import { LightElement, uniqueId } from "../element";
import "./checkbox";
import "./date-box";
import "./number-box";
import "./picker";
import "./slider";
import "./text-box";

/** One input with its label and its messages. It passes on its widget's `answer` and `settled` events. */
@customElement("inlet-field")
export class FieldElement extends LightElement {
  @property({ attribute: false }) field!: Field;
  /** The answer, if it is newer than the field's own. */
  @property({ attribute: false }) value: Answer | undefined;
  @property({ attribute: false }) problem: string | undefined;
  private readonly inputId = uniqueId();
  private hadFocus = false;

  override focus(): void {
    const box = this.querySelector<HTMLElement>(`#${this.inputId}`);
    box?.focus();
  }

  override async getUpdateComplete(): Promise<boolean> {
    const done = await super.getUpdateComplete();
    await this.querySelector<LightElement>(WIDGETS[this.field.widget].drawing.element)?.updateComplete;
    return done;
  }

  protected override willUpdate(): void {
    this.hadFocus = document.activeElement?.id === this.inputId;
  }

  /** The index can arrive while the user types and give the field another widget, which must take over the focus. */
  protected override updated(): void {
    if (!this.hadFocus) return;
    void this.updateComplete.then(() => {
      if (document.activeElement !== document.body) return;
      this.focus();
      const box = document.activeElement;
      if (box instanceof HTMLTextAreaElement || (box instanceof HTMLInputElement && box.type === "text"))
        box.selectionStart = box.value.length;
    });
  }

  protected override render(): TemplateResult {
    const { field, inputId, problem } = this;
    const value = this.value ?? field.value;
    const { element, code } = WIDGETS[field.widget].drawing;
    const tag = unsafeStatic(element);
    const pass = ({ type, detail }: CustomEvent<Answer>): void => this.emit(type, detail);
    const rich = code ?? field.rich;
    if (rich) void import("./rich-text");
    return html`
      <div class="field ${field.widget}">
        <div class="label">
          <label for=${inputId} dir="auto">${field.label}</label>
          ${field.optional ? html`<small>optional</small>` : nothing}
          ${field.fromScript ? html`<small>(from script)</small>` : nothing}
        </div>
        ${staticHtml`<${tag} .field=${field} .value=${value} .inputId=${inputId} .invalid=${Boolean(problem)} @answer=${pass} @settled=${pass}></${tag}>`}
        <div id="${inputId}-about" class="about" aria-live="polite">
          ${field.help ? html`<p>${field.help}</p>` : nothing}
          ${problem ? html`<p class="problem">${problem}</p>` : field.caution ? html`<p class="doubt">${field.caution}</p>` : nothing}
          ${field.unwritten ? html`<p class="doubt">Not written, since the note stays as it is here. This answer is kept as a draft.</p>` : nothing}
          ${field.reading && !problem ? html`<p class="reading">${field.reading}</p>` : nothing}
        </div>
        ${rich && String(value).trim() ? html`<inlet-rich class="rendered" .kind=${rich} .text=${String(value)}></inlet-rich>` : nothing}
      </div>
    `;
  }
}
