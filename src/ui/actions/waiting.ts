import type { SaveOrigin } from "../../vault/journal";
import { removeDraft } from "../../waiting/drafts";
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

/** Clears away the draft and the share of a save that is on disk. */
export async function releaseSaved(origin: SaveOrigin = {}): Promise<void> {
  if (origin.shareId) await keepSavedShare(origin.shareId).catch(() => undefined);
  await release(origin);
}
