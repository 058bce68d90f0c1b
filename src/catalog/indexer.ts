import { isNote } from "../base/paths";
import { isNamed } from "../base/refusal";
import type { FolderStorage } from "../vault/folder-storage";
import { IndexCache } from "./cache";
import type { Catalog } from "./catalog";
import { recordOfFile } from "./note-record";
import type { Pace } from "./pace";
import { Scan, type ScanVisitor } from "./scan";
import { reportUnread, type UnreadReport } from "./unread";

export type IndexStatus =
  | { state: "reading"; done: number; total: number }
  | { state: "current"; notes: number; unread: UnreadReport }
  | { state: "failed"; error: unknown };

/** A large cache is loaded after this pause, which leaves the worker to the first form. */
const LOAD_PAUSE = { notes: 1000, milliseconds: 400 };

/** How often a scan tells how far it is, and stores what it has read. */
const EVERY = { report: 250, store: 500 };

export interface IndexerParts {
  vaultId: string;
  storage: FolderStorage;
  catalog: Catalog;
  pace: Pace;
  /** The first scan waits for it. `isNeeded` resolves once something waits for the notes. */
  mayScan(isNeeded: Promise<void>): Promise<void>;
  report(status: IndexStatus): void;
}

/** Keeps a catalog in step with a folder: from the cache first, then by size and modification time. */
export class Indexer {
  /** Resolves once the catalog holds the notes, from the cache or from a first scan. */
  readonly filled: Promise<void>;
  /** Resolves once stored types can be used, with whether there were any. */
  readonly hadCache: Promise<boolean>;
  /** Resolves once this launch has listed every folder, or has failed to. */
  readonly listed: Promise<void>;
  private readonly listing = Promise.withResolvers<void>();
  private readonly cache: IndexCache;
  private readonly storage: FolderStorage;
  private readonly catalog: Catalog;
  private readonly stopper = new AbortController();
  private jobs: Promise<void>;
  private jobCount = 0;
  private rescanWaits = false;
  /** Paths indexed out of turn, which a scan that began earlier must not take for deleted. */
  private readonly fresh = new Set<string>();
  /** What could not be read, with its error. The root is here after a scan that failed. */
  private readonly unread = new Map<string, unknown>();
  private readonly needed = Promise.withResolvers<void>();
  private scan: Scan | undefined;
  private preferred: string[] = [];

  constructor(private readonly parts: IndexerParts) {
    const { catalog } = parts;
    this.catalog = catalog;
    this.cache = new IndexCache(parts.vaultId);
    this.storage = parts.storage;
    const summary = this.cache.summary();
    this.hadCache = summary.then((found) => Boolean((catalog.storedTypes = found?.types)));
    this.jobs = summary
      .then(async (found) => {
        if (!found) return;
        const pause = found.notes > LOAD_PAUSE.notes ? LOAD_PAUSE.milliseconds : 0;
        await Promise.race([this.needed.promise, new Promise((resolve) => setTimeout(resolve, pause))]);
        await this.cache.load(found, catalog, this.stopper.signal);
        catalog.listed = found.types !== undefined;
      })
      .catch(() => undefined)
      .finally(() => (catalog.storedTypes = undefined));
    const loaded = this.jobs;
    const mayScan = parts.mayScan(this.needed.promise);
    const scanned = this.enqueue(() => mayScan.then(() => this.reconcile("")));
    this.listed = Promise.race([this.listing.promise, scanned]);
    this.filled = this.hadCache.then((had) => (had ? loaded : scanned));
  }

  get isBusy(): boolean {
    return this.jobCount > 0;
  }

  /** For work that needs the notes now. */
  needNotes(): Promise<void> {
    this.needed.resolve();
    return this.filled;
  }

  /** Has a scan read these folders before the others. */
  prefer(folders: string[]): void {
    if (folders.join("\n") !== this.preferred.join("\n")) this.scan?.prefer(folders);
    this.preferred = folders;
  }

  /** Looks at the whole folder again, once the work in hand has been reported. */
  async rescan(): Promise<void> {
    if (this.rescanWaits) return;
    this.rescanWaits = true;
    await this.jobs;
    this.rescanWaits = false;
    await this.enqueue(() => this.reconcile(""));
  }

  /** Looks again at paths that another program has changed. They may be files or folders, present or gone. */
  refresh(paths: string[]): Promise<void> {
    const visible = paths.filter((path) => !/(^|\/)\./.test(path));
    if (visible.length === 0) return Promise.resolve();
    if (visible.length > 500 || visible.includes("")) return this.rescan();
    return this.enqueue(async () => {
      for (const path of visible) {
        if (await this.indexFile(path)) continue;
        const folder = await this.storage.folder(path).catch(() => undefined);
        if (folder) await this.reconcile(path, folder);
        else if (this.catalog.folders.has(path)) for (const gone of this.catalog.pathsWithin(path)) this.forget(gone);
      }
    });
  }

