import { createStore, promisifyRequest } from "idb-keyval";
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

/** What has been typed into a long note since its draft was stored whole: `insert` replaces `from`..`to` of its text. */
export interface NoteEdit extends Pick<NoteContent, "properties" | "newProperty"> {
  from: number;
  to: number;
  insert: string;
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

/** A draft with a `revision` has its edit in a record of its own, under the key `[id, revision]`. */
type StoredDraft = Draft & { revision?: string };
type StoredEdit = Partial<NoteEdit> & { version: 1; revision: string; time: number };

export const ANY_VAULT = "";

const store = createStore("inlet-drafts", "drafts");

export function newDraftId(vaultId: string, kind: Draft["kind"]): string {
  return `${vaultId}/${kind}/${crypto.randomUUID()}`;
}

export function stamp(vaultId: string, id: string, tab: string | undefined): Stamp {
  return { version: 1, id, vaultId, time: Date.now(), tab };
}

function editsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

function withEdit({ revision, ...draft }: StoredDraft, edits: StoredEdit[]): Draft {
  const edit = revision === undefined ? undefined : edits.find((each) => each.revision === revision);
  if (edit?.insert === undefined || draft.kind !== "note") return draft;
  const { from, to, insert, properties, newProperty, time } = edit;
  return { ...draft, text: draft.text.slice(0, from) + insert + draft.text.slice(to), properties, newProperty, time };
}

/** Left to itself, a transaction commits only once the page has heard back, which a reload can prevent. */
function committed({ transaction }: IDBObjectStore): Promise<void> {
  transaction.commit();
  return promisifyRequest(transaction);
}

/** Stores a draft whole. With a `revision`, `putEdit` can go on from it. */
export function putDraft(draft: Draft, revision?: string): Promise<void> {
  return store("readwrite", (drafts) => {
    drafts.put(revision === undefined ? draft : { ...draft, revision }, draft.id);
    if (draft.kind === "note") drafts.delete(editsOf(draft.id));
    if (revision !== undefined)
      drafts.put({ version: 1, revision, time: draft.time } satisfies StoredEdit, [draft.id, revision]);
    return committed(drafts);
  });
}

/** Stores an edit in place of the last. Gives false if that revision is not stored, so that the edit keeps nothing. */
export function putEdit(id: string, revision: string, edit: NoteEdit): Promise<boolean> {
  return store("readwrite", async (drafts) => {
    const earlier = drafts.count([id, revision]);
    drafts.put({ ...edit, version: 1, revision, time: Date.now() } satisfies StoredEdit, [id, revision]);
    await committed(drafts);
    return earlier.result > 0;
  });
}

export function getDraft(id: string): Promise<Draft | undefined> {
  return store("readonly", async (drafts) => {
    const [draft, edits] = await Promise.all([
      promisifyRequest(drafts.get(id) as IDBRequest<StoredDraft | undefined>),
      promisifyRequest(drafts.getAll(editsOf(id)) as IDBRequest<StoredEdit[]>),
    ]);
    return draft && withEdit(draft, edits);
  });
}

export function removeDraft(id: string): Promise<void> {
  return store("readwrite", (drafts) => {
    drafts.delete(id);
    drafts.delete(editsOf(id));
    return promisifyRequest(drafts.transaction);
  });
}

/** Newest first. */
export async function draftsOf(...vaultIds: string[]): Promise<Draft[]> {
  const all = await store("readonly", (drafts) =>
    promisifyRequest(drafts.getAll() as IDBRequest<(StoredDraft | StoredEdit)[]>),
  );
  const edits = all.filter((record): record is StoredEdit => !("vaultId" in record));
  return all
    .flatMap((record) => ("vaultId" in record && vaultIds.includes(record.vaultId) ? [withEdit(record, edits)] : []))
    .sort((one, other) => other.time - one.time);
}
