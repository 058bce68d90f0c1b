import { isRecord } from "../../base/json";
import { Refusal } from "../../base/refusal";
import type { Stage } from "../../form/stages";
import { pendingSlot, type Piece, type Slot, slotOf } from "../../format/pieces";
import { renderNote } from "../../format/render";
import { type InlineScript, isTag, type Tag, type Token, type Tree } from "../../format/tree";
import { scriptUnit } from "../../scripts/host/code-unit";
import { runningName, type Target, type Uses } from "../run";
import { withIncludedPieces } from "./included";
import { fileDate, type MakesPlainValues, plainValue } from "./plain-values";
import { readTags, type Tags, tagUnits } from "./tags";

export type RunsTags = MakesPlainValues & Uses<"execute" | "rendering" | "settings" | "trail" | "included">;

/** A tree whose tokens have their values. `pieces` has one entry for each node; those of tags are still empty. */
export interface Evaluated {
  tree: Tree;
  pieces: Piece[];
  slots: Map<Token | InlineScript, Slot>;
}

export async function runInlineScript({ execute }: Uses<"execute">, script: InlineScript): Promise<Slot> {
  const unit = await scriptUnit(script.origin, script.code);
  const result = await execute([unit], async () => {
    const { compileBody } = await import("../../scripts/compile");
    return { kind: "inline", module: compileBody({ ...unit, source: "\n".repeat(script.line - 1) + script.code }) };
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
  { path = "", template }: Target,
  askFirst: () => Promise<void>,
): Promise<Piece[] | undefined> {
  const [unit, ...userUnits] = await tagUnits(run, tree, tags);
  if (!unit) return undefined;
  let printed: Slot[] = [];
  const output = await run.execute([unit, ...userUnits], async () => {
    await askFirst();
    const { compileModule } = await import("../../scripts/compile");
    const { compileTemplate } = await import("../../scripts/template-program");
    const parts = tree.map((node, index) => (isTag(node) && !tags.inputs.has(node) ? node : (pieces[index] ?? "")));
    const program = compileTemplate(unit, parts, (token) => slots.get(token)?.text ?? "");
    printed = program.slots;
    return {
      kind: "template",
      module: program.module,
      texts: printed.map(({ text }) => text),
      promptKeys: printed.map(({ key }) =>
        [...tags.inputs.values()].some((each) => each.key === key) ? key : undefined,
      ),
      userScripts: userUnits.map(compileModule),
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
  target: Target,
): Promise<Piece[]> {
  const { tree, pieces } = evaluated;
  const tags = await readTags(tree);
  const valueOf = async (tag: Tag): Promise<Piece> => {
    const call = tags.calls.get(tag);
    if (!call) return tag.executes ? "" : pendingSlot();
    try {
      return await plainValue(run, call, tags.inputs.get(tag), stage, target, () => renderNote(pieces, run.rendering));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The code may yet change what an expression reads, such as the note's name.
      if (call.expression && tags.code.length > 0) return pendingSlot();
      throw new Refusal(`${tag.origin}, line ${tag.line}: ${error.message}`, error.key);
    }
  };
  const fill = async (isWanted: (tag: Tag) => boolean): Promise<void> => {
    for (const [index, node] of tree.entries()) if (isTag(node) && isWanted(node)) pieces[index] = await valueOf(node);
  };
  await run.questions.askMissing([...tags.inputs.values()], runningName(run));
  const output = await runProgram(run, evaluated, tags, target, () => fill((tag) => tags.inputs.has(tag)));
  if (!output) await fill(() => true);
  return output ?? pieces;
}
