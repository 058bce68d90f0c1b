// Takes the place of src/ui/bridge.ts in component tests: suggestions come from an in-memory vault.
import { testVault } from "./vault.js";

let vault = testVault();

export function useNotes(files) {
  vault = testVault(files);
}

export const engine = { suggest: (source, query) => vault.suggest(source, query) };

export function openVault() {
  throw new Error("Component tests open no vault.");
}