  retryUnread(): Promise<void> {
    return this.refresh([...this.unread.keys()]);
  }

  /** Indexes Inlet's own writes at once, even while a scan is running. */
  async noteWrites(paths: string[]): Promise<void> {
    for (const path of paths.filter((each) => !/(^|\/)\./.test(each))) {
      if (await this.indexFile(path).catch(() => false)) this.fresh.add(path);
    }
    void this.enqueue(() => Promise.resolve());
  }

  stop(): void {
    this.stopper.abort();
  }

  private enqueue(job: () => Promise<void>): Promise<void> {
    this.jobCount++;
    return (this.jobs = this.jobs.then(async () => {
      try {
        await job();
        if (this.jobCount > 1 || this.stopper.signal.aborted) return;
        await this.cache.save(this.catalog, true);
        this.parts.report({ state: "current", notes: this.catalog.notes.size, unread: reportUnread(this.unread) });
      } catch (error) {
        if (!this.stopper.signal.aborted) this.parts.report({ state: "failed", error });
      } finally {
        this.jobCount--;
      }
    }));
  }

  /** Gives whether there is a file at the path. */
  private async indexFile(path: string): Promise<boolean> {
    this.unread.delete(path);
    try {
      const file = await this.storage.open(path);
      if (file && isNote(path)) await this.indexNote(path, file, true);
      else if (file) this.addFile(path);
      else if (this.catalog.files.has(path)) this.forget(path);
      return file !== undefined;
    } catch (error) {
      // It keeps its name but has no record, so the next scan reads it whatever its size and time.
      if (this.catalog.notes.has(path)) this.forget(path);
      if (isNote(path)) this.addFile(path, true);
      this.unread.set(path, error);
      return true;
    }
  }

  private async indexNote(path: string, file: File, force = false): Promise<void> {
    const known = this.catalog.notes.get(path);
    if (!force && known?.size === file.size && known.modified === file.lastModified) return;
    this.catalog.putNote(await recordOfFile(path, file));
    this.cache.markChanged(path);
  }

  /** A note is stored once it is read, or has turned out to be unreadable. */
  private addFile(path: string, isUnread = false): void {
    if (isUnread || (!isNote(path) && !this.catalog.files.has(path))) this.cache.markChanged(path);
    this.catalog.putFile(path);
  }

  private forget(path: string): void {
    this.catalog.remove(path);
    this.unread.delete(path);
    this.cache.markChanged(path);
  }

  private async reconcile(folderPath: string, folder?: FileSystemDirectoryHandle): Promise<void> {
    const unseen = new Set(this.catalog.pathsWithin(folderPath));
    for (const path of [folderPath, ...unseen]) this.unread.delete(path);
    unseen.delete(folderPath);
    this.fresh.clear();
    this.catalog.putFolder(folderPath);
    const progress = { done: 0, total: 0, reported: performance.now(), stored: performance.now() };
    const visitor: ScanVisitor = {
      isKnown: (path) => this.catalog.notes.has(path),
      folder: (path) => {
        unseen.delete(path);
        this.catalog.putFolder(path);
      },
      file: (path) => {
        unseen.delete(path);
        this.addFile(path);
        progress.total += Number(isNote(path));
      },
      note: async (path, handle) => {
        try {
          await this.indexNote(path, await handle.getFile());
        } catch {
          // A note that was changed or removed under the read is no fault, which a second look shows.
          await this.indexFile(path);
        }
        progress.done++;
        const now = performance.now();
        if (now - progress.stored > EVERY.store) {
          progress.stored = now;
          void this.cache.save(this.catalog, false);
        }
        if (now - progress.reported < EVERY.report) return;
        progress.reported = now;
        this.parts.report({ state: "reading", done: progress.done, total: progress.total });
      },
      unlisted: (path, error) => {
        this.unread.set(path, error);
        for (const known of unseen) if (known.startsWith(`${path}/`)) unseen.delete(known);
      },
      listed: () => {
        for (const path of unseen) if (!this.fresh.has(path)) this.forget(path);
        this.catalog.listed = true;
        this.listing.resolve();
      },
    };
    const scan = (this.scan = new Scan(visitor, this.parts.pace, this.stopper.signal));
    scan.prefer(this.preferred);
    try {
      await scan.run(folderPath, folder ?? (await this.storage.folder("")));
    } catch (error) {
      if (folderPath === "" || !isNamed(error, "NotFoundError")) this.unread.set(folderPath, error);
      if (folderPath === "") throw error;
    } finally {
      this.scan = undefined;
    }
  }
}
