import type { Stage } from "../form/stages";
import { withRenamedLinks } from "../format/link-addresses";
import { withListLines } from "../format/page-slots";
import { type Piece, plainText, type Slot, slotOf } from "../format/pieces";
import { type InlineScript, isTag, type Token, tokensOf, type Tree } from "../format/tree";
import { answerSlot, type WritesAnswers } from "./answer-slots";
import { evaluateTags, type RunsTags, runInlineScript } from "./code/run-tags";
import { asEvaluated } from "./nested-tokens";
import { runningName, type Target, type Uses } from "./run";
import { type Scopes, tokenScope } from "./token-scope";
import { evaluateText, type Formats } from "./trees";

/** Asks in one go for the inputs that neither the form nor a script has supplied. */
async function askForTree(run: Uses<"form" | "questions" | "trail">, tree: Tree, stage: Stage): Promise<void> {
  const { form, questions } = run;
  const needed = tokensOf(tree).flatMap((token) =>
    token.kind === "ask" && !token.output.orNoteName ? [form.declare(token.input, stage)] : [],
  );
  if (!needed.some(({ input }) => questions.isMissing(input))) return;
  const entries = form.ordered().filter((entry) => needed.includes(entry) || !entry.deferred);
  await questions.askMissing(
    entries.map(({ input }) => input),
    runningName(run),
  );
}

/** What a script has returned, with the tokens filled that its author wrote. */
async function withWrittenTokens(
  run: Formats & Uses<"writtenTokens">,
  slot: Slot,
  stage: Stage,
  target: Target,
): Promise<Slot> {
  if (typeof slot.value !== "string") return slot;
  const fill = async (token: string): Promise<string> => plainText(await evaluateText(run, token, stage, target));
  const text = await run.writtenTokens.filled(slot.text, fill);
  return text === slot.text ? slot : { ...slot, ...slotOf(text, slot.origin) };
}

/** Gives each token its value, in QuickAdd's order: scripts and macros, then answers, then Templater's tags. */
export async function evaluateTree(
  run: Scopes & WritesAnswers & RunsTags & Formats & Uses<"names">,
  tree: Tree,
  stage: Stage,
  target: Target,
): Promise<Piece[]> {
  const scope = tokenScope(run, stage, target);
  const slots = new Map<Token | InlineScript, Slot>();
  const filled = (returned: Slot): Promise<Slot> => withWrittenTokens(run, returned, stage, target);
  for (const node of tree) {
    if (typeof node !== "string" && node.kind === "script")
      slots.set(node, await filled(await runInlineScript(run, node)));
  }
  for (const token of tokensOf(tree))
    if (token.kind === "macro") slots.set(token, await filled(await token.value(scope)));
  await askForTree(run, tree, stage);
  const pieces: Piece[] = [];
  for (const node of tree) {
    // A file that is included twice has the same tokens twice, and each occurrence gets a slot of its own.
    for (const token of tokensOf([node])) {
      if (token.kind === "ask")
        slots.set(token, await answerSlot(run, asEvaluated(run.form, token, slots, stage), stage, target));
      else if (token.kind !== "macro") slots.set(token, await token.value(scope));
    }
    pieces.push(typeof node === "string" ? node : isTag(node) ? "" : (slots.get(node) ?? ""));
  }
  const evaluated = tree.some(isTag) ? await evaluateTags(run, { tree, pieces, slots }, stage, target) : pieces;
  const whole = run.form.page ? withListLines(evaluated) : evaluated;
  return run.names.isEmpty ? whole : withRenamedLinks(whole, (name) => run.names.usedFor(name));
}
