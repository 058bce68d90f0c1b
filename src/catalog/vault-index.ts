import type { Catalog } from "./catalog";
import type { Suggestions } from "./suggestions";

/** The index, as a run consults it. */
export interface VaultIndex {
  catalog: Catalog;
  suggestions: Suggestions;
  /** Resolves once the catalog holds the vault's notes. */
  filled(): Promise<void>;
}
