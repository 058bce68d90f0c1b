import { Indexer } from "../catalog/indexer";
import type { UnreadReport } from "../catalog/unread";
import type { Approvals } from "../scripts/host/approvals";
import { describeFault } from "../vault/commit";
import { FolderStorage } from "../vault/folder-storage";
import type { JournalEntry, StoredJournal } from "../vault/journal";
import { rootOf, type VaultRecord } from "../vault/registry";
import { FolderWatch } from "../vault/watch";
import { SaveHistory } from "./history";
import { Runs } from "./runs";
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
  const workspace: Workspace = new Workspace({
    id: vault.id,
    name: vault.name,
    storage: new FolderStorage(root),
    journal,
    approvals,
    onRecovery: (recovery) => page.notify({ kind: "recovered", ...recovery }),
    startIndex: (catalog) =>
      (indexer = new Indexer(root, vault.id, catalog, (status) => {
        if (status.state === "current") workspace.suggestions.expire();
        if (toldVersion !== catalog.formFiles.version) page.notify({ kind: "choices" });
        toldVersion = catalog.formFiles.version;
        if (status.state === "failed") page.notify({ kind: "index-failed", message: describeFault(status.error) });
        else page.notify(status.state === "current" ? { kind: "indexed", ...status } : { kind: "indexing", ...status });
      })),
  });
  const runs = new Runs(workspace, async () => {
    const id = ++sandboxCount;
    return { port: await page.startSandbox(id), close: () => page.closeSandbox(id) };
  });
  const watch = new FolderWatch(root, (paths) => {
    const settings = paths?.some((path) => workspace.bearsOnSettings(path)) ?? true;
    workspace.invalidate(settings);
    void (paths ? indexer.refresh(paths) : indexer.rescan());
    page.notify({ kind: "changed", settings });
  });
  return { workspace, runs, indexer, watch, history: new SaveHistory(workspace, journal) };
}
