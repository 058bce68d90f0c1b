import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Card } from "../../markdown/canvas";
import { engine } from "../bridge";
import { LightElement } from "../element";
import "../note/canvas-map";

/** The cards of the canvas that a capture targets. Sends `pick` with a card's id. */
@customElement("inlet-card-picker")
export class CardPicker extends LightElement {
  @property() path = "";
  @property() cardId = "";
  @state() private cards: Card[] | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("path")) return;
    engine.openNote(this.path).then(
      ({ cards }) => (this.cards = cards),
      () => (this.cards = undefined),
    );
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.cards) return nothing;
    return html`<inlet-canvas
      .cards=${this.cards}
      .selected=${[this.cardId]}
      @select=${({ detail }: CustomEvent<string[]>) => this.emit("pick", detail.at(-1) ?? "")}
    ></inlet-canvas>`;
  }
}
