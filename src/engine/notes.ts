import { type Json, textOf } from "../base/json";
import { quoted, Refusal } from "../base/refusal";
import { prepareToRead, readersFor } from "../form/readers";
import { readAnswer } from "../form/reading";
import { typedInput } from "../form/typed-input";
import type { Answer } from "../format/answer";
import { isDayFirst } from "../format/dates";
import type { Field, Input } from "../format/input";
import { readProperties, yamlOf } from "../markdown/front-matter";
import { removeProperty, setProperty } from "../markdown/property-edit";
import { readPropertyValues } from "../markdown/property-values";
import { isTagsProperty, splitTags } from "../markdown/tags";
import { resolveType } from "../schema/authority";
import { coerce, fits } from "../schema/coerce";
import type { FieldType } from "../schema/field-type";
import type { Workspace } from "./workspace";

/** A property in the panel: a typed field, or a nested value that is only shown. */
export type PropertyRow = { name: string } & ({ field: Field } | { tree: Json });

async function typesOf(workspace: Workspace): Promise<(name: string) => FieldType | undefined> {
  const { overrides, types } = await workspace.settings();
  return (name) =>
    resolveType(name, { overrides, declared: types, inferred: (each) => workspace.catalog.typeOf(each) });
}

/** The type to edit a value by: the field's, unless the value does not fit it. Then it is text, and left alone. */
function editedAs(value: Json | undefined, known: FieldType | undefined): FieldType {
  const items = [value ?? []].flat();
  const own = typeof items[0] === "number" ? "number" : typeof items[0] === "boolean" ? "checkbox" : "text";
  const type: FieldType = known && known.type !== "nested" ? known : { type: own, repeated: false, source: "inferred" };
  const repeated =
    Array.isArray(value) ||
    (type.repeated && (value ?? null) === null) ||
    (type.repeated && type.source !== "inferred");
  return items.every((item) => fits(item, type, "en"))
    ? { ...type, repeated }
    : { type: "text", repeated, source: type.source };
}

function inputFor(name: string, type: FieldType, value: Json | undefined): Input {
  const plain: Input = { key: name, label: name, widget: "text", optional: true };
  if (!type.rich && typeof value === "string" && value.includes("\n")) return { ...plain, widget: "textarea" };
  return typedInput(plain, type, { kind: "field", name }, true);
}

export async function propertyRows(workspace: Workspace, text: string): Promise<PropertyRow[]> {
  const typeOf = await typesOf(workspace);
  const properties = readProperties(text);
  const written = Map.groupBy(readPropertyValues(yamlOf(text)), ({ name }) => name);
  return Object.entries(properties).map(([name, value]) => {
    const values = written.get(name) ?? [];
    if (values.some(({ kind, hinted }) => kind === "nested" || hinted)) return { name, tree: value };
    // As written, so that `007` and an unquoted link show as they are in the note.
    const texts = values.flatMap(({ text: each, listed }) =>
      isTagsProperty(name) && !listed ? splitTags(each) : each || [],
    );
    const shown = values[0]?.listed || texts.length > 1 ? texts : (texts[0] ?? null);
    const input = inputFor(name, editedAs(typeof value === "object" ? shown : value, typeOf(name)), value);
    return { name, field: { ...input, value: input.multi ? texts : textOf(shown) } };
  });
}

/** The note's text with one property set from the panel, or removed if there is no answer. */
export async function withPropertyEdit(
  workspace: Workspace,
  text: string,
  name: string,
  answer: Answer | undefined,
  locale: string,
): Promise<string> {
  if (answer === undefined) return removeProperty(text, name);
  const { dateAliases, dateLocale } = (await workspace.settings()).preferences;
  const row = (await propertyRows(workspace, text)).find((each) => each.name === name);
  if (row && !("field" in row)) throw new Refusal(`${quoted(name)} holds nested values. Edit it in the text.`);
  const input = row?.field ?? inputFor(name, editedAs(undefined, (await typesOf(workspace))(name)), undefined);
  const context = { now: new Date(), aliases: dateAliases, locale: dateLocale, dayFirst: isDayFirst(locale) };
  await prepareToRead([input]);
  const { value, misfit } = readAnswer(input, answer, false, readersFor(locale, context));
  if (misfit) throw new Refusal(misfit, name);
  return setProperty(
    text,
    name,
    coerce(value, { name, shape: input.vaultType ?? { type: "text", repeated: false }, quoted: false, locale }),
  );
}
