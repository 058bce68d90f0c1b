import { parametersOf, readLink } from "../waiting/run-link";
import { putShare, shareOfClip } from "../waiting/shares";
import { thisTab } from "../waiting/tabs";
import { checkStorage } from "./actions/browser-storage";
import { keepLink } from "./actions/drafts";
import { catchEarlyKeys, dropEarlyEnter } from "./actions/early-keys";
import { leaveLayer } from "./actions/layers";
import { go, restoreRoute } from "./actions/navigation";
import { refreshVault } from "./actions/refresh";
import { enterVault, loadVaults } from "./actions/vaults";
import { loadShares } from "./actions/waiting";
import { engine, warmUp } from "./bridge";
import { noteOwnTab } from "./actions/clip-tab";
import { storageFault } from "./state/browser-storage";
import { showFailure } from "./state/notices";
import { currentRoute } from "./state/route";
import { waitingShares } from "./state/shares";
import { isOpening, isReady, rememberedVaults } from "./state/vault";

/** Follows an address that holds a link, a clip or a share. Gives whether it held one. */
async function follow(address: string, replace: boolean): Promise<boolean> {
  const parameters = parametersOf(address);
  const link = readLink(parameters);
  const clip = parameters.get("clip");
  let shareId = parameters.get("share") ?? undefined;
  if (clip !== null) {
    const share = shareOfClip(clip);
    // The address is cleared only once the clip is stored, so that a reload can try again.
    await putShare(share);
    shareId = share.id;
    // A tab with no history is one that the bookmarklet opened, and the only kind that a page may close.
    if (replace && history.length === 1) noteOwnTab(shareId);
  }
  if (shareId) {
    await loadShares();
    go(
      { view: "run", start: { shareId, choiceName: link?.choice, vault: parameters.get("vault") ?? undefined } },
      { replace },
    );
  } else if (link) {
    const { choice: choiceName, ...rest } = link;
    go({ view: "run", start: { choiceName, ...rest, linkDraftId: keepLink(link) } }, { replace });
  } else if (parameters.get("view") === "inbox") go({ view: "inbox" }, { replace });
  else return false;
  return true;
}

function listen(firstAddress: string): void {
  let navigated = firstAddress;
  addEventListener("popstate", (event) => {
    if (leaveLayer(event)) return;
    navigated = location.href;
    follow(location.href, true).then((followed) => followed || restoreRoute(), showFailure);
  });
  // A launch that navigated this window is also delivered here, and has been followed already.
  window.launchQueue?.setConsumer(({ targetURL }) => {
    const isRepeat = targetURL === navigated;
    navigated = "";
    if (!targetURL || isRepeat) return;
    follow(targetURL, false).then((followed) => (followed ? undefined : loadShares()), showFailure);
  });
  let isReturning = false;
  // One return fires both events, and must look at the folder once.
  const onReturn = (): void => {
    if (document.visibilityState !== "visible" || isReturning) return;
    isReturning = true;
    void loadShares();
    void refreshVault(() => engine.refresh()).finally(() => (isReturning = false));
  };
  addEventListener("focus", onReturn);
  document.addEventListener("visibilitychange", onReturn);
}

async function showFirstRoute(address: string): Promise<void> {
  const [followed] = await Promise.all([follow(address, true), loadVaults(), loadShares()]);
  if (!followed) restoreRoute();
  const [share, another] = waitingShares.value;
  if (share && currentRoute.value.view === "launcher") {
    go(another ? { view: "inbox" } : { view: "run", start: { shareId: share.id } }, { replace: true });
  }
}

async function openLastVault(): Promise<void> {
  const [last] = rememberedVaults.value;
  const access = await last?.handle?.queryPermission?.({ mode: "readwrite" });
  if (last && (access ?? "granted") === "granted") await enterVault(last);
}

/** Starts the app: follows its address, and opens the last vault if that needs no click. */
export async function startUp(): Promise<void> {
  void thisTab();
  catchEarlyKeys();
  // Where the browser stores nothing, the first screen says so, and that is the cause of a worker's failure too.
  const storageChecked = checkStorage();
  warmUp().catch((error: unknown) => storageChecked.then(() => storageFault.value?.isTotal || showFailure(error)));
  const address = location.href;
  try {
    const shown = showFirstRoute(address);
    // Another link can arrive while the first route is still loading.
    listen(address);
    await shown;
    await openLastVault();
  } catch (error) {
    showFailure(error);
  }
  dropEarlyEnter();
  isOpening.value = false;
  isReady.value = true;
}
