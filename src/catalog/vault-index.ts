import type { Catalog } from "./catalog";
import type { Suggestions } from "./suggestions";

/**
 * What the index can be asked. `types`, `names` and `notes` may come from the last launch's cache; `listing` is this
 * launch's own look at every folder.
 */
export type IndexStage = "types" | "names" | "notes" | "listing";

/** The index, as a run consults it. */
export interface VaultIndex {
  catalog: Catalog;
  suggestions: Suggestions;
  /** Resolves once the catalog holds the vault's notes. */
  filled(): Promise<void>;
  /** Says that the plan depends on a stage, and gives whether it is reached. If not, a save waits and plans again. */
  relyOn(stage: IndexStage): boolean;
}
