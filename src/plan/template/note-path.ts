import { own, textOf } from "../../base/json";
import { newNoteFolder } from "../../base/new-notes";
import { fold, folderOf, isWithin, tidyPath } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { pathSegments, segmentOf } from "../../format/file-names";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { type Piece, slotOf } from "../../format/pieces";
import type { Tree } from "../../format/tree";
import type { TemplateChoice } from "../../settings/choice";
import { currentPath, type FindsCurrentNote } from "../current-note";
import { blankKey, type Names, resolveFolder, resolveNote } from "../new-paths";
import type { Target, Uses } from "../run";
import { declaredFolder, guessedFolder } from "./likely-folder";
import type { TemplateSource } from "./template-source";

async function askFolder(
  run: Names & Uses<"questions">,
  roots: string[] | undefined,
  withSubfolders: boolean,
  start?: Pick<Input, "default" | "guessed">,
): Promise<string> {
  const input: Input = {
    key: RESERVED.folder,
    label: "Folder",
    widget: "pick",
    custom: true,
    default: roots?.[0] || "/",
    ...start,
  };
  if (withSubfolders || !roots) input.source = { kind: "folders", roots };
  else input.options = roots.map((root) => ({ value: root || "/" }));
  const typed = tidyPath(textOf((await run.questions.answer(input, "folder")).value)) || (roots?.[0] ?? "");
  const folder = await resolveFolder(run, pathSegments([{ ...slotOf(typed, "answer"), key: RESERVED.folder }]));
  if (roots && !roots.some((root) => isWithin(folder, root))) {
    run.mode.refuse(`The folder must be inside ${roots.map(quoted).join(" or ")}.`, RESERVED.folder);
  }
  return folder;
}

async function folderOfCurrentNote(run: FindsCurrentNote): Promise<string> {
  return folderOf((await currentPath(run, "optional")) ?? "");
}

function usualFolder({ settings, editor }: Uses<"settings" | "editor">): string {
  return newNoteFolder(settings.newNotes, editor.path);
}

/** What the question for the folder starts with. Once the form has shown a guess, it stays. */
function likelyStart(
  run: Uses<"settings" | "editor" | "index" | "prefilled" | "form">,
  { path, tree, statedFolder }: TemplateSource,
): Pick<Input, "default" | "guessed"> {
  const fallback = usualFolder(run) || "/";
  if (statedFolder !== undefined) return { default: statedFolder || "/" };
  const declared = path ? declaredFolder(run.settings, path) : fallback;
  if (declared !== undefined || !path) return { default: declared };
  const shown = own(run.prefilled, RESERVED.folder);
  if (shown !== undefined) return { default: shown, guessed: true };
  const isOpen = !run.form.isGiven((key) => key === RESERVED.folder);
  // A stand-in that is not marked as a guess is replaced once the index has one.
  if (!isOpen || !run.index.relyOn("notes")) return { default: fallback };
  return { default: guessedFolder(run.index.catalog, path, tree) ?? fallback, guessed: true };
}

/** The folder of the new note: by the choice's rule, else where its source says, else where Obsidian puts new notes. */
export async function folderFor(
  run: FindsCurrentNote & Uses<"settings" | "evaluate" | "names" | "prefilled" | "form">,
  choice: TemplateChoice,
  trees: Tree[],
  target: Target,
  source: TemplateSource,
): Promise<string> {
  const { folder } = choice;
  if (!folder.enabled) {
    const ofSource = source.statedFolder ?? source.folder;
    const isBesideCurrent = ofSource === undefined && run.settings.newNotes.location === "current";
    return isBesideCurrent ? usualFolder(run) : resolveFolder(run, pathSegments([ofSource ?? usualFolder(run)]));
  }
  if (folder.chooseWhenCreatingNote)
    return askFolder(run, undefined, true, folder.startsLikely ? likelyStart(run, source) : undefined);
  if (folder.createInSameFolderAsActiveFile) return folderOfCurrentNote(run);
  const roots: string[] = [];
  for (const tree of trees)
    roots.push(await resolveFolder(run, pathSegments(await run.evaluate(tree, "folder", target))));
  if (roots.length === 0) return "";
  return roots.length === 1 && !folder.chooseFromSubfolders
    ? (roots[0] ?? "")
    : askFolder(run, roots, folder.chooseFromSubfolders);
}

/** The note's path. A name that repeats the folder does not nest it twice. */
export async function pathFor(
  run: Names,
  choice: TemplateChoice,
  name: Piece[],
  folder: string,
  extension: string,
): Promise<string> {
  // Where the folder is a field beside the name, a slash in the name is not meant as another.
  if (choice.folder.startsLikely) return resolveNote(run, [segmentOf(name)], extension, folder, blankKey(name));
  const segments = pathSegments(name);
  const lead = segments.slice(segments[0]?.written === "" ? 1 : 0, -1).map(({ written }) => written);
  const repeatsFolder = folder !== "" && `${fold(lead.join("/"))}/`.startsWith(`${fold(folder)}/`);
  // Without a folder rule, a name that starts at the root or at one of its folders is a whole path.
  const first = segments.length > 1 && !choice.folder.enabled ? segments[0]?.written : undefined;
  const isWhole = first !== undefined && (await run.files.locate(first))?.kind === "directory";
  return resolveNote(run, segments, extension, repeatsFolder || isWhole ? "" : folder, blankKey(name));
}
