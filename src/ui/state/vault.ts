import { computed, signal } from "@preact/signals-core";
import type { UnsettledView } from "../../engine/history";
import type { VaultView } from "../../engine/vault-view";
import type { VaultRecord } from "../../vault/registry";

/** False until it is known whether a vault can be opened without asking. */
export const isReady = signal(false);

/** True from the launch, and from the pick of a vault, until it has opened or failed to. */
export const isOpening = signal(true);

export const rememberedVaults = signal<VaultRecord[]>([]);

export const activeVault = signal<VaultRecord | undefined>(undefined);

export const activeVaultId = computed(() => activeVault.value?.id ?? "");

/** What the open vault's settings declare. */
export const vaultView = signal<VaultView | undefined>(undefined);

/** Grows whenever the vault's files or its index have changed. */
export const vaultRevision = signal(0);

/** The files that a cut-short save left for the user to decide on. */
export const unsettledFiles = signal<UnsettledView[]>([]);
