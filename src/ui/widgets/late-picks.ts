import { isComposing } from "../element";

// A fast typist's Enter or Tab can come before the list that it is meant for. The pick is then made when the list
// arrives, and whatever would save the form in the meantime waits for it.

const underWay = new Set<Promise<unknown>>();

/** Keeps the form from saving until `pick` is made. */
export function saveAfter(pick: Promise<unknown>): void {
  const tracked: Promise<unknown> = pick.finally(() => underWay.delete(tracked));
  underWay.add(tracked);
}

/** Sends a key that was held back on its way again. */
export function pressAgain(event: KeyboardEvent): void {
  event.target?.dispatchEvent(new KeyboardEvent(event.type, event));
}

function hold(event: Event, again: () => void): void {
  event.preventDefault();
  event.stopPropagation();
  void Promise.allSettled(underWay).then(again);
}

function isFormsEnter(event: KeyboardEvent): boolean {
  if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return false;
  const inLine = event.target instanceof Element && event.target.matches("input, button, [data-one-line]");
  return event.ctrlKey || event.metaKey || (inLine && !event.shiftKey);
}

// The document hears a key after the widgets, and before the form, which listens on the window.
document.addEventListener("keydown", (event) => {
  if (underWay.size > 0 && isFormsEnter(event)) hold(event, () => pressAgain(event));
});

document.addEventListener(
  "click",
  (event) => {
    const button = underWay.size > 0 && event.target instanceof Element && event.target.closest("form .bar button");
    if (button instanceof HTMLElement) hold(event, () => button.click());
  },
  true,
);
