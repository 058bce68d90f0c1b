import { isComposing } from "../element";
import type { HeldEnter } from "./held-enter";

export interface KeyActions {
  /** Enter in a one-line box, or with Ctrl anywhere, or on Save. `isFinal` is set for the last two. */
  enter(isFinal: boolean): void;
  escape(): void;
}

function isOneLine(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLInputElement ||
    (target instanceof HTMLTextAreaElement && target.hasAttribute("data-one-line"))
  );
}

/** Acts on the keys that are a form's own, unless a widget has taken them. */
export function onFormKey(event: KeyboardEvent, held: HeldEnter, actions: KeyActions): void {
  const { target, key } = event;
  if (event.defaultPrevented || (target instanceof Element && target.closest("dialog"))) return;
  if (key === "Escape" && !isComposing(event)) actions.escape();
  if (key !== "Enter") return;
  // Left alone, any Enter in an input would submit the form.
  if (target instanceof HTMLInputElement) event.preventDefault();
  if (isComposing(event)) return;
  const isFinal = event.ctrlKey || event.metaKey || (target instanceof Element && target.matches("button.save"));
  if (isFinal || (isOneLine(target) && !event.shiftKey)) {
    event.preventDefault();
    held.onPress(event, () => actions.enter(isFinal));
  } else if (target instanceof HTMLButtonElement) {
    event.preventDefault();
    held.onPress(event, () => target.click());
  }
}
