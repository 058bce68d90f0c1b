import { type Draft, draftsOf, getDraft, newDraftId, putDraft, removeDraft, stamp } from "./drafts";
import { openTabs, thisTab } from "./tabs";

export type Owner = "this tab" | "another tab" | "closed tab";

export interface OwnedDraft {
  draft: Draft;
  owner: Owner;
}

async function ownership(): Promise<(draft: Draft) => Owner> {
  const [own, open] = await Promise.all([thisTab(), openTabs()]);
  return ({ tab = "" }) => (tab === own ? "this tab" : open.has(tab) ? "another tab" : "closed tab");
}

/** Newest first. */
export async function ownedDrafts(...vaultIds: string[]): Promise<OwnedDraft[]> {
  const [ownerOf, drafts] = await Promise.all([ownership(), draftsOf(...vaultIds)]);
  return drafts.map((draft) => ({ draft, owner: ownerOf(draft) }));
}

/** Works on a draft as it is now, while no other tab can take it. Gives `undefined` if it is gone. */
function withDraft<T>(id: string, work: (found: OwnedDraft) => Promise<T>): Promise<T | undefined> {
  return navigator.locks.request("inlet:drafts", async () => {
    const [ownerOf, draft] = await Promise.all([ownership(), getDraft(id)]);
    return draft && work({ draft, owner: ownerOf(draft) });
  });
}

/** Makes a draft this tab's newest, so that its view opens with it. An open tab keeps its own, and this gets a copy. */
export function takeOver(id: string): Promise<Draft | undefined> {
  return withDraft(id, async ({ draft, owner }) => {
    const { vaultId, kind } = draft;
    const taken = {
      ...draft,
      ...stamp(vaultId, owner === "another tab" ? newDraftId(vaultId, kind) : id, await thisTab()),
    };
    if (taken.kind === "run") delete taken.leftOver;
    await putDraft(taken);
    return taken;
  });
}

/** Removes a draft, unless another open tab has it. Gives what was removed. */
export function giveUp(id: string): Promise<Draft | undefined> {
  return withDraft(id, async ({ draft, owner }) => {
    if (owner === "another tab") return undefined;
    await removeDraft(id);
    return draft;
  });
}
