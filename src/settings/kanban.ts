import { folderOf, titleOf } from "../base/paths";
import { type Stored, stringAt } from "./json-file";
import type { Plugins } from "./plugins";

/** The plugin's settings, over the defaults that it takes from the rest of the vault. */
export async function readKanbanDefaults(
  plugins: Plugins,
  core: { daily: Promise<Stored>; templates: Promise<Stored> },
): Promise<Stored> {
  const [stored, words = {}, daily, templates] = await Promise.all([
    plugins.settingsOf("obsidian-kanban"),
    plugins.settingsOf("nldates-obsidian"),
    core.daily,
    core.templates,
  ]);
  const dateFormat = stringAt(daily, "format") || stringAt(words, "format") || stringAt(templates, "dateFormat");
  return { "date-format": dateFormat, ...stored };
}

export function boardChoices(boards: string[]): Stored[] {
  const byTitle = Map.groupBy(boards, titleOf);
  const nameOf = (path: string): string =>
    byTitle.get(titleOf(path))?.length === 1 || !folderOf(path)
      ? titleOf(path)
      : `${titleOf(path)} (${folderOf(path)})`;
  return boards
    .map((path) => ({
      id: `inlet:board:${path}`,
      name: nameOf(path),
      type: "Capture",
      writes: "card",
      captureTo: path,
    }))
    .sort((one, other) => one.name.localeCompare(other.name));
}
