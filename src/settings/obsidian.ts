import { isList } from "../base/json";
import { tidyPath } from "../base/paths";
import type { CoreFormats } from "../format/token";
import type { LinkStyle } from "../markdown/links";
import type { VaultReader } from "../vault/reader";
import { readJsonFile, recordsAt, type Stored, stringAt, stringMapAt, stringsAt } from "./json-file";
import { type MetadataMenu, readMetadataMenu } from "./metadata-menu";
import { readPlugins } from "./plugins";
import type { SettingsFiles } from "./settings-files";
import { readTasksSettings, type TasksSettings } from "./tasks";

export interface TemplaterSettings {
  /** Absent if there is none. The vault's root counts only where the setting says `/`. */
  scriptsFolder: string | undefined;
  /** The names of the user functions that run a system command. */
  systemCommands: string[];
  /** Templates for new, empty notes, by folder or by a pattern on the path. */
  folderTemplates: { folder: string; template: string }[];
  patternTemplates: { pattern: string; template: string }[];
  /** The rules by folder, in force or not. They tell where a template's notes belong. */
  folderRules: { folder: string; template: string }[];
}

/** What Inlet uses of Obsidian's own settings, and of its plugins'. */
export interface ObsidianSettings {
  configFolder: string;
  types: Record<string, string>;
  newNotes: { location: string; folder: string };
  attachmentFolder: string;
  links: LinkStyle;
  ignoreFilters: string[];
  dailyNotes: { folder: string; format: string; template: string };
  coreFormats: CoreFormats;
  templateFolders: string[];
  templater: TemplaterSettings;
  tasks: TasksSettings;
  metadataMenu: MetadataMenu;
  recentNotes: string[];
  quickAdd: Stored;
}

/** `.obsidian`, or the dot folder that holds Obsidian's files where the user has renamed it. */
async function findConfigFolder(reader: VaultReader): Promise<string> {
  const signs = ["plugins/quickadd/data.json", "app.json", "daily-notes.json", "types.json", "templates.json"];
  if (await reader.open(`.obsidian/${signs[0]}`)) return ".obsidian";
  const dotFolders = (await reader.entries(""))
    .filter(({ name, kind }) => kind === "directory" && name.startsWith(".") && !/^\.(git|trash)$/.test(name))
    .map(({ name }) => name)
    .sort((one, other) => Number(other === ".obsidian") - Number(one === ".obsidian") || one.localeCompare(other));
  for (const sign of signs) {
    for (const folder of dotFolders) if (await reader.locate(`${folder}/${sign}`)) return folder;
  }
  return ".obsidian";
}

function readTemplater(stored: Stored): TemplaterSettings {
  const oldMode = stored.enable_file_templates ? "regex" : stored.enable_folder_templates === false ? "none" : "folder";
  const mode =
    stringAt(stored, "trigger_on_file_creation_mode") || (stored.trigger_on_file_creation ? oldMode : "none");
  const rules = (key: string): Stored[] => recordsAt(stored, key).filter((rule) => stringAt(rule, "template"));
  const folderRules = rules("folder_templates")
    .filter((rule) => stringAt(rule, "folder"))
    .map((rule) => ({ folder: tidyPath(stringAt(rule, "folder")), template: stringAt(rule, "template") }));
  const scriptsFolder = (stringAt(stored, "user_scripts_folder") || stringAt(stored, "script_folder")).trim();
  const pairs = isList(stored.templates_pairs) ? stored.templates_pairs.filter(isList) : [];
  return {
    scriptsFolder: scriptsFolder ? tidyPath(scriptsFolder) : undefined,
    systemCommands: pairs.flatMap(([name, command]) => (typeof name === "string" && name && command ? [name] : [])),
    folderRules,
    folderTemplates: mode === "folder" ? folderRules : [],
    patternTemplates: (mode === "regex" ? rules("file_templates") : []).map((rule) => ({
      pattern: stringAt(rule, "regex"),
      template: stringAt(rule, "template"),
    })),
  };
}

export async function readObsidianSettings(files: SettingsFiles, problems: string[]): Promise<ObsidianSettings> {
  const { reader } = files;
  const configFolder = await findConfigFolder(reader);
  const read = (name: string): Promise<Stored> => readJsonFile(reader, `${configFolder}/${name}.json`, problems);
  const plugins = readPlugins(reader, configFolder, problems);
  const [app, types, daily, templates, templater, quickAdd, workspace, tasks, metadataMenu] = await Promise.all([
    read("app"),
    read("types"),
    read("daily-notes"),
    read("templates"),
    read("plugins/templater-obsidian/data"),
    read("plugins/quickadd/data"),
    readJsonFile(reader, `${configFolder}/workspace.json`, []),
    readTasksSettings(plugins, problems),
    readMetadataMenu(plugins, files.lasting, problems),
  ]);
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
    dailyNotes: {
      folder: tidyPath(stringAt(daily, "folder")),
      format: stringAt(daily, "format").trim() || "YYYY-MM-DD",
      template: tidyPath(stringAt(daily, "template")),
    },
    coreFormats: { date: stringAt(templates, "dateFormat"), time: stringAt(templates, "timeFormat") },
    templateFolders: [...new Set(templateFolders.map(tidyPath).filter(Boolean))],
    templater: readTemplater(templater),
    tasks,
    metadataMenu,
    recentNotes: stringsAt(workspace, "lastOpenFiles"),
    quickAdd,
  };
}
