import { tidyPath } from "../base/paths";
import type { CoreFormats } from "../format/token";
import type { LinkStyle } from "../markdown/links";
import type { VaultReader } from "../vault/reader";
import { readCalendar } from "./calendar";
import { readJsonFile, type Stored, stringAt, stringMapAt, stringsAt } from "./json-file";
import { readKanbanDefaults } from "./kanban";
import { type MetadataMenu, readMetadataMenu } from "./metadata-menu";
import { readPeriodicNotes } from "./periodic-notes";
import { type Localization, type PeriodNotes, type Periods, readPeriodNotes } from "./periods";
import { type Plugins, readPlugins } from "./plugins";
import type { SettingsFiles } from "./settings-files";
import { isText, type Shape, shapeProblems } from "./shapes";
import { readTasksSettings, type TasksSettings } from "./tasks";
import { readTemplater, type TemplaterSettings } from "./templater";

/** What Inlet uses of Obsidian's own settings, and of its plugins'. */
export interface ObsidianSettings {
  configFolder: string;
  types: Record<string, string>;
  newNotes: { location: string; folder: string };
  attachmentFolder: string;
  links: LinkStyle;
  ignoreFilters: string[];
  /** The further lines of a list item are indented by a tab. */
  usesTabs: boolean;
  dailyNotes: PeriodNotes;
  periods: Periods;
  /** Absent unless Calendar or Periodic Notes changes how dates are written. */
  localization: Localization | undefined;
  coreFormats: CoreFormats;
  templateFolders: string[];
  templater: TemplaterSettings;
  tasks: TasksSettings;
  /** What holds for a Kanban board that does not say otherwise, under the plugin's own keys. */
  kanban: Stored;
  metadataMenu: MetadataMenu;
  recentNotes: string[];
  quickAdd: Stored;
}

const DAILY_SHAPE: Shape = { folder: isText, format: isText, template: isText };

/** `.obsidian`, or the dot folder that holds Obsidian's files where the user has renamed it. */
async function findConfigFolder(reader: VaultReader): Promise<string> {
  const signs = ["plugins/quickadd/data.json", "app.json", "daily-notes.json", "types.json", "templates.json"];
  if (await reader.locate(`.obsidian/${signs[0]}`)) return ".obsidian";
  const dotFolders = (await reader.entries(""))
    .filter(({ name, kind }) => kind === "directory" && name.startsWith(".") && !/^\.(git|trash)$/.test(name))
    .map(({ name }) => name)
    .sort((one, other) => Number(other === ".obsidian") - Number(one === ".obsidian") || one.localeCompare(other));
  for (const sign of signs) {
    for (const folder of dotFolders) if (await reader.locate(`${folder}/${sign}`)) return folder;
  }
  return ".obsidian";
}

/** Periodic Notes wins where it manages a period. Calendar fills in the same tokens when it makes a daily note. */
async function readPeriods(
  plugins: Plugins,
  stored: { app: Promise<Stored>; daily: Promise<Stored> },
  problems: string[],
): Promise<Pick<ObsidianSettings, "dailyNotes" | "periods" | "localization">> {
  const [periodic, calendar, daily] = await Promise.all([
    readPeriodicNotes(plugins, stored.app, problems),
    readCalendar(plugins, problems),
    stored.daily,
  ]);
  const core = readPeriodNotes("day", "core", daily, ["folder", "format", "template"]);
  const dailyNotes = periodic.periods.day ?? { ...core, dialect: calendar ? "calendar" : "core" };
  const [own, calendars] = [periodic.localization, calendar?.localization];
  return {
    dailyNotes,
    periods: { week: calendar?.week, ...periodic.periods, day: dailyNotes },
    localization: (own ?? calendars) && {
      locale: own?.locale ?? calendars?.locale,
      weekStart: own?.weekStart ?? calendars?.weekStart,
    },
  };
}

export async function readObsidianSettings(files: SettingsFiles, problems: string[]): Promise<ObsidianSettings> {
  const { reader } = files;
  const configFolder = await findConfigFolder(files.lasting);
  const read = (name: string): Promise<Stored> => readJsonFile(reader, `${configFolder}/${name}.json`, problems);
  const plugins = readPlugins(reader, configFolder, problems);
  const core = { app: read("app"), daily: read("daily-notes"), templates: read("templates") };
  const [app, templates, types, templater, quickAdd, workspace, periods, kanban, hasTemplater, tasks, metadataMenu] =
    await Promise.all([
      core.app,
      core.templates,
      read("types"),
      read("plugins/templater-obsidian/data"),
      read("plugins/quickadd/data"),
      readJsonFile(files.lasting, `${configFolder}/workspace.json`, []),
      readPeriods(plugins, core, problems),
      readKanbanDefaults(plugins, core, problems),
      plugins.isOn("templater-obsidian"),
      readTasksSettings(plugins, problems),
      readMetadataMenu(plugins, files.lasting, problems),
    ]);
  problems.push(...shapeProblems(await core.daily, DAILY_SHAPE, `${configFolder}/daily-notes.json`));
  const linkFormat = stringAt(app, "newLinkFormat");
  const templateFolders = [
    stringAt(templates, "folder"),
    stringAt(templater, "templates_folder") || stringAt(templater, "template_folder"),
    stringAt(quickAdd, "templateFolderPath"),
    ...stringsAt(quickAdd, "templateFolderPaths"),
  ];
  return {
    configFolder,
    types: stringMapAt(types, "types") ?? {},
    newNotes: { location: stringAt(app, "newFileLocation"), folder: tidyPath(stringAt(app, "newFileFolderPath")) },
    attachmentFolder: stringAt(app, "attachmentFolderPath"),
    links: {
      markdown: app.useMarkdownLinks === true,
      format: linkFormat === "relative" || linkFormat === "absolute" ? linkFormat : "shortest",
    },
    ignoreFilters: stringsAt(app, "userIgnoreFilters"),
    usesTabs: app.useTab !== false,
    ...periods,
    coreFormats: { date: stringAt(templates, "dateFormat"), time: stringAt(templates, "timeFormat") },
    templateFolders: [...new Set(templateFolders.map(tidyPath).filter(Boolean))],
    templater: readTemplater(templater, hasTemplater),
    kanban,
    tasks,
    metadataMenu,
    recentNotes: stringsAt(workspace, "lastOpenFiles"),
    quickAdd,
  };
}
