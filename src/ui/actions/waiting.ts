import type { SaveOrigin } from "../../vault/journal";
import { isBlankDraft, leftOverOf } from "../../waiting/draft-text";
import { getDraft, putDraft, removeDraft, stamp } from "../../waiting/drafts";
import { keepSavedShare } from "../../waiting/saved-shares";
import { showBadge } from "../../waiting/share-target";
import { pendingShares, removeShare } from "../../waiting/shares";
import { waitingShares } from "../state/shares";

export async function loadShares(): Promise<void> {
  waitingShares.value = await pendingShares().catch(() => []);
  showBadge(waitingShares.value);
}

/** Removes a draft and a share for good. */
export async function release({ draftId, shareId }: SaveOrigin): Promise<void> {
  await Promise.allSettled([draftId && removeDraft(draftId), shareId && removeShare(shareId)]);
  if (shareId) await loadShares();
}

/** Gives whether the draft of a save has answers that were not written. If so, it is cut down to them. */
async function keepUnwritten(draftId: string): Promise<boolean> {
  const draft = await getDraft(draftId);
  if (draft?.kind !== "run") return false;
  const leftOver = draft.leftOver ? draft : leftOverOf(draft);
  if (isBlankDraft(leftOver)) return false;
  await putDraft({ ...leftOver, ...stamp(draft.vaultId, draftId, draft.tab) });
  return true;
}

/** Clears away the share of a save that is on disk, and what it wrote of its draft. */
export async function releaseSaved({ draftId, shareId }: SaveOrigin = {}): Promise<void> {
  if (shareId) await keepSavedShare(shareId).catch(() => undefined);
  const stays = draftId && (await keepUnwritten(draftId).catch(() => true));
  await release({ shareId, draftId: stays ? undefined : draftId });
}
