import { batch } from "@preact/signals-core";
import type { VaultView } from "../../engine/vault-view";
import { engine } from "../bridge";
import { activeVault, unsettledFiles, vaultRevision, vaultView } from "../state/vault";

/** Reads the settings again and tells the views that the vault may have changed. */
export async function refreshVault(load: () => Promise<VaultView> = () => engine.view()): Promise<void> {
  const vault = activeVault.value;
  const view = vault && (await load().catch(() => undefined));
  if (!view || vault !== activeVault.value) return;
  batch(() => {
    vaultView.value = view;
    vaultRevision.value++;
  });
}

export async function checkJournal(): Promise<void> {
  unsettledFiles.value = await engine.unsettled().catch(() => unsettledFiles.value);
}
