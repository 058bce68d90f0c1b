import type { Json } from "../../base/json";
import { isNote, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { Outline } from "../../markdown/outline";
import { runChoice } from "./steps";
import { currentPath } from "../current-note";
import type { CodeUnit } from "../request";
import type { Run } from "../run";
import type { Command } from "../../settings/choice";
import { findByName } from "../../settings/choice-list";
import { isSkipped, obsidianNeeds } from "./skipping";
import { readScriptInputs } from "../../scripts/host/script-inputs";
import { codeUnit, requireApproval, unapproved } from "../../scripts/host/code-unit";

/** The first JavaScript block of a note. The lines above it are kept blank, so that errors name the note's line. */
function scriptInNote(text: string, path: string): string {
  const { lines, zones } = new Outline(text);
  const start = lines.findIndex(
    (line, index) => zones[index] === "fence" && /^\s*`{3,}\s*(js|javascript)\b/i.test(line),
  );
  if (start < 0) throw new Refusal(`${quoted(path)} holds no js code block to run.`);
  const end = zones.indexOf("fence", start + 1);
  return "\n".repeat(start + 1) + lines.slice(start + 1, end < 0 ? undefined : end).join("\n");
}

/** Learns from code's text what the form should ask, and what other code it will start. */
export async function foresee(run: Run, source: string): Promise<void> {
  run.form.scriptsAhead.push(source);
  if (/getActiveFile|activeEditor|getActiveViewOfType|activeLeaf|active_file/.test(source))
    await currentPath(run, "optional");
  if (run.live) return;
  for (const [, , name = ""] of source.matchAll(/executeChoice\(\s*(["'`])(.+?)\1/g)) {
    const choice = findByName(run.settings.choices, name)?.choice;
    if (choice && !run.stack.includes(choice.name)) await run.survey((survey) => runChoice(survey, choice));
  }
}

async function declareInputs(run: Run, unit: CodeUnit, member: string[]): Promise<void> {
  const mayDeclare = /\bquickadd\b/.test(unit.source) && /\binputs\b/.test(unit.source);
  if (!mayDeclare || (await unapproved(run.services.approvals, [unit])).length > 0) return;
  const inputs = [];
  for (const input of readScriptInputs(await run.services.declaredInputs(unit, member)))
    inputs.push(await run.declare(input, "content"));
  await run.askMissing(inputs, unit.name);
}

/** Runs a macro's script, and gives what it returned. A preview only notes its code and its declared inputs. */
export async function runUserScript(run: Run, command: Command, member: string[]): Promise<Json> {
  const path = tidyPath(command.path);
  const text = await run.files.text(path);
  if (text === undefined) throw new Refusal(`The script ${quoted(path)} does not exist.`);
  const source = isNote(path) ? scriptInNote(text, path) : text;
  const needs = obsidianNeeds(source);
  if (needs.length > 0 && (await isSkipped(run, command, needs.join(" and "), false))) return null;
  const unit = await codeUnit(run, path, source);
  if (run.live) await requireApproval(run, [unit]);
  await declareInputs(run, unit, member);
  await foresee(run, source);
  if (!run.live) return null;
  const { compileModule } = await import("../../scripts/compile");
  const task = { kind: "script", module: compileModule(unit), member, settings: command.settings ?? {} } as const;
  return run.live.interpreter.execute(run, task, [unit]);
}
