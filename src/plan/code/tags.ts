import { once } from "../../base/once";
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
  /** For an expression, its questions as far as its text tells them. One whose wording is worked out has none. */
  nested: Map<Tag, (Input | undefined)[]>;
  /** The tags that need the sandbox. */
  code: Tag[];
}

/** Two prompts with one title are two questions. */
function apartFrom(earlier: Input[], input: Input): Input {
  const count = earlier.filter(({ key }) => key === input.key || key.startsWith(`${input.key}#`)).length;
  return count === 0 || isReserved(input.key) ? input : { ...input, key: `${input.key}#${count + 1}` };
}

async function sortTags(tree: Tree, place: string): Promise<Tags> {
  const tags: Tags = { calls: new Map(), inputs: new Map(), nested: new Map(), code: [] };
  if (!tree.some(isTag)) return tags;
  const { plainCallOf } = await import("../../format/plain-calls");
  const calls = tree.filter(isTag).map((tag) => ({ tag, call: plainCallOf(tag) }));
  const isProgram = calls.some(({ call }) => !call);
  const asked: Input[] = [];
  const ask = (call: PlainCall | undefined): Input | undefined => {
    const input = call && inputOfCall(call, asked.length + 1);
    if (input) asked.push(apartFrom(asked, isReserved(input.key) ? input : { ...input, key: input.key + place }));
    return input && asked.at(-1);
  };
  for (const { tag, call } of calls) {
    const questions = call?.expression?.questions ?? [];
    // In a program an expression runs as code, and asks as code does.
    if (!call || (isProgram && questions.length > 0)) tags.code.push(tag);
    else {
      tags.calls.set(tag, call);
      const input = ask(call);
      if (input) tags.inputs.set(tag, input);
      if (questions.length > 0)
        tags.nested.set(
          tag,
          questions.map(({ foreseen }) => ask(foreseen)),
        );
    }
  }
  return tags;
}

const sorted = new WeakMap<Tree, Map<string, Promise<Tags>>>();

/** `place` keeps the questions of an included template apart from all others of their wording. */
export function readTags(tree: Tree, place = ""): Promise<Tags> {
  const byPlace = sorted.get(tree) ?? new Map<string, Promise<Tags>>();
  sorted.set(tree, byPlace);
  return once(byPlace, place, () => sortTags(tree, place));
}

/** The questions that a tag is sure to ask. */
export function foreseenInputs({ calls, inputs, nested }: Tags, tag: Tag): Input[] {
  const questions = calls.get(tag)?.expression?.questions;
  const certain = nested.get(tag)?.filter((_, index) => questions?.[index]?.isCertain) ?? [inputs.get(tag)];
  return certain.filter((input) => input !== undefined);
}

async function scriptsIn(files: Overlay, folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const folders = [(await files.locate(folder))?.path ?? folder]; folders.length > 0;) {
    const next = folders.pop() ?? "";
    for (const { name, kind } of await files.reader.entries(next)) {
      if (name.startsWith(".")) continue;
      if (kind === "directory") folders.push(joinPath(next, name));
      else if (/\.js$/i.test(name)) paths.push(joinPath(next, name));
    }
  }
  return paths;
}

/** The `tp.user` scripts that code names, and those that they name in turn. */
async function userScriptUnits(files: Overlay, folder: string | undefined, caller: CodeUnit): Promise<CodeUnit[]> {
  if (caller.facts.userScriptNames.length === 0 || folder === undefined) return [];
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
