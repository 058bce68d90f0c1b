import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { ShieldQuestion } from "lucide";
import type { CodeUnit } from "../../scripts/host/code-unit";
import { isChecked, LightElement } from "../element";
import { icon } from "../icon";

/** Characters that could make code read differently from how it runs are spelled out. */
function visible(source: string): string {
  return source
    .trim()
    .replace(
      /[\u202A-\u202E\u2066-\u2069\u2028\u2029\r]/g,
      (mark) => `‹U+${mark.charCodeAt(0).toString(16).toUpperCase()}›`,
    );
}

/** Shows code and asks for leave to run it. Sends `allow` with the hashes that may also use the network. */
@customElement("inlet-allow")
export class AllowScripts extends LightElement {
  @property({ attribute: false }) units: CodeUnit[] = [];
  private readonly withNetwork = new Set<string>();

  protected override render(): TemplateResult {
    return html`
      <section class="allow card" aria-label="Code to allow">
        <h2>${icon(ShieldQuestion)}This choice runs code from the vault</h2>
        <p>
          It can read and change your notes, and Undo takes its changes back. Allow it only if you trust it. You are
          asked again if it changes.
        </p>
        ${this.units.map((unit) => this.unit(unit))}
        <button type="button" class="primary" @click=${() => this.emit("allow", this.withNetwork)}>
          Allow scripts
        </button>
      </section>
    `;
  }

  private unit({ hash, name, source, facts }: CodeUnit): TemplateResult {
    const toggle = (event: Event): unknown =>
      isChecked(event) ? this.withNetwork.add(hash) : this.withNetwork.delete(hash);
    return html`
      <h3>${name}</h3>
      <pre tabindex="0">${visible(source)}</pre>
      ${facts.usesNetwork ? html`<label class="check"><input type="checkbox" @change=${toggle} />Allow the network for ${name}, which lets it send your notes anywhere</label>` : nothing}
    `;
  }
}
