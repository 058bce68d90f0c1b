import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { html as staticHtml, unsafeStatic } from "lit/static-html.js";
import type { Answer } from "../../format/answer";
import type { Field } from "../../format/input";
import { WIDGETS } from "../../format/widgets";
import { isComposing, LightElement, uniqueId } from "../element";
import "./checkbox";
import "./date-box";
import "./number-box";
import "./picker";
import { putBackButton } from "./put-back";
import "./slider";
import { suggestedValues } from "./suggested";
import "./text-box";

/** Shift+Enter never saves, although a browser submits the form for it in an input. */
function keepShiftEnter(event: KeyboardEvent): void {
  const isPlain = !event.ctrlKey && !event.metaKey && !isComposing(event);
  if (event.key === "Enter" && event.shiftKey && isPlain && event.target instanceof HTMLInputElement)
    event.preventDefault();
}

/**
 * One input with its label and its messages. It passes on its widget's `answer` and `settled` events, and sends
 * `put-back` with the words that are to stay in their sentence, which are none once they are to count again.
 */
@customElement("inlet-field")
export class FieldElement extends LightElement {
  @property({ attribute: false }) field!: Field;
  /** The answer, if it is newer than the field's own. */
  @property({ attribute: false }) value: Answer | undefined;
  @property({ attribute: false }) problem: string | undefined;
  /** The widget's list has a match for the text, which is therefore not to be judged yet. */
  @state() private isMatching = false;
  private readonly inputId = uniqueId();
  private hadFocus = false;
  private wasEdited = false;
  /** Its sentence has just filled it. A quick Tab gets here before that, and typing must still replace the value. */
  private isRefilled = false;

  override focus(): void {
    const box = this.querySelector<HTMLElement>(`#${this.inputId}`);
    box?.focus();
  }

  override async getUpdateComplete(): Promise<boolean> {
    const done = await super.getUpdateComplete();
    await this.querySelector<LightElement>(WIDGETS[this.field.widget].drawing.element)?.updateComplete;
    return done;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("field") && changed.get("field")?.widget !== this.field.widget) this.isMatching = false;
    const isUntouched = Boolean(this.field.follows) && this.value === undefined;
    this.isRefilled = isUntouched && changed.has("field") && changed.get("field")?.value !== this.field.value;
    this.hadFocus = document.activeElement?.id === this.inputId;
  }

  /** The index can arrive while the user types and give the field another widget, which must take over the focus. */
  protected override updated(): void {
    if (!this.hadFocus) return;
    const { isRefilled } = this;
    void this.updateComplete.then(() => {
      if (isRefilled) this.querySelector<HTMLInputElement>(`#${this.inputId}:focus`)?.select();
      if (document.activeElement !== document.body) return;
      this.focus();
      const box = document.activeElement;
      const isText = box instanceof HTMLTextAreaElement || (box instanceof HTMLInputElement && box.type === "text");
      if (!isText || !this.wasEdited) return;
      box.selectionStart = box.value.length;
      // What has been typed so far is the new widget's query.
      box.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  protected override render(): TemplateResult {
    const { field, inputId, isMatching } = this;
    const [problem, caution] = isMatching ? [] : [this.problem, field.caution];
    const value = this.value ?? field.value;
    // The widget may hold a newer answer than this field's owner has rendered, which a render from within must not undo.
    const given = guard([value, field], () => value);
    const { element, code } = WIDGETS[field.widget].drawing;
    const tag = unsafeStatic(element);
    const pass = ({ type, detail }: CustomEvent<Answer>): void => {
      this.wasEdited = true;
      this.emit(type, detail);
    };
    const onMatching = ({ detail }: CustomEvent<boolean>): void => void (this.isMatching = detail);
    const rich = code ?? field.rich;
    if (rich) void import("./rich-text");
    return html`
      <div
        class="field ${field.widget === "checkbox" && field.optional ? "yes-no" : field.widget}"
        @keydown=${keepShiftEnter}
      >
        <div class="label">
          <label for=${inputId} dir="auto">${field.label}</label>
          ${field.optional && !field.offered && !field.isDialog && !field.follows ? html`<small>optional</small>` : nothing}
          ${field.fromScript ? html`<small>(from script)</small>` : nothing}
        </div>
        ${staticHtml`<${tag} .field=${field} .value=${given} .inputId=${inputId} .invalid=${Boolean(problem)} @answer=${pass} @settled=${pass} @matching=${onMatching}></${tag}>`}
        <div id="${inputId}-about" class="about" aria-live="polite">
          ${field.help ? html`<p>${field.help}</p>` : nothing}
          ${problem ? html`<p class="problem">${problem}</p>` : caution ? html`<p class="doubt">${caution}</p>` : nothing}
          ${field.unwritten ? html`<p class="doubt">Not written, since the note stays as it is here. This answer is kept as a draft.</p>` : nothing}
          ${field.reading && !problem ? html`<p class="reading">${field.reading}</p>` : nothing}
        </div>
        ${suggestedValues(field, value, (picked) => this.takeSuggested(picked))}
        ${field.taken ? putBackButton(field.taken, (words) => this.putBack(words)) : nothing}
        ${rich && String(value).trim() ? html`<inlet-rich class="rendered" .kind=${rich} .text=${String(value)}></inlet-rich>` : nothing}
      </div>
    `;
  }

  private takeSuggested(answer: Answer): void {
    this.emit("answer", answer);
    // The buttons of a field for one value go away with the pick.
    if (!this.field.multi) this.focus();
  }

  private putBack(words: string): void {
    this.emit("put-back", words);
  }
}
