import { textOf } from "../base/json";
import { withNoteExtension } from "../base/paths";
import { quoted } from "../base/refusal";
import { RESERVED } from "../format/input-keys";
import type { Uses } from "./run";

export type FindsCurrentNote = Uses<"editor" | "questions" | "files" | "index" | "mode">;

/** The path of the current note. Where there is none, the form asks for one. */
export async function currentPath(run: FindsCurrentNote, need: "required" | "optional"): Promise<string | undefined> {
  const { editor } = run;
  if (editor.path !== undefined) return editor.path;
  const { value, key } = await run.questions.answer(
    {
      key: RESERVED.currentNote,
      label: "Current note",
      help: "This choice works with the note that you are in.",
      widget: "pick",
      source: { kind: "notes" },
      optional: need === "optional",
      required: need === "required" ? "This choice needs a current note. Pick one." : undefined,
    },
    "current",
  );
  const typed = textOf(value).trim();
  if (!typed) return undefined;
  let path = await run.files.findFile(withNoteExtension(typed));
  if (path === undefined && run.index.relyOn("listing")) path = run.index.catalog.resolveLink(typed);
  if (path === undefined) run.mode.refuse(`There is no note ${quoted(typed)}.`, key);
  else editor.open(path);
  return editor.path;
}

/** Shows a note once the run is saved. The steps that follow work in it, as they would in Obsidian. */
export function openNote({ report, editor }: Uses<"report" | "editor">, path: string): void {
  report.outcome.open = { path };
  editor.open(path);
}
