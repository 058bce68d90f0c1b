import { folderOf, isWithin, titleOf } from "../base/paths";
import type { Declarations } from "./choice-source";
import { type Stored, stringAt } from "./json-file";
import type { Plugins } from "./plugins";
import { looksLikeTemplateFolder } from "./templates";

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

/** A choice for each board, except those that are templates for boards. */
export function boardChoices({ found, obsidian }: Declarations): Stored[] {
  const isTemplate = (path: string): boolean =>
    obsidian.templateFolders.some((folder) => isWithin(path, folder)) ||
    looksLikeTemplateFolder(folderOf(path).split("/", 1).join(""));
  const boards = [...found.boards].filter((path) => !isTemplate(path));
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
