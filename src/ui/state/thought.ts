import { signal } from "@preact/signals-core";

/** The text in the launcher's field. It outlasts the launcher. */
export const thought = signal("");

/** The ids of the drafts that are not listed, since they are in the field or on their way to a note. */
export const draftsInUse = signal<readonly string[]>([]);

/** Enter followed the text before the launcher was there to take it. */
export const isEnterWaiting = signal(false);
