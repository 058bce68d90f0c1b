import { joinPath, titleOf } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Input } from "../../format/input";
import { parseFormat } from "../../format/parse";
import { type Piece, type Slot, slotOf } from "../../format/pieces";
import type { PlainCall } from "../../format/plain-calls";
import { renderNote } from "../../format/render";
import { type InlineScript, isTag, type Tag, type Token, type Tree } from "../../format/tree";
import { parseLink } from "../../markdown/links";
import { pendingSlot } from "../answer-slots";
import type { Target } from "../token-scope";
import { selectedText } from "../current-note";
import type { Stage } from "../../form/form";
import type { CodeUnit } from "../request";
import type { Run } from "../run";
import { obsidianNeeds } from "../macro/skipping";
import { fileDate, inputOfCall, plainValue } from "./plain-values";
import { codeUnit, requireApproval } from "../../scripts/host/code-unit";
import { foresee } from "../macro/user-script";

/** A tree whose tokens have their values. `pieces` has one entry for each node; those of tags are still empty. */
export interface Evaluated {
  tree: Tree;
  pieces: Piece[];
  slots: Map<Token | InlineScript, Slot>;
}

interface Tags {
  calls: Map<Tag, PlainCall>;
  inputs: Map<Tag, Input>;
  /** The tags that need the sandbox. */
  code: Tag[];
}

async function readTags(tree: Tree): Promise<Tags> {
  const tags: Tags = { calls: new Map(), inputs: new Map(), code: [] };
  if (!tree.some(isTag)) return tags;
  const { plainCallOf } = await import("../../format/plain-calls");
  for (const tag of tree.filter(isTag)) {
    const call = plainCallOf(tag);
    const input = call && inputOfCall(call, tags.inputs.size + 1);
    if (call) tags.calls.set(tag, call);
    else tags.code.push(tag);
    if (input) tags.inputs.set(tag, input);
  }
  return tags;
}

/** The `tp.user` scripts that code names, and those that they name in turn. */
async function userScriptUnits(run: Run, source: string): Promise<CodeUnit[]> {
  const folder = run.settings.templater.scriptsFolder;
  if (!/\.user\b/.test(source) || !folder) return [];
  const paths: string[] = [];
  for (const folders = [(await run.files.locate(folder))?.path ?? folder]; folders.length > 0;) {
    const next = folders.pop() ?? "";
    for (const { name, kind } of await run.files.reader.entries(next)) {
      if (kind === "directory") folders.push(joinPath(next, name));
      else if (/\.js$/i.test(name)) paths.push(joinPath(next, name));
    }
  }
  const units: CodeUnit[] = [];
  for (const sources = [source]; sources.length > 0;) {
    const words = new Set(sources.pop()?.match(/[\p{L}\p{N}_$-]+/gu));
    for (const path of paths.filter((each) => words.has(titleOf(each)) && !units.some(({ name }) => name === each))) {
      const unit = await codeUnit(run, path, (await run.files.text(path)) ?? "");
      units.push(unit);
      if (/\.user\b/.test(unit.source)) sources.push(unit.source);
    }
  }
  return units;
}

/** A template's tags are allowed as one piece of code; its prose can change without asking again. */
async function templateUnits(run: Run, tree: Tree, { code }: Tags): Promise<CodeUnit[]> {
  if (code.length === 0) return [];
  const source = tree
    .filter(isTag)
    .map(({ raw }) => raw)
    .join("\n");
  const name = [...new Set(code.map(({ origin }) => origin))].join(", ");
  return [await codeUnit(run, name, source), ...(await userScriptUnits(run, source))];
}

