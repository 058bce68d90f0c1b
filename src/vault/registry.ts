import { createStore, del, update, values } from "idb-keyval";
import { isNamed } from "../base/refusal";

/** A vault that this browser knows. One without a handle lies in the browser's private storage, under its id. */
export interface VaultRecord {
  version: 1;
  id: string;
  name: string;
  handle?: FileSystemDirectoryHandle;
  demo?: boolean;
  opened: number;
  /** When it was last exported as a zip. */
  exported?: number;
}

const store = createStore("inlet-vaults", "vaults");

/** Most recently opened first. */
export async function knownVaults(): Promise<VaultRecord[]> {
  return (await values<VaultRecord>(store)).sort((one, other) => other.opened - one.opened);
}

export function rememberVault(vault: VaultRecord): Promise<void> {
  // Another tab may have exported it since this record was read.
  return update<VaultRecord>(
    vault.id,
    (known) => ({ ...vault, ...(known?.exported && { exported: known.exported }), opened: Date.now() }),
    store,
  );
}

export function noteExport(vault: VaultRecord): Promise<void> {
  return update<VaultRecord>(vault.id, (known) => ({ ...(known ?? vault), exported: Date.now() }), store);
}

export function newVault(name: string, handle?: FileSystemDirectoryHandle): VaultRecord {
  return { version: 1, id: crypto.randomUUID(), name, handle, opened: Date.now() };
}

function isGone({ handle }: VaultRecord): Promise<boolean> | undefined {
  return handle
    ?.keys()
    .next()
    .then(
      () => false,
      (error: unknown) => isNamed(error, "NotFoundError"),
    );
}

/**
 * The record of a picked folder. A known one keeps its record, and so its drafts and history; so does one that has
 * the name of a known folder that is no longer where it was.
 */
export async function vaultForFolder(handle: FileSystemDirectoryHandle): Promise<VaultRecord> {
  const vaults = await knownVaults().catch(() => []);
  for (const known of vaults)
    if (await known.handle?.isSameEntry(handle).catch(() => false)) return { ...known, handle };
  for (const known of vaults) if (known.name === handle.name && (await isGone(known))) return { ...known, handle };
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
