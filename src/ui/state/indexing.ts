import { computed, signal } from "@preact/signals-core";
import type { UnreadReport } from "../../catalog/unread";

/** Changes with each tick of a scan. A view that does not show the numbers reads `isIndexing`. */
export const indexProgress = signal<{ done: number; total: number } | undefined>(undefined);

export const isIndexing = computed(() => indexProgress.value !== undefined);

export const indexProblem = signal("");

export const unreadFiles = signal<UnreadReport | undefined>(undefined);

/** Whether a scan of the open vault has ended, well or not. */
export const hasScanned = signal(false);

export function untilIndexed(atMostMilliseconds?: number): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  if (atMostMilliseconds !== undefined) setTimeout(resolve, atMostMilliseconds);
  return promise.finally(hasScanned.subscribe((has) => has && resolve()));
}
