import { showNotice, shownNotice } from "../state/notices";

/** The share that the bookmarklet opened this tab for. */
let openedFor: string | undefined;

export function noteOwnTab(shareId: string): void {
  openedFor = shareId;
}

export function isOwnTab(shareId: string | undefined): boolean {
  return shareId !== undefined && shareId === openedFor;
}

export function closeTab(): void {
  close();
  const notice = shownNotice.peek();
  if (window.closed || !notice) return;
  const details = [
    ...(notice.details ?? []),
    "The browser does not let Inlet close this tab. You can close it yourself.",
  ];
  showNotice({ ...notice, details, offersClose: false });
}
