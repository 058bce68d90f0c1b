/** Paths that changed, or `undefined` if the browser cannot say which. */
export type ChangeListener = (paths: string[] | undefined) => void;

const BATCH_MILLISECONDS = 60;
const LONGEST_WAIT = 60_000;

/** Reports outside changes to a folder, a batch at a time. An observer that breaks is replaced. */
export class FolderWatch {
  private observer: FileSystemObserver | undefined;
  private running: FileSystemObserver | undefined;
  private started: Promise<void>;
  private paths: Set<string> | undefined = new Set();
  private batchTimer: ReturnType<typeof setTimeout> | undefined;
  private restartTimer: ReturnType<typeof setTimeout> | undefined;
  /** Observers that broke since a change was last reported. Each doubles the wait for the next. */
  private breaks = 0;
  private isStopped = false;

  constructor(
    private readonly root: FileSystemDirectoryHandle,
    private readonly listener: ChangeListener,
  ) {
    this.started = this.observe(false);
  }

  /** Whether changes are being reported. If not, the caller must look for them itself. */
  async isWatching(): Promise<boolean> {
    await this.started;
    return this.observer !== undefined;
  }

  /** As `isWatching`, without the wait. */
  get state(): "watching" | "starting" | "off" {
    return this.observer === undefined ? "off" : this.observer === this.running ? "watching" : "starting";
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.batchTimer);
    clearTimeout(this.restartTimer);
    this.observer?.disconnect();
  }

  private async observe(isReplacement: boolean): Promise<void> {
    if (typeof FileSystemObserver === "undefined") return;
    const observer: FileSystemObserver = new FileSystemObserver((records) => {
      if (this.observer === observer) this.take(records);
    });
    this.observer = observer;
    try {
      await observer.observe(this.root, { recursive: true });
    } catch {
      // A folder that was watched before may come back, as a drive that is plugged in again does.
      if (isReplacement) this.replace();
      else this.observer = undefined;
      return;
    }
    this.running = observer;
    if (this.isStopped) observer.disconnect();
    // What changed while nothing watched is never reported.
    else if (isReplacement) this.listener(undefined);
  }

  private take(records: FileSystemChangeRecord[]): void {
    if (this.isStopped) return;
    for (const record of records) {
      if (record.type === "unknown" || record.type === "errored") this.paths = undefined;
      for (const parts of [record.relativePathComponents, record.relativePathMovedFrom]) {
        if (parts && !parts.at(-1)?.endsWith(".crswap")) this.paths?.add(parts.join("/"));
      }
    }
    this.batchTimer ??= setTimeout(() => this.flush(), BATCH_MILLISECONDS);
    if (records.some(({ type }) => type === "errored")) this.replace();
    else this.breaks = 0;
  }

  private flush(): void {
    const batch = this.paths && [...this.paths];
    this.paths = new Set();
    this.batchTimer = undefined;
    if (batch?.length !== 0) this.listener(batch);
  }

  private replace(): void {
    this.observer?.disconnect();
    this.observer = undefined;
    clearTimeout(this.restartTimer);
    if (this.isStopped) return;
    const wait = Math.min(BATCH_MILLISECONDS * 2 ** this.breaks++, LONGEST_WAIT);
    this.restartTimer = setTimeout(() => void (this.started = this.observe(true)), wait);
  }
}
