import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { FolderOpen } from "lucide";
import { quoted } from "../../base/refusal";
import { vaultForFolder, type VaultRecord } from "../../vault/registry";
import { enterVault } from "../actions/vaults";
import { keepOuterFolder, keepsOuterFolder } from "../browser-preferences";
import { reporting, ViewElement } from "../element";
import { icon } from "../icon";
import { untilIndexed } from "../state/indexing";
import { activeVault } from "../state/vault";
import { type InnerVault, innerVaults } from "./inner-vaults";

/** A folder is searched once each time that it is opened. */
const searches = new WeakMap<VaultRecord, Promise<InnerVault[]>>();

/** Offers the vaults inside an open folder that is not a vault itself. It emits `declined` if the user stays. */
@customElement("inlet-vault-offer")
export class VaultOffer extends ViewElement {
  @state() private found: InnerVault[] = [];

  protected override connected(): void {
    const vault = activeVault.value;
    if (!vault?.handle || keepsOuterFolder(vault.id)) return;
    const search = searches.get(vault) ?? innerVaults(vault.handle, untilIndexed);
    searches.set(vault, search);
    void search.then((found) => found.length > 0 && (this.found = found));
  }

  protected override render(): TemplateResult | typeof nothing {
    const vault = activeVault.value;
    if (!vault || this.found.length === 0) return nothing;
    const open = reporting(async ({ handle }: InnerVault) => enterVault(await vaultForFolder(handle)));
    const stay = (): void => {
      keepOuterFolder(vault.id);
      this.found = [];
      this.emit("declined", vault.id);
    };
    return html`
      <div class="banner caution" role="region" aria-label="Vaults in this folder" aria-live="polite">
        <p>
          ${quoted(vault.name)} is not a vault itself, but it holds ${this.found.length > 1 ? "some" : "one"}. Your
          choices, templates and daily notes are in there.
        </p>
        <div class="actions">
          ${this.found.map((inner) => html`<button @click=${() => open(inner)}>${icon(FolderOpen)}Open ${quoted(inner.path)}</button>`)}
          <button class="quiet" @click=${stay}>Stay in this folder</button>
        </div>
      </div>
    `;
  }
}
