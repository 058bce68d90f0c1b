import { isNote, titleOf } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { UNNAMED } from "../../format/input-keys";
import type { Tree } from "../../format/tree";
import { RUN_MODES, type TagTarget } from "../code/tag-target";
import { NO_TEMPLATE, type Renders, renderTemplate, templateAt } from "../note-content";
import type { Uses } from "../run";
import { addToNote } from "./existing-note";

export type Applies = Renders & Uses<"questions" | "form" | "editor" | "report">;

const APPLY_MODES = ["cursor", "top", "bottom", "replace"] as const;
type ApplyMode = (typeof APPLY_MODES)[number];

/** Writes a template into a note that exists, and gives that note's path afterwards. */
export async function applyTree(
  run: Applies,
  tree: Tree,
  target: TagTarget & { path: string },
  mode: ApplyMode,
): Promise<string> {
  const odd = [target.path, target.template ?? target.path].find((path) => !isNote(path));
  if (odd) throw new Refusal(`${quoted(odd)} is no Markdown note. Only notes can be inserted, and only into notes.`);
  const content = await renderTemplate(run, { ...NO_TEMPLATE, tree }, target, false);
  run.report.outcome.path = content.path;
  if (mode === "replace") return run.files.writeText(content.path, content.text, { replaces: true });
  const selection = run.editor.hasCursor ? await run.editor.state() : undefined;
  const where = mode === "cursor" ? (selection ?? "next line") : mode;
  const { path, text, cursorFromEnd } = await addToNote(run, content, undefined, where);
  if (cursorFromEnd !== undefined && path === run.editor.path)
    run.editor.setCursor(path, text, text.length - cursorFromEnd);
  return path;
}

/** QuickAdd's `applyTemplateToActiveFile`. An empty note is replaced, and any other added to, unless `mode` is given. */
export async function applyToCurrentNote(
  run: Uses<"editor" | "files" | "form" | "report" | "withVariables">,
  setting: string,
  mode = "",
): Promise<string | null> {
  const given = APPLY_MODES.find((each) => each === mode);
  if (mode && !given) throw new Refusal(`The mode ${quoted(mode)} is none of ${APPLY_MODES.join(", ")}.`);
  if (!setting.trim()) throw new Refusal("The script names no template to apply.");
  const { path } = run.editor;
  if (path === undefined || !isNote(path)) {
    run.report.notice(`${quoted(setting)} was not applied, because there is no current note.`);
    return null;
  }
  const inner = run.withVariables(Object.hasOwn(run.form.values(), UNNAMED) ? {} : { [UNNAMED]: titleOf(path) });
  const { tree, path: template } = await templateAt(inner, setting, { path });
  const isEmpty = !(await run.files.text(path))?.trim();
  const target = { path, template, runMode: RUN_MODES.insertion };
  return applyTree(inner, tree, target, given ?? (isEmpty ? "replace" : "bottom"));
}
