import { isRecord } from "../../base/json";
import { appAddress } from "../routes";

/** The dialog that the newest entry of the browser's history stands for. */
let layer: HTMLDialogElement | undefined;

/** Shows a dialog with an entry of its own in the browser's history, so that Back closes only that. */
export function showLayer(dialog: HTMLDialogElement | null): void {
  if (!dialog || layer?.isConnected) return;
  history.pushState(history.state, "");
  layer = dialog;
  dialog.addEventListener("close", () => layer === dialog && history.back(), { once: true });
  dialog.showModal();
}

/** Acts on a step through the history, and gives whether that was only the way out of a dialog. */
export function leaveLayer({ state }: PopStateEvent): boolean {
  const dialog = layer;
  layer = undefined;
  // A dialog that is gone while open went with its screen, and a link that arrives is to be followed.
  const isOwnStep = dialog !== undefined && (dialog.isConnected || !dialog.open);
  dialog?.close();
  return isOwnStep && isRecord(state) && location.href === appAddress();
}
