import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { ChevronDown } from "lucide";
import { titleOf } from "../../base/paths";
import type { Option } from "../../format/answer";
import { splitAtCommas } from "../../markdown/value-kinds";
import { isComposing } from "../element";
import { icon } from "../icon";
import { chip, walkChips } from "./chips";
import { Control } from "./control";
import { DropDown } from "./drop-down";
import { pressAgain, saveAfter } from "./late-picks";
import { asTyped, type Offer, pickerOffer } from "./offers";
import { matchBesides, matchButton } from "./passed-over";

/** How long a list that offers nothing but a pasted text stays over the fields below. */
const GLANCE_MS = 2500;

/** A combobox: a dropdown, a suggester that takes new values, or a multi-select with chips. */
@customElement("inlet-picker")
export class Picker extends Control {
  private readonly list = new DropDown(
    this,
    ".combo",
    (row) => this.onRowClick(row),
    () => this.previewMatch(),
  );
  @state() private chips: string[] = [];
  /** The text in the box, while that is not just the name of the value. It counts as an answer even if never picked. */
  @state() private typed: string | undefined;
  /** The match that was highlighted when the typed text was kept instead. */
  @state() private passedOver: Option | undefined;
  private wasAskedAgain = false;
  private reported: string | undefined;
  private isUnsettled = false;
  private glance: ReturnType<typeof setTimeout> | undefined;
  private shownName = "";

  private get box(): HTMLInputElement | null {
    return this.querySelector("input");
  }

  /** Whether an open list would cover no other field. */
  private get isLastField(): boolean {
    return [...(this.closest("form")?.querySelectorAll("inlet-field") ?? [])].at(-1)?.contains(this) ?? false;
  }

