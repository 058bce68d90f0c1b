/** Keeps `--bar` at the height of a form's bar, which grows with its message, and the focused field out from under it. */
export function keepClearOfBar(form: Element, lifetime: AbortSignal): void {
  const bar = form.querySelector<HTMLElement>(".bar");
  if (!bar) return;
  const { style } = document.documentElement;
  const uncover = (): void => {
    style.setProperty("--bar", `${bar.offsetHeight}px`);
    const focused = document.activeElement;
    if (focused?.closest("inlet-field") && focused.getBoundingClientRect().bottom > bar.getBoundingClientRect().top)
      focused.scrollIntoView({ block: "nearest" });
  };
  const sizes = new ResizeObserver(uncover);
  sizes.observe(bar);
  // An on-screen keyboard pushes the bar up.
  visualViewport?.addEventListener("resize", uncover, { signal: lifetime });
  lifetime.addEventListener("abort", () => {
    sizes.disconnect();
    style.removeProperty("--bar");
  });
}
