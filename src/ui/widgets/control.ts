import { property } from "lit/decorators.js";
import type { Answer } from "../../format/answer";
import type { Field } from "../../format/input";
import { type Drawing, WIDGETS } from "../../format/widgets";
import { LightElement } from "../element";

/** What every widget is given. It reports edits with an `answer` event, and `settled` once one is complete. */
export class Control extends LightElement {
  @property({ attribute: false }) field!: Field;
  @property({ attribute: false }) value: Answer = "";
  @property({ attribute: false }) inputId = "";
  @property({ attribute: false }) invalid = false;
  /** The value before the edit that is under way. */
  private unedited: Answer | undefined;

  protected get drawing(): Drawing {
    return WIDGETS[this.field.widget].drawing;
  }

  protected get text(): string {
    return Array.isArray(this.value) ? this.value.join(", ") : this.value;
  }

  protected get describedBy(): string {
    return `${this.inputId}-about`;
  }

  protected answer(value: Answer, isComplete = false): void {
    if (!isComplete) this.unedited ??= this.value;
    this.value = value;
    this.emit("answer", value);
    if (isComplete) this.settle();
  }

  protected focusBox(): void {
    this.querySelector<HTMLElement>(`#${this.inputId}`)?.focus();
  }

  /** An edit that ends where it began is none. */
  protected settle(): void {
    const isChanged = JSON.stringify(this.value) !== JSON.stringify(this.unedited);
    this.unedited = undefined;
    if (isChanged) this.emit("settled", this.value);
  }
}
