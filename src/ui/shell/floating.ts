import type { ReactiveController } from "lit";

/** What may be fixed to the bottom of the screen. */
const BOTTOM_BARS = ".bar, header nav";
const GAP = 8;

/** Where the user is working: the cursor in an editor, else the control that has the focus. */
function workingArea(): DOMRect | undefined {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || focused.matches("body, main")) return undefined;
  if (!focused.isContentEditable) return focused.getBoundingClientRect();
  const node = getSelection()?.focusNode;
  return (node instanceof Element ? node : node?.parentElement)?.getBoundingClientRect();
}

function overlap(one: DOMRect, other: DOMRect | undefined): number {
  if (!other || one.right <= other.left || other.right <= one.left) return 0;
  return Math.max(0, Math.min(one.bottom, other.bottom) + GAP - Math.max(one.top, other.top));
}

/**
 * Places the host's `.toasts` box: above the bars at the bottom of the screen, or at the top while it would cover
 * what is being typed there. `--floating` is its height, which the page adds to its end so that all can be scrolled clear.
 */
export class Floating implements ReactiveController {
  private readonly sizes = new ResizeObserver(() => this.placeSoon());
  private listening = new AbortController();
  private frame = 0;

  constructor(private readonly host: HTMLElement) {}

  hostConnected(): void {
    this.listening = new AbortController();
    const options = { signal: this.listening.signal, capture: true };
    for (const type of ["focusin", "input", "selectionchange", "resize"])
      addEventListener(type, () => this.placeSoon(), options);
    if (this.host.parentElement) this.sizes.observe(this.host.parentElement);
  }

  hostDisconnected(): void {
    this.listening.abort();
    this.sizes.disconnect();
    cancelAnimationFrame(this.frame);
  }

  hostUpdated(): void {
    this.placeSoon();
  }

  /** Just before the next paint, by when the screen that comes with a notice is drawn too. */
  private placeSoon(): void {
    cancelAnimationFrame(this.frame);
    if (this.host.querySelector(".toasts .banner")) this.frame = requestAnimationFrame(() => this.place());
    else document.documentElement.style.removeProperty("--floating");
  }

  private place(): void {
    const box = this.host.querySelector<HTMLElement>(".toasts");
    if (!box) return;
    const { style } = document.documentElement;
    const bars = [...document.querySelectorAll<HTMLElement>(BOTTOM_BARS)];
    for (const bar of bars) this.sizes.observe(bar);
    const fixed = bars.filter((bar) => getComputedStyle(bar).position === "fixed");
    box.style.setProperty("--bars", `${Math.max(0, ...fixed.map(({ offsetHeight }) => offsetHeight))}px`);
    style.setProperty("--floating", `${box.offsetHeight + GAP}px`);
    // It must not jump away from a pointer that is about to press one of its buttons.
    if (box.matches(":focus-within, :active")) return;
    const working = workingArea();
    const saves = [...document.querySelectorAll("main button")].filter(
      ({ textContent }) => textContent?.trim() === "Save",
    );
    const kept = [working, ...saves.map((save) => save.getBoundingClientRect())];
    const coveredAt = (edge: string): number => {
      box.dataset.edge = edge;
      const place = box.getBoundingClientRect();
      return kept.reduce((sum, area) => sum + overlap(place, area), 0);
    };
    const atBottom = coveredAt("bottom");
    if (atBottom > 0 && coveredAt("top") >= atBottom) box.dataset.edge = "bottom";
  }
}
