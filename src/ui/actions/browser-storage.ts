import { knownVaults } from "../../vault/registry";
import { isPersistent, storageFault } from "../state/browser-storage";

const INSECURE =
  "Browsers let Inlet store notes only at an address that starts with https://, or on localhost. Open it there.";
const BLOCKED =
  "This browser does not let Inlet store anything, so it cannot keep a vault or your drafts. Allow cookies and site data for this site, or leave the private window, and reload.";
const NO_FILES =
  "This window cannot keep a vault in the browser. Browsers turn that storage off in private windows, and when history or site data is not kept. Open Inlet in an ordinary window.";

async function works(attempt: () => Promise<unknown>): Promise<boolean> {
  try {
    await attempt();
    return true;
  } catch {
    return false;
  }
}

/** Finds out what the browser lets Inlet store. No browser says whether a window is private; some only refuse. */
export async function checkStorage(): Promise<void> {
  if (!isSecureContext) storageFault.value = { text: INSECURE, isTotal: true };
  else if (await works(() => navigator.storage.getDirectory())) storageFault.value = undefined;
  else if (await works(knownVaults)) storageFault.value = { text: NO_FILES, isTotal: false };
  else storageFault.value = { text: BLOCKED, isTotal: true };
}

/** Firefox puts this to the user and may never get an answer, so until it does, the answer is no. */
export async function askForPersistence(): Promise<void> {
  try {
    isPersistent.value = await navigator.storage.persisted();
    isPersistent.value ||= await navigator.storage.persist();
  } catch {
    isPersistent.value = false;
  }
}
