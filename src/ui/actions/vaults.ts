import { batch } from "@preact/signals-core";
import { knownVaults, noteExport, rememberVault, type VaultRecord } from "../../vault/registry";
import { closeVault, engine, openVault } from "../bridge";
import { download } from "../files";
import { currentNote } from "../state/current-note";
import { hasScanned, indexProblem, indexProgress, unreadFiles } from "../state/indexing";
import { dismissFailure, latestCapture } from "../state/notices";
import { currentRoute } from "../state/route";
import { activeVault, isOpening, isReady, rememberedVaults, unsettledFiles, vaultView } from "../state/vault";
import { askForPersistence } from "./browser-storage";
import { deliverEarlyKeys, dropEarlyEnter } from "./early-keys";
import { onEngineEvent } from "./engine-events";
import { go } from "./navigation";
import { checkJournal } from "./refresh";
import { restoreThought, setThoughtAside } from "./thought";

function clearVault(): void {
  batch(() => {
    activeVault.value = undefined;
    vaultView.value = undefined;
    currentNote.value = undefined;
    latestCapture.value = undefined;
    setThoughtAside();
  });
}

export async function loadVaults(): Promise<void> {
  rememberedVaults.value = await knownVaults().catch(() => []);
}

export async function enterVault(vault: VaultRecord): Promise<void> {
  batch(() => {
    clearVault();
    isOpening.value = true;
    indexProgress.value = undefined;
    indexProblem.value = "";
    hasScanned.value = false;
    unreadFiles.value = undefined;
    unsettledFiles.value = [];
  });
  const view = await openVault(vault, onEngineEvent).catch((error: unknown) => {
    isOpening.value = false;
    dropEarlyEnter();
    throw error;
  });
  await rememberVault(vault).catch(() => undefined);
  batch(() => {
    activeVault.value = vault;
    vaultView.value = view;
    isReady.value = true;
    isOpening.value = false;
    dismissFailure();
    deliverEarlyKeys();
  });
  requestAnimationFrame(() => setTimeout(() => void engine.noteDrawn().catch(() => undefined)));
  void restoreThought();
  if (currentRoute.value.view === "vaults") go({ view: "launcher" }, { replace: true });
  void askForPersistence();
  await Promise.all([loadVaults(), checkJournal()]);
}

export async function leaveVault(): Promise<void> {
  await closeVault();
  clearVault();
}

export async function exportVault(vault: VaultRecord): Promise<void> {
  download(`${vault.name}.zip`, await engine.pack(), "application/zip");
  await noteExport(vault);
  await loadVaults();
}

/** Asks again for access that has lapsed. It must be called from a click or a key press. */
export async function regainAccess(vault = activeVault.value): Promise<void> {
  const state = await vault?.handle?.requestPermission?.({ mode: "readwrite" }).catch(() => undefined);
  if (state === "denied" || state === "prompt")
    throw new Error(`Inlet was not given access to “${vault?.name}”. Allow it to go on.`);
}
