import "./app";
import { launch } from "./start-up";
import { theme } from "./local";

document.documentElement.dataset.theme = theme();

void launch().then(async () => {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  // Without a service worker the app still works, only not offline.
  await import("./updates").then(({ watchForUpdates }) => watchForUpdates()).catch(() => undefined);
});
