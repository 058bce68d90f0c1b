import { withChoices } from "../form/declared-input";
import type { FormEntry } from "../form/form";
import type { Stage } from "../form/stages";
import { labelledByUse } from "../form/labels";
import { prepareToRead } from "../form/readers";
import { filledFields, withVaultType } from "../form/typed-input";
import type { Input } from "../format/input";
import { UNNAMED } from "../format/input-keys";
import type { FilledField } from "../format/render";
import { type AskToken, isTag, type Node, tokensOf, type Tree } from "../format/tree";
import type { DeclaredField } from "../schema/declared";
import { declaresAnything } from "../schema/file-classes";
import { type Anticipates, declareCode } from "./code/anticipate";
import { foreseenInputs } from "./code/tags";
import type { FindsCurrentNote } from "./current-note";
import { withFieldDefault } from "./field-default";
import { asAnswered } from "./nested-tokens";
import type { Target, Uses } from "./run";
import { type Scopes, tokenScope } from "./token-scope";

type Asks = FindsCurrentNote &
  Uses<"form" | "prefilled" | "typeOf" | "classes" | "settings" | "selection" | "sharedKeys">;

/** A picker of notes that has none to offer takes a typed name. */
async function hasNoNotes({ index, form }: Uses<"index" | "form">, input: Input): Promise<boolean> {
  if (input.custom || input.source?.kind !== "notes" || (await index.suggestions.all(input.source)).length > 0)
    return false;
  if (form.hasAnswer(input)) index.relyOn(input.source.filter?.tags?.length ? "notes" : "listing");
  return true;
}

/** For each entry that has the vault's type: its input without that, and the use and declaration that gave the type. */
const typings = new WeakMap<FormEntry, { plain: Input; use: string; declared: DeclaredField | undefined }>();

function declarationFor({ classes }: Uses<"classes">, token: AskToken, name: string): DeclaredField | undefined {
  const { source } = token.input;
  const isOwnField = token.field && source?.kind === "field" && source.name === name;
  return isOwnField ? classes.ofFieldToken(name, source.filter) : classes.ofProperty(name);
}

/** The declaration of the field that a token fills, else of the one that it offers. */
function declarationOf(run: Uses<"classes">, token: AskToken, filled?: FilledField): DeclaredField | undefined {
  const { source } = token.input;
  const offered = source?.kind === "field" ? declarationFor(run, token, source.name) : undefined;
  return (filled && declarationFor(run, token, filled.name)) ?? offered;
}

/** Gives an entry the widget of its field. It does so anew where the note turns out to have another class. */
function typeEntry(run: Asks, entry: FormEntry, token: AskToken, filled?: FilledField): void {
  const declared = declarationOf(run, token, filled);
  const { source } = entry.input;
  // An input that also names a file or a line stays text, so of a declaration it takes only a list of texts.
  if (entry.stage !== "content") {
    if (source?.kind === "field" && declared && declared.type !== "link")
      entry.input = { ...entry.input, source: withChoices(source, declared) };
    return;
  }
  const earlier = typings.get(entry);
  const use = filled?.name ?? token.raw;
  const isOutdated = earlier && earlier.use === use && earlier.declared !== declared;
  const { label, isNameless } = entry.input;
  const plain = isOutdated ? { ...earlier.plain, label, isNameless } : entry.input;
  entry.input = withVaultType(plain, token, filled, {
    typeOf: (name) => run.typeOf(name, run.form.hasAnswer(plain), declarationFor(run, token, name)),
    // Plain text gets suggestions only where the vault has some, and a text area stays one.
    suggests(name) {
      const used = run.index.catalog.typeOf(name);
      const isIdle = declared !== undefined && (used?.isUnused === true || used?.isWordy === true);
      return used !== undefined && !isIdle && !run.settings.preferences.multilineInput;
    },
  });
  if (entry.input !== plain) typings.set(entry, { plain, use, declared });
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

/** Evaluates a tree with the types that are declared for its note, whose path was not known when its inputs were. */
export async function withDeclaredTypes<T>(
  run: Asks,
  tree: Tree,
  stage: Stage,
  { path }: Target,
  evaluate: () => Promise<T>,
): Promise<T> {
  const { form, classes, settings } = run;
  if (stage !== "content" || !declaresAnything(settings.metadataMenu)) return evaluate();
  await classes.turnTo(form, tree, path);
  const filled = filledFields(tree);
  for (const token of tokensOf(tree)) {
    const entry = token.kind === "ask" ? form.entries.get(token.input.key) : undefined;
    if (!entry || token.kind !== "ask") continue;
    if (!typings.get(entry)?.declared && !declarationOf(run, token, filled.get(token))) continue;
    typeEntry(run, entry, token, filled.get(token));
    await prepareToRead([entry.input]);
  }
  const evaluated = await evaluate();
  // The tree's code may have written other notes, or moved this one.
  await classes.turnTo(form, tree, path === undefined ? path : run.files.follow(path));
  return evaluated;
}
