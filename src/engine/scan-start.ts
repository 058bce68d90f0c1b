/** How long the first scan waits for the page's first screen, and for the observer, with and without somebody waiting. */
const PATIENCE = { screen: 1000, observer: 3000, whenNeeded: 500 };

function after(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Decides when a launch's scan starts: after the first screen is drawn, and after the observer has started, since what
 * changes before that is never reported. Just after the browser starts, that can take seconds.
 */
export class ScanStart {
  private readonly drawn = Promise.withResolvers<void>();

  constructor(
    private readonly isWatching: Promise<boolean>,
    /** Called once a late observer has started, with whether the scan has gone ahead of it. */
    private readonly onLateObserver: (hasScanned: boolean) => void,
  ) {}

  noteDrawn(): void {
    this.drawn.resolve();
  }

  async wait(isNeeded: Promise<void>): Promise<void> {
    let state: "opening" | "waiting" | "scanning" = "opening";
    void this.isWatching.then((is) => is && state !== "opening" && this.onLateObserver(state === "scanning"));
    await Promise.race([this.drawn.promise, isNeeded, after(PATIENCE.screen)]);
    state = "waiting";
    await Promise.race([this.isWatching, after(PATIENCE.observer), isNeeded.then(() => after(PATIENCE.whenNeeded))]);
    state = "scanning";
  }
}
