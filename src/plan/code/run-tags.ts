import { isRecord } from "../../base/json";
import { titleOf } from "../../base/paths";
import { Refusal } from "../../base/refusal";
import type { Stage } from "../../form/stages";
import { Budget } from "../../format/expressions/budget";
import { pendingSlot, type Piece, type Slot, slotOf } from "../../format/pieces";
import { renderNote } from "../../format/render";
import { type InlineScript, isTag, type Tag, type Token, type Tree } from "../../format/tree";
import { scriptUnit } from "../../scripts/host/code-unit";
import { runningName, type Uses } from "../run";
import { expressionValue } from "./expression-values";
import { withIncludedPieces } from "./included";
import { libraryOf } from "./library";
import { answerValue, factsOf, fileDate, type MakesPlainValues, type NoteFacts, plainValue } from "./plain-values";
import type { TagTarget } from "./tag-target";
import { foreseenInputs, readTags, type Tags, tagUnits } from "./tags";

export type RunsTags = MakesPlainValues &
  Uses<"execute" | "rendering" | "settings" | "trail" | "included" | "writtenTokens">;

/** A tree whose tokens have their values. `pieces` has one entry for each node; those of tags are still empty. */
export interface Evaluated {
  tree: Tree;
  pieces: Piece[];
  slots: Map<Token | InlineScript, Slot>;
}

export async function runInlineScript(
  run: Uses<"execute" | "files" | "settings" | "writtenTokens">,
  script: InlineScript,
): Promise<Slot> {
  const unit = await scriptUnit(script.origin, script.code);
  const library = await libraryOf(run, [unit]);
  run.writtenTokens.noteSources([unit, ...library.units]);
  const result = await run.execute([unit, ...library.units], async () => {
    const { compileBody } = await import("../../scripts/compile");
    const { linked } = await import("../../scripts/link");
    const body = compileBody({ ...unit, source: "\n".repeat(script.line - 1) + script.code });
    return { kind: "inline", module: linked(body, library) };
  });
  if (result === undefined) return pendingSlot();
  if (result === null || isRecord(result)) return slotOf("", "computed");
  return slotOf(result, typeof result === "string" ? "computed" : "answer");
}

/** Runs a tree as one program, with `askFirst` done before it. Gives `undefined` if it needs none, or none is run. */
async function runProgram(
  run: RunsTags,
  { tree, pieces, slots }: Evaluated,
  tags: Tags,
  { path = "", template, includer, runMode }: TagTarget,
  askFirst: () => Promise<void>,
): Promise<Piece[] | undefined> {
  const [unit, ...userUnits] = await tagUnits(run, tree, tags);
  if (!unit) return undefined;
  let printed: Slot[] = [];
  const library = await libraryOf(run, [unit, ...userUnits]);
  const output = await run.execute([unit, ...userUnits, ...library.units], async () => {
    await askFirst();
    const { compileModule } = await import("../../scripts/compile");
    const { compileTemplate } = await import("../../scripts/template-program");
    const { linked } = await import("../../scripts/link");
    const parts = tree.map((node, index) => (isTag(node) && !tags.inputs.has(node) ? node : (pieces[index] ?? "")));
    const program = compileTemplate(unit, parts, (token) => slots.get(token)?.text ?? "");
    printed = program.slots;
    return {
      kind: "template",
      module: linked(program.module, library),
      texts: printed.map(({ text }) => text),
      promptKeys: printed.map(({ key }) =>
        [...tags.inputs.values()].some((each) => each.key === key) ? key : undefined,
      ),
      userScripts: userUnits.map((each) => linked(compileModule(each))),
      systemCommands: run.settings.templater.systemCommands.filter(
        (name) => !userUnits.some((each) => titleOf(each.name) === name),
      ),
      includer: includer?.id,
      runMode,
      path,
      template,
      content: (await run.files.text(path)) ?? "",
      draft: renderNote(pieces, run.rendering),
      modified: (await fileDate(run, path)).getTime(),
      selection: run.selection,
    };
  });
  if (output === undefined) return undefined;
  const { readOutput } = await import("../../scripts/template-program");
  return withIncludedPieces(readOutput(output, printed), run.included);
}

/** Gives a tree's Templater tags their values. Plain calls need no code; anything else makes the tree a program. */
export async function evaluateTags(
  run: RunsTags,
  evaluated: Evaluated,
  stage: Stage,
  target: TagTarget,
): Promise<Piece[]> {
  const { tree, pieces } = evaluated;
  const tags = await readTags(tree, target.includer?.place);
  const budget = new Budget();
  let facts: NoteFacts | undefined;
  const valueOf = async (tag: Tag, index: number): Promise<Piece> => {
    const call = tags.calls.get(tag);
    if (!call) return tag.executes ? "" : pendingSlot();
    const input = tags.inputs.get(tag);
    try {
      if (input) return await answerValue(run, input, stage);
      facts ??= await factsOf(run, target, () => renderNote(pieces, run.rendering));
      if (!call.expression) return plainValue(run, call, facts);
      const place = `${target.includer?.place ?? ""}@${tag.origin}:${index}`;
      const asking = { foreseen: tags.nested.get(tag) ?? [], place, stage };
      return await expressionValue(run, call.expression, { ...facts, budget }, asking);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The code may yet change what an expression reads, such as the note's name.
      if (call.expression && tags.code.length > 0) return pendingSlot();
      throw new Refusal(`${tag.origin}, line ${tag.line}: ${error.message}`, error.key);
    }
  };
  const fill = async (isWanted: (tag: Tag) => boolean): Promise<void> => {
    for (const [index, node] of tree.entries())
      if (isTag(node) && isWanted(node)) pieces[index] = await valueOf(node, index);
  };
  // A question whose default is worked out is asked when the expression comes to it.
  const ready = tree
    .filter(isTag)
    .filter((tag) => !tags.calls.get(tag)?.expression?.questions.some(({ isWrittenOut }) => !isWrittenOut));
  await run.questions.askMissing(
    ready.flatMap((tag) => foreseenInputs(tags, tag)),
    runningName(run),
  );
  const output = await runProgram(run, evaluated, tags, target, () => fill((tag) => tags.inputs.has(tag)));
  if (!output) await fill(() => true);
  return output ?? pieces;
}
