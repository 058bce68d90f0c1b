import { LIMITS } from "../../base/limits";
import { extensionOf, folderOf, isNote, joinPath, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { formatDate, ISO_DAY } from "../../format/dates";
import { parseFormat } from "../../format/parse";
import { isTag, type Tree } from "../../format/tree";
import type { Action, Twin } from "../../scripts/command-twins";
import { ScriptFiles } from "../../scripts/host/script-files";
import type { Choice } from "../../settings/choice";
import { choiceWithId } from "../../settings/choice-list";
import { RUN_MODES } from "../code/tag-target";
import { tagsOutsideAnswers } from "../code/written-tags";
import { currentPath, openNote } from "../current-note";
import { createNote, NO_TEMPLATE } from "../note-content";
import type { Run, Uses } from "../run";
import { applyTree } from "../template/apply";
import { openNeighbour, openPeriodNote } from "./daily-notes";

export async function runInnerChoice(run: Uses<"report" | "editor" | "runChoice">, choice: Choice): Promise<void> {
  const { outcome } = run.report;
  const opened = outcome.open;
  await run.runChoice(choice);
  // The steps that follow work in the note that this one opened, as they would in Obsidian.
  if (outcome.open && outcome.open !== opened) run.editor.open(outcome.open.path);
}

/** Templater runs only its own tags, so QuickAdd's tokens stay text. Code can name the file, so it is read as code reads. */
async function templaterTree({ files, settings }: Uses<"files" | "settings">, path: string): Promise<Tree> {
  const text = await new ScriptFiles(files, settings.configFolder, () => undefined).read(path);
  return parseFormat(text, { origin: path, tagsOnly: true });
}

async function createUntitled(run: Run, template: string): Promise<void> {
  const { location, folder } = run.settings.newNotes;
  const place = location === "current" ? folderOf(run.editor.path ?? "") : location === "folder" ? folder : "";
  const named = (name: string): string => joinPath(place, name + extensionOf(template));
  let wanted = named("Untitled");
  for (let count = 1; await run.files.locate(wanted); count++) wanted = named(`Untitled ${count}`);
  const tree = await templaterTree(run, template);
  const created = await createNote(run, { ...NO_TEMPLATE, tree }, { path: wanted, template }, false);
  openNote(run, created.path);
  await run.settle();
  openNote(run, (run.report.outcome.path = run.files.follow(created.path)));
}

async function insertTemplate(run: Run, template: string, path: string): Promise<void> {
  const target = { path, template, runMode: RUN_MODES.insertion };
  await applyTree(run, await templaterTree(run, template), target, "cursor");
  await run.settle();
}

async function replaceTags(run: Run, path: string): Promise<void> {
  const tree = isNote(path) ? tagsOutsideAnswers(run, (await run.files.text(path)) ?? "", path) : [];
  if (!tree.some(isTag)) return;
  await applyTree(run, tree, { path, template: path, runMode: RUN_MODES.replacement }, "replace");
  await run.settle();
}

function insertNow(run: Run, path: string, format: string): Promise<string> {
  return applyTree(run, [formatDate(run.now, { format })], { path }, "cursor");
}

async function deleteFile({ files, report }: Uses<"files" | "report">, path: string): Promise<void> {
  await files.writeBytes(path, null, true);
  if (report.outcome.open?.path === path) report.outcome.open = undefined;
  if (report.outcome.path === path) report.outcome.path = undefined;
}

/** `current` is the current note, for the actions that use it. */
const ACTIONS: Record<Action, (run: Run, given: { argument: string; current: string }) => unknown> = {
  nothing: () => undefined,
  periodNote: (run, { argument }) => openPeriodNote(run, argument),
  previousDailyNote: (run, { current }) => openNeighbour(run, current, -1),
  nextDailyNote: (run, { current }) => openNeighbour(run, current, 1),
  choice: (run, { argument }) => runInnerChoice(run, choiceWithId(run.settings.choices, argument)),
  replaceTags: (run, { current }) => replaceTags(run, current),
  insertTemplate: (run, { argument, current }) => insertTemplate(run, tidyPath(argument), current),
  createFromTemplate: (run, { argument }) => createUntitled(run, tidyPath(argument)),
  insertDate: (run, { current }) => insertNow(run, current, run.settings.coreFormats.date || ISO_DAY),
  insertTime: (run, { current }) => insertNow(run, current, run.settings.coreFormats.time || "HH:mm"),
  copyPath: ({ report }, { current }) => (report.outcome.clipboard = current),
  deleteFile: (run, { current }) => deleteFile(run, current),
};

/** Does what one of Obsidian's commands would, for a macro's step or for code. `name` titles its questions. */
export async function runCommand(run: Run, { action, argument, usesCurrentNote }: Twin, name: string): Promise<void> {
  if (run.trail.length >= LIMITS.choiceDepth) throw new Refusal(`The command ${quoted(name)} runs itself without end.`);
  const current = usesCurrentNote ? await currentPath(run, "required") : "";
  if (current !== undefined) await ACTIONS[action](run.within(name), { argument, current });
}
