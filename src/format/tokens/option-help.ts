import { quoted } from "../../base/refusal";
import { wordMeantBy } from "../../base/typos";
import type { TokenOptions } from "./options";

/** What can follow a `|`: the text, with `${…}` to type over, and what it is for. */
export type OptionHelp = [snippet: string, help: string][];

export const LABEL_HELP: OptionHelp = [
  ["label:${Question}", "The words that it is asked with"],
  ["optional", "It can be left empty"],
];

export const LIST_HELP: OptionHelp = [
  ["multi", "Several can be picked"],
  ["format:${inline}", "Write several picks inline, as yaml or as markdown"],
];

export const FILTER_HELP: OptionHelp = [
  ["folder:${Folder}", "Only from notes in this folder"],
  ["file:${Note}", "Only from this note"],
  ["tag:${tag}", "Only from notes with this tag"],
  ["exclude-folder:${Folder}", "Not from notes in this folder"],
  ["exclude-file:${Note}", "Not from this note"],
  ["exclude-tag:${tag}", "Not from notes with this tag"],
];

/** Warns of the options that `help` does not have. Where those are a default in shorthand, only of likely slips. */
export function unknownOptions(options: TokenOptions, help: OptionHelp, areDefault = false): string[] {
  const known = help.map(([snippet]) => snippet.split(":", 1)[0] ?? "");
  return options.parts.flatMap(({ key, value }) => {
    if (!key || known.includes(key)) return [];
    // A default such as "Same" or "Test" is no slip for an option that needs a colon.
    const isFlag = (word: string): boolean => help.some(([snippet]) => snippet === word);
    const meant = wordMeantBy(key, areDefault && value === undefined ? known.filter(isFlag) : known);
    if (areDefault && !meant) return [];
    const fate = areDefault ? "it is taken as the default answer" : "it is ignored";
    return [`The option ${quoted(key)} is unknown, so ${fate}.${meant ? ` Did you mean ${quoted(meant)}?` : ""}`];
  });
}
