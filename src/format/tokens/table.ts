import { titleOf } from "../../base/paths";
import { Refusal } from "../../base/refusal";
import { slotOf } from "../pieces";
import type { TokenBody } from "../tree";
import { CLIPBOARD, NOTE_TITLE, ofCurrentNote, parseCurrentFolder, parseFolder, SELECTION } from "./context";
import { ASKED_DATE_OPTIONS, DATE_OPTIONS, parseAskedDate, parseDate, parseTime } from "./date";
import { bare, type TokenEntry, withArgument } from "./entry";
import { parseValueToken, VALUE_OPTIONS } from "./value";
import { FIELD_OPTIONS, FILE_OPTIONS, parseFieldToken, parseFileToken } from "./vault";

const ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

function parseRandom(digits: string): TokenBody | undefined {
  if (!/^\d+$/.test(digits)) return undefined;
  const length = Number(digits);
  if (length < 1 || length > 100) throw new Refusal("Its length must be from 1 to 100.");
  return {
    kind: "derived",
    value(scope) {
      const text = Array.from({ length }, () => ALPHANUMERIC.charAt(scope.random() * ALPHANUMERIC.length)).join("");
      return { ...slotOf(text, "name"), shape: { type: "text", repeated: false } };
    },
  };
}

function parseInclude(path: string): TokenBody | undefined {
  if (!/\.(md|canvas|base)$/i.test(path)) return undefined;
  return { kind: "include", path, value: async (scope) => slotOf((await scope.readFile(path)) ?? "", "computed") };
}

function parseMacro(argument: string): TokenBody | undefined {
  if (!argument) return undefined;
  const call = argument.split("|", 1)[0]?.trim() ?? "";
  return { kind: "macro", declare: (scope) => scope.expectMacro(call), value: (scope) => scope.runMacro(call) };
}

/** Every token, by its keyword. */
export const TOKENS: Record<string, TokenEntry> = {
  VALUE: {
    parse: (interior, warnings) => (interior.startsWith("+") ? undefined : parseValueToken(interior, warnings)),
    nests: true,
    options: VALUE_OPTIONS,
    completions: [
      ["", "Ask for text"],
      [":${name}", "Ask once, reuse by name"],
      [":${a,b,c}", "Pick from a list"],
      [":${name}|type:multiline", "Ask for several lines"],
      [":${name}|type:number", "Ask for a number"],
      [":${name}|type:checkbox", "Ask yes or no"],
    ],
  },
  NAME: {
    parse: (interior, warnings) => (/^[+:]/.test(interior) ? undefined : parseValueToken(interior, warnings)),
    nests: true,
    options: VALUE_OPTIONS,
    completions: [],
  },
  VDATE: {
    parse: withArgument(parseAskedDate),
    nests: true,
    options: ASKED_DATE_OPTIONS,
    completions: [[":${name},YYYY-MM-DD", "Ask for a date"]],
  },
  DATE: {
    parse: parseDate,
    options: DATE_OPTIONS,
    completions: [
      ["", "Today"],
      [":${YYYY-MM-DD}", "Today, in a format"],
    ],
  },
  TIME: { parse: parseTime, completions: [["", "The time"]] },
  FIELD: {
    parse: withArgument(parseFieldToken),
    options: FIELD_OPTIONS,
    nests: true,
    completions: [[":${property}", "Suggest the values in use"]],
  },
  FILE: {
    parse: withArgument(parseFileToken),
    nests: true,
    options: FILE_OPTIONS,
    completions: [[":${folder}|link", "Pick a note"]],
  },
  MVALUE: {
    parse: bare({ kind: "ask", input: { key: "mvalue", label: "Formula", widget: "math" }, output: {} }),
    completions: [["", "Ask for a formula"]],
  },
  TITLE: { parse: bare(NOTE_TITLE), completions: [["", "The note's name"]] },
  FOLDER: { parse: parseFolder, completions: [["", "The note's folder"]] },
  SELECTED: { parse: bare(SELECTION), completions: [["", "The selected or shared text"]] },
  CLIPBOARD: { parse: bare(CLIPBOARD), completions: [["", "The clipboard"]] },
  LINKCURRENT: {
    parse: bare(ofCurrentNote("name", (_, scope) => scope.linkToCurrent(false))),
    completions: [["", "A link to the current note"]],
  },
  LINKSECTION: {
    parse: bare(ofCurrentNote("name", (_, scope) => scope.linkToCurrent(true))),
    completions: [["", "A link to the current section"]],
  },
  FILENAMECURRENT: { parse: bare(ofCurrentNote("name", titleOf)), completions: [["", "The current note's name"]] },
  FOLDERCURRENT: { parse: parseCurrentFolder, completions: [["", "The current note's folder"]] },
  TEMPLATE: { parse: withArgument(parseInclude), nests: true, completions: [[":${path.md}", "Include a file"]] },
  MACRO: { parse: withArgument(parseMacro), completions: [[":${name}", "What a macro returns"]] },
  RANDOM: { parse: withArgument(parseRandom), completions: [[":${6}", "Random letters and digits"]] },
};
