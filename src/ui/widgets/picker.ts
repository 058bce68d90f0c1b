import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { ChevronDown, X } from "lucide";
import { FuzzyList } from "../../base/fuzzy";
import { fold, titleOf } from "../../base/paths";
import type { Answer, Option } from "../../format/answer";
import { engine } from "../bridge";
import { isComposing } from "../element";
import { icon, iconButton } from "../icon";
import { completedText, completionAt } from "./completion";
import { Control } from "./control";
import { OptionList, SHOWN_OPTIONS } from "./option-list";

/** A combobox: a dropdown, a suggester that takes new values, or a multi-select with chips. */
@customElement("inlet-picker")
export class Picker extends Control {
  private readonly list = new OptionList(this, (option) => this.pick(option));
  @state() private chips: string[] = [];
  /** The text in the box. It counts as an answer even if it was never picked. */
  @state() private typed = "";
  private reported: string | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("value") || JSON.stringify(this.value) === this.reported) return;
    this.reported = undefined;
    this.chips = Array.isArray(this.value) && this.field.multi ? this.value : [];
    this.typed = this.chips.length > 0 ? "" : this.labelOf(this.text);
  }

  protected override render(): TemplateResult {
    const { field, list } = this;
    const placeholder =
      field.placeholder ||
      (field.createsNote ? "Pick a note, or name a new one" : field.custom ? "Type or pick" : "Pick");
    return html`
      <div class="combo">
        ${this.chips.map((chip) => html`<span class="chip"><span dir="auto">${this.labelOf(chip, true)}</span>${iconButton(X, `Remove ${this.labelOf(chip, true)}`, () => this.removeChip(chip))}</span>`)}
        <input
          id=${this.inputId}
          type="text"
          role="combobox"
          dir="auto"
          autocomplete="off"
          aria-autocomplete="list"
          aria-expanded=${list.isShown}
          aria-controls=${list.id}
          aria-activedescendant=${list.activeId}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.invalid}
          placeholder=${this.chips.length > 0 ? nothing : placeholder}
          .value=${live(this.typed)}
          @input=${(event: Event) => this.onInput(event.target as HTMLInputElement)}
          @focus=${(event: Event) => this.onFocus(event.target as HTMLInputElement)}
          @click=${() => list.isOpen || this.show("")}
          @keydown=${(event: KeyboardEvent) => this.onKey(event)}
          @change=${() => this.settle()}
          @blur=${() => list.onBlur()}
        />
        ${icon(ChevronDown)}
      </div>
      ${list.render({ rowClass: ({ value }) => ([this.value].flat().includes(value) ? "chosen" : "") })}
    `;
  }

  private labelOf(value: string, isShort = false): string {
    const label = this.field.options?.find((option) => option.value === value)?.label;
    const path = value.replace(/^@file:/, "");
    return label ?? (this.field.source?.kind === "notes" && isShort ? titleOf(path) : path);
  }

  private async search(query: string): Promise<Option[]> {
    const { options, source, optional, custom, multi, caseSensitive, createsNote, vaultType } = this.field;
    const completion = custom && source?.kind === "field" ? completionAt(query, query.length) : undefined;
    if (completion && (completion.closer || !multi)) {
      const start = query.slice(0, completion.from);
      const found = await engine.suggest(completion.source, completion.query, SHOWN_OPTIONS);
      if (found.length > 0)
        return found.map((option) => ({
          ...option,
          label: option.label ?? option.value,
          value: start + completedText(completion, option.value, ""),
        }));
    }
    const textOf = ({ label, value }: Option): string => `${label ?? ""}\n${value}`.trimStart();
    const matches = source
      ? await engine.suggest(source, query, SHOWN_OPTIONS)
      : new FuzzyList(options ?? [], textOf).search(query, 1000);
    const found = caseSensitive ? matches.filter((option) => textOf(option).includes(query)) : matches;
    const name = query.trim();
    if (!name)
      return optional && !custom && !multi && this.text ? [...found, { value: "", label: "Leave empty" }] : found;
    if (
      found.some(({ value }) => [value, titleOf(value), value.slice(2, -2)].some((each) => fold(each) === fold(name)))
    )
      return found;
    if (createsNote) return [...found, { value: name, label: `Create new note: ${name}` }];
    return vaultType?.type === "link" && !name.includes("[")
      ? [...found, { value: `[[${name}]]`, detail: "New link" }]
      : found;
  }

  private show(query: string, preselect = false): void {
    this.list.open(() => this.search(query), preselect);
  }

  private report(isComplete: boolean, single = this.typed): void {
    const pending = this.typed.trim();
    let answer: Answer = single;
    if (this.field.multi)
      answer = this.chips.length === 0 && pending ? this.typed : [...this.chips, ...(pending ? [pending] : [])];
    this.reported = JSON.stringify(answer);
    this.answer(answer, isComplete);
  }

  /** A pick that must be made shows its options at once, so that Enter or a few letters make it. */
  private onFocus(box: HTMLInputElement): void {
    const { custom, required } = this.field;
    if (!custom) box.select();
    if (required && !this.text) this.show("", !custom);
  }

  private onInput(box: HTMLInputElement): void {
    this.typed = box.value;
    // The options are asked for first, so that they do not wait in the worker behind the preview.
    this.show(box.value, !this.field.custom && box.value !== "");
    this.report(false);
  }

  private pick({ value }: Option): void {
    if (this.field.multi) {
      this.chips =
        this.chips.includes(value) && !this.typed
          ? this.chips.filter((chip) => chip !== value)
          : [...new Set([...this.chips, value])];
      this.typed = "";
      this.show("");
    } else {
      this.typed = this.labelOf(value);
      this.list.close();
    }
    this.report(true, value);
  }

  private removeChip(chip: string): void {
    this.chips = this.chips.filter((each) => each !== chip);
    this.report(true);
    this.querySelector("input")?.focus();
  }

  private onKey(event: KeyboardEvent): void {
    if (this.list.onKey(event) || isComposing(event) || event.ctrlKey || event.metaKey) return;
    const { multi, custom, source } = this.field;
    const lastChip = this.chips.at(-1);
    const commaEndsChip =
      event.key === "," && !/[[("]/.test(this.typed) && !(source?.kind === "field" && source.name === "aliases");
    if (event.key === "ArrowDown") this.show("", true);
    else if (multi && custom && this.typed.trim() && (event.key === "Enter" || commaEndsChip))
      this.pick({ value: this.typed.trim() });
    else if (event.key === "Backspace" && !this.typed && lastChip !== undefined) this.removeChip(lastChip);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
