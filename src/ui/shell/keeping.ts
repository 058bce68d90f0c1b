import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { VaultRecord } from "../../vault/registry";
import { exportVault } from "../actions/vaults";
import { LightElement, reporting } from "../element";
import { isPersistent } from "../state/browser-storage";
import { activeVault, rememberedVaults } from "../state/vault";

export function lastExport({ exported }: VaultRecord): string {
  if (exported === undefined) return "Never exported";
  return `Last exported ${new Date(exported).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`;
}

const REFUSED =
  "This browser has not granted persistent storage, so it can evict (delete) that when the device is short of space or Inlet goes unused. A private window deletes it on closing. Installing Inlet as an app usually makes the browser agree.";
const GRANTED =
  "This browser has granted persistent storage, so it will not evict that by itself. Clearing the site's data still deletes it.";

/** How safely the browser keeps the open vault: in full, or as a reminder for a vault that has no other copy. */
@customElement("inlet-keeping")
export class Keeping extends LightElement {
  @property() look: "full" | "reminder" = "full";

  protected override render(): TemplateResult | typeof nothing {
    const active = activeVault.value;
    const vault = rememberedVaults.value.find(({ id }) => id === active?.id) ?? active;
    if (!vault) return nothing;
    if (this.look === "full") return this.full(vault);
    if (vault.handle) return nothing;
    const risk = isPersistent.value
      ? "and clearing the site's data deletes it"
      : "which can evict (delete) it, and does when a private window closes";
    return html`<div class="banner">
      <p class="detail">This vault lives only in this browser, ${risk}. ${lastExport(vault)}.</p>
      <button @click=${reporting(() => exportVault(vault))}>Export now</button>
    </div>`;
  }

  private full(vault: VaultRecord): TemplateResult {
    const promise = isPersistent.value ? GRANTED : REFUSED;
    if (vault.handle)
      return html`<p>
        Your notes are safe in their folder. Drafts, waiting shares and History are in this site's data. ${promise}
      </p>`;
    return html`<div class="fields">
      <p>This vault lives only in this browser, as the site's data. ${promise}</p>
      <p>${lastExport(vault)}. Export it to keep a copy or to open it in Obsidian.</p>
      <div class="actions"><button @click=${reporting(() => exportVault(vault))}>Export as a zip</button></div>
    </div>`;
  }
}
