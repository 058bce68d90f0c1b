import { formatDate } from "../format/dates";
import { type Piece, type Slot, slotOf } from "../format/pieces";
import { type InlineScript, isTag, type Token, tokensOf, type Tree } from "../format/tree";
import { evaluateTags, runInlineScript } from "./code/tags";
import { macroResult } from "./macro/steps";
import { answerSlot, pendingSlot } from "./answer-slots";
import { contextValue, type Target } from "./token-scope";
import { declareTree } from "./declare";
import type { Stage } from "../form/form";
import type { Run } from "./run";
import { parseTree } from "./trees";

const ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

async function tokenSlot(run: Run, token: Token, stage: Stage, target: Target): Promise<Slot> {
  switch (token.kind) {
    case "ask":
      return answerSlot(run, token, stage, target);
    case "date":
      return slotOf(formatDate(run.now, token), "computed");
    case "context": {
      const text = await contextValue(run, token.name, token.leaf, stage, target);
      return slotOf(text, token.name === "selected" || token.name === "clipboard" ? "answer" : "name");
    }
    case "random": {
      const pick = (): string => ALPHANUMERIC.charAt(run.state.nextRandom() * ALPHANUMERIC.length);
      return {
        ...slotOf(Array.from({ length: token.length }, pick).join(""), "name"),
        shape: { type: "text", repeated: false },
      };
    }
    case "macro":
      return run.live ? slotOf(await macroResult(run, token.name), "computed") : pendingSlot(run);
    case "include":
      // Only one inside a Templater tag is still here.
      return slotOf((await run.files.text(token.path)) ?? "", "computed");
  }
}

/** In a live run, asks in one go for the inputs that no script has supplied. */
async function askForTree(run: Run, tree: Tree, stage: Stage): Promise<void> {
  const needed = tokensOf(tree).flatMap((token) =>
    token.kind === "ask" ? [run.form.declare(token.input, stage)] : [],
  );
  if (!needed.some(({ input }) => run.isMissing(input))) return;
  const inputs = run.form.ordered().filter((entry) => needed.includes(entry) || !entry.deferred);
  await run.askMissing(
    inputs.map(({ input }) => input),
    run.stack.at(-1) ?? "",
  );
}

/** Gives each token its value, in QuickAdd's order: scripts and macros, then answers, then Templater's tags. */
export async function evaluate(run: Run, tree: Tree, stage: Stage, target: Target): Promise<Piece[]> {
  const slots = new Map<Token | InlineScript, Slot>();
  const tokens = tokensOf(tree);
  for (const node of tree) {
    if (typeof node !== "string" && node.kind === "script") slots.set(node, await runInlineScript(run, node));
  }
  for (const token of tokens) if (token.kind === "macro") slots.set(token, await tokenSlot(run, token, stage, target));
  if (run.live) await askForTree(run, tree, stage);
  const pieces: Piece[] = [];
  for (const node of tree) {
    // A file that is included twice has the same tokens twice, and each occurrence gets a slot of its own.
    for (const token of tokensOf([node])) {
      if (token.kind !== "macro") slots.set(token, await tokenSlot(run, token, stage, target));
    }
    pieces.push(typeof node === "string" ? node : isTag(node) ? "" : (slots.get(node) ?? ""));
  }
  return tree.some(isTag) ? evaluateTags(run, { tree, pieces, slots }, stage, target) : pieces;
}

/** Parses, declares and evaluates one setting. */
export async function evaluateText(
  run: Run,
  text: string,
  stage: Stage,
  target: Target,
  escapes = false,
): Promise<Piece[]> {
  const tree = await parseTree(run, text, { origin: run.stack.at(-1) ?? "", escapes });
  await declareTree(run, tree, stage, target);
  return evaluate(run, tree, stage, target);
}
