import { createStore, del, get, set, values } from "idb-keyval";
import type { Answers } from "../format/answer";
import type { Attachment } from "../plan/request";

interface Stamp {
  version: 1;
  id: string;
  /** `ANY_VAULT` for a link that has not opened a form yet. */
  vaultId: string;
  time: number;
  /** The tab that it belongs to. Without one it counts as a closed tab's. */
  tab?: string;
}

/** What was typed into one of a script's prompts. `topic` tells the prompts of a run apart. */
export interface PromptAnswers {
  topic: string;
  answers: Answers;
  /** Of the inputs that take free text. */
  labels: Record<string, string>;
}

/** A form that was left before it was saved. */
export interface RunContent {
  kind: "run";
  choiceId: string;
  presets: Answers;
  answers: Answers;
  attachments: Attachment[];
  now?: string;
  shareId?: string;
  prompts?: PromptAnswers[];
  /** The names of the choice and its inputs, which outlast an edit of the choice. */
  name?: string;
  labels?: Record<string, string>;
  /** The keys of the answers that must stay if the form is saved as it is. */
  unwritten?: string[];
  /** It holds what a save did not write, and comes back into a form only on request. */
  leftOver?: boolean;
  /** For a link that has not opened a form yet: the vault that it names. Its `choiceId` is the name that it gives. */
  vault?: string;
}

/** Unsaved text in the editor, with the version of the note that it started from. */
export interface NoteContent {
  kind: "note";
  path: string;
  base: string;
  text: string;
  /** Typed into the properties panel, and not yet in `text`. */
  properties?: Answers;
  newProperty?: string;
}

/** A choice that is being edited. */
export interface ChoiceContent {
  kind: "choice";
  choice: unknown;
  group?: string;
}

/** Text in the launcher's field, which has no choice yet. */
export interface ThoughtContent {
  kind: "thought";
  text: string;
}

export type DraftContent = RunContent | NoteContent | ChoiceContent | ThoughtContent;
export type Draft<Content extends DraftContent = DraftContent> = Stamp & Content;

export const ANY_VAULT = "";

const store = createStore("inlet-drafts", "drafts");

export function newDraftId(vaultId: string, kind: Draft["kind"]): string {
  return `${vaultId}/${kind}/${crypto.randomUUID()}`;
}

export function stamp(vaultId: string, id: string, tab: string | undefined): Stamp {
  return { version: 1, id, vaultId, time: Date.now(), tab };
}

export function putDraft(draft: Draft): Promise<void> {
  return set(draft.id, draft, store);
}

export function getDraft(id: string): Promise<Draft | undefined> {
  return get(id, store);
}

export function removeDraft(id: string): Promise<void> {
  return del(id, store);
}

/** Newest first. */
export async function draftsOf(...vaultIds: string[]): Promise<Draft[]> {
  return (await values<Draft>(store))
    .filter((draft) => vaultIds.includes(draft.vaultId))
    .sort((one, other) => other.time - one.time);
}
