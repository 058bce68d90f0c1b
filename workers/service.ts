import { cleanupOutdatedCaches, createHandlerBoundToURL, precacheAndRoute } from "workbox-precaching";
import { NavigationRoute, registerRoute } from "workbox-routing";
import { isRecord } from "../src/base/json";
import { receiveShare } from "../src/waiting/share-target";

declare const self: ServiceWorkerGlobalScope;

const { scope } = self.registration;

registerRoute(
  ({ url }) => url.href.startsWith(`${scope}share`),
  ({ request }) => receiveShare(request, scope),
  "POST",
);
precacheAndRoute(self.__WB_MANIFEST);
cleanupOutdatedCaches();

// A link may carry its choice in the query, which the precache does not know.
const base = new URL(scope).pathname.replace(/[^\w/]/g, "\\$&");
registerRoute(
  new NavigationRoute(createHandlerBoundToURL("index.html"), {
    allowlist: [new RegExp(`^${base}(index\\.html)?(\\?|$)`)],
  }),
);

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", ({ data }) => {
  if (isRecord(data) && data.type === "SKIP_WAITING") void self.skipWaiting();
});
