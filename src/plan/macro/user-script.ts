import { isRecord, type Json } from "../../base/json";
import { isNote, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { Outline } from "../../markdown/outline";
import { twinOf } from "../../scripts/command-twins";
import { type CodeUnit, type Library, scriptUnit } from "../../scripts/host/code-unit";
import { readScriptInputs } from "../../scripts/host/script-inputs";
import type { Module } from "../../scripts/protocol";
import type { Command } from "../../settings/choice";
import { anticipate } from "../code/anticipate";
import { libraryOf, type ReadsModules } from "../code/library";
import type { Run, Uses } from "../run";
import { runCommand } from "./commands";
import { isSkipped } from "./skipping";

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

interface Script {
  unit: CodeUnit;
  library: Library;
  /** Its own code, and all that it requires. */
  units: CodeUnit[];
}

async function readScript(run: ReadsModules, command: Command): Promise<Script> {
  const path = tidyPath(command.path);
  if (!path) throw new Refusal(`The step ${quoted(command.name)} names no script.`);
  const text = await run.files.text(path);
  if (text === undefined) throw new Refusal(`The script ${quoted(path)} does not exist.`);
  const unit = await scriptUnit(path, isNote(path) ? scriptInNote(text, path) : text);
  const library = await libraryOf(run, [unit]);
  return { unit, library, units: [unit, ...library.units] };
}

async function moduleOf({ unit, library }: Script): Promise<Module> {
  const { compileModule } = await import("../../scripts/compile");
  const { linked } = await import("../../scripts/link");
  return linked(compileModule(unit), library);
}

async function declareInputs(
  run: Uses<"questions" | "declaredInputs">,
  { unit, library, units }: Script,
  member: string[],
): Promise<void> {
  if (!units.some(({ facts }) => facts.mayDeclareInputs)) return;
  const inputs = [];
  for (const input of readScriptInputs(await run.declaredInputs(unit, member, library)))
    inputs.push(await run.questions.declare(input, "content"));
  await run.questions.askMissing(inputs, unit.name);
}

/** Where a script's command opens a note, the steps after it must not make the form ask for a current one. */
async function sketchOpenedNote(run: Run, units: CodeUnit[]): Promise<void> {
  for (const id of units.flatMap(({ facts }) => facts.commandsRun)) {
    const twin = twinOf(id);
    const opens = twin?.action === "periodNote" || twin?.action === "createFromTemplate";
    if (opens && run.editor.path === undefined && !run.trail.includes(id)) await runCommand(run, twin, id);
  }
}

/** Loads a script to see whether it has an export. Gives `undefined` if this pass runs no code. */
export async function exportsMember(
  run: ReadsModules & Uses<"execute">,
  command: Command,
  member: string[],
): Promise<Json | undefined> {
  const script = await readScript(run, command);
  return run.execute(script.units, async () => ({ kind: "exports", module: await moduleOf(script), member }));
}

/**
 * Runs a macro's script, and gives what it returned, or `undefined` if it was skipped. A preview only notes its code
 * and its declared inputs. With `asValue`, an export that is no function is the result itself.
 */
export async function runUserScript(
  run: Run,
  command: Command,
  member: string[],
  asValue = false,
): Promise<Json | undefined> {
  const script = await readScript(run, command);
  const { unit, units } = script;
  const needs = [...new Set(units.flatMap(({ facts }) => facts.obsidianNeeds))];
  if (needs.length > 0 && (await isSkipped(run, command, needs.join(" and "), false))) return undefined;
  const settings = command.settings ?? {};
  const [secret] = Object.entries(settings).find(([, value]) => isRecord(value) && value.__quickaddSecret) ?? [];
  run.writtenTokens.noteSources(units);
  await run.mode.admit(units);
  await declareInputs(run, script, member);
  for (const each of units) await anticipate(run, each);
  const result = await run.execute(units, async () => {
    if (secret !== undefined)
      throw new Refusal(
        `The setting ${quoted(secret)} of ${quoted(unit.name)} is a secret that only Obsidian can read.`,
      );
    return { kind: "script", module: await moduleOf(script), member, settings, asValue };
  });
  await run.mode.lookAhead(() => sketchOpenedNote(run, units));
  return result ?? null;
}
