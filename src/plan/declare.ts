import { textOf } from "../base/json";
import { fold } from "../base/paths";
import type { FieldSource, Input } from "../format/input";
import { type Piece, slotOf } from "../format/pieces";
import { fieldsFilledBy, type FilledField } from "../format/render";
import { type AskToken, isTag, tokensOf, type Tree } from "../format/tree";
import { UNNAMED } from "../format/value-token";
import { tryProperties } from "../markdown/front-matter";
import { itemsOf } from "../markdown/property-edit";
import { byFoldedName } from "../schema/authority";
import type { FieldType } from "../schema/field-type";
import { declareCode } from "./code/tags";
import { surveyMacro } from "./macro/steps";
import { CLIPBOARD_INPUT, needOfCurrentNote, type Target } from "./token-scope";
import { currentPath, selectedText } from "./current-note";
import type { Stage } from "../form/form";
import type { Run } from "./run";

/** The widget that a field's type calls for. `source` gives the values in use. */
export function typedInput(input: Input, type: FieldType, source: FieldSource, allowsList: boolean): Input {
  const repeated = type.repeated && allowsList;
  const typed = { ...input, vaultType: { type: type.type, repeated } };
  const picker = { ...typed, widget: "pick", custom: true, multi: repeated || input.multi } as const;
  if (type.options) return { ...picker, source: undefined, options: type.options.map((value) => ({ value })) };
  if (repeated || input.widget === "pick") return { ...picker, source: input.source ?? source };
  if (type.rich) return { ...typed, widget: "textarea", rich: type.rich };
  if (type.type === "number" || type.type === "checkbox") return { ...typed, widget: type.type };
  if (type.type === "date") return { ...typed, widget: "date" };
  if (type.type === "datetime") return { ...typed, widget: "date", withTime: true, dateFormat: "YYYY-MM-DDTHH:mm" };
  return type.type === "nested" ? typed : { ...picker, source };
}

function withVaultType(run: Run, input: Input, token: AskToken, filled: FilledField | undefined): Input {
  const name = token.field && input.source?.kind === "field" ? input.source.name : filled?.name;
  const type =
    name === undefined ? undefined : ((filled && run.rendering.typeOf(filled.name)) ?? run.rendering.typeOf(name));
  const isOpen = input.widget === "text" || token.field || (input.widget === "textarea" && type?.rich);
  if (name === undefined || !type || !isOpen || token.output.shape || input.vaultType || input.fromScript) return input;
  const typed = typedInput(input, type, { kind: "field", name }, filled?.inFrontMatter ?? false);
  if (typed.widget !== "pick" || token.field || typed.multi || typed.options) return typed;
  // Plain text gets suggestions only where the vault has some, and a text area stays one.
  const hasValues = run.services.catalog.typeOf(name) !== undefined && !run.settings.preferences.multilineInput;
  return hasValues ? typed : input;
}

async function withFieldDefault(run: Run, { input, field }: AskToken): Promise<Input> {
  if (!field || input.source?.kind !== "field") return input;
  const known = await run.services.suggestions.all(input.source);
  let wanted = field.defaultOnlyIfEmpty && known.length > 0 ? [] : itemsOf(input.default).map(textOf);
  const path = field.fromCurrentNote ? await currentPath(run, "optional") : undefined;
  if (path !== undefined) {
    const value = byFoldedName(tryProperties((await run.files.text(path)) ?? "") ?? {}, input.source.name);
    const inline = run.services.catalog.notes.get(path)?.fields.filter(({ from }) => from === "inline") ?? [];
    const name = fold(input.source.name);
    const own =
      value === undefined ? inline.filter((each) => fold(each.name) === name).map(({ text }) => text) : itemsOf(value);
    const usable = own.filter((item) => typeof item !== "object").map(textOf);
    if (usable.length > 0 && (input.multi || (usable.length === 1 && !Array.isArray(value)))) wanted = usable;
  }
  if (wanted.length === 0 && known.length === 1 && !input.optional) wanted = known.map(({ value }) => value);
  return { ...input, default: input.multi ? wanted : wanted[0] };
}

function filledFields(tree: Tree): Map<AskToken, FilledField> {
  const pieces: Piece[] = tree.map((node) =>
    typeof node === "string" ? node : isTag(node) && node.executes ? "" : slotOf("", "answer"),
  );
  const fields = fieldsFilledBy(pieces);
  return new Map(
    tree.flatMap((node, index) => {
      const piece = pieces[index];
      const field = typeof piece === "object" && fields.get(piece);
      return field && typeof node !== "string" && node.kind === "ask" ? [[node, field]] : [];
    }),
  );
}

async function declareAsk(
  run: Run,
  token: AskToken,
  stage: Stage,
  target: Target,
  filled?: FilledField,
): Promise<void> {
  let wanted = await withFieldDefault(run, token);
  const selection = wanted.key === UNNAMED && target.selectionAsValue && !run.request.shared ? selectedText(run) : "";
  if (selection.trim()) wanted = { ...wanted, default: selection };
  const entry = run.form.declare(wanted, stage);
  // An input that also names a file or a line stays text.
  if (entry.stage === "content") entry.input = withVaultType(run, entry.input, token, filled);
  if (entry.input.widget === "date") await run.loadDates();
}

/** Adds a tree's inputs to the form in document order, and notes the code that it holds. */
export async function declareTree(run: Run, tree: Tree, stage: Stage, target: Target): Promise<void> {
  const tagInputs = await declareCode(run, tree);
  for (const token of tokensOf(tree)) if (token.kind === "macro") await surveyMacro(run, token.name);
  const filled = stage === "content" ? filledFields(tree) : undefined;
  for (const node of tree) {
    const tagInput = isTag(node) && tagInputs.get(node);
    if (tagInput) await run.declare(tagInput, stage);
    for (const token of tokensOf([node])) {
      for (const warning of token.warnings) run.state.warnings.add(warning);
      if (token.kind === "ask") await declareAsk(run, token, stage, target, filled?.get(token));
      if (token.kind !== "context") continue;
      if (token.name === "clipboard") await run.declare(CLIPBOARD_INPUT, stage);
      const need = needOfCurrentNote(token.name, stage, target);
      if (need && !run.live) await currentPath(run, need);
    }
  }
}
