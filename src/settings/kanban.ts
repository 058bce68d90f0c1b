import { titleOf } from "../base/paths";
import { type Stored, stringAt } from "./json-file";
import { distinctionsOf } from "./namesakes";
import type { Plugins } from "./plugins";
import { isSwitch, isText, type Shape, shapeProblems } from "./shapes";

const ID = "obsidian-kanban";
const SHAPE: Shape = {
  "date-format": isText,
  "date-trigger": isText,
  "link-date-to-daily-note": isSwitch,
  "new-card-insertion-method": (value) => isText(value) && /^(append|prepend|prepend-compact)$/.test(value),
};

/** The plugin's settings, over the defaults that it takes from the rest of the vault. */
export async function readKanbanDefaults(
  plugins: Plugins,
  core: { daily: Promise<Stored>; templates: Promise<Stored> },
  problems: string[],
): Promise<Stored> {
  const [stored = {}, words = {}, daily, templates] = await Promise.all([
    plugins.settingsOf(ID),
    plugins.settingsOf("nldates-obsidian"),
    core.daily,
    core.templates,
  ]);
  problems.push(...shapeProblems(stored, SHAPE, plugins.fileOf(ID)));
  const dateFormat = stringAt(daily, "format") || stringAt(words, "format") || stringAt(templates, "dateFormat");
  return { "date-format": dateFormat, ...stored };
}

export function boardChoices(boards: string[]): Stored[] {
  const distinction = distinctionsOf(boards);
  return boards
    .map((path) => ({
      id: `inlet:board:${path}`,
      name: titleOf(path) + distinction(path),
      type: "Capture",
      writes: "card",
      captureTo: path,
    }))
    .sort((one, other) => one.name.localeCompare(other.name));
}
