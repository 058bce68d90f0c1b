import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Search } from "lucide";
import type { ChangeView } from "../../engine/change-view";
import type { PastSave } from "../../engine/history";
import { typesCharacter } from "../actions/early-keys";
import { undoPast } from "../actions/undo";
import { engine } from "../bridge";
import { reporting, valueOf, ViewElement } from "../element";
import { icon } from "../icon";
import { renderChange } from "../run/file-change";
import { counted, dayName, plainLetters, timeOfDay } from "../words";
import { PastSaves } from "./past-saves";

function holdsAll({ label, paths, summary }: PastSave, words: string[]): boolean {
  const text = plainLetters([label, ...paths, summary?.added].join("\n"));
  return words.every((word) => text.includes(word));
}

/** A save's gist and, below it, the first added line with a searched word that the gist lacks. */
function shownText({ summary }: PastSave, words: string[]): string {
  const { gist = "", added = "" } = summary ?? {};
  const unseen = words.filter((word) => !plainLetters(gist).includes(word));
  const found = added.split("\n").find((line) => unseen.some((word) => plainLetters(line).includes(word)));
  return [gist, found].filter(Boolean).join("\n…\n");
}

/** Recent saves by day, each with what it added, its changes and Undo. */
@customElement("inlet-history")
export class HistoryView extends ViewElement {
  @state() private query = "";
  private readonly saves = new PastSaves(this);
  private readonly changes = new Map<string, ChangeView[]>();

  protected override vaultChanged(): Promise<void> {
    return this.saves.load();
  }

  /** Typing searches. The box takes no focus by itself, which would raise a phone's keyboard. */
  protected override connected(): void {
    const onKey = (event: KeyboardEvent): void => {
      if (typesCharacter(event) && event.key !== " ") this.querySelector("input")?.focus();
    };
    addEventListener("keydown", onKey, { signal: this.lifetime });
  }

  protected override render(): TemplateResult {
    const { all } = this.saves;
    const words = plainLetters(this.query).split(/\s+/).filter(Boolean);
    const found = words.length > 0 ? (all ?? []).filter((save) => holdsAll(save, words)) : (all ?? []);
    return html`
      <section class="page history">
        <h1>History</h1>
        ${all?.length === 0 ? html`<p class="empty card">Nothing saved yet. Each save shows up here, with Undo.</p>` : nothing}
        ${all?.length ? this.searchBox(words.length > 0 ? this.tally(found.length) : "") : nothing}
        ${repeat(
          Map.groupBy(found, ({ time }) => dayName(time)),
          ([day]) => day,
          ([day, saves]) => html`
            <h2>${day}</h2>
            <div class="card">
              ${repeat(
                saves,
                ({ id }) => id,
                (save) => this.entry(save, shownText(save, words)),
              )}
            </div>
          `,
        )}
      </section>
    `;
  }

  private tally(count: number): string {
    if (!this.saves.isComplete) return "Searching…";
    return count > 0
      ? `${counted(count, "save")} found`
      : "No save matches. Try fewer words, or a choice's or note's name.";
  }

  private searchBox(tally: string): TemplateResult {
    return html`
      <div class="search card">
        ${icon(Search)}
        <input
          type="search"
          dir="auto"
          aria-label="Search the history"
          placeholder="Search text, choices and notes"
          autocomplete="off"
          @input=${(event: Event) => (this.query = valueOf(event))}
        />
      </div>
      <p class="hint" aria-live="polite">${tally}</p>
    `;
  }

  private entry(save: PastSave, text: string): TemplateResult {
    const { id, label, time, paths, folders, state: status } = save;
    const load = async (): Promise<void> => {
      this.changes.set(id, await engine.changesOf(id));
      this.requestUpdate();
    };
    const undoThis = async (event: Event): Promise<void> => {
      const summary = (event.target as Element).closest("article")?.querySelector("summary");
      await undoPast(save);
      summary?.focus();
    };
    return html`
      <article class=${status}>
        <div class="entry">
          <div class="grow" id="entry-${id}">
            <div class="about">
              <h3 dir="auto">${label}</h3>
              <small>${timeOfDay(time)}</small>
            </div>
            ${text ? html`<p class="captured">${text}</p>` : nothing}
          </div>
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
