import { textOf } from "../base/json";
import { fold } from "../base/paths";
import type { Input } from "../format/input";
import type { AskToken } from "../format/tree";
import { tryProperties } from "../markdown/front-matter";
import { itemsOf } from "../markdown/property-edit";
import { byFoldedName } from "../schema/authority";
import { currentPath, type FindsCurrentNote } from "./current-note";

/** A FIELD token's input, with the default that its options draw from the current note or the vault. */
export async function withFieldDefault(run: FindsCurrentNote, { input, field }: AskToken): Promise<Input> {
  if (!field || input.source?.kind !== "field") return input;
  const known = await run.index.suggestions.all(input.source);
  let wanted = field.defaultOnlyIfEmpty && known.length > 0 ? [] : itemsOf(input.default).map(textOf);
  const path = field.fromCurrentNote ? await currentPath(run, "optional") : undefined;
  if (path !== undefined) {
    const value = byFoldedName(tryProperties((await run.files.text(path)) ?? "") ?? {}, input.source.name);
    const inline = run.index.catalog.notes.get(path)?.fields.filter(({ from }) => from === "inline") ?? [];
    const name = fold(input.source.name);
    const own =
      value === undefined ? inline.filter((each) => fold(each.name) === name).map(({ text }) => text) : itemsOf(value);
    const usable = own.filter((item) => typeof item !== "object").map(textOf);
    if (usable.length > 0 && (input.multi || (usable.length === 1 && !Array.isArray(value)))) wanted = usable;
  }
  if (wanted.length === 0 && known.length === 1 && !input.optional) wanted = known.map(({ value }) => value);
  return { ...input, default: input.multi ? wanted : wanted[0] };
}
