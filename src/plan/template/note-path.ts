import { textOf } from "../../base/json";
import { fold, folderOf, isWithin, tidyPath } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { pathSegments } from "../../format/file-names";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { type Piece, slotOf } from "../../format/pieces";
import type { Tree } from "../../format/tree";
import type { TemplateChoice } from "../../settings/choice";
import { currentPath, type FindsCurrentNote } from "../current-note";
import { blankKey, type Names, resolveFolder, resolveNote } from "../new-paths";
import type { Target, Uses } from "../run";

async function askFolder(
  run: Names & Uses<"questions">,
  roots: string[] | undefined,
  withSubfolders: boolean,
): Promise<string> {
  const input: Input = {
    key: RESERVED.folder,
    label: "Folder",
    widget: "pick",
    custom: true,
    default: roots?.[0] || "/",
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

/** The folder of the new note: by the choice's rule, else `usual`, else where Obsidian puts new notes. */
export async function folderFor(
  run: FindsCurrentNote & Uses<"settings" | "evaluate" | "names">,
  choice: TemplateChoice,
  trees: Tree[],
  target: Target,
  usual?: string,
): Promise<string> {
  const { folder } = choice;
  if (!folder.enabled) {
    const { location, folder: fixed } = run.settings.newNotes;
    if (usual === undefined && location === "current") return folderOf(run.editor.path ?? "");
    return resolveFolder(run, pathSegments([usual ?? (location === "folder" ? fixed : "")]));
  }
  if (folder.chooseWhenCreatingNote) return askFolder(run, undefined, true);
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
  const segments = pathSegments(name);
  const lead = segments.slice(segments[0]?.written === "" ? 1 : 0, -1).map(({ written }) => written);
  const repeatsFolder = folder !== "" && `${fold(lead.join("/"))}/`.startsWith(`${fold(folder)}/`);
  // Without a folder rule, a name that starts at the root or at one of its folders is a whole path.
  const first = segments.length > 1 && !choice.folder.enabled ? segments[0]?.written : undefined;
  const isWhole = first !== undefined && (await run.files.locate(first))?.kind === "directory";
  return resolveNote(run, segments, extension, repeatsFolder || isWhole ? "" : folder, blankKey(name));
}
