import type { Query } from "../bases/base-file";
import type { LinkedFiles, NoteFilter, OptionQuery } from "../schema/declared";
import type { Rich } from "../schema/field-type";
import type { Answer, AnswerRules, Reading } from "./answer";
import { RESERVED } from "./input-keys";
import type { Widget } from "./widgets";

export type { NoteFilter };

export interface FieldSource {
  kind: "field";
  name: string;
  filter?: NoteFilter;
  /** Only the notes in this view of a base count, unless none of them has a value. */
  view?: Query;
  propertiesOnly?: boolean;
  codeLanguages?: string[];
  split?: boolean;
  caseSensitive?: boolean;
  /** The values of the notes in this folder come first. */
  nearFolder?: string;
  /** Options that the vault declares for it, which are offered beside the values in use. */
  declared?: string[];
  /** The files that it is declared to link to, which are offered instead. */
  linksTo?: LinkedFiles;
  /** Code that gives its `declared` options. */
  query?: OptionQuery;
}

/** A question to the index, whose answer is a list of options. */
export type Source =
  | FieldSource
  | { kind: "notes"; filter?: NoteFilter; withCanvases?: boolean }
  | { kind: "files"; extensions: string[]; folders?: string[] }
  | { kind: "folders"; roots?: string[] }
  | { kind: "links" }
  | { kind: "subpaths"; note: string }
  | { kind: "tags" }
  | { kind: "scopes" };

/** One question of a form. */
export interface Input extends AnswerRules {
  /** What its answer is stored under, and the `KEY` of `value-KEY` in a link. */
  key: string;
  widget: Widget;
  /** Other keys whose preset answers this input. */
  aliases?: string[];
  help?: string;
  placeholder?: string;
  /** The message for a blank answer, where one cannot be saved. */
  required?: string;
  source?: Source;
  /** Typed text may name a note to create. */
  createsNote?: boolean;
  fromScript?: boolean;
  /** It stands for a dialog of its own. It takes a blank answer as it is, but its author has not called it optional. */
  isDialog?: boolean;
  /** Its default, or its lack of one, is a guess from the index. */
  guessed?: boolean;
  /** The browser keeps its answer, and the choice's next form starts with it. */
  remembered?: boolean;
  rich?: Rich;
  /**
   * No token asks for it: the form offers it, and left alone it changes nothing. It is a property or inline field
   * that the template leaves `blank`, a property that it has `set`, the note's `text`, or another `place` for a capture.
   */
  offered?: "blank" | "set" | "text" | "place";
  /** Its author gave it no name, so it is labelled by its use. */
  isNameless?: boolean;
  /** What tells it from another input with its label, if not its key. */
  distinction?: string;
  /** Its picks are links, also where only its name is used. */
  linkItems?: boolean;
  /** It is a detail of the sentence above it, and shows what that says until it has an answer of its own. */
  follows?: boolean;
  /** The words of that sentence that speak of it, and whether the user has put them back into the text. */
  taken?: { words: string; isPutBack: boolean };
  /** How its present answer was read together with the form's others. This wins over its widget's reading. */
  understood?: Pick<Reading, "reading" | "problem">;
}

/** An input with its present answer, as the form shows it. */
export interface Field extends Input, Pick<Reading, "reading" | "problem"> {
  value: Answer;
  /** Why the answer is doubtful, although it can be saved. */
  caution?: string;
  /** The user gave this answer, but the save would not write it. */
  unwritten?: boolean;
  /** The vault's values that fit a share. None is written unless it is picked. */
  suggested?: string[];
  /** It is a name or a setting, which takes no line break. */
  singleLine?: boolean;
}

/** The clipboard is a field, so that the user sees what it holds and the preview cannot differ from the save. */
export const CLIPBOARD_INPUT: Input = {
  key: RESERVED.clipboard,
  label: "Clipboard",
  widget: "textarea",
  optional: true,
};

/** The folders that these inputs draw their options from, where they name any. */
export function foldersBehind(inputs: Input[]): string[] {
  const folders = inputs.flatMap(({ source }) => {
    if (source?.kind === "field") return source.filter?.folders ?? source.nearFolder ?? [];
    return source?.kind === "notes" ? (source.filter?.folders ?? []) : [];
  });
  return [...new Set(folders)].filter(Boolean);
}
