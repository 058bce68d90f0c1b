import { WEB_CLIP_ID } from "../base/choice-ids";
import { LIMITS } from "../base/limits";
import { isWithin, tidyPath, withNoteExtension } from "../base/paths";
import { Refusal } from "../base/refusal";
import type { Exclusions } from "../catalog/catalog";
import type { DateRules } from "../format/date-rules";
import type { FieldOverride } from "../schema/field-type";
import type { VaultReader } from "../vault/reader";
import { type ListedChoice, listChoices } from "./choice-list";
import { INLET_FILE, type InletFile, parseInletFile } from "./inlet-file";
import { stringMapAt } from "./json-file";
import { type ObsidianSettings, readObsidianSettings } from "./obsidian";
import { localeOf } from "./periods";
import type { SettingsFiles } from "./settings-files";

/** The settings in force: Inlet's own where the user has set them, else QuickAdd's, else the defaults. */
export interface Preferences {
  askOneAtATime: boolean;
  multilineInput: boolean;
  selectionAsValue: boolean;
  multilineFields: "br" | "block";
  dateLocale: string;
  dateAliases: Record<string, string>;
  globalVariables: Record<string, string>;
  shareChoice: string;
  /** The id of the choice for a site's shares, by its host, and for pages of a schema.org type. */
  shareSites: Record<string, string>;
  shareTypes: Record<string, string>;
  scriptSeconds: number;
}

export interface VaultSettings extends ObsidianSettings {
  choices: ListedChoice[];
  preferences: Preferences;
  dateRules: DateRules;
  /** Whether the language that Calendar or Periodic Notes sets is `used`, or the user has `replaced` it. */
  pluginLocale?: "used" | "replaced";
  overrides: Record<string, FieldOverride>;
  /** Settings files that could not be read, each with its cause. */
  problems: string[];
}

const DATE_ALIASES = {
  t: "today",
  tm: "tomorrow",
  yd: "yesterday",
  nw: "next week",
  nm: "next month",
  ny: "next year",
  lw: "last week",
  lm: "last month",
  ly: "last year",
};

async function readInletFile(reader: VaultReader, problems: string[]): Promise<InletFile> {
  try {
    // Looked up by its exact name, since a search of the root for other spellings would slow every launch.
    return parseInletFile((await reader.open(INLET_FILE)) ? ((await reader.text(INLET_FILE))?.text ?? "") : "");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.message);
    return parseInletFile("");
  }
}

export async function readVaultSettings(files: SettingsFiles): Promise<VaultSettings> {
  const problems: string[] = [];
  const [obsidian, file] = await Promise.all([
    readObsidianSettings(files, problems),
    readInletFile(files.reader, problems),
  ]);
  const { quickAdd, localization } = obsidian;
  const own = file.settings ?? {};
  return {
    ...obsidian,
    choices: await listChoices({ ...files, obsidian, file, problems }),
    overrides: file.fields ?? {},
    problems,
    dateRules: {
      locale: own.dateLocale || (localization ? localeOf(localization, navigator.language) : "en"),
      weekStart: localization?.weekStart,
    },
    pluginLocale: localization && (own.dateLocale ? "replaced" : "used"),
    preferences: {
      askOneAtATime: own.askOneAtATime ?? false,
      multilineInput: own.multilineInput ?? quickAdd.inputPrompt === "multi-line",
      selectionAsValue: own.selectionAsValue ?? quickAdd.useSelectionAsCaptureValue !== false,
      multilineFields: own.multilineFields ?? "br",
      dateLocale: own.dateLocale || "en",
      dateAliases: own.dateAliases ?? stringMapAt(quickAdd, "dateAliases") ?? DATE_ALIASES,
      globalVariables: { ...stringMapAt(quickAdd, "globalVariables"), ...own.globalVariables },
      shareChoice: own.shareChoice ?? WEB_CLIP_ID,
      shareSites: own.shareSites ?? {},
      shareTypes: own.shareTypes ?? {},
      scriptSeconds: own.scriptSeconds ?? LIMITS.scriptSeconds,
    },
  };
}

/** Template folders, templates that lie elsewhere, file classes, and Obsidian's excluded files. */
export function exclusionsOf({ templateFolders, choices, ignoreFilters, metadataMenu }: VaultSettings): Exclusions {
  const templates = choices.map(({ choice }) => {
    if (choice?.type === "Template") return choice.templatePath;
    const creation = choice?.type === "Capture" ? choice.createFileIfItDoesntExist : undefined;
    return creation?.createWithTemplate ? creation.template : "";
  });
  const files = templates.filter(Boolean).map((path) => withNoteExtension(tidyPath(path)));
  const elsewhere = files.filter((path) => !templateFolders.some((folder) => isWithin(path, folder)));
  return { paths: [...templateFolders, ...elsewhere, metadataMenu.folder].filter(Boolean), filters: ignoreFilters };
}
