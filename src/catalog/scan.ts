import { isNote, isWithin, joinPath } from "../base/paths";
import { isNamed } from "../base/refusal";
import type { Pace } from "./pace";

/** How many run at a time, while the user is active and otherwise. */
interface Width {
  narrow: number;
  wide: number;
}

const READS: Width = { narrow: 4, wide: 64 };
const LISTINGS: Width = { narrow: 1, wide: 4 };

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
  private running = 0;
  private onEmpty: (() => void) | undefined;

  constructor(
    private readonly width: Width,
    private readonly work: (path: string, handle: Handle) => Promise<void>,
    private readonly scan: { pace: Pace; signal: AbortSignal },
    private isUrgent: (path: string) => boolean = () => false,
  ) {}

  add(path: string, handle: Handle, canWait = false): void {
    (canWait ? this.last : this.isUrgent(path) ? this.urgent : this.usual).push([path, handle]);
    this.addWorker();
  }

  prefer(isUrgent: (path: string) => boolean): void {
    this.isUrgent = isUrgent;
    this.usual = this.usual.filter((job) => !(isUrgent(job[0]) && this.urgent.push(job)));
  }

  emptied(): Promise<void> {
    return new Promise((resolve) => (this.running === 0 ? resolve() : (this.onEmpty = resolve)));
  }

  private get hasJobs(): boolean {
    return !this.scan.signal.aborted && this.urgent.length + this.usual.length + this.last.length > 0;
  }

  private get most(): number {
    return this.scan.pace.isUserActive ? this.width.narrow : this.width.wide;
  }

  private addWorker(): void {
    if (this.running < this.most && this.hasJobs) void this.takeJobs();
  }

  private async takeJobs(): Promise<void> {
    this.running++;
    while (this.hasJobs) {
      await this.scan.pace.turn;
      if (this.running > this.most) break;
      const job = this.urgent.pop() ?? this.usual.pop() ?? this.last.pop();
      if (job) await this.work(...job);
      this.addWorker();
    }
    if (--this.running === 0) this.onEmpty?.();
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
    this.notes = new PathQueue(READS, (path, handle) => visitor.note(path, handle), { pace, signal });
    this.folders = new PathQueue(LISTINGS, listBelow, { pace, signal });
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
      if (!handle.name || handle.name.startsWith(".") || handle.name.endsWith(".crswap")) continue;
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