  /** Whether a comma parts the typed text into chips. */
  private get splitsAtCommas(): boolean {
    const { multi = false, custom = false, source } = this.field;
    const isAliases = source?.kind === "field" && source.name === "aliases";
    return multi && custom && !isAliases && !/[[("]/.test(this.typed ?? "");
  }

  /** Opens the list again if its match was passed over, once for each text. Gives whether it did. */
  offerMatchAgain(): boolean {
    if (!this.passedOver || this.wasAskedAgain) return false;
    this.wasAskedAgain = true;
    this.focusBox();
    this.open();
    return true;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const isNew = JSON.stringify(this.value) !== this.reported;
    if (!changed.has("value") || !isNew) return;
    this.reported = JSON.stringify(this.value);
    this.passedOver = undefined;
    this.chips = Array.isArray(this.value) && this.field.multi ? this.value : [];
    this.typed = this.field.multi && this.chips.length === 0 && this.text ? this.labelOf(this.text) : undefined;
  }

  /** The name of a value is selected, so that typing replaces it. */
  protected override updated(): void {
    const name = this.typed === undefined ? (this.box?.value ?? "") : "";
    if (name && name !== this.shownName && this.box === document.activeElement) this.box?.select();
    this.shownName = name;
  }

  protected override render(): TemplateResult {
    const { field, list, passedOver } = this;
    const placeholder =
      field.placeholder ||
      (field.createsNote ? "Pick a note, or name a new one" : field.custom ? "Type or pick" : "Pick");
    const chosen = field.multi ? this.chips : this.typed === undefined ? [this.text] : [];
    return html`
      <div class="combo" @keydown=${walkChips}>
        ${this.chips.map((value) => chip(this.labelOf(value, true), () => this.removeChip(value)))}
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
          .value=${live(this.typed ?? (field.multi ? "" : this.labelOf(this.text)))}
          @input=${(event: InputEvent) => this.onInput(event)}
          @focus=${() => this.onFocus()}
          @mousedown=${(event: MouseEvent) => this.onMouseDown(event)}
          @click=${() => this.onClick()}
          @keydown=${(event: KeyboardEvent) => this.onKey(event)}
          @blur=${() => this.finish()}
        />
        ${passedOver ? matchButton(passedOver, () => this.onRowClick(passedOver)) : nothing}
        <span class="opener" @mousedown=${(event: Event) => event.preventDefault()} @click=${() => this.toggle()}>
          ${icon(ChevronDown)}
        </span>
      </div>
      ${list.render({ rowClass: ({ value }) => (chosen.includes(value) ? "chosen" : "") })}
    `;
  }

  private labelOf(value: string, isShort = false): string {
    const label = this.field.options?.find((option) => option.value === value)?.label;
    const path = value.replace(/^@file:/, "");
    return label ?? (this.field.source?.kind === "notes" && isShort ? titleOf(path) : path);
  }

  /** With nothing typed, only the present value is highlighted, unless the user is `choosing` or has to. */
  private open(choosing = false): void {
    const search = (): Offer | Promise<Offer> => {
      const offer = pickerOffer(this.field, this.typed ?? "");
      if (this.typed?.trim()) return offer;
      const { optional, required, custom, multi } = this.field;
      const held = multi || this.typed !== undefined ? "" : this.text;
      const finish = ({ rows }: Offer): Offer => {
        const present = held ? rows.findIndex(({ value }) => value === held) : -1;
        return {
          rows: optional && !custom && held ? [...rows, { value: "", label: "Leave empty" }] : rows,
          best: present < 0 && (choosing || (required && !custom && !this.text)) ? 0 : present,
        };
      };
      return offer instanceof Promise ? offer.then(finish) : finish(offer);
    };
    this.list.open(search, choosing);
  }

  private report(isComplete: boolean, value = this.typed ?? ""): void {
    const pending =
      value === this.typed && this.splitsAtCommas ? splitAtCommas(value) : value.trim() ? [value.trim()] : [];
    const isText = !this.field.multi || (this.chips.length === 0 && pending.length > 0 && value === this.typed);
    const answer = isText ? value : [...new Set([...this.chips, ...pending])];
    this.reported = JSON.stringify(answer);
    this.isUnsettled = !isComplete;
    this.answer(answer, isComplete);
  }

  /** While a closed list is searched, its highlighted match is the answer, so the preview shows that and no error. */
  private previewMatch(): void {
    if (!this.field.custom && this.isUnsettled && this.typed?.trim()) this.report(false, this.list.highlighted?.value);
  }

  /** Closes the list without a pick: what was typed stays. */
  private finish(): void {
    clearTimeout(this.glance);
    if (this.list.isOpen && this.field.custom) this.notePassedOver();
    this.list.close();
    if (this.isUnsettled) this.report(true);
  }

  private notePassedOver(): void {
    const { typed } = this;
    const note = (row: Option | undefined): void => {
      if (typed?.trim() && this.typed === typed) this.passedOver = matchBesides(typed, row);
    };
    const row = this.list.take();
    if (row instanceof Promise) void row.then(note);
    else note(row);
  }

  private onFocus(): void {
    if (!this.field.multi) this.box?.select();
    if (this.field.required && !this.text && this.isLastField) this.open();
  }

  /** The click that opens the list selects the value. A further one places the caret. */
  private onMouseDown(event: MouseEvent): void {
    if (this.list.isOpen || this.field.multi || event.button !== 0 || !this.box?.value) return;
    event.preventDefault();
    this.focusBox();
    this.box.select();
  }

  private onClick(): void {
    clearTimeout(this.glance);
    if (!this.list.isOpen) this.open();
  }

  private toggle(): void {
    if (this.list.isOpen) return this.finish();
    this.focusBox();
    this.onClick();
  }

  private onInput({ data, isComposing }: InputEvent): void {
    const typed = (this.typed = this.box?.value ?? "");
    Object.assign(this, { isUnsettled: true, passedOver: undefined, wasAskedAgain: false });
    // A phone's keyboard sends a comma as text, with no key.
    if (typed.endsWith(",") && this.splitsAtCommas && !isComposing) return this.endChips(typed);
    // The options are asked for first, so that they do not wait in the worker behind the preview.
    this.open();
    if (this.field.custom || !typed.trim()) this.report(false);
    clearTimeout(this.glance);
    if (!this.field.custom || data !== typed || typed.length < 2 || isComposing) return;
    const isTheText = ({ value }: Option): boolean => value === typed || value === `[[${typed}]]`;
    this.glance = setTimeout(() => this.list.rows.every(isTheText) && this.list.close(), GLANCE_MS);
  }

  private endChips(typed: string): void {
    const items = splitAtCommas(typed);
    const { rows } = this.list;
    this.list.close();
    this.chips = [...new Set([...this.chips, ...items.map((item) => asTyped(rows, item).value)])];
    this.typed = undefined;
    this.report(true);
    this.requestUpdate();
  }

  private onRowClick(row: Option): void {
    const goesOn = this.field.multi && !this.typed && this.isLastField;
    this.list.close();
    this.pick(row);
    if (goesOn) this.open();
  }

  private pick({ value }: Option): void {
    const { chips, typed } = this;
    this.typed = this.passedOver = undefined;
    this.shownName = "";
    if (!this.field.multi) return this.report(true, value);
    this.chips =
      chips.includes(value) && !typed ? chips.filter((each) => each !== value) : [...new Set([...chips, value])];
    this.report(true);
  }

  /** Takes the highlighted row. Gives false if there is none; if that turns out only later, calls `otherwise`. */
  private take(otherwise?: () => void, choose?: (rows: Option[]) => Option): boolean {
    const row = this.list.take(choose);
    if (row instanceof Promise) saveAfter(this.pickLate(row, otherwise));
    else if (row) this.pick(row);
    return row !== undefined;
  }

  /** Until the row arrives, the box is made ready for more typing, as it is after any pick. */
  private async pickLate(coming: Promise<Option | undefined>, otherwise?: () => void): Promise<void> {
    const { typed } = this;
    const standIn = this.field.multi ? typed?.trim() : undefined;
    if (standIn) Object.assign(this, { chips: [...this.chips, standIn], typed: undefined });
    else this.box?.select();
    this.isUnsettled = false;
    const row = await coming;
    if (standIn) {
      const index = this.chips.lastIndexOf(standIn);
      if (index >= 0) this.chips = [...new Set(this.chips.with(index, row?.value ?? standIn))];
      this.report(!this.typed);
    } else if (this.typed !== typed) return;
    else if (row) this.pick(row);
    else {
      if (typed !== undefined) this.report(true);
      otherwise?.();
    }
  }

  private removeChip(value: string): void {
    this.chips = this.chips.filter((each) => each !== value);
    this.report(true);
    this.focusBox();
  }

  private onKey(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    clearTimeout(this.glance);
    if (this.list.onKey(event)) {
      if (!this.list.isOpen && this.isUnsettled) this.report(false);
      return;
    }
    const withModifier = event.ctrlKey || event.metaKey;
    if (event.key === "Tab" || (event.key === "Enter" && withModifier)) this.onLeavingKey();
    else if (!withModifier && this.takeKey(event)) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  /** Tab and Ctrl+Enter keep typed text where that is an answer, and otherwise take the match. Both then go on. */
  private onLeavingKey(): void {
    const { list, field, typed } = this;
    const isMeant = field.custom ? list.wasMoved : list.wasMoved || Boolean(typed?.trim());
    const wouldRemove = field.multi && !typed && this.chips.includes(list.highlighted?.value ?? "");
    const isNewLink = field.custom && list.highlighted?.value === `[[${typed?.trim() ?? ""}]]`;
    if (!(isMeant || isNewLink) || wouldRemove || !this.take()) this.finish();
  }

  private takeKey(event: KeyboardEvent): boolean {
    const typed = this.typed?.trim() ?? "";
    const lastChip = this.chips.at(-1);
    if (event.key === "Enter") return event.repeat || event.shiftKey || this.takeEnter(event);
    if (event.key === "ArrowDown") this.open(!event.altKey);
    else if (event.key === "," && typed && this.splitsAtCommas && !typed.includes(","))
      this.take(undefined, (rows) => asTyped(rows, typed));
    else if (event.key === "Backspace" && !this.typed && lastChip !== undefined) this.removeChip(lastChip);
    else return false;
    return true;
  }

  private takeEnter(event: KeyboardEvent): boolean {
    const { multi, custom, required } = this.field;
    const typed = this.typed?.trim();
    const wasOpen = this.list.isOpen;
    if (this.take(() => pressAgain(event))) return true;
    if (multi && custom && typed) this.pick({ value: typed });
    else if (required && !wasOpen && !typed && !this.text) this.open();
    else {
      this.finish();
      return false;
    }
    return true;
  }
}
