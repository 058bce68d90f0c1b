import { ownedDrafts } from "../../waiting/draft-owners";
import { type Draft, newDraftId, putDraft, removeDraft, stamp, type ThoughtContent } from "../../waiting/drafts";
import { thisTab } from "../../waiting/tabs";
import { draftsInUse, thought } from "../state/thought";
import { activeVaultId, vaultRevision } from "../state/vault";

/** A text that has left the field. Its draft stays, unlisted, until it is dropped or given back. */
export interface TakenThought {
  text: string;
  id: string;
  vaultId: string;
}

/** The draft of the text in the field. */
let draftId: string | undefined;

export function markInUse(id: string, isInUse: boolean): void {
  const others = draftsInUse.peek().filter((each) => each !== id);
  draftsInUse.value = isInUse ? [...others, id] : others;
}

function ownDraftId(): string {
  if (!draftId) markInUse((draftId = newDraftId(activeVaultId.peek(), "thought")), true);
  return draftId;
}

/** Writes keep their order. If one fails, the text is still on the screen. */
function store({ text, id, vaultId }: TakenThought): Promise<void> {
  return thisTab()
    .then((tab) => (text.trim() ? putDraft({ kind: "thought", text, ...stamp(vaultId, id, tab) }) : removeDraft(id)))
    .catch(() => undefined);
}

export function setThought(text: string): void {
  thought.value = text;
  void store({ text, id: ownDraftId(), vaultId: activeVaultId.peek() });
}

/** Empties the field at once, for the next text. */
export function takeThought(): TakenThought {
  const taken = { text: thought.peek(), id: ownDraftId(), vaultId: activeVaultId.peek() };
  thought.value = "";
  draftId = undefined;
  return taken;
}

/** For a text that something else keeps now. */
export async function dropThought(taken: TakenThought): Promise<void> {
  await store({ ...taken, text: "" });
}

/** Puts a text back into the field or, if that is in use, among the drafts. Gives whether it is in the field. */
export function giveBack(taken: TakenThought): boolean {
  const isFree = taken.vaultId === activeVaultId.peek() && !thought.peek().trim();
  if (isFree) resumeThought(taken);
  else markInUse(taken.id, false);
  void store(taken).then(() => vaultRevision.value++);
  return isFree;
}

/** Empties the field, and lists its text among the drafts. */
export function setThoughtAside(): void {
  if (draftId) markInUse(draftId, false);
  thought.value = "";
  draftId = undefined;
}

/** Puts a stored text into the field. What was there stays as a draft. */
export function resumeThought({ id, text }: Pick<Draft<ThoughtContent>, "id" | "text">): void {
  setThoughtAside();
  markInUse((draftId = id), true);
  thought.value = text;
}

/** Brings back what this tab had in the field, as before a reload, unless something else has been typed since. */
export async function restoreThought(): Promise<void> {
  const vaultId = activeVaultId.peek();
  const drafts = await ownedDrafts(vaultId).catch(() => []);
  const { draft } = drafts.find((each) => each.owner === "this tab" && each.draft.kind === "thought") ?? {};
  if (draft?.kind !== "thought" || vaultId !== activeVaultId.peek()) return;
  if (!draftId && !draftsInUse.peek().includes(draft.id)) resumeThought(draft);
}
