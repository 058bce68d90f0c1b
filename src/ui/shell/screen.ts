import { signal } from "@preact/signals-core";

/** The style sheets change to the phone's layout at the same width. */
const narrow = matchMedia("(width < 860px)");

/** Whether there is no room for a preview beside a form. */
export const isNarrow = signal(narrow.matches);
narrow.addEventListener("change", () => (isNarrow.value = narrow.matches));

/** Keeps `--keyboard` at the height that an on-screen keyboard covers, in browsers where it does not resize the page. */
export function followKeyboard(lifetime: AbortSignal): void {
  const viewport = visualViewport;
  if (!viewport) return;
  const measure = (): void => {
    // Zooming in makes the visual viewport smaller too.
    const covered = viewport.scale > 1.01 ? 0 : innerHeight - viewport.height - viewport.offsetTop;
    document.documentElement.style.setProperty("--keyboard", `${Math.max(0, Math.round(covered))}px`);
  };
  for (const type of ["resize", "scroll"]) viewport.addEventListener(type, measure, { signal: lifetime });
}
