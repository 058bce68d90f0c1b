import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Card } from "../../markdown/canvas";
import { LightElement } from "../element";

/** A canvas's cards where they lie. A click sends `select` with the ids; Shift adds to the selection. */
@customElement("inlet-canvas")
export class CanvasMap extends LightElement {
  @property({ attribute: false }) cards: Card[] = [];
  @property({ attribute: false }) selected: string[] = [];

  protected override render(): TemplateResult {
    const { cards } = this;
    if (cards.length === 0) return html`<p class="empty card">This canvas has no cards. Add one in Obsidian.</p>`;
    const least = (of: (card: Card) => number): number =>
      cards.reduce((min, card) => Math.min(min, of(card)), Infinity);
    const [left, top] = [least(({ x }) => x), least(({ y }) => y)];
    const [width, height] = [
      -least((card) => -card.x - card.width) - left || 1,
      -least((card) => -card.y - card.height) - top || 1,
    ];
    const share = (part: number, whole: number): string => `${(100 * part) / whole}%`;
    // Groups come first, so that their cards lie on top of them.
    const stacked = cards.toSorted((one, other) => Number(other.type === "group") - Number(one.type === "group"));
    return html`
      <div class="map card">
        <div
          role="group"
          aria-label="Cards"
          style=${styleMap({ aspectRatio: `${width} / ${height}`, minWidth: `${width * 0.4}px`, maxWidth: `${width}px` })}
        >
          ${stacked.map(
            (card) =>
              html`<button
                type="button"
                class=${card.type === "group" ? "group" : ""}
                data-value=${card.id}
                aria-pressed=${this.selected.includes(card.id)}
                style=${styleMap({ left: share(card.x - left, width), top: share(card.y - top, height), width: share(card.width, width), height: share(card.height, height) })}
                @click=${(event: MouseEvent) => this.toggle(card.id, event.shiftKey)}
              >
                <small>${card.type} card</small>${card.content.slice(0, 300)}
              </button>`,
          )}
        </div>
      </div>
    `;
  }

  private toggle(id: string, adds: boolean): void {
    const others = adds ? this.selected.filter((each) => each !== id) : [];
    this.emit("select", this.selected.includes(id) ? others : [...others, id]);
  }
}
