import { Workbox } from "workbox-window";
import { pendingUpdate } from "./state/notices";

const CHECK_EVERY = 60 * 60 * 1000;

/** Installs the service worker and offers its updates. The page reloads only when the user asks it to. */
export async function watchForUpdates(): Promise<void> {
  const workbox = new Workbox("service.js");
  let wanted = false;
  workbox.addEventListener("waiting", () => {
    pendingUpdate.value = () => {
      wanted = true;
      workbox.messageSkipWaiting();
    };
  });
  workbox.addEventListener("controlling", ({ isUpdate }) => {
    if (wanted) location.reload();
    // Another tab has taken the update, and this one's remaining files are gone from the cache.
    else if (isUpdate) pendingUpdate.value = () => location.reload();
  });
  await workbox.register();
  setInterval(() => void workbox.update().catch(() => undefined), CHECK_EVERY);
}
