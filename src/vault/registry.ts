import { createStore, del, set, values } from "idb-keyval";

/** A vault that this browser knows. One without a handle lies in the browser's private storage, under its id. */
export interface VaultRecord {
  version: 1;
  id: string;
  name: string;
  handle?: FileSystemDirectoryHandle;
  demo?: boolean;
  opened: number;
}

const store = createStore("inlet-vaults", "vaults");

/** Most recently opened first. */
export async function knownVaults(): Promise<VaultRecord[]> {
  return (await values<VaultRecord>(store)).sort((one, other) => other.opened - one.opened);
}

export function rememberVault(vault: VaultRecord): Promise<void> {
  return set(vault.id, { ...vault, opened: Date.now() }, store);
}

export function newVault(name: string, handle?: FileSystemDirectoryHandle): VaultRecord {
  return { version: 1, id: crypto.randomUUID(), name, handle, opened: Date.now() };
}

/** The record of a picked folder: the old one if it is known, so that its drafts and history stay with it. */
export async function vaultForFolder(handle: FileSystemDirectoryHandle): Promise<VaultRecord> {
  for (const known of await knownVaults().catch(() => [])) {
    if (await known.handle?.isSameEntry(handle).catch(() => false)) return { ...known, handle };
  }
  return newVault(handle.name, handle);
}

export async function rootOf(vault: VaultRecord): Promise<FileSystemDirectoryHandle> {
  return vault.handle ?? (await navigator.storage.getDirectory()).getDirectoryHandle(vault.id, { create: true });
}

/** Forgets a vault. A folder on disk is left as it is; a vault in private storage is deleted. */
export async function forgetVault(vault: VaultRecord): Promise<void> {
  if (!vault.handle) {
    await (await navigator.storage.getDirectory()).removeEntry(vault.id, { recursive: true }).catch(() => undefined);
  }
  await del(vault.id, store);
}
