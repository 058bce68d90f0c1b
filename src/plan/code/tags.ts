import { joinPath, titleOf } from "../../base/paths";
import type { Input } from "../../format/input";
import { isReserved } from "../../format/input-keys";
import type { PlainCall } from "../../format/plain-calls";
import { isTag, type Tag, type Tree } from "../../format/tree";
import { type CodeUnit, scriptUnit, tagsUnit } from "../../scripts/host/code-unit";
import type { Overlay } from "../../vault/overlay";
import type { Uses } from "../run";
import { inputOfCall } from "./plain-values";

/** A tree's Templater tags, sorted by what it takes to evaluate them. */
export interface Tags {
  calls: Map<Tag, PlainCall>;
  inputs: Map<Tag, Input>;
  /** The tags that need the sandbox. */
  code: Tag[];
}

/** Two prompts with one title are two questions. */
function apartFrom(earlier: Input[], input: Input): Input {
  const count = earlier.filter(({ key }) => key === input.key || key.startsWith(`${input.key}#`)).length;
  return count === 0 || isReserved(input.key) ? input : { ...input, key: `${input.key}#${count + 1}` };
}

export async function readTags(tree: Tree): Promise<Tags> {
  const tags: Tags = { calls: new Map(), inputs: new Map(), code: [] };
  if (!tree.some(isTag)) return tags;
  const { plainCallOf } = await import("../../format/plain-calls");
  for (const tag of tree.filter(isTag)) {
    const call = plainCallOf(tag);
    const input = call && inputOfCall(call, tags.inputs.size + 1);
    if (call) tags.calls.set(tag, call);
    else tags.code.push(tag);
    if (input) tags.inputs.set(tag, apartFrom([...tags.inputs.values()], input));
  }
  return tags;
}

async function scriptsIn(files: Overlay, folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const folders = [(await files.locate(folder))?.path ?? folder]; folders.length > 0;) {
    const next = folders.pop() ?? "";
    for (const { name, kind } of await files.reader.entries(next)) {
      if (kind === "directory") folders.push(joinPath(next, name));
      else if (/\.js$/i.test(name)) paths.push(joinPath(next, name));
    }
  }
  return paths;
}

/** The `tp.user` scripts that code names, and those that they name in turn. */
async function userScriptUnits(files: Overlay, folder: string, caller: CodeUnit): Promise<CodeUnit[]> {
  if (caller.facts.userScriptNames.length === 0 || !folder) return [];
  const paths = await scriptsIn(files, folder);
  const units: CodeUnit[] = [];
  for (const callers = [caller]; callers.length > 0;) {
    const named = new Set(callers.pop()?.facts.userScriptNames);
    for (const path of paths.filter((each) => named.has(titleOf(each)) && !units.some(({ name }) => name === each))) {
      const unit = await scriptUnit(path, (await files.text(path)) ?? "");
      units.push(unit);
      callers.push(unit);
    }
  }
  return units;
}

/** The code that a tree's tags need: their own, then their `tp.user` scripts. None if all of them are plain calls. */
export async function tagUnits(run: Uses<"files" | "settings">, tree: Tree, { code }: Tags): Promise<CodeUnit[]> {
  if (code.length === 0) return [];
  const unit = await tagsUnit([...new Set(code.map(({ origin }) => origin))].join(", "), tree.filter(isTag));
  return [unit, ...(await userScriptUnits(run.files, run.settings.templater.scriptsFolder, unit))];
}
