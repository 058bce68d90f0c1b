import { parametersOf, readLink } from "../waiting/run-link";
import { putShare, shareOfClip } from "../waiting/shares";
import { engine, warmUp } from "./bridge";
import { session } from "./session";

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
  }
  if (shareId) {
    await session.loadShares();
    session.go({ view: "run", start: { shareId, choiceName: link?.choice } }, { replace });
  } else if (link)
    session.go({ view: "run", start: { choiceName: link.choice, presets: link.presets, now: link.now } }, { replace });
  else if (parameters.get("view") === "inbox") session.go({ view: "inbox" }, { replace });
  else return false;
  return true;
}

function listen(firstAddress: string): void {
  let navigated = firstAddress;
  const fail = (error: unknown): void => session.fail(error);
  addEventListener("popstate", () => {
    navigated = location.href;
    follow(location.href, true).then((followed) => followed || session.restoreRoute(), fail);
  });
  // A launch that navigated this window is also delivered here, and has been followed already.
  window.launchQueue?.setConsumer(({ targetURL }) => {
    const isRepeat = targetURL === navigated;
    navigated = "";
    if (!targetURL || isRepeat) return;
    follow(targetURL, false).then((followed) => (followed ? undefined : session.loadShares()), fail);
  });
  const onReturn = (): void => {
    if (document.visibilityState !== "visible") return;
    void session.loadShares();
    void session.refresh(() => engine.refresh());
  };
  addEventListener("focus", onReturn);
  document.addEventListener("visibilitychange", onReturn);
}

/** Starts the app: follows its address, and opens the last vault if that needs no click. */
export async function launch(): Promise<void> {
  warmUp();
  const address = location.href;
  try {
    const [followed] = await Promise.all([follow(address, true), session.loadVaults(), session.loadShares()]);
    if (!followed) session.restoreRoute();
    const [share, another] = session.shares;
    if (share && session.route.view === "launcher") {
      session.go(another ? { view: "inbox" } : { view: "run", start: { shareId: share.id } }, { replace: true });
    }
    const [last] = session.vaults;
    const access = await last?.handle?.queryPermission?.({ mode: "readwrite" });
    if (last && (access ?? "granted") === "granted") await session.open(last);
  } catch (error) {
    session.fail(error);
  }
  session.update({ ready: true });
  listen(address);
}
