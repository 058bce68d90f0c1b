import type { InletFile } from "./inlet-file";
import type { ObsidianSettings } from "./obsidian";
import type { SettingsFiles } from "./settings-files";

/** What the page shows of a source, and how its choices rank. */
export interface SourceTraits {
  name: string;
  /** As in "This overrides … choice". */
  owner: string;
  /** Its choices stand under this in the launcher. */
  heading: string;
  /** Nobody wrote its choices: Inlet makes them. They rank last when a link names one, and are not exported. */
  derived: boolean;
  /**
   * It makes a choice of each file of some kind, and this is the word for one. There can be hundreds, and none may
   * take a link from another choice.
   */
  perFile?: string;
}

/** What a source can read its choices from. */
export interface Declarations extends SettingsFiles {
  obsidian: ObsidianSettings;
  file: InletFile;
  /** Takes a message for each declaration that cannot be used, where the source's others can. */
  problems: string[];
}

export interface ChoiceSource extends SourceTraits {
  /** Its choices, in QuickAdd's shape. A refusal becomes a message, and the other sources still count. */
  read: (vault: Declarations) => unknown[] | Promise<unknown[]>;
}
