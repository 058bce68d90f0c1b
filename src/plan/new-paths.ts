import { extensionOf, joinPath, nameOf, withoutExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { cleanName, type Segment } from "../format/file-names";
import type { Piece } from "../format/pieces";
import type { Overlay } from "../vault/overlay";
import type { Uses } from "./run";

const NOTE_EXTENSION = /\.(md|canvas|base)$/i;

/** The input whose blank answer is the likely reason that a path is incomplete. */
export function blankKey(pieces: Piece[]): string | undefined {
  return pieces.flatMap((piece) =>
    typeof piece !== "string" && piece.key && !piece.text.trim() ? [piece.key] : [],
  )[0];
}

/** A folder that exists is used under its own name, and a new one under its cleaned name. */
export async function resolveFolder(files: Overlay, segments: Segment[], base = ""): Promise<string> {
  let path = base;
  for (const { written, cleaned } of segments.filter((segment) => segment.written !== "")) {
    const found = (await files.locate(joinPath(path, written))) ?? (await files.locate(joinPath(path, cleaned)));
    // Chromium refuses folders with these endings, as it does files.
    path = found?.kind === "directory" ? found.path : joinPath(path, cleaned.replace(/\.(lnk|url|scf)$/i, " $1"));
  }
  if (path.startsWith("."))
    throw new Refusal(`${quoted(path)} is a hidden folder, where Obsidian would not show the note.`);
  return path;
}

/** The path of a note with the given extension: the one that exists, or else the cleaned one to create. */
export async function resolveNote(
  run: Uses<"files" | "mode">,
  segments: Segment[],
  extension: string,
  base = "",
  key?: string,
): Promise<string> {
  const last = segments.at(-1) ?? { written: "", cleaned: "" };
  const folders = segments.slice(0, -1);
  if (folders.slice(1).some(({ written }) => written === "")) {
    run.mode.refuse(
      `The path ${quoted(segments.map(({ written }) => written).join("/"))} has a folder without a name.`,
      key,
    );
  }
  const folder = await resolveFolder(run.files, folders, base);
  const stem = last.written.replace(NOTE_EXTENSION, "");
  let name = stem.trim() && cleanName(last.cleaned.replace(NOTE_EXTENSION, ""));
  const existing = stem.trim() ? await run.files.findFile(joinPath(folder, stem + extension)) : undefined;
  if (existing !== undefined) return existing;
  if (!name) {
    run.mode.refuse(
      stem.trim()
        ? `No name is left of ${quoted(stem)} without the characters that a name cannot hold.`
        : "The note needs a name.",
      key,
    );
    name = "Untitled";
  }
  const path = joinPath(folder, name + extension);
  return (await run.files.findFile(path)) ?? path;
}

/** The first free path, trying `next` on the name until one is. */
export async function freePath(files: Overlay, taken: string, next: (title: string) => string): Promise<string> {
  const folder = taken.slice(0, -nameOf(taken).length);
  let path = taken;
  while (await files.locate(path)) path = folder + next(withoutExtension(nameOf(path))) + extensionOf(taken);
  return path;
}
