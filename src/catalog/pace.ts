import type { Storage } from "../vault/storage";

/** How long after the user's last call a scan stays out of the way: long enough for the page to draw the reply. */
const QUIET_MILLISECONDS = 60;

/** For this long after a call, the user is likely to make another. */
const ACTIVE_MILLISECONDS = 500;
/** Work that takes longer may be waiting for the user, or for the scan itself. */
const LONGEST_HOLD = 1000;

/** Keeps a scan behind what the user is waiting for. Both go through the browser's one queue for files. */
export class Pace {
  private running = 0;
  private quietFrom = 0;
  private waiting: Promise<void> | undefined;

  /** Holds a scan back for a moment. */
  giveWay(): void {
    this.quietFrom = performance.now() + QUIET_MILLISECONDS;
  }

  /** Holds a scan back while this work runs. */
  during<T>(work: Promise<T>): Promise<T> {
    this.running++;
    let timer: ReturnType<typeof setTimeout>;
    const tooLong = new Promise((resolve) => (timer = setTimeout(resolve, LONGEST_HOLD)));
    void Promise.race([work.catch(() => undefined), tooLong]).then(() => {
      clearTimeout(timer);
      this.running--;
      this.giveWay();
    });
    return work;
  }

  /** A storage whose every use holds a scan back. */
  ahead(storage: Storage): Storage {
    return {
      exists: () => this.during(storage.exists()),
      open: (path) => this.during(storage.open(path)),
      write: (path, bytes) => this.during(storage.write(path, bytes)),
      makeFolder: (path) => this.during(storage.makeFolder(path)),
      remove: (path) => this.during(storage.remove(path)),
      list: (path) => this.during(storage.list(path)),
    };
  }

  /** What a scan awaits before its next step. Nothing, if it may go on. */
  get turn(): Promise<void> | undefined {
    return this.isQuiet ? undefined : (this.waiting ??= this.untilQuiet());
  }

  /** A scan then keeps few reads in flight, since the user's next one waits behind them all. */
  get isUserActive(): boolean {
    return performance.now() < this.quietFrom + ACTIVE_MILLISECONDS;
  }

  private get isQuiet(): boolean {
    return this.running === 0 && performance.now() >= this.quietFrom;
  }

  private async untilQuiet(): Promise<void> {
    while (!this.isQuiet) await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS / 4));
    this.waiting = undefined;
  }
}
