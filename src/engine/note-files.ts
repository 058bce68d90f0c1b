import { isCanvas, isNote, titleOf } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { withNextSuffix } from "../format/file-names";
import { type Card, readCards } from "../markdown/canvas";
import { mergeText } from "../markdown/merge";
import { Overlay } from "../vault/overlay";
import type { Workspace } from "./workspace";

export interface OpenedNote {
  path: string;
  text: string;
  cards?: Card[];
}

export interface SavedNote {
  /** The journal's id for Undo. Absent if there was nothing to save. */
  id?: string;
  path: string;
  /** What the file now holds. */
  text: string;
}

export async function openNote(workspace: Workspace, wanted: string): Promise<OpenedNote> {
  const files = new Overlay(workspace.freshReader());
  const path = (await files.findFile(wanted)) ?? workspace.catalog.resolveLink(wanted);
  const text = path !== undefined && (isNote(path) || isCanvas(path)) ? await files.text(path) : undefined;
  if (path === undefined || text === undefined) throw new Refusal(`There is no note ${quoted(wanted)}.`);
  return { path, text, cards: isCanvas(path) ? readCards(text) : undefined };
}

async function mergedWithFile(files: Overlay, path: string, base: string, edited: string): Promise<string> {
  const stored = await files.text(path);
  const merged = stored === undefined ? undefined : mergeText(base, edited, stored);
  if (merged !== undefined) return merged;
  throw new Refusal(
    stored === undefined
      ? `${quoted(path)} was moved or removed, so your edit was not saved.`
      : `${quoted(path)} was changed by another program or save in the lines that you edited, so your edit was not saved over it.`,
  );
}

/** Saves the editor's text, merged with what has changed in the file since `base`. With `asCopy` it goes beside it. */
export function saveNote(
  workspace: Workspace,
  path: string,
  base: string,
  edited: string,
  asCopy: boolean,
): Promise<SavedNote> {
  return workspace.writing(async (reader) => {
    const files = new Overlay(reader);
    const text = asCopy ? edited : await mergedWithFile(files, path, base, edited);
    let target = path;
    while (asCopy && (await files.locate(target)))
      target = `${path.slice(0, path.lastIndexOf("/") + 1)}${withNextSuffix(titleOf(target))}.md`;
    await files.writeText(target, text);
    return { id: await workspace.commit(files.plan(), `Edit ${titleOf(target)}`), path: target, text };
  });
}
