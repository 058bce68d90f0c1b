import { type Json, own } from "../../base/json";
import { tidyPath, withNoteExtension } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { plainText } from "../../format/pieces";
import type { Choice, Command } from "../../settings/choice";
import { choiceWithId } from "../../settings/choice-list";
import { openNote } from "../current-note";
import type { Run, Uses } from "../run";
import { evaluateText, type Formats } from "../trees";
import { holds } from "./conditions";
import { runEditorCommand } from "./editor-commands";
import { isSkipped } from "./skipping";
import { runUserScript } from "./user-script";

async function runConditional(run: Run, command: Command): Promise<Json> {
  const { condition, thenCommands = [], elseCommands = [] } = command;
  if (!condition) return null;
  let isMet: boolean;
  if (condition.mode === "script") {
    const member = condition.exportName ? [condition.exportName] : [];
    isMet = Boolean(await runUserScript(run, { ...command, path: condition.scriptPath }, member));
  } else {
    run.form.countUse(condition.variableName.trim(), 1);
    isMet = holds(condition, own(run.form.values(), condition.variableName.trim()));
  }
  if (!run.mode.awaitsCode) return runSteps(run, isMet ? thenCommands : elseCommands);
  await run.rehearse((copy) => runSteps(copy, [...thenCommands, ...elseCommands]));
  return null;
}

async function openFile(run: Formats & Uses<"report" | "editor">, setting: string): Promise<void> {
  const wanted = tidyPath(plainText(await evaluateText(run, setting, "target", {})));
  const path = (await run.files.findFile(wanted)) ?? (await run.files.findFile(withNoteExtension(wanted)));
  if (path === undefined) run.report.notice(`${quoted(wanted)} could not be opened, because it does not exist.`);
  else openNote(run, path);
}

async function runInnerChoice(run: Uses<"report" | "editor" | "runChoice">, choice: Choice): Promise<void> {
  const { outcome } = run.report;
  const opened = outcome.open;
  await run.runChoice(choice);
  // The steps that follow work in the note that this one opened, as they would in Obsidian.
  if (outcome.open && outcome.open !== opened) run.editor.open(outcome.open.path);
}

async function runStep(run: Run, command: Command, member: string[]): Promise<Json | undefined> {
  switch (command.type) {
    case "UserScript":
      return runUserScript(run, command, member.length > 0 ? member : command.name.split("::").slice(1));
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

/** Runs steps in order, and gives what the last script returned. */
export async function runSteps(run: Run, commands: Command[], member: string[] = []): Promise<Json> {
  const scripts = commands.filter(({ type }) => type === "UserScript");
  const named = scripts.find(({ name }) => member.length > 1 && name === member[0]);
  const exporter = named ?? scripts[0];
  let result: Json = null;
  for (const command of commands) {
    const path = command === exporter ? member.slice(named ? 1 : 0) : [];
    await run.mode.attempt(async () => {
      result =
        (await run.form.inStep(command.choice?.name ?? command.name, () => runStep(run, command, path))) ?? result;
    });
  }
  return result;
}
