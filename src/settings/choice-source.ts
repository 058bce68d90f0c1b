import type { VaultReader } from "../vault/reader";
import type { InletFile } from "./inlet-file";
import type { ObsidianSettings } from "./obsidian";

/** What the page shows of a source, and how its choices rank. */
export interface SourceTraits {
  name: string;
  /** As in "This overrides … choice". */
  owner: string;
  /** Its choices stand under this in the launcher. */
  heading: string;
  /** Nobody wrote its choices: Inlet makes them. They rank last when a link names one, and are not exported. */
  derived: boolean;
  /** It makes a choice of each file of some kind. There can be hundreds, and none may take a link from another choice. */
  perFile?: boolean;
}

/** What a source can read its choices from. */
export interface Declarations {
  reader: VaultReader;
  obsidian: ObsidianSettings;
  file: InletFile;
}

export interface ChoiceSource extends SourceTraits {
  /** Its choices, in QuickAdd's shape. A refusal becomes a message, and the other sources still count. */
  read: (vault: Declarations) => unknown[] | Promise<unknown[]>;
}
