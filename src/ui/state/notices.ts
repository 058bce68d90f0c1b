import { signal } from "@preact/signals-core";
import { messageOf } from "../../base/refusal";
import type { Draft } from "../../waiting/drafts";
import type { Share } from "../../waiting/shares";

/** The saves that Undo reverses, and the shares and drafts that it then puts back. */
export interface Undoable {
  ids: string[];
  shares?: Share[];
  drafts?: Draft[];
}

export interface Notice {
  text: string;
  /** It tells why something was not saved or undone. */
  failed?: boolean;
  details?: string[];
  undo?: Undoable;
  path?: string;
}

export const shownNotice = signal<Notice | undefined>(undefined);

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
