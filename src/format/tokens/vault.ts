import { tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Input, NoteFilter } from "../input";
import type { AskToken } from "../tree";
import { FILTER_HELP, LABEL_HELP, LIST_HELP, type OptionHelp, unknownOptions } from "./option-help";
import { readFilter, readListFormat, TokenOptions } from "./options";

export const FIELD_OPTIONS: OptionHelp = [
  ...LABEL_HELP,
  ...FILTER_HELP,
  ...LIST_HELP,
  ["default:${answer}", "The answer that it starts with"],
  ["default-from:active", "Start with the current note's value"],
  ["default-empty", "Use the default only if no note has a value"],
  ["default-always", "Use the default in any case"],
  ["inline:false", "Leave inline fields out"],
  ["inline-code-blocks:${language}", "Also read fields in code blocks of this language"],
  ["split", "Split values at commas"],
  ["case-sensitive", "Tell values apart by letter case"],
];

export const FILE_OPTIONS: OptionHelp = [
  ["link", "Write a link to the note"],
  ["path", "Write the note's path"],
  ["name:${name}", "A name to use the answer by again"],
  ["custom", "Take a name that no note has"],
  ...LABEL_HELP,
  ...FILTER_HELP,
  ...LIST_HELP,
];

export function parseFieldToken(interior: string, warnings: string[]): AskToken {
  const [head = "", ...parts] = interior.split("|");
  const name = head.trim();
  if (!name) throw new Refusal("It needs the name of a field.");
  const options = new TokenOptions(parts);
  warnings.push(...unknownOptions(options, FIELD_OPTIONS));
  const filter = readFilter(options);
  const input: Input = {
    key: `FIELD:${interior}`,
    label: options.get("label") ?? name,
    distinction:
      options.get("label") === undefined ? [filter.folders, filter.files, filter.tags].flat().join(", ") : name,
    widget: "pick",
    custom: true,
    multi: options.flag("multi"),
    optional: options.flag("optional"),
    default: options.get("default"),
    source: {
      kind: "field",
      name,
      filter,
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
  warnings.push(...unknownOptions(options, FILE_OPTIONS));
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
    distinction: name ?? (label === undefined ? fileMode : folder),
    widget: "pick",
    source: { kind: "notes", filter },
    optional,
    custom,
    multi,
  };
  if (!optional && !multi) input.required = `Pick a note for ${quoted(input.label)}.`;
  return { kind: "ask", input, output: { fileMode, listFormat: readListFormat(options, warnings) } };
}
