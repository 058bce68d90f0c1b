import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Info, TriangleAlert } from "lucide";
import type { Preview } from "../../engine/runs";
import { LightElement } from "../element";
import { icon } from "../icon";
import { renderChange } from "./file-change";

/** What a run will write. */
@customElement("inlet-preview")
export class PreviewPane extends LightElement {
  @property({ attribute: false }) preview: Preview | undefined;
  /** A problem that an alert already names, and that need not be said twice. */
  @property({ attribute: false }) alerted: string | undefined;
  @state() private asSource = false;

  protected override render(): TemplateResult {
    const { changes = [], problem, warnings = [], notices = [], awaitsCode, awaitsIndex } = this.preview ?? {};
    const toggle = html`<button
      type="button"
      class="quiet"
      aria-pressed=${this.asSource}
      @click=${() => (this.asSource = !this.asSource)}
    >
      Exact text
    </button>`;
    const remarks = [
      ...(awaitsCode
        ? ["Code runs when you save, so this preview is not complete. “…” stands for what it will add."]
        : []),
      ...(awaitsIndex ? ["Inlet is still reading your notes, so this may change. Save waits for what it needs."] : []),
      ...notices,
    ];
    const shown = problem && !problem.key ? [] : changes;
    return html`
      <section aria-label="Preview">
        <div class="heading">
          <h2>Preview</h2>
          ${shown.some(({ note }) => note) ? toggle : nothing}
        </div>
        ${problem && problem.message !== this.alerted ? this.remark(problem.message, problem.key ? "" : "danger") : nothing}
        ${warnings.map((warning) => this.remark(warning, "caution"))}
        ${remarks.map((remark) => this.remark(remark, ""))}
        ${shown.map((change) => renderChange(change, this.asSource))}
        ${shown.length === 0 ? html`<p class="empty card">${this.preview ? "Nothing to write yet." : "Loading…"}</p>` : nothing}
      </section>
    `;
  }

  private remark(text: string, tone: string): TemplateResult {
    return html`<div class="banner ${tone}">
      ${icon(tone ? TriangleAlert : Info)}
      <p>${text}</p>
    </div>`;
  }
}
