import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { Search } from "lucide";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { go } from "../actions/navigation";
import { engine } from "../bridge";
import "../drafts/draft-list";
import { valueOf, ViewElement } from "../element";
import { icon } from "../icon";
import { OptionList } from "../widgets/option-list";

const LEAST_ROW_HEIGHT = 36;

@customElement("inlet-switcher")
export class Switcher extends ViewElement {
  @property({ attribute: false }) problem = "";
  private readonly list = new OptionList(
    this,
    ({ value }) => go({ view: "note", path: value }),
    Math.ceil(innerHeight / LEAST_ROW_HEIGHT),
  );

  protected override firstUpdated(): void {
    this.querySelector("input")?.focus();
    this.search("");
  }

  protected override render(): TemplateResult {
    const { list } = this;
    return html`
      <section class="page switcher">
        <h1 class="unseen">Notes</h1>
        ${this.problem ? html`<div class="banner caution"><p>${this.problem}</p></div>` : nothing}
        <inlet-drafts .offers=${({ draft }: OwnedDraft) => draft.kind === "note"}></inlet-drafts>
        <div class="card">
          <div class="search">
            ${icon(Search)}
            <input
              role="combobox"
              aria-label="Open a note"
              placeholder="Open a note…"
              autocomplete="off"
              aria-expanded=${list.isShown}
              aria-controls=${list.id}
              aria-activedescendant=${list.activeId}
              @input=${(event: Event) => this.search(valueOf(event))}
              @keydown=${(event: KeyboardEvent) => event.key === "Escape" || list.onKey(event)}
            />
          </div>
          ${list.render()}
          ${list.isShown ? nothing : html`<p class="empty">No note matches. Try fewer letters, or capture a new one.</p>`}
        </div>
      </section>
    `;
  }

  private search(query: string): void {
    this.list.open(() => engine.suggest({ kind: "notes", withCanvases: true }, query, 50), true);
  }
}
