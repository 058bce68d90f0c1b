import type { VaultReader } from "../vault/reader";
import type { Stored } from "./json-file";
import type { Plugins } from "./plugins";

export interface MetadataMenu {
  /** The files and folders that these declarations come from, so that a change in one is noticed. */
  sources: string[];
}

export function readMetadataMenu(plugins: Plugins, reader: VaultReader, problems: string[]): Promise<MetadataMenu> {
  void [plugins, reader, problems];
  return Promise.resolve({ sources: [] });
}

export function classChoices(menu: MetadataMenu): Stored[] {
  void menu;
  return [];
}
