import { tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Input, NoteFilter } from "../input";
import type { AskToken } from "../tree";
import { FILTER_KEYS, readFilter, readListFormat, TokenOptions } from "./options";

const FIELD_KEYS = [
  ...FILTER_KEYS,
  ...["inline", "inline-code-blocks", "split", "multi", "format", "case-sensitive", "label", "optional"],
  ...["default", "default-from", "default-empty", "default-always"],
];

export function parseFieldToken(interior: string, warnings: string[]): AskToken {
  const [head = "", ...parts] = interior.split("|");
  const name = head.trim();
  if (!name) throw new Refusal("It needs the name of a field.");
  const options = new TokenOptions(parts);
  for (const { key } of options.parts) {
    if (key && !FIELD_KEYS.includes(key)) warnings.push(`The option ${quoted(key)} is unknown, so it is ignored.`);
  }
  const input: Input = {
    key: `FIELD:${interior}`,
    label: options.get("label") ?? name,
    widget: "pick",
    custom: true,
    multi: options.flag("multi"),
    optional: options.flag("optional"),
    default: options.get("default"),
    source: {
      kind: "field",
      name,
      filter: readFilter(options),
      propertiesOnly: options.get("inline") !== undefined && !options.flag("inline"),
      codeLanguages: options.all("inline-code-blocks").flatMap((list) => list.toLowerCase().split(/\s*,\s*/)),
      split: options.flag("split"),
      caseSensitive: options.flag("case-sensitive"),
    },
  };
  const field = {
    fromCurrentNote: options.get("default-from")?.toLowerCase() === "active",
    defaultOnlyIfEmpty: options.flag("default-empty") && !options.flag("default-always"),
  };
  return { kind: "ask", input, output: { listFormat: readListFormat(options, warnings) }, field };
}

/** The part of a FILE key that says which notes are offered, spelled as QuickAdd spells it. */
function scopeKey(folder: string, filter: NoteFilter): string[] {
  const lists = {
    tags: filter.tags,
    xfolder: filter.excludeFolders,
    xtag: filter.excludeTags,
    xfile: filter.excludeFiles,
  };
  const present = Object.entries(lists).filter(([, values]) => values?.length);
  return [`folder=${folder}`, ...present.map(([name, values]) => `${name}=${JSON.stringify(values?.toSorted())}`)];
}

export function parseFileToken(interior: string, warnings: string[]): AskToken {
  const [head = "", ...parts] = interior.split("|");
  if (!head.trim()) throw new Refusal("It needs a folder to pick from.");
  const folder = tidyPath(head);
  const options = new TokenOptions(parts);
  const bare = options.parts.filter(({ value }) => value === undefined).map(({ key }) => key);
  const fileMode = bare.findLast((key) => key === "name" || key === "link" || key === "path") ?? "name";
  const filter = { ...readFilter(options), folders: [folder] };
  const [name, label] = [options.get("name"), options.get("label")];
  const [optional, custom, multi] = ["optional", "custom", "multi"].map((flag) => options.flag(flag));
  const own = [`mode=${fileMode}`, label && `label=${label}`, optional && "optional", custom && "custom"];
  const keyParts = name ? [`name=${name}`, ...scopeKey(folder, filter)] : [...scopeKey(folder, filter), ...own];
  const input: Input = {
    key: `FILE:${[...keyParts, multi && "multi"].filter(Boolean).join("|")}`,
    label: label ?? name ?? (folder || "Note"),
    widget: "pick",
    source: { kind: "notes", filter },
    optional,
    custom,
    multi,
  };
  if (!optional && !multi) input.required = `Pick a note for ${quoted(input.label)}.`;
  return { kind: "ask", input, output: { fileMode, listFormat: readListFormat(options, warnings) } };
}
