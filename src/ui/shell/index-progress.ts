import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { LightElement } from "../element";
import { indexProgress } from "../state/indexing";

/** How far the index has got. It is an element of its own, so that a tick renders nothing else. */
@customElement("inlet-index-progress")
export class IndexProgress extends LightElement {
  @property() look: "bar" | "words" = "bar";

  protected override render(): TemplateResult | typeof nothing {
    if (!indexProgress.value) return nothing;
    const { done, total } = indexProgress.value;
    // The numbers have no digit grouping, since loading the locale's data would stall the page mid-scan.
    return this.look === "words"
      ? html`Reading notes: ${done} of ${total}. You can capture meanwhile.`
      : html`<progress aria-label="Reading the vault's notes" max=${total} value=${done}></progress>`;
  }
}
