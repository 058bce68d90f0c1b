import type { Json } from "../base/json";
import { fold, folderOf } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { holdsNested, propertyInput } from "../form/property-input";
import { prepareToRead, readersFor } from "../form/readers";
import { readAnswer } from "../form/reading";
import type { Answer } from "../format/answer";
import { isDayFirst } from "../format/dates";
import type { Field } from "../format/input";
import { traitsOfText } from "../format/note-traits";
import { readProperties, yamlOf } from "../markdown/front-matter";
import { removeProperty, setProperty } from "../markdown/property-edit";
import { readPropertyValues } from "../markdown/property-values";
import { resolveType } from "../schema/authority";
import { coerce } from "../schema/coerce";
import type { FieldType } from "../schema/field-type";
import { fieldsOfNote } from "../schema/file-classes";
import type { Workspace } from "./workspace";

/** A property in the panel: a typed field, or a nested value that is only shown. */
export type PropertyRow = { name: string } & ({ field: Field } | { tree: Json });

type TypeOf = (name: string) => FieldType | undefined;

async function typesOf(workspace: Workspace, text: string, path?: string): Promise<TypeOf> {
  const { overrides, types, metadataMenu } = await workspace.settings();
  const folder = path === undefined ? undefined : folderOf(path);
  const fields = fieldsOfNote(metadataMenu, { ...traitsOfText(text, metadataMenu), folder });
  return (name) =>
    resolveType(name, {
      overrides,
      declared: types,
      field: (each) => fields.get(fold(each)),
      inferred: (each) => workspace.catalog.typeOf(each),
    });
}

export async function propertyRows(workspace: Workspace, text: string, path?: string): Promise<PropertyRow[]> {
  const typeOf = await typesOf(workspace, text, path);
  const properties = readProperties(text);
  const written = Map.groupBy(readPropertyValues(yamlOf(text)), ({ name }) => name);
  return Object.entries(properties).map(([name, value]) => {
    const values = written.get(name) ?? [];
    if (holdsNested(values)) return { name, tree: value };
    const { input, shown } = propertyInput(name, value, values, typeOf(name));
    return { name, field: { ...input, value: shown } };
  });
}

/** The note's text with one property set from the panel, or removed if there is no answer. */
export async function withPropertyEdit(
  workspace: Workspace,
  text: string,
  name: string,
  answer: Answer | undefined,
  locale: string,
  path?: string,
): Promise<string> {
  if (answer === undefined) return removeProperty(text, name);
  const { dateAliases, dateLocale } = (await workspace.settings()).preferences;
  const row = (await propertyRows(workspace, text, path)).find((each) => each.name === name);
  if (row && !("field" in row)) throw new Refusal(`${quoted(name)} holds nested values. Edit it in the text.`);
  const input = row?.field ?? propertyInput(name, undefined, [], (await typesOf(workspace, text, path))(name)).input;
  const context = { now: new Date(), aliases: dateAliases, locale: dateLocale, dayFirst: isDayFirst(locale) };
  await prepareToRead([input]);
  const { value, misfit, problem = misfit } = readAnswer(input, answer, false, readersFor(locale, context));
  if (problem) throw new Refusal(problem, name);
  return setProperty(
    text,
    name,
    coerce(value, { name, shape: input.vaultType ?? { type: "text", repeated: false }, quoted: false, locale }),
  );
}
