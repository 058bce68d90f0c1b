import { fold, folderOf, nameOf, tidyPath, titleOf, withNoteExtension } from "../../base/paths";
import type { Catalog } from "../../catalog/catalog";
import { keepingLast } from "../../catalog/last-result";
import { folderOfNotesLike, traitsOf } from "../../catalog/similar-notes";
import type { Tree } from "../../format/tree";
import { readNoteFacts } from "../../markdown/note-facts";
import { isPlaceholder } from "../../markdown/value-kinds";
import { looksLikeTemplateFolder } from "../../settings/templates";
import type { VaultSettings } from "../../settings/vault-settings";

/** Stands for a token or tag, so that the rest of a template can be read as a note. */
const UNKNOWN = "\uE000";

/** The folder that the vault's settings put this template's notes in: by Templater's rules, or by another choice. */
export function declaredFolder({ templater, periods, choices }: VaultSettings, path: string): string | undefined {
  const ofChoices = choices.flatMap(({ choice }) => {
    if (choice?.type !== "Template" || !choice.folder.enabled || choice.folder.chooseWhenCreatingNote) return [];
    return choice.folder.folders.map((folder) => ({ folder: tidyPath(folder), template: choice.templatePath }));
  });
  const ofPeriods = Object.values(periods).filter(Boolean);
  return [...templater.folderRules, ...ofPeriods, ...ofChoices].find(
    ({ folder, template }) =>
      folder !== "" && !isPlaceholder(folder) && fold(withNoteExtension(tidyPath(template))) === fold(path),
  )?.folder;
}

function isAmongTemplates(folder: string): boolean {
  return folder.split("/").some(looksLikeTemplateFolder);
}

/** `Books` for the template `Book`, or `10 Meetings` for `Meeting template`. */
function folderNamedLike(catalog: Catalog, path: string): string | undefined {
  const stem = (name: string): string =>
    fold(name)
      .replace(/template|\P{L}/gu, "")
      .replace(/(ies|y|s)$/, "");
  const wanted = stem(titleOf(path));
  return [...catalog.folders]
    .filter(
      (folder) =>
        wanted !== "" && stem(nameOf(folder)) === wanted && !catalog.isExcluded(folder) && !isAmongTemplates(folder),
    )
    .sort((one, other) => one.length - other.length)[0];
}

const guess = keepingLast((catalog, path: string, text: string): string | undefined => {
  const traits = traitsOf(readNoteFacts(text.trimStart())).filter((trait) => !trait.includes(UNKNOWN));
  const notes = [...catalog.counted.values()].filter((note) => !isAmongTemplates(folderOf(note.path)));
  return folderOfNotesLike(notes, traits) ?? folderNamedLike(catalog, path);
});

/** Where the notes that are like a template's are, else the folder that is named after it. */
export function guessedFolder(catalog: Catalog, path: string, tree: Tree): string | undefined {
  const text = tree
    .map((node) => (typeof node === "string" ? node : node.kind === "tag" && node.executes ? "" : UNKNOWN))
    .join("");
  return guess(catalog, path, text);
}
