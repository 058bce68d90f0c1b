import { folderOf } from "../base/paths";
import { isPathStage, type Stage } from "../form/stages";
import { pendingSlot, slotOf } from "../format/pieces";
import type { CurrentNoteUse, TokenScope } from "../format/tree";
import { sectionSubpath } from "../markdown/named-blocks";
import type { Choice } from "../settings/choice";
import { findByName, type ListedChoice, usableChoice } from "../settings/choice-list";
import { currentPath, type FindsCurrentNote } from "./current-note";
import { linkTo, type WritesLinks } from "./link-to";
import type { Target, Uses } from "./run";

export type Scopes = FindsCurrentNote &
  WritesLinks &
  Uses<"now" | "random" | "selection" | "report" | "runChoice" | "rehearse">;

/** The macro and the export that `name` or `name::member` calls. */
function calledMacro(choices: ListedChoice[], call: string): [macro: Choice, member: string[]] {
  const [name = "", ...member] = call.split("::").map((part) => part.trim());
  const macros = choices.filter(({ choice }) => choice?.type === "Macro" || !choice);
  return [usableChoice(findByName(macros, name), name), member];
}

/** The run as the tokens of one tree see it. */
export function tokenScope(run: Scopes, stage: Stage, target: Target): TokenScope {
  const { mode, editor, questions, settings } = run;
  const currentNote = (use: CurrentNoteUse): Promise<string | undefined> =>
    currentPath(run, target.lenient && !(use === "folder" && isPathStage(stage)) ? "optional" : "required");
  return {
    now: run.now,
    random: run.random,
    note: { path: target.path, folder: target.folder ?? folderOf(target.path ?? "") },
    declare: (input) => questions.declare(input, stage),
    answer: async (input) => (await questions.answer(input, stage)).value,
    expectCurrentNote: (use) => mode.lookAhead(() => currentNote(use)),
    currentNote,
    async linkToCurrent(toCursor) {
      const state = toCursor && editor.hasCursor ? await editor.state() : undefined;
      const subpath = state && sectionSubpath(state.text, state.to);
      return linkTo(run, { path: editor.path ?? "", subpath }, target.path ?? "");
    },
    selection() {
      run.report.usesSharedText ||= stage === "content";
      return run.selection;
    },
    readFile: (path) => run.files.text(path),
    expectMacro: (call) =>
      mode.lookAhead(() => {
        const [macro, member] = calledMacro(settings.choices, call);
        return run.rehearse((copy) => copy.runChoice(macro, member));
      }),
    async runMacro(call) {
      if (mode.awaitsCode) return pendingSlot();
      const result = await run.runChoice(...calledMacro(settings.choices, call));
      return slotOf(Array.isArray(result) ? JSON.stringify(result) : result, "computed");
    },
  };
}
