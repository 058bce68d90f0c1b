import type { FormRun } from "./form-run";

/** Each answer takes the clock anew too, and Save writes the time that the last one showed. */
const TICK_MS = 30_000;

/** Previews again as time passes and when the user comes back, until `signal` aborts. */
export function keepClockGoing(run: FormRun, signal: AbortSignal): void {
  const tick = (): void => {
    if (document.visibilityState === "visible" && !run.busy) void run.refresh();
  };
  const timer = setInterval(tick, TICK_MS);
  addEventListener("focus", tick, { signal });
  document.addEventListener("visibilitychange", tick, { signal });
  signal.addEventListener("abort", () => clearInterval(timer));
}
