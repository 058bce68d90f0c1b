import { html, nothing, type TemplateResult } from "lit";
import { fold } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { go } from "../actions/navigation";
import { enterVault, regainAccess } from "../actions/vaults";
import { reporting } from "../element";
import type { RunStart } from "../routes";
import { activeVault, rememberedVaults } from "../state/vault";

/** If a link names a vault that is not the open one: the message that says so. */
export function otherVaultProblem({ vault }: RunStart): string | undefined {
  const open = activeVault.value?.name ?? "";
  if (!vault || fold(vault) === fold(open)) return undefined;
  return `This link is for the vault ${quoted(vault)}, but ${quoted(open)} is open.`;
}

/** The ways on from such a link. */
export function otherVaultButtons(start: RunStart): TemplateResult {
  const known = rememberedVaults.value.find(({ name }) => fold(name) === fold(start.vault ?? ""));
  const stay = (): void => go({ view: "run", start: { ...start, vault: undefined } }, { replace: true });
  return html`
    <button type="button" @click=${stay}>Use this vault</button>
    ${known ? html`<button type="button" class="primary" @click=${reporting(() => regainAccess(known).then(() => enterVault(known)))}>Switch to ${known.name}</button>` : nothing}
    ${known ? nothing : html`<button type="button" class="primary" @click=${() => go({ view: "vaults" })}>Open another vault</button>`}
  `;
}
