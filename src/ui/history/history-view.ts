import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { ChangeView } from "../../engine/change-view";
import { savedShare } from "../../waiting/saved-shares";
import type { JournalEntry } from "../../vault/journal";
import { undo } from "../actions/undo";
import { engine } from "../bridge";
import { reporting, ViewElement } from "../element";
import { renderChange } from "../run/file-change";
import { when } from "../words";

/** Recent saves, each with its changes and Undo. */
@customElement("inlet-history")
export class HistoryView extends ViewElement {
  @state() private entries: JournalEntry[] | undefined;
  private readonly changes = new Map<string, ChangeView[]>();

  protected override async vaultChanged(): Promise<void> {
    this.entries = await engine.history();
  }

  protected override render(): TemplateResult {
    return html`
      <section class="page">
        <h1>History</h1>
        ${this.entries?.length === 0 ? html`<p class="empty card">Nothing saved yet. Each save shows up here, with Undo.</p>` : nothing}
        ${repeat(
          this.entries ?? [],
          ({ id }) => id,
          (entry) => this.entry(entry),
        )}
      </section>
    `;
  }

  private entry({ id, label, time, paths, folders, origin, state: status }: JournalEntry): TemplateResult {
    const load = async (): Promise<void> => {
      this.changes.set(id, await engine.changesOf(id));
      this.requestUpdate();
    };
    const undoThis = async (event: Event): Promise<void> => {
      const summary = (event.target as Element).closest("article")?.querySelector("summary");
      const share = origin?.shareId ? await savedShare(origin.shareId) : undefined;
      await undo({ ids: [id], shares: share && [share] });
      summary?.focus();
    };
    return html`
      <article class="card padded">
        <div class="heading">
          <h2 id="entry-${id}" dir="auto">${label}</h2>
          <span class="faint">${when(time)}</span>
          ${status === "saved" ? html`<button aria-describedby="entry-${id}" @click=${reporting(undoThis)}>Undo</button>` : html`<span class="badge">Undone</span>`}
        </div>
        <details @toggle=${reporting(load)}>
          <summary>${(paths.length > 0 ? paths : folders).join(", ")}</summary>
          ${this.changes.get(id)?.map((change) => renderChange(change, true))}
        </details>
      </article>
    `;
  }
}
