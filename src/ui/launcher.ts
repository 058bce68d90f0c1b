import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { FileText, Search, X } from "lucide";
import { FuzzyList } from "../base/fuzzy";
import { titleOf } from "../base/paths";
import type { ChoiceSummary } from "../engine/vault-view";
import type { Option } from "../format/answer";
import { type OwnedDraft, ownedDrafts } from "../waiting/draft-owners";
import { isBlankDraft } from "../waiting/draft-text";
import type { Draft } from "../waiting/drafts";
import { resumeDraft } from "./actions/drafts";
import { go } from "./actions/navigation";
import { recentChoices } from "./browser-preferences";
import { choiceIcon } from "./choice-icon";
import "./drafts/draft-list";
import { isComposing, reporting, valueOf, ViewElement } from "./element";
import { icon, iconButton } from "./icon";
import "./shell/index-progress";
import { type RunnableChoice, runnableChoices } from "./state/choices";
import { currentNote } from "./state/current-note";
import { isIndexing } from "./state/indexing";
import { activeVaultId } from "./state/vault";
import { type ListLook, OptionList } from "./widgets/option-list";

type Row = RunnableChoice & Option;

@customElement("inlet-launcher")
export class Launcher extends ViewElement {
  @state() private query = "";
  @state() private drafts: OwnedDraft[] = [];
  private readonly list = new OptionList<Row>(this, ({ choice }) => this.run(choice));
  private readonly look: ListLook<Row> = {
    label: "Choices",
    className: "",
    followsPointer: true,
    sectionOf: ({ section }) => (this.query ? "Matches" : section),
    rowClass: ({ choice }) => (choice.problem ? "row broken" : "row"),
    content: ({ choice }) => html`
      <span class="tile">${choiceIcon(choice)}</span>
      <span class="grow"><strong>${choice.name}</strong> <small>${choice.summary}</small></span>
      ${this.draftFor(choice.id) ? html`<span class="badge">Draft</span>` : nothing}
    `,
  };

  protected override async vaultChanged(): Promise<void> {
    this.drafts = await ownedDrafts(activeVaultId.value).catch(() => []);
  }

  protected override firstUpdated(): void {
    this.querySelector("input")?.focus();
  }

  protected override render(): TemplateResult {
    const { list } = this;
    list.show(this.offered().map((each) => ({ ...each, value: each.choice.name })));
    return html`
      <section class="page launcher">
        <h1 class="unseen">Capture</h1>
        <div class="card">
          <div class="search">
            ${icon(Search)}
            <input
              role="combobox"
              aria-label="Search choices"
              aria-expanded=${list.isShown}
              aria-controls=${list.id}
              aria-activedescendant=${list.activeId}
              placeholder="What do you want to capture?"
              autocomplete="off"
              .value=${this.query}
              @input=${(event: Event) => this.search(valueOf(event))}
              @keydown=${(event: KeyboardEvent) => this.onKey(event)}
            />
          </div>
          ${this.currentNoteBar()} ${list.render(this.look)}
          ${list.isShown ? nothing : html`<p class="empty">No choice matches. Try other words, or make one under Choices.</p>`}
        </div>
        <p class="hint">
          ${
            isIndexing.value
              ? html`<inlet-index-progress look="words"></inlet-index-progress>`
              : html`<span class="keys"><kbd>↑</kbd> <kbd>↓</kbd> to pick, <kbd>Enter</kbd> to open</span>`
          }
        </p>
        <inlet-drafts></inlet-drafts>
      </section>
    `;
  }

  private offered(): RunnableChoice[] {
    const all = runnableChoices.value;
    const recent = recentChoices(activeVaultId.value).flatMap((id) => all.filter(({ choice }) => choice.id === id));
    const others = all.filter((row) => !recent.includes(row));
    if (this.query.trim())
      return new FuzzyList(
        [...recent, ...others],
        ({ choice, section }) => `${choice.name}\n${choice.group && section}`,
      ).search(this.query, 100);
    return [
      ...recent.map((row) => ({ ...row, section: "Recent" })),
      ...[...Map.groupBy(others, ({ section }) => section).values()].flat(),
    ];
  }

  /** The draft that opening a choice goes on with: this tab's, else a closed tab's. */
  private draftFor(id: string): Draft | undefined {
    const fitting = this.drafts.filter(
      ({ draft }) =>
        draft.kind === "run" && draft.choiceId === id && !draft.shareId && !draft.leftOver && !isBlankDraft(draft),
    );
    return (fitting.find(({ owner }) => owner === "this tab") ?? fitting.find(({ owner }) => owner === "closed tab"))
      ?.draft;
  }

  private currentNoteBar(): TemplateResult | typeof nothing {
    const current = currentNote.value;
    if (!current) return nothing;
    const leave = (): void => {
      currentNote.value = undefined;
      this.querySelector("input")?.focus();
    };
    return html`
      <div class="current">
        <button class="quiet" @click=${() => go({ view: "note", path: current.path })}>
          ${icon(FileText)}<span
            >Current note:
            <strong>${titleOf(current.path)}</strong
            >${current.cursor?.from === current.cursor?.to ? "" : ", with a selection"}</span
          >
        </button>
        ${iconButton(X, "Close the current note", leave)}
      </div>
    `;
  }

  private search(query: string): void {
    this.query = query;
    this.list.highlight(0);
  }

  private onKey(event: KeyboardEvent): void {
    if (isComposing(event) || (event.key === "Enter" && event.repeat)) return;
    if (event.key === "Escape") {
      this.search("");
      event.preventDefault();
    } else this.list.takeKey(event);
  }

  private run({ id }: ChoiceSummary): void {
    const draft = this.draftFor(id);
    if (draft) reporting(resumeDraft)(draft.id);
    else go({ view: "run", start: { choiceId: id, launched: true } });
  }
}
