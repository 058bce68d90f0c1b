import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { ArrowRight, ChevronDown, FileText, PenLine } from "lucide";
import type { Option } from "../../format/answer";
import { type OwnedDraft, ownedDrafts } from "../../waiting/draft-owners";
import { isBlankDraft } from "../../waiting/draft-text";
import type { Draft } from "../../waiting/drafts";
import { resumeDraft } from "../actions/drafts";
import { typesCharacter } from "../actions/early-keys";
import { go } from "../actions/navigation";
import { setThought } from "../actions/thought";
import { undoLastSave } from "../actions/undo";
import { engine } from "../bridge";
import { recentChoices, rememberedAnswers } from "../browser-preferences";
import { choiceIcon } from "../choice-icon";
import "../drafts/draft-list";
import { isComposing, reporting, valueOf, ViewElement } from "../element";
import { icon } from "../icon";
import { TypeAhead } from "../run/type-ahead";
import { breakable } from "../shell/breakable";
import "../shell/index-progress";
import { isNarrow } from "../shell/screen";
import { runnableChoices } from "../state/choices";
import { isIndexing } from "../state/indexing";
import { dismissPlainSuccess, shownNotice } from "../state/notices";
import { draftsInUse, isEnterWaiting, thought } from "../state/thought";
import { activeVaultId } from "../state/vault";
import { type ListLook, OptionList } from "../widgets/option-list";
import { currentNoteBar } from "./current-note-bar";
import { isSameRow, restingRows, type Row, type RowAction, rowsFor } from "./rows";
import { sendThought, thoughtsSent } from "./send-thought";

const ICONS = { page: ArrowRight, note: FileText, unfold: ChevronDown };
const ENTER_DOES = { open: "open", send: "go on", page: "open", note: "open", unfold: "show them" };
/** A text that is this long is no note's name, and a loss if one key deletes it. */
const LENGTH = { noteName: 80, worthKeeping: 20 };

function isListed({ draft, owner }: OwnedDraft): boolean {
  return !draftsInUse.value.includes(draft.id) && !(draft.kind === "thought" && owner === "another tab");
}

function enterDoes(action: RowAction): string {
  return action.kind === "send" && action.savesAtOnce ? "save" : ENTER_DOES[action.kind];
}

function hasSeveralLines(field: HTMLTextAreaElement): boolean {
  const { paddingTop, paddingBottom, fontSize } = getComputedStyle(field);
  const textHeight = field.scrollHeight - parseFloat(paddingTop) - parseFloat(paddingBottom);
  return field.value.includes("\n") || (field.value !== "" && textHeight > 2 * parseFloat(fontSize));
}

/** The first screen of a vault: one field that finds choices, notes and pages, and captures what is typed into it. */
@customElement("inlet-launcher")
export class Launcher extends ViewElement {
  @state() private drafts: OwnedDraft[] = [];
  @state() private notes: Option[] = [];
  @state() private unfolded: string[] = [];
  /** The text that the rows are for. */
  private listedText: string | undefined;
  /** After a save no row is highlighted, so that a second Enter does nothing. */
  private isAfterSave = shownNotice.peek() !== undefined;
  /** The text that one key has just removed, which Ctrl+Z brings back before it undoes any save. */
  private cleared = "";
  private readonly list = new OptionList<Row>(this, (row) => this.pick(row));
  private readonly look: ListLook<Row> = {
    label: "Choices",
    className: "",
    followsPointer: true,
    sectionOf: ({ section }) => section,
    rowClass: ({ action }) => (action.kind === "open" && action.choice.problem ? "row broken" : "row"),
    content: ({ label, detail, action }) => html`
      <span class="tile">${"choice" in action ? choiceIcon(action.choice) : icon(ICONS[action.kind])}</span>
      <span class="grow"
        ><strong><bdi>${label}</bdi></strong> <small>${breakable(detail ?? "")}</small></span
      >
      ${action.kind === "open" && this.draftFor(action.choice.id) ? html`<span class="badge">Draft</span>` : nothing}
      <span class="keys" aria-hidden="true"><kbd>Enter</kbd> to ${enterDoes(action)}</span>
    `,
  };

