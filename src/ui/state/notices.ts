import { computed, signal } from "@preact/signals-core";
import { messageOf } from "../../base/refusal";
import type { Draft, RunContent } from "../../waiting/drafts";
import type { Share } from "../../waiting/shares";

/** What a save was typed into: the launcher's field, or a form. `leftOver` is the part that stayed as a draft. */
export type Entered = { thought: string } | { form: RunContent; leftOver?: RunContent };

/** The saves that Undo reverses, and the shares and drafts that it then puts back. */
export interface Undoable {
  ids: string[];
  shares?: Share[];
  drafts?: Draft[];
  /** It comes back, to be corrected. */
  entered?: Entered;
}

export interface Notice {
  text: string;
  /** It tells why something was not saved or undone. */
  failed?: boolean;
  details?: string[];
  undo?: Undoable;
  path?: string;
  /** The tab has done what it was opened for. */
  offersClose?: boolean;
}

export const shownNotice = signal<Notice | undefined>(undefined);

export const noticeOffersUndo = computed(() => shownNotice.value?.undo !== undefined);

/** The Undo of this tab's latest capture, which outlasts its notice. */
export const latestCapture = signal<Undoable | undefined>(undefined);

/** While a newer version of the app is waiting: what applies it. */
export const pendingUpdate = signal<(() => void) | undefined>(undefined);

export function showNotice(notice: Notice): void {
  shownNotice.value = notice;
}

export function showFailure(error: unknown): void {
  showNotice({ text: messageOf(error), failed: true });
}

export function dismissNotice(): void {
  shownNotice.value = undefined;
}

export function dismissFailure(): void {
  if (shownNotice.peek()?.failed) dismissNotice();
}

/** Takes away a notice that says nothing but that all went well. */
export function dismissPlainSuccess(): void {
  const notice = shownNotice.peek();
  if (notice && !notice.failed && !notice.details?.length) dismissNotice();
}
