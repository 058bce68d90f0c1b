import type { Storage } from "../vault/storage";

/** How long after the user's last call a scan stays out of the way: long enough for the page to draw the reply. */
const QUIET_MILLISECONDS = 40;

/** Keeps a scan behind what the user is waiting for. Both go through the browser's one queue for files. */
export class Pace {
  private running = 0;
  private quietFrom = 0;
  private waiting: Promise<void> | undefined;

  /** Holds a scan back for a moment. */
  giveWay(): void {
    this.quietFrom = performance.now() + QUIET_MILLISECONDS;
  }

  /** A storage whose every use holds a scan back. */
  ahead(storage: Storage): Storage {
    const held = <T>(work: Promise<T>): Promise<T> => {
      this.running++;
      return work.finally(() => {
        this.running--;
        this.giveWay();
      });
    };
    return {
      exists: () => held(storage.exists()),
      open: (path) => held(storage.open(path)),
      write: (path, bytes) => held(storage.write(path, bytes)),
      makeFolder: (path) => held(storage.makeFolder(path)),
      remove: (path) => held(storage.remove(path)),
      list: (path) => held(storage.list(path)),
    };
  }

  /** What a scan awaits before its next step. Nothing, if it may go on. */
  get turn(): Promise<void> | undefined {
    return this.isQuiet ? undefined : (this.waiting ??= this.untilQuiet());
  }

  private get isQuiet(): boolean {
    return this.running === 0 && performance.now() >= this.quietFrom;
  }

  private async untilQuiet(): Promise<void> {
    while (!this.isQuiet) await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS / 4));
    this.waiting = undefined;
  }
}
