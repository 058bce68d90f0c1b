import { isRecord, type Json } from "../../base/json";
import { isNote, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { Outline } from "../../markdown/outline";
import { type CodeUnit, scriptUnit } from "../../scripts/host/code-unit";
import { readScriptInputs } from "../../scripts/host/script-inputs";
import type { Command } from "../../settings/choice";
import { anticipate, type Anticipates } from "../code/anticipate";
import type { Uses } from "../run";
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

async function declareInputs(
  run: Uses<"questions" | "declaredInputs">,
  unit: CodeUnit,
  member: string[],
): Promise<void> {
  if (!unit.facts.mayDeclareInputs) return;
  const inputs = [];
  for (const input of readScriptInputs(await run.declaredInputs(unit, member)))
    inputs.push(await run.questions.declare(input, "content"));
  await run.questions.askMissing(inputs, unit.name);
}

/** Runs a macro's script, and gives what it returned. A preview only notes its code and its declared inputs. */
export async function runUserScript(
  run: Anticipates & Uses<"declaredInputs" | "execute">,
  command: Command,
  member: string[],
): Promise<Json> {
  const path = tidyPath(command.path);
  const text = await run.files.text(path);
  if (text === undefined) throw new Refusal(`The script ${quoted(path)} does not exist.`);
  const unit = await scriptUnit(path, isNote(path) ? scriptInNote(text, path) : text);
  const needs = unit.facts.obsidianNeeds;
  if (needs.length > 0 && (await isSkipped(run, command, needs.join(" and "), false))) return null;
  const [secret] =
    Object.entries(command.settings ?? {}).find(([, value]) => isRecord(value) && value.__quickaddSecret) ?? [];
  await run.mode.admit([unit]);
  await declareInputs(run, unit, member);
  await anticipate(run, unit);
  const result = await run.execute([unit], async () => {
    if (secret !== undefined)
      throw new Refusal(`The setting ${quoted(secret)} of ${quoted(path)} is a secret that only Obsidian can read.`);
    const { compileModule } = await import("../../scripts/compile");
    return { kind: "script", module: compileModule(unit), member, settings: command.settings ?? {} };
  });
  return result ?? null;
}
