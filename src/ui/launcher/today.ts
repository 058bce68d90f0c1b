import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { titleOf } from "../../base/paths";
import type { PastSave } from "../../engine/history";
import { undoRecent } from "../actions/undo";
import { reporting, ViewElement } from "../element";
import { PastSaves } from "../history/past-saves";
import { noticeOffersUndo } from "../state/notices";
import { excerpt, startOfToday, timeOfDay } from "../words";

function isTodaysCapture({ state, origin, time }: PastSave): boolean {
  return state === "saved" && origin !== undefined && time >= startOfToday();
}

/** Today's captures, each with its text and Undo. It emits `undone` once one has left the list. */
@customElement("inlet-today")
export class Today extends ViewElement {
  private readonly saves = new PastSaves(this);

  protected override vaultChanged(): Promise<void> {
    // Capturing works without this list, and History tells why it cannot be read.
    return this.saves.load((saves) => saves.filter(isTodaysCapture)).catch(() => undefined);
  }

  protected override render(): TemplateResult | typeof nothing {
    const { all = [] } = this.saves;
    if (all.length === 0) return nothing;
    return html`
      <section class="today" aria-labelledby="today">
        <h2 id="today">Captured today</h2>
        <ul class="rows card">
          ${repeat(
            all,
            ({ id }) => id,
            (save) => this.row(save),
          )}
        </ul>
      </section>
    `;
  }

  private row(save: PastSave): TemplateResult {
    const { id, label, time, paths, summary } = save;
    const text = summary?.gist.replaceAll("\n", " · ") || paths.map(titleOf).join(", ") || label;
    const undoThis = async (): Promise<void> => {
      await undoRecent(save);
      this.emit("undone", id);
    };
    // While a notice has an Undo, the bare name is that button's alone, so that it can be asked for by name.
    const name = noticeOffersUndo.value ? `Undo ${excerpt(text, 40)}` : nothing;
    return html`
      <li>
        <div class="grow" id="today-${id}">
          <p class="captured" dir="auto">${text}</p>
          <small><bdi>${label}</bdi> · ${timeOfDay(time)}</small>
        </div>
        <button class="quiet" aria-label=${name} aria-describedby="today-${id}" @click=${reporting(undoThis)}>
          Undo
        </button>
      </li>
    `;
  }
}
