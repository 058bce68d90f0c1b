import type { Json } from "../base/json";
import type { VaultIndex } from "../catalog/vault-index";
import type { Form } from "../form/form";
import type { Questions } from "../form/questions";
import type { Stage } from "../form/stages";
import type { Answers } from "../format/answer";
import type { Piece, RenderContext } from "../format/pieces";
import type { Tree } from "../format/tree";
import type { DeclaredField } from "../schema/declared";
import type { FieldType } from "../schema/field-type";
import type { CodeUnit, Library } from "../scripts/host/code-unit";
import type { WrittenTokens } from "../scripts/host/written-tokens";
import type { Task } from "../scripts/protocol";
import type { Choice } from "../settings/choice";
import type { VaultSettings } from "../settings/vault-settings";
import type { Overlay } from "../vault/overlay";
import type { Bytes } from "../vault/storage";
import type { CleanedNames } from "./cleaned-names";
import type { Editor } from "./editor";
import type { Mode } from "./mode";
import type { NoteClasses } from "./note-classes";
import type { Report } from "./report";
import type { Attachment } from "./request";

/** What a run reads from, besides the files. */
export interface Services {
  readonly vaultName: string;
  readonly settings: VaultSettings;
  readonly index: VaultIndex;
  readonly attachmentBytes: (attachment: Attachment) => Promise<Bytes>;
  /** The inputs that a script declares, which only loading it can tell. None while it is not allowed. */
  readonly declaredInputs: (unit: CodeUnit, member: string[], library: Library) => Promise<Json>;
}

/** What is known of the note that a tree is rendered for. */
export interface Target {
  path?: string;
  /** Its folder, while its name is still being worked out. */
  folder?: string;
  template?: string;
  /** Current-note tokens are empty, and no refusal, where there is no current note. */
  lenient?: boolean;
  selectionAsValue?: boolean;
}

export type NoteTarget = Target & { path: string };

export interface GuidedShare {
  title: string;
  text: string;
  /** Both are empty if it has no address. */
  address: string;
  link: string;
}

/** The parts of one pass over a choice. None can be replaced, and each keeps its own state. */
export interface RunParts extends Services {
  readonly now: Date;
  readonly random: () => number;
  readonly rendering: RenderContext;
  /**
   * A field's type, for its widget. Only one that is `relied` on makes a save wait for the index. `declared` stands in
   * for what the note's classes say.
   */
  readonly typeOf: (name: string, relied: boolean, declared?: DeclaredField) => FieldType | undefined;
  readonly classes: NoteClasses;
  /** See `RunRequest`. */
  readonly prefilled: Answers;
  /** What was selected when the run began, or the text that was shared. */
  readonly selection: string;
  /** The keys that a share or a web page has preset. Absent for any other run. */
  readonly sharedKeys: string[] | undefined;
  /** For a share that is sent to a choice of Inlet's own making, which has not been written with shares in mind. */
  readonly guided: GuidedShare | undefined;
  /** The choices and included templates that are running, outermost first. */
  readonly trail: readonly string[];
  readonly mode: Mode;
  readonly files: Overlay;
  readonly form: Form;
  readonly questions: Questions;
  readonly editor: Editor;
  /** The attached files that have no place yet. */
  readonly unplaced: Set<Attachment>;
  readonly names: CleanedNames;
  /** What each `tp.file.include` has given, by the text that the code got. */
  readonly included: Map<string, Piece[]>;
  readonly writtenTokens: WrittenTokens;
  readonly report: Report;
}

/**
 * The parts, and the ways back into planning: a template can run a macro, whose script can format a template.
 * `start-run.ts` supplies these, so that no step has to import one above it.
 */
export interface Run extends RunParts {
  /** Adds a tree's inputs to the form, and makes its code known. */
  readonly declare: (tree: Tree, stage: Stage, target: Target) => Promise<void>;
  readonly evaluate: (tree: Tree, stage: Stage, target: Target) => Promise<Piece[]>;
  /** `member` picks an export of a macro's script, and the result is what that script returned. */
  readonly runChoice: (choice: Choice, member?: string[]) => Promise<Json>;
  /** Gives `undefined` if this pass runs no code. */
  readonly execute: (units: CodeUnit[], task: () => Promise<Task>) => Promise<Json | undefined>;
  readonly settle: () => Promise<void>;
  /** Plans what may or may not run on a copy, only to learn of its code. Its inputs, writes and problems are dropped. */
  readonly rehearse: (work: (copy: Run) => Promise<unknown>) => Promise<void>;
  /** This run, one step further along its trail. */
  readonly within: (name: string) => Run;
  /** This run with a fresh form, for what a script starts. It holds these variables and no others. */
  readonly withVariables: (variables: Record<string, Json>) => Run;
}

/** The members of a run that a function uses. It can reach no others. */
export type Uses<Member extends keyof Run> = Pick<Run, Member>;

/** The name of what is running, as a title for its questions. */
export function runningName({ trail }: Uses<"trail">): string {
  return trail.at(-1) ?? "";
}