/** Finds the code of the templates that `tp.file.include` and `create_new` name literally, to ask for it up front. */
async function surveyIncluded(run: Run, source: string, seen: string[]): Promise<void> {
  for (const [, , link = ""] of source.matchAll(/(?:file\.include|find_tfile)\(\s*(["'`])(.+?)\1/g)) {
    await run.services.indexed();
    const path = run.services.catalog.resolveLink(parseLink(link).name);
    if (path === undefined || seen.includes(path) || !/\.md$/i.test(path)) continue;
    seen.push(path);
    const tree = parseFormat((await run.files.text(path)) ?? "", { origin: path, tagsOnly: true });
    const [unit] = await templateUnits(run, tree, await readTags(tree));
    if (unit) await surveyIncluded(run, unit.source, seen);
  }
}

/** Notes the code in a tree, and gives the inputs of its literal prompts. */
export async function declareCode(run: Run, tree: Tree): Promise<Map<Tag, Input>> {
  const tags = await readTags(tree);
  const units = await templateUnits(run, tree, tags);
  if (units[0] && !run.live) await surveyIncluded(run, units[0].source, []);
  for (const node of tree) {
    if (typeof node !== "string" && node.kind === "script") units.push(await codeUnit(run, node.origin, node.code));
  }
  for (const { name, source } of units) {
    await foresee(run, source);
    for (const need of obsidianNeeds(source))
      run.state.warnings.add(`${quoted(name)} may need ${need}, which Inlet cannot provide.`);
  }
  return tags.inputs;
}

export async function runInlineScript(run: Run, script: InlineScript): Promise<Slot> {
  if (!run.live) return pendingSlot(run);
  const unit = await codeUnit(run, script.origin, script.code);
  await requireApproval(run, [unit]);
  const { compileBody } = await import("../../scripts/compile");
  const module = compileBody({ ...unit, source: "\n".repeat(script.line - 1) + script.code });
  const result = await run.live.interpreter.execute(run, { kind: "inline", module }, [unit]);
  return slotOf(typeof result === "string" ? result : "", "computed");
}

async function runProgram(run: Run, evaluated: Evaluated, tags: Tags, target: Target): Promise<Piece[]> {
  const [unit, ...userUnits] = await templateUnits(run, evaluated.tree, tags);
  if (!run.live || !unit) return evaluated.pieces;
  await requireApproval(run, [unit, ...userUnits]);
  const { compileModule } = await import("../../scripts/compile");
  const { compileTemplate, readOutput } = await import("../../scripts/template-program");
  const parts = evaluated.tree.map((node, index) =>
    isTag(node) && !tags.inputs.has(node) ? node : (evaluated.pieces[index] ?? ""),
  );
  const program = compileTemplate(unit, parts, (token) => evaluated.slots.get(token)?.text ?? "");
  const path = target.path ?? "";
  const task = {
    kind: "template",
    module: program.module,
    texts: program.slots.map(({ text }) => text),
    userScripts: userUnits.map(compileModule),
    path,
    template: target.template,
    content: (await run.files.text(path)) ?? "",
    draft: renderNote(evaluated.pieces, run.rendering),
    modified: (await fileDate(run, path)).getTime(),
    selection: selectedText(run),
  } as const;
  return readOutput(await run.live.interpreter.execute(run, task, [unit, ...userUnits]), program.slots);
}

/** Gives a tree's Templater tags their values. Plain calls need no code; anything else makes the tree a program. */
export async function evaluateTags(run: Run, evaluated: Evaluated, stage: Stage, target: Target): Promise<Piece[]> {
  const { tree, pieces } = evaluated;
  const tags = await readTags(tree);
  const executes = tags.code.length > 0 && run.live !== undefined;
  await run.askMissing([...tags.inputs.values()], run.stack.at(-1) ?? "");
  for (const [index, node] of tree.entries()) {
    if (!isTag(node) || (executes && !tags.inputs.has(node))) continue;
    const call = tags.calls.get(node);
    if (!call) pieces[index] = node.executes ? "" : pendingSlot(run);
    else {
      try {
        pieces[index] = await plainValue(run, call, tags.inputs.get(node), stage, target, () =>
          renderNote(pieces, run.rendering),
        );
      } catch (error) {
        throw error instanceof Refusal
          ? new Refusal(`${node.origin}, line ${node.line}: ${error.message}`, error.key)
          : error;
      }
    }
  }
  return executes ? runProgram(run, evaluated, tags, target) : pieces;
}