  protected override connected(): void {
    addEventListener("keydown", (event) => this.onPageKey(event), { signal: this.lifetime });
  }

  protected override async vaultChanged(): Promise<void> {
    this.drafts = await ownedDrafts(activeVaultId.value).catch(() => []);
  }

  protected override firstUpdated(): void {
    this.focusField();
    const [first] = this.list.options;
    if (isEnterWaiting.peek() && first) this.pick(first);
    isEnterWaiting.value = false;
    void new TypeAhead(() => this.updateComplete, this.lifetime).release();
    // These are not needed for the field to show, and must not delay it.
    reporting(() => Promise.all([import("../run/run-view"), import("./today"), import("./vault-offer")]))();
  }

  protected override render(): TemplateResult {
    const { list } = this;
    const isEmpty = !thought.value.trim();
    const focusField = (): void => this.focusField();
    this.showRows();
    // ARIA allows a textarea no other role, so the combobox is the element around it.
    return html`
      <section class="page launcher">
        <h1 class="unseen">Capture</h1>
        <inlet-vault-offer @declined=${focusField}></inlet-vault-offer>
        <div class="card">
          <div
            class="search"
            role="combobox"
            aria-label="Choices, notes and pages"
            aria-expanded=${list.isShown}
            aria-controls=${list.id}
          >
            ${icon(PenLine)}
            <textarea
              rows="1"
              dir="auto"
              aria-label="Capture or search"
              aria-autocomplete="list"
              aria-controls=${list.id}
              aria-activedescendant=${list.activeId}
              placeholder="What do you want to capture?"
              autocomplete="off"
              enterkeyhint="go"
              .value=${live(thought.value)}
              @input=${(event: Event) => this.type(valueOf(event))}
              @keydown=${(event: KeyboardEvent) => this.onKey(event)}
            ></textarea>
          </div>
          ${currentNoteBar(focusField)} ${list.render(this.look)}
          ${list.isShown ? nothing : html`<p class="empty">Every choice is hidden. Show one, or make one, under Choices.</p>`}
        </div>
        <p class="hint">
          ${isIndexing.value ? html`<inlet-index-progress look="words"></inlet-index-progress>` : this.keys(isEmpty)}
        </p>
        <inlet-today ?hidden=${!isEmpty} @undone=${focusField}></inlet-today>
        <inlet-drafts .offers=${isListed}></inlet-drafts>
      </section>
    `;
  }

  private keys(isEmpty: boolean): TemplateResult {
    const more = isEmpty
      ? html`<kbd>Ctrl</kbd> <kbd>Z</kbd> to undo the last save`
      : html`<kbd>Shift</kbd> <kbd>Enter</kbd> for a new line`;
    return html`<span class="keys"><kbd>↑</kbd> <kbd>↓</kbd> to pick, ${more}</span>`;
  }

  private get field(): HTMLTextAreaElement | null {
    return this.querySelector("textarea");
  }

  private focusField(): void {
    this.field?.focus();
  }

  /** A new text starts at its first row. Otherwise the highlight stays on its row, whatever comes or goes around it. */
  private showRows(): void {
    const { list } = this;
    const text = thought.value.trim();
    const isNew = text !== this.listedText;
    const index = list.options.findIndex((_, at) => list.activeId === `${list.id}-${at}`);
    const held = list.options[index];
    if (isNew) this.search(text);
    const offer = {
      choices: runnableChoices.value,
      recent: recentChoices(activeVaultId.value),
      unfolded: this.unfolded,
      remembered: (id: string) => rememberedAnswers(activeVaultId.value, id),
    };
    const rows = text ? rowsFor(text, offer, this.notes) : restingRows(offer);
    list.show(rows);
    const rests = !text && this.isAfterSave;
    const same = rows.findIndex((row) => held && isSameRow(row, held));
    if (isNew || !held) list.highlight(rests ? -1 : 0);
    else list.highlight(same >= 0 ? same : held.action.kind === "unfold" ? index : -1);
  }

