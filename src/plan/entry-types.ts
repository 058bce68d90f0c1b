import { withChoices } from "../form/declared-input";
import type { FormEntry } from "../form/form";
import { prepareToRead } from "../form/readers";
import type { Stage } from "../form/stages";
import { filledFields, withVaultType } from "../form/typed-input";
import type { Input } from "../format/input";
import type { FilledField } from "../format/render";
import { type AskToken, tokensOf, type Tree } from "../format/tree";
import type { DeclaredField } from "../schema/declared";
import { declaresAnything } from "../schema/file-classes";
import type { Target, Uses } from "./run";

export type TypesEntries = Uses<"form" | "typeOf" | "classes" | "index" | "settings">;

/** The field that each entry was declared to fill. A capture to a property evaluates a tree that no longer says so. */
const declaredToFill = new WeakMap<FormEntry, FilledField>();

/** For each entry that has the vault's type: its input without that, and the use and declaration that gave the type. */
const typings = new WeakMap<FormEntry, { plain: Input; use: string; declared: DeclaredField | undefined }>();

function declarationFor({ classes }: Uses<"classes">, token: AskToken, name: string): DeclaredField | undefined {
  const { source } = token.input;
  const isOwnField = token.field && source?.kind === "field" && source.name === name;
  return isOwnField ? classes.ofFieldToken(name, source.filter) : classes.ofProperty(name);
}

/** The declaration of the field that a token fills, else of the one that it offers. */
export function declarationOf(run: Uses<"classes">, token: AskToken, filled?: FilledField): DeclaredField | undefined {
  const { source } = token.input;
  const offered = source?.kind === "field" ? declarationFor(run, token, source.name) : undefined;
  return (filled && declarationFor(run, token, filled.name)) ?? offered;
}

/** Gives an entry the widget of its field. It does so anew where the note turns out to have another class. */
export function typeEntry(run: TypesEntries, entry: FormEntry, token: AskToken, filled?: FilledField): void {
  const declared = declarationOf(run, token, filled);
  const { source } = entry.input;
  // An input that also names a file or a line stays text, so of a declaration it takes only a list of texts.
  if (entry.stage !== "content") {
    if (source?.kind === "field" && declared && declared.type !== "link")
      entry.input = { ...entry.input, source: withChoices(source, declared) };
    return;
  }
  if (filled) declaredToFill.set(entry, filled);
  const earlier = typings.get(entry);
  const use = filled?.name ?? token.input.key;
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

/** Evaluates a tree with the types that are declared for its note, whose path was not known when its inputs were. */
export async function withDeclaredTypes<T>(
  run: TypesEntries & Uses<"files">,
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
    const field = filled.get(token) ?? declaredToFill.get(entry);
    if (!typings.get(entry)?.declared && !declarationOf(run, token, field)) continue;
    typeEntry(run, entry, token, field);
    await prepareToRead([entry.input]);
  }
  const evaluated = await evaluate();
  // The tree's code may have written other notes, or moved this one.
  await classes.turnTo(form, tree, path === undefined ? path : run.files.follow(path));
  return evaluated;
}
