import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Option } from "../../format/answer";
import { toLf } from "../../markdown/line-ends";
import { engine } from "../bridge";
import { completedText, type Completion, completionAt } from "./completion";
import { Control } from "./control";
import { OptionList } from "./option-list";

type Box = HTMLInputElement | HTMLTextAreaElement;

/** A line or an area of text, in which `[[` completes links and `#` completes tags. */
@customElement("inlet-text")
export class TextBox extends Control {
  private readonly list = new OptionList(this, (option) => this.complete(option));
  private completion: Completion | undefined;

  protected override render(): TemplateResult {
    const { field, list, drawing } = this;
    const box = !drawing.multiline
      ? html`<input
          id=${this.inputId}
          type="text"
          dir="auto"
          autocomplete="off"
          aria-autocomplete="list"
          aria-controls=${list.id}
          aria-activedescendant=${list.activeId}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          placeholder=${field.placeholder ?? nothing}
          .value=${live(this.text)}
        />`
      : html`<textarea
          id=${this.inputId}
          class=${drawing.code ? "code" : ""}
          dir="auto"
          rows="3"
          aria-autocomplete="list"
          aria-controls=${list.id}
          aria-activedescendant=${list.activeId}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          placeholder=${field.placeholder ?? drawing.placeholder ?? nothing}
          .value=${live(this.text)}
        ></textarea>`;
    return html`
      <div
        @input=${(event: Event) => this.onInput(event.target as Box)}
        @change=${() => this.settle()}
        @paste=${(event: ClipboardEvent) => this.onPaste(event)}
        @keydown=${(event: KeyboardEvent) => list.onKey(event)}
        @focusout=${() => list.onBlur()}
      >
        ${box}
      </div>
      ${list.render()}
    `;
  }

  private onInput(box: Box): void {
    this.answer(box.value);
    const completion = (this.completion = this.drawing.code
      ? undefined
      : completionAt(box.value, box.selectionStart ?? 0));
    // Enter after a tag should save it as typed, so only a link's first option is preselected.
    if (completion)
      this.list.open(() => engine.suggest(completion.source, completion.query, 20), completion.closer !== "");
    else this.list.close();
  }

  /** A one-line field would flatten pasted lines. Passing them on makes it a text area instead. */
  private onPaste(event: ClipboardEvent): void {
    const box = event.target as Box;
    const pasted = toLf(event.clipboardData?.getData("text/plain") ?? "").trimEnd();
    if (!(box instanceof HTMLInputElement) || !pasted.includes("\n")) return;
    event.preventDefault();
    this.answer(box.value.slice(0, box.selectionStart ?? 0) + pasted + box.value.slice(box.selectionEnd ?? 0));
  }

  private complete({ value }: Option): void {
    const box = this.querySelector<Box>("input, textarea");
    if (!box || !this.completion) return;
    const caret = box.selectionStart ?? 0;
    box.setRangeText(completedText(this.completion, value, box.value.slice(caret)), this.completion.from, caret, "end");
    this.answer(box.value);
    this.list.close();
  }
}
