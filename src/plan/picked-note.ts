import { extensionOf, fold, isCanvas, isNote, isWithin, joinPath, nameOf, withNoteExtension } from "../base/paths";
import { matchesFilter } from "../catalog/note-filter";
import { recordOfBytes } from "../catalog/note-record";
import type { Input, Source } from "../format/input";
import type { Overlay } from "../vault/overlay";
import type { Uses } from "./run";

/** Whether a picker offers a file. The file itself is asked, since the index may not have read it yet. */
async function offers(files: Overlay, source: Source, path: string): Promise<boolean> {
  if ((await files.findFile(path)) === undefined) return false;
  if (source.kind === "files") {
    const isInFolder = source.folders?.some((folder) => isWithin(path, folder)) ?? true;
    return isInFolder && source.extensions.includes(extensionOf(path).toLowerCase());
  }
  if (source.kind !== "notes" || !(isNote(path) || (source.withCanvases && isCanvas(path)))) return false;
  return (
    !source.filter ||
    matchesFilter(recordOfBytes(path, (await files.bytes(path)) ?? new Uint8Array(), 0), source.filter)
  );
}

/** The note that a picker's answer means: a path, or the name of one of its options, the shortest path winning. */
export async function pickedNote(
  { index, files }: Uses<"index" | "files">,
  { source }: Input,
  answer: string,
): Promise<string | undefined> {
  const text = answer.replace(/^@file:/, "").trim();
  const name = withNoteExtension(text);
  const path = name === text ? await files.findFile(text) : undefined;
  if (path !== undefined || !source) return path;
  // No path can be shorter than this one, so the index need not be asked.
  const [folder = "", another] = (source.kind === "notes" && source.filter?.folders) || [];
  const nearest =
    another === undefined && !name.includes("/") ? await files.findFile(joinPath(folder, name)) : undefined;
  if (nearest !== undefined && (await offers(files, source, nearest))) return nearest;
  index.relyOn("listing");
  const named = index.catalog.named(nameOf(name)).filter((each) => `/${fold(each)}`.endsWith(`/${fold(name)}`));
  for (const each of named.sort((one, other) => one.length - other.length || (one < other ? -1 : 1))) {
    if (await offers(files, source, each)) return each;
  }
  return undefined;
}
