import { isList } from "../base/json";
import { tidyPath } from "../base/paths";
import { recordsAt, type Stored, stringAt } from "./json-file";

export interface TemplaterSettings {
  /** Absent if there is none. The vault's root counts only where the setting says `/`. */
  scriptsFolder: string | undefined;
  /** The names of the user functions that run a system command. */
  systemCommands: string[];
  /** Templates for new, empty notes, by folder or by a pattern on the path. */
  folderTemplates: { folder: string; template: string }[];
  patternTemplates: { pattern: string; template: string }[];
  /** New notes in these folders get no template. */
  ignoredFolders: string[];
  /** The rules by folder, in force or not. They tell where a template's notes belong. */
  folderRules: { folder: string; template: string }[];
}

/** Inlet runs tags whether or not the plugin `isOn`, but only the plugin puts templates into new notes. */
export function readTemplater(stored: Stored, isOn: boolean): TemplaterSettings {
  const oldMode = stored.enable_file_templates ? "regex" : stored.enable_folder_templates === false ? "none" : "folder";
  const wanted =
    stringAt(stored, "trigger_on_file_creation_mode") || (stored.trigger_on_file_creation ? oldMode : "none");
  const mode = isOn ? wanted : "none";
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
    ignoredFolders: recordsAt(stored, "ignore_folders_on_creation")
      .map((rule) => tidyPath(stringAt(rule, "folder")))
      .filter(Boolean),
    folderTemplates: mode === "folder" ? folderRules : [],
    patternTemplates: (mode === "regex" ? rules("file_templates") : []).map((rule) => ({
      pattern: stringAt(rule, "regex"),
      template: stringAt(rule, "template"),
    })),
  };
}
