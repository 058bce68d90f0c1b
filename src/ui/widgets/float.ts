const GAP = 4;
const MARGIN = 8;
const TALLEST = 300;
const LEAST = 100;

/** The lowest point that a list may reach: the edge of the screen or of its keyboard, or the form's Save. */
function floorUnder(anchor: Element, left: number, right: number): number {
  const screen = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
  const { top } = anchor.getBoundingClientRect();
  const obstacles = [...(anchor.closest("form")?.querySelectorAll(".bar, button:not([type=button])") ?? [])]
    .map((element) => element.getBoundingClientRect())
    .filter((box) => box.bottom > top && box.left < right && box.right > left);
  return Math.min(screen, ...obstacles.map((box) => box.top)) - MARGIN;
}

/** Puts a list under its anchor, or above it if it does not fit there and there is more room. */
export function place(list: HTMLElement, anchor: Element): void {
  const box = anchor.getBoundingClientRect();
  const { style } = list;
  style.setProperty("--anchor-width", `${box.width}px`);
  const width = list.offsetWidth;
  const start = getComputedStyle(anchor).direction === "rtl" ? box.right - width : box.left;
  const left = Math.max(0, Math.min(start, document.documentElement.clientWidth - width - MARGIN));
  const floor = floorUnder(anchor, left, left + width);
  const ceiling = (visualViewport?.offsetTop ?? 0) + MARGIN;
  const below = floor - box.bottom - GAP;
  // Where a tall box leaves no room on either side, the list lies over its top.
  const upperEnd = Math.min(box.height > TALLEST / 2 ? Math.max(box.top - GAP, ceiling + LEAST) : box.top - GAP, floor);
  const above = upperEnd - ceiling;
  const wanted = Math.min(TALLEST, list.scrollHeight + 2 * list.clientTop);
  const isBelow = below >= Math.min(wanted, TALLEST / 2) || below >= above;
  const room = Math.max(0, Math.min(TALLEST, isBelow ? below : above));
  style.maxHeight = `${room}px`;
  style.left = `${left}px`;
  style.top = `${isBelow ? box.bottom + GAP : upperEnd - Math.min(wanted, room)}px`;
}

/** Shows a list above all else on the page, and keeps it at its anchor until the function that it gives is called. */
export function float(list: HTMLElement, anchor: Element): () => void {
  const following = new AbortController();
  const follow = (): void => place(list, anchor);
  for (const target of [window, visualViewport])
    for (const type of ["scroll", "resize"])
      target?.addEventListener(type, follow, { capture: true, passive: true, signal: following.signal });
  const form = anchor.closest("form");
  const observer = new ResizeObserver(follow);
  for (const element of [anchor, form, form?.querySelector(".bar")]) if (element) observer.observe(element);
  list.popover = "manual";
  list.showPopover();
  return () => {
    following.abort();
    observer.disconnect();
    list.popover = null;
  };
}
