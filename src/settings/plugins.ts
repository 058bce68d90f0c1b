import { isList, tryJson } from "../base/json";
import { quoted, Refusal } from "../base/refusal";
import type { VaultReader } from "../vault/reader";
import { readJsonFile, type Stored } from "./json-file";

/** The settings of the community plugins that are switched on. */
export interface Plugins {
  isOn(id: string): Promise<boolean>;
  /** Gives `undefined` if the plugin is off. One that has stored nothing yet, or something damaged, has `{}`. */
  settingsOf(id: string): Promise<Stored | undefined>;
  /** The path of a plugin's settings, for messages. */
  fileOf(id: string): string;
}

/** Gives `undefined` if the vault does not say which are on. */
async function readEnabled(reader: VaultReader, path: string, problems: string[]): Promise<unknown[] | undefined> {
  try {
    const text = (await reader.text(path))?.text.trim();
    const listed = text ? tryJson(text) : undefined;
    if (isList(listed) || !text) return isList(listed) ? listed : undefined;
    throw new Refusal(`${quoted(path)} is not a list of plugins, so each plugin that has settings counts as on.`);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.message);
    return undefined;
  }
}

export function readPlugins(reader: VaultReader, configFolder: string, problems: string[]): Plugins {
  const enabled = readEnabled(reader, `${configFolder}/community-plugins.json`, problems);
  const fileOf = (id: string): string => `${configFolder}/plugins/${id}/data.json`;
  const isOn = async (id: string): Promise<boolean> =>
    (await enabled)?.includes(id) ?? (await reader.locate(fileOf(id))) !== undefined;
  return {
    fileOf,
    isOn,
    settingsOf: async (id) => ((await isOn(id)) ? readJsonFile(reader, fileOf(id), problems) : undefined),
  };
}
