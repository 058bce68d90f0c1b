import { isNote, isWithin, joinPath } from "../base/paths";
import { isNamed } from "../base/refusal";
import type { Pace } from "./pace";

/** Fewer reads are slower, and more only lengthen the queue that the user's next one waits in. */
const IN_FLIGHT = { reads: 64, listings: 4 };

export interface ScanVisitor {
  folder(path: string): void;
  file(path: string): void;
  /** Whether the index has a note already. Those are looked at last, so that short visits add up. */
  isKnown(path: string): boolean;
  /** Called for each note while listing goes on. It must deal with its own read errors. */
  note(path: string, handle: FileSystemFileHandle): Promise<void>;
  /** A folder that is there but cannot be listed. */
  unlisted(path: string, error: unknown): void;
  listed(): void;
}

/** Jobs on paths, of which a few run at a time, the urgent ones first. `work` must not fail. */
class PathQueue<Handle> {
  private readonly urgent: [string, Handle][] = [];
  private usual: [string, Handle][] = [];
  private readonly last: [string, Handle][] = [];
  private readonly workers = new Set<Promise<void>>();

  constructor(
    private readonly most: number,
    private readonly work: (path: string, handle: Handle) => Promise<void>,
    private readonly scan: { pace: Pace; signal: AbortSignal },
    private isUrgent: (path: string) => boolean = () => false,
  ) {}

  add(path: string, handle: Handle, canWait = false): void {
    (canWait ? this.last : this.isUrgent(path) ? this.urgent : this.usual).push([path, handle]);
    if (this.workers.size < this.most) this.startWorker();
  }

  prefer(isUrgent: (path: string) => boolean): void {
    this.isUrgent = isUrgent;
    this.usual = this.usual.filter((job) => !(isUrgent(job[0]) && this.urgent.push(job)));
  }

  async emptied(): Promise<void> {
    while (this.workers.size > 0) await Promise.all(this.workers);
  }

  private get hasJobs(): boolean {
    return !this.scan.signal.aborted && this.urgent.length + this.usual.length + this.last.length > 0;
  }

  private startWorker(): void {
    const worker: Promise<void> = this.takeJobs().then(() => {
      this.workers.delete(worker);
      if (this.hasJobs) this.startWorker();
    });
    this.workers.add(worker);
  }

  private async takeJobs(): Promise<void> {
    while (this.hasJobs) {
      await this.scan.pace.turn;
      const job = this.urgent.pop() ?? this.usual.pop() ?? this.last.pop();
      if (job) await this.work(...job);
    }
  }
}

/** One walk of a folder. It leaves out dot files and dot folders, as Obsidian does. */
export class Scan {
  private readonly notes: PathQueue<FileSystemFileHandle>;
  private readonly folders: PathQueue<FileSystemDirectoryHandle>;

  constructor(
    private readonly visitor: ScanVisitor,
    private readonly pace: Pace,
    private readonly signal: AbortSignal,
  ) {
    const listBelow = (path: string, handle: FileSystemDirectoryHandle): Promise<void> =>
      this.list(path, handle).catch((error: unknown) => {
        if (!signal.aborted && !isNamed(error, "NotFoundError")) visitor.unlisted(path, error);
      });
    this.notes = new PathQueue(IN_FLIGHT.reads, (path, handle) => visitor.note(path, handle), { pace, signal });
    this.folders = new PathQueue(IN_FLIGHT.listings, listBelow, { pace, signal });
  }

  async run(rootPath: string, root: FileSystemDirectoryHandle): Promise<void> {
    await this.pace.turn;
    await this.list(rootPath, root);
    await this.folders.emptied();
    this.signal.throwIfAborted();
    this.visitor.listed();
    await this.notes.emptied();
    this.signal.throwIfAborted();
  }

  /** Has these folders read before the others. */
  prefer(folders: string[]): void {
    this.notes.prefer((path) => folders.some((folder) => isWithin(path, folder)));
    this.folders.prefer((path) => folders.some((folder) => isWithin(path, folder) || isWithin(folder, path)));
  }

  private async list(folderPath: string, folder: FileSystemDirectoryHandle): Promise<void> {
    const { visitor } = this;
    for await (const handle of folder.values()) {
      this.signal.throwIfAborted();
      if (handle.name.startsWith(".") || handle.name.endsWith(".crswap")) continue;
      const path = joinPath(folderPath, handle.name);
      if (handle.kind === "directory") {
        visitor.folder(path);
        this.folders.add(path, handle);
      } else {
        visitor.file(path);
        if (isNote(path)) this.notes.add(path, handle, visitor.isKnown(path));
      }
    }
  }
}
