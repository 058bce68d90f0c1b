import * as v from "valibot";
import { isList, isRecord, type JsonObject } from "../base/json";
import { LIMITS } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";
import { PERIODS } from "../format/periods";
import { parseSettings } from "./validation";

// A missing or null key takes its default, and keys that Inlet does not know are kept.
const flag = v.nullish(v.boolean(), false);
const text = v.nullish(v.string(), "");

function oneOf<const Options extends [string, ...string[]]>(
  ...options: Options
): v.GenericSchema<unknown, Options[number]> {
  return v.pipe(
    v.optional(v.unknown(), ""),
    v.transform((value) => options.find((option) => option === value) ?? options[0]),
  );
}

function group<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  return v.pipe(v.nullish(v.unknown(), {}), v.looseObject(entries));
}

export const EXISTS_MODES = [
  "appendBottom",
  "appendTop",
  "overwrite",
  "increment",
  "duplicateSuffix",
  "doNothing",
] as const;
export type ExistsMode = (typeof EXISTS_MODES)[number];

const named = { id: text, name: text, onePageInput: oneOf("", "always", "never") };

const afterwards = {
  openFile: flag,
  copyLinkToClipboard: flag,
  appendLink: group({
    enabled: flag,
    placement: oneOf("replaceSelection", "afterSelection", "endOfLine", "newLine", "inFrontmatter"),
    requireActiveFile: v.nullish(v.boolean(), true),
    linkType: oneOf("link", "embed"),
    displayText: oneOf("none", "selection"),
    destination: group({ type: oneOf("activeFile", "specifiedFile"), path: text }),
    frontmatterProperty: text,
    frontmatterHandling: oneOf("alwaysAppend", "createProperty", "error"),
  }),
};

const creation = { createIfNotFound: flag, createIfNotFoundLocation: oneOf("top", "bottom", "cursor", "ordered") };

const CaptureSchema = group({
  ...named,
  ...afterwards,
  type: v.literal("Capture"),
  captureTo: text,
  captureToActiveFile: flag,
  captureToCanvasNodeId: text,
  activeFileWritePosition: oneOf("cursor", "top", "bottom"),
  useSelectionAsCaptureValue: v.nullish(v.boolean()),
  createFileIfItDoesntExist: group({ enabled: flag, createWithTemplate: flag, template: text }),
  format: group({ enabled: flag, format: text }),
  prepend: flag,
  task: flag,
  insertAfter: group({
    ...creation,
    enabled: flag,
    after: text,
    insertAtEnd: flag,
    considerSubsections: flag,
    inline: flag,
    replaceExisting: flag,
    promptHeading: flag,
    blankLineAfterMatchMode: oneOf("auto", "skip", "none"),
    orderBy: group({
      by: oneOf("insertion", "lexical", "date", "numeric", "semver"),
      direction: oneOf("desc", "asc"),
      dateFormat: text,
      unparseable: oneOf("bottom", "top"),
    }),
  }),
  insertBefore: group({ ...creation, enabled: flag, before: text }),
  newLineCapture: group({ enabled: flag, direction: oneOf("below", "above") }),
  templater: group({ afterCapture: oneOf("none", "wholeFile") }),
  // Inlet's own keys.
  tight: flag,
  listItem: flag,
  toDailyNote: flag,
  /** Whose note `toDailyNote` means. */
  period: oneOf(...PERIODS),
  /** The form can pick another day for that note. */
  offersDay: flag,
  /** In place of the bottom, the form can pick a heading, and remembers it. */
  offersHeading: flag,
  /** The form has a picker for another note, and remembers the pick. */
  offersOtherNote: flag,
  /** What the entry is made by: the choice's format, or the form of a task or of a board's card. */
  writes: oneOf("format", "task", "card"),
  property: group({ enabled: flag, name: text, mode: oneOf("set", "add") }),
});

