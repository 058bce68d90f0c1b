import { nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { icon } from "../icon";
import { Control } from "./control";
import { sideButton } from "./side-button";

export const UNANSWERED = "Not set";

/** A widget with no text to delete. If it is optional it can be unanswered, and a button or Delete makes it so again. */
export class Clearable extends Control {
  protected get isUnanswered(): boolean {
    return Boolean(this.field.optional) && this.text === "";
  }

  protected clearButton(): TemplateResult | typeof nothing {
    if (!this.field.optional || this.isUnanswered) return nothing;
    return sideButton(icon(X), () => this.clear(), `Clear ${this.field.label}`);
  }

  protected clearOnDelete(event: KeyboardEvent): void {
    if (this.field.optional && (event.key === "Delete" || event.key === "Backspace")) this.clear();
  }

  private clear(): void {
    this.answer("", true);
    this.focusBox();
  }
}
