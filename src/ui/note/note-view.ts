import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { BookOpen, Search, TriangleAlert, Zap } from "lucide";
import { titleOf } from "../../base/paths";
import { messageOf } from "../../base/refusal";
import type { Card } from "../../markdown/canvas";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { go } from "../actions/navigation";
import { engine } from "../bridge";
import "../drafts/draft-list";
import { reporting, ViewElement } from "../element";
import { icon, iconButton } from "../icon";
import { currentNote } from "../state/current-note";
import { dismissNotice, dismissPlainSuccess, showNotice } from "../state/notices";
import "./canvas-map";
import { KEYS_HINT } from "./editor";
import { OpenNote } from "./open-note";
import "./properties-panel";
import type { Tick } from "./reading-view";
import "./switcher";

/** The current note: an editor with its properties, or a canvas's map. Without a path it is the switcher. */
@customElement("inlet-note")
export class NoteView extends ViewElement {
  @property({ attribute: false }) path: string | undefined;
  @property({ attribute: false }) offset: number | undefined;
  @state() private note: OpenNote | undefined;
  @state() private cards: Card[] | undefined;
  @state() private reading = false;
  @state() private problem = "";
  private savesUnderWay = 0;
  private opening: Promise<void> | undefined;

  protected override connected(): void {
    this.lifetime.addEventListener("abort", () => this.note?.close());
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || !this.note || (event.key !== "s" && event.key !== "k")) return;
      event.preventDefault();
      void (event.key === "s" ? this.save() : this.runChoice());
    };
    addEventListener("keydown", onKey, { signal: this.lifetime, capture: true });
  }

  protected override async vaultChanged(): Promise<void> {
    if (this.path === undefined) return;
    await (this.opening ??= this.open(this.path));
    await this.note?.reload().catch((error: unknown) => (this.problem = messageOf(error)));
    if (this.cards) this.cards = (await engine.openNote(this.path)).cards;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { path, note, cards } = this;
    if (path === undefined || (this.problem && !note && !cards)) {
      return html`<inlet-switcher .problem=${this.problem}></inlet-switcher>`;
    }
    const offers = ({ draft }: OwnedDraft): boolean =>
      draft.kind === "note" && draft.path === path && draft.id !== note?.draftId;
    return html`
      <section class="page wide note">
        <div class="note-bar">
          <div class="heading">
            ${iconButton(Search, "Open another note", () => go({ view: "note" }))}
            <h1 dir="auto" title=${path}>${titleOf(path)}</h1>
            ${note?.isEdited ? html`<span class="badge">Unsaved</span>` : nothing}
            <div class="actions">
              ${
                note
                  ? html`<button
                        class="quiet"
                        aria-pressed=${this.reading}
                        @click=${reporting(() => this.toggleReading())}
                      >
                        ${icon(BookOpen)}<span class="word">Reading view</span>
                      </button>
                      <button @click=${() => this.save()}>Save</button>`
                  : nothing
              }
              <button class="primary" title="Ctrl+K" @click=${() => this.runChoice()}>
                ${icon(Zap)}<span class="word">Run a choice</span>
              </button>
            </div>
          </div>
          ${this.problem ? this.conflict() : nothing}
        </div>
        ${note ? html`<inlet-drafts heading="Other unsaved edits" .offers=${offers}></inlet-drafts>` : nothing}
        ${note ? this.editor(note) : nothing}
        ${
          cards
            ? html`<p class="faint">
                  Select the card to capture to, then run a choice that writes to the current note.
                </p>
                <inlet-canvas
                  .cards=${cards}
                  .selected=${currentNote.value?.cards ?? []}
                  @select=${({ detail }: CustomEvent<string[]>) => (currentNote.value = { path, cards: detail })}
                ></inlet-canvas>`
            : nothing
        }
      </section>
    `;
  }

  private editor(note: OpenNote): TemplateResult {
    const { frontMatter } = note;
    const tick = ({ detail: { offset, mark } }: CustomEvent<Tick>): void => {
      note.markTask(offset, mark);
      void this.save({ withPanel: false });
    };
    return html`
      <div class="with-side">
        <div class="card sheet">
          <div ?hidden=${this.reading} @input=${dismissPlainSuccess}>
            ${note.editor.dom}
            <p class="hint keys" id=${KEYS_HINT}>
              <kbd>Tab</kbd> indents. <kbd>Esc</kbd> and then <kbd>Tab</kbd> leaves the text.
            </p>
          </div>
          ${this.reading ? html`<inlet-reading .path=${note.path} .text=${note.text.slice(frontMatter.length)} @tick=${tick} @follow=${({ detail }: CustomEvent<string>) => go({ view: "note", path: detail || note.path })}></inlet-reading>` : nothing}
        </div>
        <inlet-properties
          .frontMatter=${frontMatter}
          .asText=${note.showsFrontMatterAsText && !this.reading}
          @as-text=${({ detail }: CustomEvent<boolean>) => this.showFrontMatter(note, detail)}
          .note=${note}
          .save=${() => this.save({ withPanel: false })}
        ></inlet-properties>
      </div>
    `;
  }

  private conflict(): TemplateResult {
    const takeDisk = async (): Promise<void> => {
      if (!(await this.note?.discard())) return go({ view: "note" }, { replace: true });
      this.problem = "";
      this.note?.editor.focus();
    };
    return html`
      <div class="banner danger">
        ${icon(TriangleAlert)}
        <p role="alert">${this.problem}</p>
        <div class="actions">
          <button @click=${() => this.save({ asCopy: true })}>Save mine as a copy</button>
          <button @click=${reporting(takeDisk)}>Discard mine</button>
        </div>
      </div>
    `;
  }

  private async open(path: string): Promise<void> {
    try {
      const opened = await engine.openNote(path);
      Object.assign(this, { path: opened.path, cards: opened.cards });
      if (opened.cards) {
        if (currentNote.value?.path !== opened.path) currentNote.value = { path: opened.path, cards: [] };
        return;
      }
      this.note = await OpenNote.load(opened, this.offset, () => this.requestUpdate());
      await this.updateComplete;
      this.note.editor.focus();
      if (this.offset !== undefined) this.note.editor.dispatch({ scrollIntoView: true });
    } catch (error) {
      this.note = await OpenNote.ofDraft(path, () => this.requestUpdate());
      this.problem = messageOf(error);
    }
  }

  private async toggleReading(): Promise<void> {
    await import("./reading-view");
    this.reading = !this.reading;
  }

  private async showFrontMatter(note: OpenNote, asText: boolean): Promise<void> {
    note.showFrontMatter(asText);
    if (!asText) return;
    this.reading = false;
    await this.updateComplete;
    const anchor = Math.max(0, note.frontMatter.lastIndexOf("\n---"));
    note.editor.dispatch({ selection: { anchor }, scrollIntoView: true });
    note.editor.focus();
  }

  private async save(how: { asCopy?: boolean; withPanel?: boolean } = {}): Promise<boolean> {
    // A click on Save also ends an edit in the panel, which saves too. The notice of the first must stay.
    const isSecond = this.savesUnderWay++ > 0;
    try {
      const saved = await this.note?.save(how);
      this.problem = "";
      this.requestUpdate();
      const notice = saved?.id
        ? { text: `Saved to ${saved.path}`, path: saved.path, undo: { ids: [saved.id] } }
        : { text: "Nothing to save" };
      if (how.asCopy) go({ view: "note", path: saved?.path }, { notice });
      else if (saved?.id || !isSecond) showNotice(notice);
      return true;
    } catch (error) {
      // The notice of an earlier save would say the opposite.
      dismissNotice();
      this.problem = messageOf(error);
      await this.updateComplete;
      // The refusal takes room, which can push the cursor off the screen.
      if (this.note?.editor.hasFocus) this.note.editor.dispatch({ scrollIntoView: true });
      return false;
    } finally {
      this.savesUnderWay--;
    }
  }

  /** A run works on the file, so the editor's text is saved first. */
  private async runChoice(): Promise<void> {
    if (!this.note?.isEdited || (await this.save())) go({ view: "launcher" });
  }
}