const TemplateSchema = group({
  ...named,
  ...afterwards,
  type: v.literal("Template"),
  templatePath: text,
  fileNameFormat: group({ enabled: flag, format: text }),
  discoverExistingNotesBeforeCreate: flag,
  folder: group({
    enabled: flag,
    folders: v.nullish(v.array(v.string()), []),
    chooseWhenCreatingNote: flag,
    createInSameFolderAsActiveFile: flag,
    chooseFromSubfolders: flag,
    // Inlet's own: the folder that is asked for starts as the one where such notes are.
    startsLikely: flag,
  }),
  fileExistsBehavior: group({ kind: oneOf("prompt", "apply"), mode: oneOf(...EXISTS_MODES) }),
  // Inlet's own keys: where the content comes from, if not from `templatePath`.
  templateSource: oneOf("file", "ask", "text", "like", "none", "base", "class"),
  templateText: text,
  likeScope: text,
  base: group({ path: text, view: text }),
  fileClass: text,
  intoCurrentNote: flag,
  /** For a share, the form offers the page's author, date and description, tags, and the folder's usual properties. */
  addsPageProperties: flag,
});

const ConditionSchema = group({
  mode: oneOf("variable", "script"),
  variableName: text,
  operator: oneOf(
    ...(["isTruthy", "isFalsy", "equals", "notEquals", "contains", "notContains"] as const),
    ...(["lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual"] as const),
  ),
  valueType: oneOf("string", "number", "boolean"),
  expectedValue: text,
  scriptPath: text,
  exportName: text,
});

const CommandSchema = group({
  id: text,
  name: text,
  type: text,
  path: text,
  choiceId: text,
  commandId: text,
  editorCommandType: text,
  filePath: text,
  time: v.nullish(v.union([v.number(), v.string()]), 0),
});

export type CaptureChoice = v.InferOutput<typeof CaptureSchema>;
export type TemplateChoice = v.InferOutput<typeof TemplateSchema>;
export type Condition = v.InferOutput<typeof ConditionSchema>;

/** One step of a macro. `type` says which of the keys count. */
export interface Command extends v.InferOutput<typeof CommandSchema> {
  settings?: JsonObject;
  choice?: Choice;
  condition?: Condition;
  thenCommands?: Command[];
  elseCommands?: Command[];
}

interface Named {
  id: string;
  name: string;
  onePageInput: "" | "always" | "never";
}

export interface MacroChoice extends Named {
  type: "Macro";
  macro: { commands: Command[] };
}

export interface GroupChoice extends Named {
  type: "Multi";
  /** As stored, so that one broken member does not break the group. */
  choices: unknown[];
}

export type Choice = CaptureChoice | TemplateChoice | MacroChoice | GroupChoice;

function readCommands(stored: unknown, depth: number): Command[] {
  return (isList(stored) ? stored : []).filter(isRecord).map((raw) => {
    const command: Command = parseSettings(CommandSchema, raw);
    if (command.type === "NestedChoice") command.choice = readChoice(raw.choice, depth + 1);
    if (command.type !== "Conditional") return command;
    return {
      ...command,
      condition: parseSettings(ConditionSchema, raw.condition),
      thenCommands: readCommands(raw.thenCommands, depth + 1),
      elseCommands: readCommands(raw.elseCommands, depth + 1),
    };
  });
}

/** Checks a stored choice of today's shape and fills in its defaults. Throws a refusal that names what is wrong. */
export function readChoice(stored: unknown, depth = 0): Choice {
  if (!isRecord(stored)) throw new Refusal("It is not a choice.");
  if (depth > LIMITS.choiceDepth) throw new Refusal(`Its steps are nested more than ${LIMITS.choiceDepth} deep.`);
  const raw =
    typeof stored.appendLink === "boolean" ? { ...stored, appendLink: { enabled: stored.appendLink } } : stored;
  if (stored.type === "Capture") return parseSettings(CaptureSchema, raw);
  if (stored.type === "Template") return parseSettings(TemplateSchema, raw);
  const base = parseSettings(group(named), raw);
  if (stored.type === "Multi") return { ...base, type: "Multi", choices: isList(stored.choices) ? stored.choices : [] };
  if (stored.type !== "Macro") throw new Refusal(`Its type, ${quoted(String(stored.type))}, is unknown.`);
  if (!isRecord(stored.macro)) throw new Refusal("The macro that it names does not exist.");
  return { ...base, type: "Macro", macro: { ...stored.macro, commands: readCommands(stored.macro.commands, depth) } };
}
