import type { VaultReader } from "../vault/reader";

/** The files of a vault, as the settings are read from them. */
export interface SettingsFiles {
  /** What it has read is checked for changes before each save. */
  reader: VaultReader;
  /** For long listings, many files, and what no save depends on. It forgets them only when one may have changed. */
  lasting: VaultReader;
  /** What the index has come across so far. */
  found: { boards: ReadonlySet<string>; bases: ReadonlySet<string> };
}