  private search(text: string): void {
    this.listedText = text;
    this.unfolded = [];
    this.querySelector("[role=listbox]")?.scrollTo(0, 0);
    if (!text || text.includes("\n") || text.length > LENGTH.noteName) return;
    engine.suggest({ kind: "notes", withCanvases: true }, text, 20).then(
      (notes) => text === this.listedText && (this.notes = notes),
      () => undefined,
    );
  }

  /** The draft that opening a choice goes on with: this tab's, else a closed tab's. */
  private draftFor(id: string): Draft | undefined {
    const fitting = this.drafts
      .filter(isListed)
      .filter(
        ({ draft }) =>
          draft.kind === "run" && draft.choiceId === id && !draft.shareId && !draft.leftOver && !isBlankDraft(draft),
      );
    return (fitting.find(({ owner }) => owner === "this tab") ?? fitting.find(({ owner }) => owner === "closed tab"))
      ?.draft;
  }

  private type(text: string): void {
    this.cleared = !text && thought.value.length >= LENGTH.worthKeeping ? thought.value : "";
    setThought(text);
    // Above a phone's keyboard the notice would cover the rows. Its Undo is among today's captures too.
    if (isNarrow.value) dismissPlainSuccess();
  }

  private onKey(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    // Keys can come faster than renders, and Enter must take a row for the text as it is now.
    this.showRows();
    if (event.key === "Escape") {
      this.cleared = thought.value || this.cleared;
      setThought("");
      event.preventDefault();
    } else if (event.key === "Enter") {
      if (event.shiftKey) return;
      if (!event.repeat) this.list.takeKey(event);
      event.preventDefault();
    } else if (!this.movesCaret(event)) this.list.takeKey(event);
  }

  /** In a text of several lines the arrows are the caret's, until Down is pressed at its end. */
  private movesCaret({ key, shiftKey }: KeyboardEvent): boolean {
    const { field, list } = this;
    if (!field || shiftKey) return true;
    if (!hasSeveralLines(field) || list.activeId !== `${list.id}-0`) return false;
    return key === "ArrowUp" || field.selectionEnd < field.value.length;
  }

  private onPageKey(event: KeyboardEvent): void {
    const { target, ctrlKey, metaKey, shiftKey, altKey } = event;
    const isInOtherField =
      target !== this.field && target instanceof Element && target.matches("input, textarea, select");
    if (event.defaultPrevented || isInOtherField) return;
    // On a keyboard without Latin letters, the shortcut is the key in the place of Z.
    const isZ = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() === "z" : event.code === "KeyZ";
    if (isZ && (ctrlKey || metaKey) && !shiftKey && !altKey) {
      if (thought.value) return;
      event.preventDefault();
      if (!event.repeat) this.undo();
    } else if (typesCharacter(event) && event.key !== " ") this.focusField();
  }

  private undo(): void {
    if (this.cleared) setThought(this.cleared);
    else reporting(() => thoughtsSent().then(undoLastSave))();
    this.cleared = "";
    this.focusField();
  }

  private pick({ action }: Row): void {
    this.cleared = "";
    if (action.kind === "unfold") this.unfolded = [...this.unfolded, action.section];
    else if (action.kind === "send") {
      // A second click can land before the rows have changed.
      if (!thought.value.trim()) return;
      this.isAfterSave = true;
      sendThought(action.choice, action.savesAtOnce);
    } else {
      setThought("");
      const draft = action.kind === "open" ? this.draftFor(action.choice.id) : undefined;
      // A draft takes a moment to open, and a second Enter must not pick another row meanwhile.
      this.isAfterSave = true;
      if (action.kind === "open") reporting(() => this.openForm(action.choice.id, draft))();
      else go(action.route);
    }
  }

  private openForm(choiceId: string, draft: Draft | undefined): Promise<void> {
    return TypeAhead.whileOpening(async () => {
      await import("../run/run-view");
      if (draft) await resumeDraft(draft.id);
      else go({ view: "run", start: { choiceId, launched: true } });
    });
  }
}
