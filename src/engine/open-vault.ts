import { Indexer, type IndexStatus } from "../catalog/indexer";
import { Pace } from "../catalog/pace";
import type { UnreadReport } from "../catalog/unread";
import type { Approvals } from "../scripts/host/approvals";
import { describeFault } from "../vault/commit";
import { FolderStorage } from "../vault/folder-storage";
import type { JournalEntry, StoredJournal } from "../vault/journal";
import { rootOf, type VaultRecord } from "../vault/registry";
import { FolderWatch } from "../vault/watch";
import { SaveHistory } from "./history";
import { Runs } from "./runs";
import { ScanStart } from "./scan-start";
import { Workspace } from "./workspace";

export type EngineEvent =
  | { kind: "indexing"; done: number; total: number }
  | { kind: "indexed"; notes: number; unread: UnreadReport }
  | { kind: "index-failed"; message: string }
  /** Files changed outside Inlet. `settings` says whether the choices may have. */
  | { kind: "changed"; settings: boolean }
  /** The index has found a board or a base, or that one is gone. */
  | { kind: "choices" }
  | { kind: "recovered"; completed: JournalEntry[]; rolledBack: JournalEntry[] };

/** What only the page can do. */
export interface PageServices {
  notify(event: EngineEvent): void;
  startSandbox(id: number): Promise<MessagePort>;
  closeSandbox(id: number): void;
}

export interface OpenVault {
  workspace: Workspace;
  runs: Runs;
  history: SaveHistory;
  indexer: Indexer;
  watch: FolderWatch;
  pace: Pace;
  scanStart: ScanStart;
}

let sandboxCount = 0;

/** Starts all that works on one vault, and has it report to the page. */
export async function openVault(
  vault: VaultRecord,
  page: PageServices,
  journal: StoredJournal,
  approvals: Approvals,
): Promise<OpenVault> {
  const root = await rootOf(vault);
  let indexer!: Indexer;
  let toldVersion = 0;
  const storage = new FolderStorage(root);
  const pace = new Pace();
  const changed = (settings: boolean): void => {
    workspace.invalidate(settings);
    page.notify({ kind: "changed", settings });
  };
  const watch = new FolderWatch(root, (paths) => {
    changed(paths?.some((path) => workspace.bearsOnSettings(path)) ?? true);
    void (paths ? indexer.refresh(paths) : indexer.rescan());
  });
  const scanStart = new ScanStart(watch.isWatching(), (hasScanned) => {
    changed(true);
    if (hasScanned) void indexer.rescan();
  });
  const report = (status: IndexStatus): void => {
    const { catalog, suggestions } = workspace;
    if (status.state === "current") suggestions.expire();
    if (toldVersion !== catalog.formFiles.version) page.notify({ kind: "choices" });
    toldVersion = catalog.formFiles.version;
    if (status.state === "failed") page.notify({ kind: "index-failed", message: describeFault(status.error) });
    else page.notify(status.state === "current" ? { kind: "indexed", ...status } : { kind: "indexing", ...status });
  };
  const mayScan = (isNeeded: Promise<void>): Promise<void> => scanStart.wait(isNeeded);
  const workspace: Workspace = new Workspace({
    id: vault.id,
    name: vault.name,
    storage: pace.ahead(storage),
    journal,
    approvals,
    onRecovery: (recovery) => page.notify({ kind: "recovered", ...recovery }),
    onWriting: (work) => void pace.during(work),
    startIndex: (catalog) => (indexer = new Indexer({ vaultId: vault.id, storage, catalog, pace, mayScan, report })),
  });
  const runs = new Runs(workspace, async () => {
    const id = ++sandboxCount;
    return { port: await page.startSandbox(id), close: () => page.closeSandbox(id) };
  });
  return { workspace, runs, indexer, watch, pace, scanStart, history: new SaveHistory(workspace, journal) };
}
