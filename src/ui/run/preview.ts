import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { ChangeView } from "../../engine/change-view";
import type { Preview } from "../../engine/runs";
import { RESERVED } from "../../format/input-keys";
import { LightElement } from "../element";
import { renderChange } from "./file-change";
import { remarksOn, renderRemark } from "./remarks";

/** The changes that are worth showing: none while the plan is broken, or a name clash is not settled. */
export function shownChanges(preview: Preview | undefined): ChangeView[] {
  const { changes = [], problem } = preview ?? {};
  return problem && (!problem.key || problem.key === RESERVED.fileExists) ? [] : changes;
}

/** What a run will write. */
@customElement("inlet-preview")
export class PreviewPane extends LightElement {
  @property({ attribute: false }) preview: Preview | undefined;
  /** Messages that are on the screen already. */
  @property({ attribute: false }) said: (string | undefined)[] = [];
  @state() private asSource = false;

  protected override render(): TemplateResult {
    const toggle = html`<button
      type="button"
      class="quiet"
      aria-pressed=${this.asSource}
      @click=${() => (this.asSource = !this.asSource)}
    >
      Exact text
    </button>`;
    const shown = shownChanges(this.preview);
    return html`
      <section aria-label="Preview">
        <div class="heading">
          <h2>Preview</h2>
          ${shown.some(({ note }) => note) ? toggle : nothing}
        </div>
        ${remarksOn(this.preview, this.said).map(renderRemark)}
        ${shown.map((change) => renderChange(change, this.asSource))}
        ${shown.length === 0 ? html`<p class="empty card">${this.preview ? "Nothing to write yet." : "Loading…"}</p>` : nothing}
      </section>
    `;
  }
}
