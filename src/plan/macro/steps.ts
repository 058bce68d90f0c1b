import { type Json, own } from "../../base/json";
import { LIMITS } from "../../base/limits";
import { tidyPath, withNoteExtension } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { plainText } from "../../format/pieces";
import { planCapture } from "../capture/capture";
import { isSkipped } from "./skipping";
import { runUserScript } from "./user-script";
import { holds } from "./conditions";
import { runEditorCommand } from "./editor-commands";
import { evaluateText } from "../evaluate";
import type { Run } from "../run";
import type { Choice, Command } from "../../settings/choice";
import { findByName, type ListedChoice } from "../../settings/choice-list";
import { planTemplate } from "../template/template";

export function usableChoice(listed: ListedChoice | undefined, name: string): Choice {
  if (!listed) throw new Refusal(`There is no choice named ${quoted(name)}.`);
  if (!listed.choice) throw new Refusal(`The choice ${quoted(listed.name)} cannot be used. ${listed.problem ?? ""}`);
  return listed.choice;
}

async function pickFromGroup(run: Run, group: Choice): Promise<Choice | undefined> {
  const members = run.settings.choices.filter((listed) => listed.group === group.id);
  const options = members.map(({ id, name }) => ({ value: id, label: name }));
  const required = `Pick one of the choices in ${quoted(group.name)}.`;
  const { value } = await run.answer(
    { key: `__qa.group.${group.id}`, label: group.name, widget: "pick", options, required },
    "template",
  );
  const member = members.find(({ id }) => id === value);
  return member && usableChoice(member, member.name);
}

async function runConditional(run: Run, command: Command): Promise<Json> {
  const { condition, thenCommands = [], elseCommands = [] } = command;
  if (!condition) return null;
  let isMet: boolean;
  if (condition.mode === "script") {
    const member = condition.exportName ? [condition.exportName] : [];
    isMet = Boolean(await runUserScript(run, { ...command, path: condition.scriptPath }, member));
  } else isMet = holds(condition, own(run.form.values(), condition.variableName.trim()));
  if (run.live || !run.state.awaitsCode) return runCommands(run, isMet ? thenCommands : elseCommands);
  await run.survey((survey) => runCommands(survey, [...thenCommands, ...elseCommands]));
  return null;
}

async function openFile(run: Run, setting: string): Promise<void> {
  const wanted = tidyPath(plainText(await evaluateText(run, setting, "target", {})));
  const path = (await run.files.findFile(wanted)) ?? (await run.files.findFile(withNoteExtension(wanted)));
  if (path === undefined)
    run.state.outcome.notices.push(`${quoted(wanted)} could not be opened, because it does not exist.`);
  else {
    run.state.outcome.open = { path };
    run.state.current = { path };
  }
}

async function runInnerChoice(run: Run, choice: Choice): Promise<void> {
  const { outcome } = run.state;
  const opened = outcome.open;
  await runChoice(run, choice);
  // The steps that follow work in the note that this one opened, as they would in Obsidian.
  if (outcome.open && outcome.open !== opened) run.state.current = { path: outcome.open.path };
}

async function runCommand(run: Run, command: Command, member: string[]): Promise<Json | undefined> {
  const { choices } = run.settings;
  switch (command.type) {
    case "UserScript":
      return runUserScript(run, command, member.length > 0 ? member : command.name.split("::").slice(1));
    case "Conditional":
      return runConditional(run, command);
    case "Choice":
      await runInnerChoice(
        run,
        usableChoice(
          choices.find(({ id }) => id === command.choiceId),
          command.name,
        ),
      );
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
      await run.live?.interpreter.settle(run);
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
async function runCommands(run: Run, commands: Command[], member: string[] = []): Promise<Json> {
  const scripts = commands.filter(({ type }) => type === "UserScript");
  const named = scripts.find(({ name }) => member.length > 1 && name === member[0]);
  const exporter = named ?? scripts[0];
  let result: Json = null;
  for (const command of commands) {
    run.live?.interpreter.throwIfStopped();
    const path = command === exporter ? member.slice(named ? 1 : 0) : [];
    await run.attempt(async () => {
      result =
        (await run.form.inStep(command.choice?.name ?? command.name, () => runCommand(run, command, path))) ?? result;
    });
  }
  return result;
}

/** Runs any choice. `member` picks an export of a macro's script, and the result is what that script returned. */
export async function runChoice(run: Run, choice: Choice, member: string[] = []): Promise<Json> {
  const outer = run.stack;
  if (outer.length >= LIMITS.choiceDepth || (!run.live && outer.filter((name) => name === choice.name).length > 2)) {
    throw new Refusal(`Choices run each other without end: ${[...new Set(outer)].join(" → ")} → ${choice.name}.`);
  }
  run.stack = [...outer, choice.name];
  try {
    if (choice.type === "Macro") return await runCommands(run, choice.macro.commands, member);
    if (choice.type === "Capture") await planCapture(run, choice);
    else if (choice.type === "Template") await planTemplate(run, choice);
    else {
      const picked = await pickFromGroup(run, choice);
      if (picked) await runChoice(run, picked);
    }
    return null;
  } finally {
    run.stack = outer;
  }
}

/** What `{{MACRO:name}}` or `{{MACRO:name::member}}` gives. */
export function macroResult(run: Run, call: string): Promise<Json> {
  const [name = "", ...member] = call.split("::").map((part) => part.trim());
  const macros = run.settings.choices.filter(({ choice }) => choice?.type === "Macro" || !choice);
  return runChoice(run, usableChoice(findByName(macros, name), name), member);
}

export async function surveyMacro(run: Run, call: string): Promise<void> {
  if (run.live) return;
  const name = call.split("::", 1)[0]?.trim() ?? "";
  usableChoice(findByName(run.settings.choices, name), name);
  run.state.awaitsCode = true;
  await run.survey((survey) => macroResult(survey, call));
}
