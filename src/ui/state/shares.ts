import { signal } from "@preact/signals-core";
import type { Share } from "../../waiting/shares";

/** The shares that are neither saved nor discarded, oldest first. */
export const waitingShares = signal<Share[]>([]);
