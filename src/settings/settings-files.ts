import type { VaultReader } from "../vault/reader";

/** The files of a vault, as the settings are read from them. */
export interface SettingsFiles {
  reader: VaultReader;
  /** For what is read from many files. It forgets them when one may have changed, but not before each save. */
  lasting: VaultReader;
  /** What the index has come across so far. */
  found: { boards: ReadonlySet<string>; bases: ReadonlySet<string> };
}
