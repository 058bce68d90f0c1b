import { own, textOf } from "../base/json";
import { fold } from "../base/paths";
import type { Answer } from "../format/answer";
import type { FieldSource, Input } from "../format/input";
import type { AskToken } from "../format/tree";
import { tryProperties } from "../markdown/front-matter";
import { readNoteFacts } from "../markdown/note-facts";
import { itemsOf } from "../markdown/property-merge";
import { byFoldedName } from "../schema/authority";
import { type DeclaredField, hasChoices } from "../schema/declared";
import { currentPath, type FindsCurrentNote } from "./current-note";
import type { Uses } from "./run";

/** The values that a note has for a field, as its property or else inline. A list only suits a multi-select. */
function valuesIn(note: string, name: string, multi = false): string[] {
  const value = byFoldedName(tryProperties(note) ?? {}, name);
  const inline = readNoteFacts(note).fields.filter((each) => each.from === "inline" && fold(each.name) === fold(name));
  const items = value === undefined ? inline.map(({ text }) => text) : itemsOf(value);
  const usable = items.filter((item) => typeof item !== "object").map(textOf);
  return multi || (usable.length === 1 && !Array.isArray(value)) ? usable : [];
}

/** The field's only value, or `stated` if it has none. An index that is not complete gives no guess. */
async function guess({ index }: Uses<"index">, input: Input, source: FieldSource, stated: string[]): Promise<string[]> {
  if (!index.relyOn("notes")) return [];
  const known = await index.suggestions.all(source);
  if (known.length === 0) return stated;
  return known.length === 1 && !input.optional ? known.map(({ value }) => value) : [];
}

/** A FIELD token's input, with the default that its options draw from the current note or the vault. */
export async function withFieldDefault(
  run: FindsCurrentNote & Uses<"prefilled" | "form">,
  { input, field }: AskToken,
  declared: DeclaredField | undefined,
): Promise<Input> {
  const { source } = input;
  if (!field || source?.kind !== "field") return input;
  const asDefault = (values: string[]): Answer | undefined => (input.multi ? values : values[0]);
  const path = field.fromCurrentNote ? await currentPath(run, "optional") : undefined;
  const current = path === undefined ? [] : valuesIn((await run.files.text(path)) ?? "", source.name, input.multi);
  if (current.length > 0) return { ...input, default: asDefault(current) };
  const stated = itemsOf(input.default).map(textOf);
  const isSettled = stated.length > 0 ? !field.defaultOnlyIfEmpty : input.optional;
  // The one value that notes use says little where the vault declares what else the field can hold.
  const isOpenEnded = declared && (declared.type !== "text" || declared.date !== undefined || hasChoices(declared));
  if (isSettled || isOpenEnded || run.form.hasAnswer(input)) return { ...input, default: asDefault(stated) };
  const shown = own(run.prefilled, input.key);
  return { ...input, guessed: true, default: shown ?? asDefault(await guess(run, input, source, stated)) };
}
