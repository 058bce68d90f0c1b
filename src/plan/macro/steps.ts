import { isRecord, type Json, own } from "../../base/json";
import { tidyPath, withNoteExtension } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { plainText } from "../../format/pieces";
import { twinOf } from "../../scripts/command-twins";
import type { Command } from "../../settings/choice";
import { choiceWithId } from "../../settings/choice-list";
import { openNote } from "../current-note";
import type { Run, Uses } from "../run";
import { evaluateText, type Formats } from "../trees";
import { runCommand, runInnerChoice } from "./commands";
import { holds } from "./conditions";
import { runEditorCommand } from "./editor-commands";
import { type Exporter, findExporter } from "./member";
import { isSkipped } from "./skipping";
import { runUserScript } from "./user-script";

async function runConditional(run: Run, command: Command): Promise<Json | undefined> {
  const { condition, thenCommands = [], elseCommands = [] } = command;
  if (!condition) return undefined;
  let isMet: boolean;
  if (condition.mode === "script") {
    const member = condition.exportName ? [condition.exportName] : [];
    isMet = Boolean(await runUserScript(run, { ...command, path: condition.scriptPath }, member));
  } else {
    run.form.countUse(condition.variableName.trim(), 1);
    isMet = holds(condition, own(run.form.values(), condition.variableName.trim()));
  }
  if (!run.mode.awaitsCode) return lastResult(run, isMet ? thenCommands : elseCommands);
  await run.rehearse((copy) => runSteps(copy, [...thenCommands, ...elseCommands]));
  return undefined;
}

async function openFile(run: Formats & Uses<"report" | "editor">, setting: string): Promise<void> {
  const wanted = tidyPath(plainText(await evaluateText(run, setting, "target", {})));
  const path = (await run.files.findFile(wanted)) ?? (await run.files.findFile(withNoteExtension(wanted)));
  if (path === undefined) run.report.notice(`${quoted(wanted)} could not be opened, because it does not exist.`);
  else openNote(run, path);
}

/** Gives `undefined` unless a script has run. */
async function runStep(run: Run, command: Command, member?: string[]): Promise<Json | undefined> {
  const twin = command.type === "Obsidian" ? twinOf(command.commandId) : undefined;
  if (twin) return void (await runCommand(run, twin, command.name || command.commandId));
  switch (command.type) {
    case "UserScript":
      return runUserScript(run, command, member ?? command.name.split("::").slice(1), member !== undefined);
    case "Conditional":
      return runConditional(run, command);
    case "Choice":
      await runInnerChoice(run, choiceWithId(run.settings.choices, command.choiceId, command.name));
      break;
    case "NestedChoice":
      if (command.choice) await runInnerChoice(run, command.choice);
      break;
    case "EditorCommand":
      await runEditorCommand(run, command.editorCommandType);
      break;
    case "OpenFile":
      await openFile(run, command.filePath);
      break;
    case "Wait":
      // A wait lets Obsidian catch up. Here only timers that a script has started can be outstanding.
      await run.settle();
      break;
    default: {
      const what =
        command.type === "Obsidian"
          ? `Obsidian's command ${quoted(command.name)}`
          : command.type.includes("AIAssistant")
            ? "QuickAdd's AI assistant"
            : `a step of the type ${quoted(command.type)}`;
      await isSkipped(run, command, what, true);
    }
  }
  return undefined;
}

/** Gives what the exporter returned if there is one, else what the last script did, even if that is nothing. */
async function lastResult(run: Run, commands: Command[], exporter?: Exporter): Promise<Json | undefined> {
  let result: Json | undefined;
  for (const command of commands) {
    const member = command === exporter?.command ? exporter.member : undefined;
    await run.mode.attempt(async () => {
      const given = await run.form.inStep(command.choice?.name ?? command.name, () => runStep(run, command, member));
      if (given !== undefined && (member || !exporter)) result = given;
    });
  }
  return result;
}

/** Runs a macro's steps in order, and gives its result. `member` picks an export of one of its scripts. */
export async function runSteps(run: Run, commands: Command[], member: string[] = []): Promise<Json> {
  const exporter = member.length > 0 ? await findExporter(run, commands, member) : undefined;
  const result = await lastResult(run, commands, exporter);
  const inResult = exporter ? [] : member;
  return inResult.reduce((value, key) => (isRecord(value) ? own(value, key) : undefined), result) ?? null;
}
