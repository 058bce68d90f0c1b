import type { Stage } from "../form/stages";
import { labelledByUse } from "../form/labels";
import { prepareToRead } from "../form/readers";
import { filledFields } from "../form/typed-input";
import type { Input } from "../format/input";
import { UNNAMED } from "../format/input-keys";
import type { FilledField } from "../format/render";
import { type AskToken, isTag, type Node, tokensOf, type Tree } from "../format/tree";
import { type Anticipates, declareCode } from "./code/anticipate";
import { foreseenInputs } from "./code/tags";
import type { FindsCurrentNote } from "./current-note";
import { declarationOf, typeEntry, type TypesEntries } from "./entry-types";
import { withFieldDefault } from "./field-default";
import { asAnswered } from "./nested-tokens";
import type { Target, Uses } from "./run";
import { type Scopes, tokenScope } from "./token-scope";

type Asks = FindsCurrentNote & TypesEntries & Uses<"prefilled" | "selection" | "sharedKeys">;

/** A picker of notes that has none to offer takes a typed name. */
async function hasNoNotes({ index, form }: Uses<"index" | "form">, input: Input): Promise<boolean> {
  if (input.custom || input.source?.kind !== "notes" || (await index.suggestions.all(input.source)).length > 0)
    return false;
  if (form.hasAnswer(input)) index.relyOn(input.source.filter?.tags?.length ? "notes" : "listing");
  return true;
}

/** A page's list stays a list, unless its field has a type that holds one value, such as a number. */
function withPageList({ form }: Uses<"form">, input: Input): Input {
  const holdsText = (input.vaultType?.type ?? "text") === "text" && (input.widget === "text" || input.custom);
  if (input.multi || !holdsText || !form.page?.shapeOf(input.key)?.repeated) return input;
  return { ...input, widget: "pick", multi: true, custom: true, vaultType: { type: "text", repeated: true } };
}

async function declareAsk(
  run: Asks,
  token: AskToken,
  stage: Stage,
  target: Target,
  filled?: FilledField,
): Promise<void> {
  let wanted = await withFieldDefault(run, token, declarationOf(run, token, filled));
  const selection = wanted.key === UNNAMED && target.selectionAsValue && !run.sharedKeys ? run.selection : "";
  if (selection.trim()) wanted = { ...wanted, default: selection };
  if (token.output.fileMode && (await hasNoNotes(run, wanted))) wanted = { ...wanted, custom: true };
  const entry = run.form.declare(wanted, stage);
  typeEntry(run, entry, token, filled);
  if (stage === "content") entry.input = withPageList(run, entry.input);
  await prepareToRead([entry.input]);
}

/** Adds a tree's inputs to the form in document order, and makes its code known. */
export async function declareTree(
  run: Asks & Scopes & Anticipates,
  tree: Tree,
  stage: Stage,
  target: Target,
): Promise<void> {
  const scope = tokenScope(run, stage, target);
  const tags = await declareCode(run, tree);
  for (const token of tokensOf(tree)) if (token.kind === "macro") await token.declare?.(scope);
  if (stage === "content") await run.classes.turnTo(run.form, tree, target.path);
  const filled = stage === "content" ? filledFields(tree) : undefined;
  const labelled = (input: Input, node: Node): Input =>
    labelledByUse(input, stage, filled?.get(node)?.name, tree, node);
  for (const node of tree) {
    for (const input of isTag(node) ? foreseenInputs(tags, node) : [])
      await run.questions.declare(labelled(input, node), stage);
    for (const written of tokensOf([node])) {
      const token = asAnswered(run.form, written, stage);
      for (const warning of token.warnings) run.report.warnings.add(warning);
      if (token.kind === "ask")
        await declareAsk(run, { ...token, input: labelled(token.input, written) }, stage, target, filled?.get(written));
      else if (token.kind !== "macro") await token.declare?.(scope);
    }
  }
}
