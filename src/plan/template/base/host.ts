import { textOf } from "../../../base/json";
import { isNote, withNoteExtension } from "../../../base/paths";
import { fileOfText } from "../../../bases/files";
import type { VaultFile } from "../../../bases/values";
import { cleanName } from "../../../format/file-names";
import type { Input } from "../../../format/input";
import { parseLink } from "../../../markdown/links";
import { pickedNote } from "../../picked-note";
import type { Uses } from "../../run";

export const HOST_KEY = "this";

/**
 * The note that a view is shown in, which its filters call `this`. It starts as the current note, and need not exist:
 * a book can link to an author who has no note yet.
 */
export async function askHost(
  run: Uses<"questions" | "editor" | "files" | "index">,
  label: string,
): Promise<VaultFile | undefined> {
  const input: Input = {
    ...{ key: HOST_KEY, label, distinction: "", widget: "pick", source: { kind: "notes" }, custom: true },
    help: "The note that this view is shown in.",
    default: run.editor.path,
  };
  const typed = textOf((await run.questions.answer(input, "current")).value).trim();
  const name = typed.startsWith("[[") ? parseLink(typed).name : typed;
  if (!name) return undefined;
  const path = await pickedNote(run, input, name);
  if (path !== undefined) return fileOfText(path, (isNote(path) && (await run.files.text(path))) || "");
  const cleaned = name.split("/").map(cleanName).filter(Boolean).join("/");
  return cleaned ? fileOfText(withNoteExtension(cleaned), "") : undefined;
}
