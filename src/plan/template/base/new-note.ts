import { fold, isWithin, tidyPath } from "../../../base/paths";
import type { View } from "../../../bases/base-file";
import type { Need, PropertyNeed } from "../../../bases/needs";
import { is, type Link, type Result, textOfValue, type VaultFile } from "../../../bases/values";
import { addressOf, withoutNoteExtension } from "../../../markdown/link-resolution";
import { isTagsProperty } from "../../../markdown/tags";
import type { FieldType } from "../../../schema/field-type";
import type { Uses } from "../../run";

export type Scalar = string | number | boolean;

/** A property of the new note. */
export interface Setting {
  name: string;
  /** None, if it is for the user to fill in. */
  values: Scalar[];
  isList: boolean;
  /** The filters leave no choice, and it is no column. */
  isFixed: boolean;
}

type Writes = Uses<"index" | "settings" | "typeOf">;

/** Only a wikilink is a link to a filter, so the vault's choice of Markdown links does not count here. */
export function wikilinkTo({ index, settings }: Writes, target: Link | VaultFile): string {
  if (target.kind === "link") return textOfValue({ ...target, address: withoutNoteExtension(target.address) }) ?? "";
  const isShort = settings.links.format !== "absolute" && index.relyOn("names");
  const address = addressOf(target.path, "", isShort ? "shortest" : "absolute", (name) => index.catalog.named(name));
  return `[[${withoutNoteExtension(address)}]]`;
}

function scalarsOf(run: Writes, value: Result, type: FieldType | undefined): Scalar[] {
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [value];
  if (Array.isArray(value)) return value.flatMap((item) => scalarsOf(run, item, type));
  if (is(value, "link") || is(value, "file")) return [wikilinkTo(run, value)];
  if (is(value, "date")) {
    const hasTime = type?.type === "datetime" || (value.hasTime && type?.type !== "date");
    return [value.at.format(hasTime ? "YYYY-MM-DDTHH:mm:ss" : "YYYY-MM-DD")];
  }
  return is(value, "tag") ? [value.text] : [];
}

function settingOf(run: Writes, name: string, needs: PropertyNeed[], isColumn: boolean): Setting {
  const type = run.typeOf(
    name,
    needs.some(({ value }) => value !== undefined),
  );
  // A filter that is just a property's name says “ticked” only of a checkbox.
  const valued = needs.filter(
    ({ how }) => how !== "open" && (how !== "true" || (type?.type ?? "checkbox") === "checkbox"),
  );
  const exact = valued.filter(({ how }) => how !== "holds");
  const last = exact.findLast(({ isSuggestion }) => !isSuggestion) ?? exact.at(-1);
  const used = last ? [last] : valued;
  const scalars = used.flatMap(({ value }) => scalarsOf(run, value, type));
  const values = [...new Set(isTagsProperty(name) ? scalars.map((tag) => String(tag).replace(/^#/, "")) : scalars)];
  const isHost = used.some((need) => need.isHost);
  return {
    ...{ name, values },
    isList:
      (type?.repeated ?? used.some(({ suggestsList }) => suggestsList)) ||
      values.length > 1 ||
      Array.isArray(last?.value),
    isFixed: used.length > 0 && (isHost || !isColumn) && used.every(({ isSuggestion }) => !isSuggestion),
  };
}

/** The properties that the filters are about, then the columns. */
export function settingsOf(run: Writes, { columns }: View, needs: Need[]): Setting[] {
  const wanted = needs.filter((need) => need.kind === "property");
  const isColumn = (name: string): boolean => columns.some((column) => fold(column) === fold(name));
  const names = [...wanted.map(({ name }) => name).filter((name) => !isColumn(name)), ...columns];
  return [...Map.groupBy(names, fold)].map(([key, [name = ""]]) =>
    settingOf(
      run,
      name,
      wanted.filter((need) => fold(need.name) === key),
      isColumn(name),
    ),
  );
}

/** The folder that the base names for new notes, else the one that its filters ask for. */
export function folderOfView({ index }: Uses<"index">, view: View, needs: Need[]): string | undefined {
  const named = needs.reduce<string | undefined>(
    (folder, need) => (need.kind === "folder" && !(folder && isWithin(folder, need.path)) ? need.path : folder),
    undefined,
  );
  const parts = needs.flatMap((need) => (need.kind === "folder part" ? [need.text] : []));
  if (view.folder !== undefined || parts.length === 0) return view.folder ?? named;
  index.relyOn("listing");
  const fits = (folder: string): boolean =>
    isWithin(folder, named ?? "") && parts.every((part) => `${folder}/`.includes(part));
  const existing = [...index.catalog.folders].filter(fits).sort((one, other) => one.length - other.length);
  return [...existing, ...parts.map(tidyPath).filter((part) => !part.startsWith("."))].find(fits) ?? named;
}
