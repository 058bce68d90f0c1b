import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import type { UnsettledView } from "../../engine/history";
import { checkJournal, refreshVault } from "../actions/refresh";
import { engine } from "../bridge";
import { LightElement, reporting } from "../element";
import { renderChange } from "../run/file-change";
import { unsettledFiles } from "../state/vault";

/** Shows both versions of a file that a cut-short save left in neither, and lets the user decide. */
@customElement("inlet-recovery")
export class RecoveryPanel extends LightElement {
  protected override render(): TemplateResult {
    return html`${unsettledFiles.value.map((file) => this.file(file))}`;
  }

  private file({ id, label, path, before, after }: UnsettledView): TemplateResult {
    const keep = (version: "now" | "before" | "after"): (() => void) =>
      reporting(async () => {
        await engine.settle(id, path, version);
        this.closest("main")?.focus();
        await Promise.all([checkJournal(), refreshVault()]);
      });
    return html`
      <section class="page wide card padded recovery" aria-label="Unfinished save of ${path}">
        <h2>“${label}” was cut short, and ${path} needs your decision</h2>
        <p>
          The file is neither as it was before that save nor as the save would have left it. Each version is shown
          against the file as it is now. Your choice can be undone.
        </p>
        <div class="columns">
          <div>
            <h3>Before the save</h3>
            ${renderChange(before, true)}<button @click=${keep("before")}>Go back to this version</button>
          </div>
          <div>
            <h3>With the save</h3>
            ${renderChange(after, true)}<button @click=${keep("after")}>Finish the save</button>
          </div>
        </div>
        <div class="actions"><button @click=${keep("now")}>Keep the file as it is</button></div>
      </section>
    `;
  }
}
