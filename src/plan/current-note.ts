import { textOf } from "../base/json";
import { isCanvas, withNoteExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { mapOffset } from "../markdown/line-ends";
import type { Selection } from "../markdown/placement";
import type { Run } from "./run";

export const CURRENT_NOTE_KEY = "__qa.currentNote";

/** The path of the current note. Where there is none, the form asks for one. */
export async function currentPath(run: Run, need: "required" | "optional"): Promise<string | undefined> {
  const { state, files } = run;
  if (!state.current) {
    const { value } = await run.answer(
      {
        key: CURRENT_NOTE_KEY,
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
    const path = (await files.findFile(withNoteExtension(typed))) ?? run.services.catalog.resolveLink(typed);
    if (path === undefined) {
      run.refuse(`There is no note ${quoted(typed)}.`, CURRENT_NOTE_KEY);
      return undefined;
    }
    state.current = { path };
  }
  state.current = { ...state.current, path: files.follow(state.current.path) };
  return state.current.path;
}

/** The current note's text and selection, as they are at this point of the run. Without a cursor it is at the end. */
export async function editorState(run: Run): Promise<(Selection & { path: string; text: string }) | undefined> {
  const { current } = run.state;
  if (!current || isCanvas(current.path)) return undefined;
  const path = run.files.follow(current.path);
  const text = await run.files.text(path);
  if (text === undefined) throw new Refusal(`The current note, ${quoted(path)}, no longer exists.`);
  const { cursor } = current;
  if (!cursor) return { path, text, from: text.length, to: text.length };
  const from = mapOffset(cursor.text, text, cursor.from);
  const to = mapOffset(cursor.text, text, cursor.to);
  // A selection whose text has changed since is not the user's any more, and must not be replaced.
  return { path, text, from: text.slice(from, to) === cursor.text.slice(cursor.from, cursor.to) ? from : to, to };
}

export function setCursor(run: Run, path: string, text: string, from: number, to = from): void {
  run.state.current = { path, cursor: { text, from, to } };
}

/** What was selected when the run began, or the text that was shared. */
export function selectedText({ request }: Run): string {
  if (request.shared) return textOf(request.answers.value ?? request.presets.value);
  const cursor = request.current?.cursor;
  return cursor ? cursor.text.slice(cursor.from, cursor.to) : "";
}
