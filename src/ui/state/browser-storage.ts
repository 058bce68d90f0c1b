import { signal } from "@preact/signals-core";

/** Why no vault can be kept in this browser. `isTotal` says that a folder cannot be used either. */
export const storageFault = signal<{ text: string; isTotal: boolean } | undefined>(undefined);

/** Whether the browser has agreed not to evict what Inlet stores. `undefined` until a vault is open. */
export const isPersistent = signal<boolean | undefined>(undefined);
