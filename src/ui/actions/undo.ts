import { putDraft } from "../../waiting/drafts";
import { putShare } from "../../waiting/shares";
import { engine } from "../bridge";
import { showNotice, type Undoable } from "../state/notices";
import { refreshVault } from "./refresh";
import { regainAccess } from "./vaults";
import { loadShares, release } from "./waiting";

export async function undo({ ids, shares = [], drafts = [] }: Undoable): Promise<void> {
  await regainAccess();
  // The shares go back first: if the Undo then fails, there is one too many and never one too few.
  await Promise.all([...shares.map(putShare), ...drafts.map(putDraft)]);
  try {
    for (const id of ids.toReversed()) await engine.undo(id);
  } catch (error) {
    if (ids.length === 1) for (const { id } of shares) await release({ shareId: id });
    throw error;
  } finally {
    await Promise.all([loadShares(), refreshVault()]);
  }
  showNotice({ text: "Undone." });
}
