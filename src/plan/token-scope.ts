import { textOf } from "../base/json";
import { folderOf, nameOf, titleOf } from "../base/paths";
import { Refusal } from "../base/refusal";
import type { Input } from "../format/input";
import type { ContextName } from "../format/tree";
import { sectionSubpath } from "../markdown/links";
import { currentPath, editorState, selectedText } from "./current-note";
import type { Stage } from "../form/form";
import { linkTo } from "./afterwards";
import type { Run } from "./run";

/** What is known of the note that a tree is rendered for. */
export interface Target {
  path?: string;
  /** Its folder, while its name is still being worked out. */
  folder?: string;
  template?: string;
  /** Current-note tokens are empty, and no refusal, where there is no current note. */
  lenient?: boolean;
  selectionAsValue?: boolean;
}

/** The clipboard is a field, so that the user sees what it holds and the preview cannot differ from the save. */
export const CLIPBOARD_INPUT: Input = { key: "__qa.clipboard", label: "Clipboard", widget: "textarea", optional: true };

export function needOfCurrentNote(
  name: ContextName,
  stage: Stage,
  target: Target,
): "required" | "optional" | undefined {
  if (!name.endsWith("current") && name !== "linksection") return undefined;
  const decidesFolder = name === "foldercurrent" && stage !== "content" && stage !== "anchor";
  return target.lenient && !decidesFolder ? "optional" : "required";
}

async function ofCurrentNote(run: Run, name: ContextName, path: string, from: string): Promise<string> {
  if (name === "filenamecurrent") return titleOf(path);
  if (name === "foldercurrent") return folderOf(path);
  const editor = name === "linksection" && run.state.current?.cursor ? await editorState(run) : undefined;
  return linkTo(run, { path, subpath: editor && sectionSubpath(editor.text, editor.to) }, from);
}

export async function contextValue(
  run: Run,
  name: ContextName,
  leaf: boolean,
  stage: Stage,
  target: Target,
): Promise<string> {
  const need = needOfCurrentNote(name, stage, target);
  let text: string;
  if (need) {
    const path = await currentPath(run, need);
    text = path === undefined ? "" : await ofCurrentNote(run, name, path, target.path ?? "");
  } else if (name === "title") {
    if (target.path === undefined) throw new Refusal("{{TITLE}} is the note's name, so it cannot be part of its path.");
    text = titleOf(target.path);
  } else if (name === "folder") text = target.folder ?? folderOf(target.path ?? "");
  else if (name === "clipboard") text = textOf((await run.answer(CLIPBOARD_INPUT, stage)).value);
  else {
    run.state.usesSharedText ||= stage === "content";
    text = selectedText(run);
  }
  return leaf ? nameOf(text) : text;
}
