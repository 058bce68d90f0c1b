import { createStore, delMany, get, keys, set } from "idb-keyval";
import { LIMITS } from "../base/limits";
import { getShare, type Share } from "./shares";

/** Keys are `TIME/ID`, so the oldest come first. */
const store = createStore("inlet-saved-shares", "shares");

/** Keeps a copy of a share that is about to leave the inbox, so that a later Undo can put it back. */
export async function keepSavedShare(id: string): Promise<void> {
  const share = await getShare(id);
  if (!share) return;
  await set(`${Date.now()}/${id}`, share, store);
  await delMany((await keys(store)).slice(0, -LIMITS.historyEntries), store);
}

export async function savedShare(id: string): Promise<Share | undefined> {
  const key = (await keys<string>(store)).findLast((each) => each.endsWith(`/${id}`));
  return key === undefined ? undefined : get(key, store);
}
