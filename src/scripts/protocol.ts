import type { JsonObject } from "../base/json";
import type { NewNotes } from "../base/new-notes";
import type { DateRules } from "../format/date-rules";
import type { LinkStyle } from "../markdown/links";
import type { NoteFacts } from "../markdown/note-facts";

// What the engine and the sandbox say to each other. The sandbox answers in JSON text, never in objects.

/** Code that is ready to evaluate as the body of an async function. */
export interface Module {
  hash: string;
  name: string;
  code: string;
  /** For a template, where each line of `code` came from. */
  origins?: string[];
  /** The allowed scripts and the JSON files that it may require. */
  library?: Module[];
}

export interface TemplateTask {
  kind: "template";
  module: Module;
  /** The texts of the tokens and answers between the tags. */
  texts: string[];
  /** For each of `texts`, the key of the literal prompt that it answers, if it does. */
  promptKeys: (string | undefined)[];
  userScripts: Module[];
  /** The names in `tp.user` that stand for system commands. */
  systemCommands: string[];
  /** The id of the `tp` that it shares with the template that includes it. */
  includer?: number;
  runMode?: number;
  path: string;
  template: string | undefined;
  content: string;
  /** The note as it would be without its tags. */
  draft: string;
  modified: number;
  selection: string;
}

/** A field's query. `current` is the path of the note that the field is in. */
export interface OptionsTask {
  kind: "options";
  module: Module;
  gives: "values" | "notes";
  current?: string;
}

export type Task =
  | { kind: "script"; module: Module; member: string[]; settings: JsonObject; asValue?: boolean }
  | { kind: "exports"; module: Module; member: string[] }
  | { kind: "library"; modules: Module[] }
  | { kind: "inputs"; module: Module; member: string[] }
  | { kind: "inline"; module: Module }
  | { kind: "settle" }
  | OptionsTask
  | TemplateTask;

/** What makes the random numbers of a run's code the same in each pass. */
export interface Chance {
  seed: number;
  /** For `crypto`, whose results must not follow from a seed. */
  bytes: Uint8Array;
}

export interface FileInfo {
  path: string;
  size: number;
  modified: number;
  facts?: NoteFacts;
  /** The exact front matter, where the note has been read for this run. */
  properties?: JsonObject;
  /** For code that uses more of a note than the index knows. */
  text?: string;
}

export const FACTS_PER_PART = 250;

/** All of a vault's files, in a form that is quick to send: a few strings copy far faster than as many objects. */
export interface Listing {
  /** Each path between two NULs. */
  paths: string;
  /** The size and the time of each. */
  stats: Float64Array;
  /** JSON lists of each one's facts or `null`, `FACTS_PER_PART` to a list. */
  facts?: string[];
}

/** What has changed since the last message. */
export interface Update {
  /** `files` go over what this says. */
  listing?: Listing;
  files: FileInfo[];
  removed: string[];
  folders: string[];
  currentPath: string | undefined;
  editor: { text: string; from: number; to: number } | undefined;
  variables: JsonObject;
  unsetVariables: string[];
  now: number;
  dateRules: DateRules;
  vaultName: string;
  configFolder: string;
  newNotes: NewNotes;
  links: LinkStyle;
  attachmentFolder: string;
  dailyNotes: { folder: string; format: string; template: string };
  /** The code of Moment's languages. It is sent once, and only if one may be used. */
  localeSource?: string;
}

/** What the engine sends to a sandbox. */
export interface Order {
  task?: Task;
  update?: Update;
  chance?: Chance;
  /** A listing to keep, for a pass that has yet to begin. */
  ahead?: Listing;
  /** The update's listing is the one that was sent ahead. */
  usesAhead?: boolean;
}

/** A stretch of a template's output: the slot that wrote it, or -1 for what a tag printed. */
export type Span = [start: number, text: string, slot: number];

/** What `tp.file.cursor` prints, followed by its order and the mark again. */
export const CURSOR_MARK = "\u2063\u2064";

/** Bytes as text with one character for each, which JSON can carry. */
export function toBinaryText(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192)
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return text;
}

export function fromBinaryText(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** What is said in place of `web.daily_quote` or `web.random_picture`, which would only decorate a note. */
export function decorationNotice(name: string): string {
  return `The template's ${name.endsWith("quote") ? "daily quote" : "random picture"} is left out, since it comes from the web.`;
}

/** The label of a suggester's item that its author has left blank. */
export const BLANK_OPTION = "(blank)";
