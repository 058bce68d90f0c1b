import { createStore, del, get, set, values } from "idb-keyval";
import type { Answers } from "../format/answer";
import type { Attachment } from "../plan/request";

interface Stamp {
  version: 1;
  id: string;
  vaultId: string;
  time: number;
}

/** A form that was left before it was saved. */
export interface RunDraft extends Stamp {
  kind: "run";
  choiceId: string;
  presets: Answers;
  answers: Answers;
  attachments: Attachment[];
  now?: string;
  shareId?: string;
}

/** Unsaved text in the editor, with the version of the note that it started from. */
export interface NoteDraft extends Stamp {
  kind: "note";
  path: string;
  base: string;
  text: string;
}

/** A choice that is being edited. */
export interface ChoiceDraft extends Stamp {
  kind: "choice";
  choice: unknown;
}

export type Draft = RunDraft | NoteDraft | ChoiceDraft;

const store = createStore("inlet-drafts", "drafts");

export function draftId(vaultId: string, kind: Draft["kind"], name: string): string {
  return `${vaultId}/${kind}/${name}`;
}

export function stamp(vaultId: string, id: string): Stamp {
  return { version: 1, id, vaultId, time: Date.now() };
}

export function putDraft(draft: Draft): Promise<void> {
  return set(draft.id, draft, store);
}

export async function getDraft<Kind extends Draft["kind"]>(
  id: string,
  kind: Kind,
): Promise<Extract<Draft, { kind: Kind }> | undefined> {
  const draft = await get<Draft>(id, store);
  return draft?.kind === kind ? (draft as Extract<Draft, { kind: Kind }>) : undefined;
}

export function removeDraft(id: string): Promise<void> {
  return del(id, store);
}

/** Newest first. */
export async function draftsOf(vaultId: string): Promise<Draft[]> {
  return (await values<Draft>(store))
    .filter((draft) => draft.vaultId === vaultId)
    .sort((one, other) => other.time - one.time);
}
