import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { ShieldQuestion } from "lucide";
import type { CodeUnit } from "../../scripts/host/code-unit";
import { isChecked, LightElement } from "../element";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";

/** Characters that could make code read differently from how it runs are spelled out. */
function visible(source: string): string {
  return source
    .trim()
    .replace(
      /[\u202A-\u202E\u2066-\u2069\u2028\u2029\r]/g,
      (mark) => `‹U+${mark.charCodeAt(0).toString(16).toUpperCase()}›`,
    );
}

/** Asks for leave to run code, which is one press away. Sends `allow` with the hashes that may also use the network. */
@customElement("inlet-allow")
export class AllowScripts extends LightElement {
  @property({ attribute: false }) units: CodeUnit[] = [];
  /** The code only lists the options of fields, so the form can be saved without it. */
  @property({ attribute: false }) isOptional = false;
  private readonly withNetwork = new Set<string>();

  protected override render(): TemplateResult {
    const { units } = this;
    const online = units.filter(({ facts }) => facts.usesNetwork);
    const network = online.length > 0 ? "asks for the network" : "does not ask for the network";
    const summary = this.isOptional
      ? "Some fields get their options from code in the vault. It can only read your notes, and you can save without it."
      : `This runs code from the vault. It can read and change your notes, and ${network}.`;
    return html`
      <section class="allow card" aria-label="Code to allow">
        <div class="actions">
          <p class="grow">${icon(ShieldQuestion)}${summary}</p>
          <button
            type="button"
            class=${this.isOptional ? "" : "primary"}
            @click=${() => this.emit("allow", this.withNetwork)}
          >
            Allow scripts
          </button>
        </div>
        ${online.map((unit) => this.networkSwitch(unit))}
        <details>
          <summary>Read the code</summary>
          <p class="faint">
            Allow it only if you trust it. ${this.isOptional ? "You" : "Undo takes its changes back, and you"} are asked
            again if it changes.
          </p>
          ${units.map(
            ({ name, source }) =>
              html`<h3>${breakable(name)}</h3>
                <pre tabindex="0">${visible(source)}</pre>`,
          )}
        </details>
      </section>
    `;
  }

  private networkSwitch({ hash, name }: CodeUnit): TemplateResult {
    const toggle = (event: Event): unknown =>
      isChecked(event) ? this.withNetwork.add(hash) : this.withNetwork.delete(hash);
    return html`<label class="check"
      ><input type="checkbox" @change=${toggle} />Allow the network for ${name}, which lets it send your notes
      anywhere</label
    >`;
  }
}
