import "./app";
import { theme } from "./browser-preferences";
import { startUp } from "./start-up";

document.documentElement.dataset.theme = theme();

void startUp().then(async () => {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  // Without a service worker the app still works, only not offline.
  await import("./updates").then(({ watchForUpdates }) => watchForUpdates()).catch(() => undefined);
});
