import type { PastSave } from "../../engine/history";
import { draftsOf, newDraftId, putDraft, removeDraft, type RunContent, stamp } from "../../waiting/drafts";
import { savedShare } from "../../waiting/saved-shares";
import { putShare } from "../../waiting/shares";
import { thisTab } from "../../waiting/tabs";
import { engine } from "../bridge";
import { currentRoute, visitCount } from "../state/route";
import { type Entered, latestCapture, type Notice, showNotice, type Undoable } from "../state/notices";
import { activeVaultId } from "../state/vault";
import { excerpt } from "../words";
import { resumeDraft } from "./drafts";
import { go } from "./navigation";
import { refreshVault } from "./refresh";
import { setThought, setThoughtAside } from "./thought";
import { regainAccess } from "./vaults";
import { loadShares, release } from "./waiting";

const DAY_MS = 24 * 60 * 60 * 1000;

/** The saves that are being undone, so that a second press does nothing. */
const underWay = new Set<string>();

async function describe(id: string | undefined): Promise<string[]> {
  const save = id && (await engine.history()).find((each) => each.id === id);
  if (!save) return [];
  const { gist } = save.summary ?? (await engine.summaryOf(save));
  return [gist ? `${save.label}: ${excerpt(gist)}` : save.label];
}

/** Stores a form's answers as a draft again, in place of the part that its save left over. Gives the draft's id. */
async function draftAgain(vaultId: string, form: RunContent, leftOver: RunContent | undefined): Promise<string> {
  const id = newDraftId(vaultId, "run");
  await putDraft({ ...form, ...stamp(vaultId, id, await thisTab()) });
  const keyOf = ({ choiceId, answers, prompts }: RunContent): string => JSON.stringify([choiceId, answers, prompts]);
  const part =
    leftOver &&
    (await draftsOf(vaultId)).find(
      (draft) => draft.kind === "run" && draft.leftOver && keyOf(draft) === keyOf(leftOver),
    );
  if (part) await removeDraft(part.id);
  return id;
}

async function bringBack(entered: Entered, notice: Notice, isStillThere: boolean): Promise<void> {
  if ("form" in entered) {
    const id = await draftAgain(activeVaultId.value, entered.form, entered.leftOver);
    return isStillThere ? resumeDraft(id, notice) : showNotice(notice);
  }
  setThoughtAside();
  setThought(entered.thought);
  if (isStillThere && currentRoute.value.view !== "launcher") go({ view: "launcher" }, { notice });
  else showNotice(notice);
}

async function reverse({ ids, shares = [], drafts = [] }: Undoable): Promise<void> {
  await regainAccess();
  // The shares go back first: if the Undo then fails, there is one too many and never one too few.
  await Promise.all([...shares.map(putShare), ...drafts.map((draft) => putDraft(draft))]);
  try {
    for (const id of ids.toReversed()) await engine.undo(id);
  } catch (error) {
    if (ids.length === 1) for (const { id } of shares) await release({ shareId: id });
    throw error;
  } finally {
    await Promise.all([loadShares(), refreshVault()]);
  }
}

export async function undo(undoable: Undoable): Promise<void> {
  const { ids, entered } = undoable;
  if (ids.some((id) => underWay.has(id))) return;
  const [visit, vaultId] = [visitCount.value, activeVaultId.value];
  for (const id of ids) underWay.add(id);
  try {
    await reverse(undoable);
    const notice = { text: "Undone.", details: await describe(ids.at(-1)).catch(() => []) };
    if (entered && vaultId === activeVaultId.value) await bringBack(entered, notice, visit === visitCount.value);
    else showNotice(notice);
  } finally {
    for (const id of ids) underWay.delete(id);
  }
}

/** Undoes a save from the history. Its share goes back to the inbox, and no form opens. */
export async function undoPast({ id, origin }: PastSave): Promise<void> {
  const share = origin?.shareId ? await savedShare(origin.shareId) : undefined;
  await undo({ ids: [id], shares: share && [share] });
}

/** As `undoPast`, but this tab's latest capture comes back to be corrected. */
export function undoRecent(save: PastSave): Promise<void> {
  const latest = latestCapture.value;
  return latest?.ids.includes(save.id) ? undo(latest) : undoPast(save);
}

/** A save from more than a day ago is not one that the user has in mind. */
export async function undoLastSave(): Promise<void> {
  if (underWay.size > 0) return;
  const last = (await engine.history()).find(({ state }) => state === "saved");
  if (last && last.time > Date.now() - DAY_MS) return undoRecent(last);
  showNotice({
    text: last ? "There is no recent save to undo. Older ones are in History." : "There is no save to undo.",
  });
}
