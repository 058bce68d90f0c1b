import { folderOf, isCanvas, isNote, isWithin, joinPath, nameOf, titleOf, withNoteExtension } from "../base/paths";
import type { VaultReader } from "../vault/reader";
import type { Declarations } from "./choice-source";
import type { Stored } from "./json-file";

/** A template folder that holds more is not one, and must not slow every launch. */
const MAX_TEMPLATES = 2000;

export const LIKELY_FOLDER = { enabled: true, chooseWhenCreatingNote: true, startsLikely: true };

export function looksLikeTemplateFolder(path: string): boolean {
  return /templates?$/i.test(path) && !nameOf(path).startsWith(".");
}

export function isAmongTemplates({ obsidian }: Declarations, path: string): boolean {
  const [top = ""] = folderOf(path).split("/", 1);
  return looksLikeTemplateFolder(top) || obsidian.templateFolders.some((folder) => isWithin(path, folder));
}

async function templatesIn(reader: VaultReader, folder: string, found: Set<string>): Promise<void> {
  const entries = (await reader.entries(folder)).filter(({ name }) => !name.startsWith("."));
  const paths = (kind: string): string[] =>
    entries.flatMap((entry) => (entry.kind === kind ? [joinPath(folder, entry.name)] : []));
  for (const path of paths("file")) if ((isNote(path) || isCanvas(path)) && found.size < MAX_TEMPLATES) found.add(path);
  if (found.size < MAX_TEMPLATES) await Promise.all(paths("directory").map((path) => templatesIn(reader, path, found)));
}

/** The folders that the settings name, else those at the top of the vault that are named for templates. */
async function templateFolders({ lasting: reader, obsidian }: Declarations): Promise<string[]> {
  const named = await Promise.all(obsidian.templateFolders.map((folder) => reader.locate(folder)));
  const existing = named.flatMap((found) => (found?.kind === "directory" ? [found.path] : []));
  if (existing.length > 0) return existing;
  return (await reader.entries("")).flatMap(({ name, kind }) =>
    kind === "directory" && looksLikeTemplateFolder(name) ? [name] : [],
  );
}

/** A choice for each file in a template folder, and for each that a rule of Templater names. */
export async function templateChoices(vault: Declarations): Promise<Stored[]> {
  const { lasting: reader, obsidian } = vault;
  const found = new Set<string>();
  await Promise.all((await templateFolders(vault)).map((folder) => templatesIn(reader, folder, found)));
  for (const { template } of obsidian.templater.folderRules) {
    const file = found.has(template) ? undefined : await reader.locate(withNoteExtension(template));
    if (file?.kind === "file") found.add(file.path);
  }
  return [...found]
    .sort((one, other) => titleOf(one).localeCompare(titleOf(other)) || one.localeCompare(other))
    .map((path) => ({
      id: `inlet:template:${path}`,
      name: titleOf(path),
      type: "Template",
      templatePath: path,
      folder: LIKELY_FOLDER,
    }));
}
