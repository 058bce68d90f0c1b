import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Option } from "../../format/answer";
import { toLf } from "../../markdown/line-ends";
import { isComposing } from "../element";
import { completedText, type Completion, completionAt } from "./completion";
import { Control } from "./control";
import { DropDown } from "./drop-down";
import { pressAgain, saveAfter } from "./late-picks";
import { completionOffer } from "./offers";

const GROWS_BY_ITSELF = CSS.supports("field-sizing", "content");

/** A completion, with the text that it replaces. */
interface Completing extends Completion {
  typed: string;
}

/**
 * Text in a box that grows and wraps, in which `[[` completes links and `#` completes tags. In a one-line field,
 * marked `data-one-line`, Enter is the form's and Shift+Enter adds a line.
 */
@customElement("inlet-text")
export class TextBox extends Control {
  private readonly list = new DropDown(this, "textarea", (row) => this.onRowClick(row));
  private completion: Completing | undefined;
  /** The completions whose Enter came before their rows. */
  private readonly late = new Set<Completing>();
  private lastKey: KeyboardEvent | undefined;
  private isUnsettled = false;

  private get box(): HTMLTextAreaElement {
    return this.querySelector("textarea") as HTMLTextAreaElement;
  }

  protected override updated(): void {
    if (GROWS_BY_ITSELF) return;
    const { box } = this;
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight + 2 * box.clientTop}px`;
  }

  protected override render(): TemplateResult {
    const { field, list, drawing } = this;
    return html`
      <textarea
        id=${this.inputId}
        class=${drawing.code ? "code" : ""}
        dir="auto"
        rows="1"
        autocomplete="off"
        ?data-one-line=${!drawing.multiline}
        enterkeyhint=${drawing.multiline ? nothing : "go"}
        aria-autocomplete="list"
        aria-controls=${list.id}
        aria-activedescendant=${list.activeId}
        aria-describedby=${this.describedBy}
        aria-invalid=${this.invalid}
        placeholder=${field.placeholder ?? drawing.placeholder ?? nothing}
        .value=${live(this.text)}
        @beforeinput=${(event: InputEvent) => this.onBeforeInput(event)}
        @input=${() => this.onInput()}
        @paste=${(event: ClipboardEvent) => this.onPaste(event)}
        @keydown=${(event: KeyboardEvent) => this.onKey(event)}
        @click=${() => list.close()}
        @blur=${() => this.finish()}
      ></textarea>
      ${list.render()}
    `;
  }

  private report(): void {
    this.isUnsettled = true;
    this.answer(this.box.value);
  }

  private finish(): void {
    this.list.close();
    if (this.isUnsettled && this.late.size === 0) {
      this.isUnsettled = false;
      this.settle();
    }
  }

  private onInput(): void {
    const { box } = this;
    const caret = box.selectionStart;
    if (this.field.singleLine && box.value.includes("\n")) {
      box.value = box.value.replaceAll("\n", " ");
      box.setSelectionRange(caret, caret);
    }
    // A link that waits for its brackets must not swallow what is typed after it.
    const start = Math.max(0, ...[...this.late].map(({ from, typed }) => from + typed.length));
    const text = box.value.slice(start, caret);
    const found = this.drawing.code ? undefined : completionAt(text, text.length);
    this.completion = found && { ...found, from: start + found.from, typed: text.slice(found.from) };
    if (found) this.list.open(() => completionOffer(found));
    else this.list.close();
    this.report();
  }

  /** An Enter that nothing has claimed does in a one-line field what it does in an input. */
  private onBeforeInput(event: InputEvent): void {
    if (this.drawing.multiline || !["insertLineBreak", "insertParagraph"].includes(event.inputType)) return;
    const key = this.lastKey;
    if (key?.shiftKey && !this.field.singleLine) return;
    event.preventDefault();
    if (key?.key === "Enter" && !key.shiftKey && !key.repeat && !isComposing(key)) this.box.form?.requestSubmit();
  }

  /** A copied line often brings its line break along, which is no part of a one-line answer. */
  private onPaste(event: ClipboardEvent): void {
    const pasted = toLf(event.clipboardData?.getData("text/plain") ?? "");
    if (this.drawing.multiline || !pasted.endsWith("\n")) return;
    event.preventDefault();
    this.box.setRangeText(pasted.trimEnd(), this.box.selectionStart, this.box.selectionEnd, "end");
    this.onInput();
  }

  private onKey(event: KeyboardEvent): void {
    this.lastKey = event;
    if (isComposing(event) || this.list.onKey(event)) return;
    if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) this.list.close();
    if (event.key !== "Enter" || event.shiftKey) return;
    const { completion } = this;
    const withModifier = event.ctrlKey || event.metaKey;
    const row = withModifier ? undefined : this.list.take();
    if (!row || !completion) return withModifier || !this.drawing.multiline ? this.finish() : undefined;
    event.preventDefault();
    event.stopPropagation();
    if (row instanceof Promise) saveAfter(this.completeLate(completion, row, event));
    else this.complete(completion, row);
  }

  private onRowClick(row: Option): void {
    this.list.close();
    if (this.completion) this.complete(this.completion, row);
  }

  /** If there turns out to be nothing to complete, the Enter does what it does with no list. */
  private async completeLate(
    completion: Completing,
    coming: Promise<Option | undefined>,
    enter: KeyboardEvent,
  ): Promise<void> {
    const before = this.box.value;
    this.late.add(completion);
    const row = await coming;
    this.late.delete(completion);
    if (row) this.complete(completion, row);
    else if (this.drawing.multiline) this.replace(completion, `${completion.typed}\n`);
    else if (this.box.value === before) pressAgain(enter);
    if (this.box !== document.activeElement) this.finish();
  }

  private complete(completion: Completing, { value }: Option): void {
    const after = this.box.value.slice(completion.from + completion.typed.length);
    this.replace(completion, completedText(completion, value, after));
  }

  /** Replaces what a completion was for. The caret, and completions further on, keep their place in the text. */
  private replace({ from, typed }: Completing, text: string): void {
    const { box } = this;
    const to = from + typed.length;
    if (box.value.slice(from, to) !== typed) return;
    box.setRangeText(text, from, to, box.selectionStart === to ? "end" : "preserve");
    for (const other of new Set([...this.late, this.completion]))
      if (other && other.from > from) other.from += text.length - typed.length;
    this.report();
  }
}
