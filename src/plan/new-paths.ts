import { extensionOf, fold, joinPath, nameOf, titleOf, withoutExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { cleanName, hiddenNameRefusal, isHiddenName, type Segment } from "../format/file-names";
import type { Piece } from "../format/pieces";
import type { Overlay } from "../vault/overlay";
import type { CleanedName } from "./cleaned-names";
import type { Uses } from "./run";

const NOTE_EXTENSION = /\.(md|canvas|base)$/i;

/** The input whose blank answer is the likely reason that a path is incomplete. */
export function blankKey(pieces: Piece[]): string | undefined {
  return pieces.flatMap((piece) =>
    typeof piece !== "string" && piece.key && !piece.text.trim() ? [piece.key] : [],
  )[0];
}

export type Names = Uses<"files" | "names" | "mode">;

function cleaning(segment: Segment, written: string, used: string, path: string): CleanedName {
  const isRoutine = !segment.changedValue && used === written.replace(/(?<=\d):(?=\d)/g, " ");
  return { written, used, path, key: segment.changedValue?.key, isRoutine };
}

/** A folder that exists is used under its own name, and a new one under its cleaned name. */
export async function resolveFolder(
  { files, names }: Uses<"files" | "names">,
  segments: Segment[],
  base = "",
): Promise<string> {
  let path = base;
  for (const segment of segments.filter(({ written }) => written !== "")) {
    const exact = await files.locate(joinPath(path, segment.written));
    if (!exact && isHiddenName(segment.spelled)) throw hiddenNameRefusal(segment.written);
    // Chromium refuses folders with these endings, as it does files.
    const cleaned = segment.cleaned.replace(/\.(lnk|url|scf)$/i, " $1");
    const found = exact ?? (await files.locate(joinPath(path, cleaned)));
    path = found?.kind === "directory" ? found.path : joinPath(path, cleaned);
    if (!exact && cleaned && cleaned !== segment.written) names.add(cleaning(segment, segment.written, cleaned, path));
  }
  if (path.startsWith("."))
    throw new Refusal(`${quoted(path)} is a hidden folder, where Obsidian would not show the note.`);
  return path;
}

/**
 * The path of a note with the given extension: the one that exists, or else the cleaned one. That may exist too, so
 * check it with `names` before writing into it.
 */
export async function resolveNote(
  run: Names,
  segments: Segment[],
  extension: string,
  base = "",
  key?: string,
): Promise<string> {
  const last = segments.at(-1) ?? { written: "", cleaned: "", spelled: "" };
  const folders = segments.slice(0, -1);
  if (folders.slice(1).some(({ written }) => written === "")) {
    run.mode.refuse(
      `The path ${quoted(segments.map(({ written }) => written).join("/"))} has a folder without a name.`,
      key,
    );
  }
  const folder = await resolveFolder(run, folders, base);
  const stem = last.written.replace(NOTE_EXTENSION, "");
  const bare = stem.trim() && cleanName(last.cleaned.replace(NOTE_EXTENSION, ""));
  const name = bare && bare + (last.innerDots ?? "");
  const existing =
    stem.trim() && !/[\\/]/.test(stem) ? await run.files.findFile(joinPath(folder, stem + extension)) : undefined;
  if (existing !== undefined) return existing;
  if (!name) {
    run.mode.refuse(
      stem.trim()
        ? `No name is left of ${quoted(stem)} without the characters that a name cannot hold.`
        : "The note needs a name.",
      key ?? last.changedValue?.key,
    );
  }
  const wanted = joinPath(folder, (name || "Untitled") + extension);
  const path = (await run.files.findFile(wanted)) ?? wanted;
  if (name && name !== stem.trim()) run.names.add(cleaning(last, stem.trim(), name, path));
  return path;
}

/** As `resolveNote`, for a note that is meant to be written into. It is never another than the one named. */
export async function resolveTarget(
  run: Names,
  segments: Segment[],
  extension: string,
  base = "",
  key?: string,
): Promise<string> {
  const path = await resolveNote(run, segments, extension, base, key);
  const { written = "", spelled = "" } = segments.at(-1) ?? {};
  const isAsWritten = fold(titleOf(path)) === fold(written.replace(NOTE_EXTENSION, ""));
  if (!isAsWritten && isHiddenName(spelled.replace(NOTE_EXTENSION, "") + extension)) throw hiddenNameRefusal(written);
  await run.names.checkIsNoOtherNote(path, run.files.reader);
  return path;
}

/** The first free path, trying `next` on the name until one is. */
export async function freePath(files: Overlay, taken: string, next: (title: string) => string): Promise<string> {
  const folder = taken.slice(0, -nameOf(taken).length);
  let path = taken;
  while (await files.locate(path)) path = folder + next(withoutExtension(nameOf(path))) + extensionOf(taken);
  return path;
}
