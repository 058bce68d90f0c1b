import type { JournalEntry, SaveSummary, StoredJournal } from "../vault/journal";
import { settle, unsettledFiles } from "../vault/recovery";
import { addedText, type ChangeView, viewChange } from "./change-view";
import { summariseSave } from "./save-summary";
import type { Workspace } from "./workspace";

/** A finished save. It has no `summary` until that has been asked for once. */
export interface PastSave extends JournalEntry {
  summary?: SaveSummary;
}

export interface UnsettledView {
  id: string;
  label: string;
  path: string;
  /** How the file would change by taking the version from before the save, or the one that was being written. */
  before: ChangeView;
  after: ChangeView;
}

/** One vault's journal, as the page shows it. */
export class SaveHistory {
  constructor(
    private readonly workspace: Workspace,
    private readonly journal: StoredJournal,
  ) {}

  /** Newest first. It reads none of the files' bytes. */
  async saves(): Promise<PastSave[]> {
    const entries = await this.journal.entries(this.workspace.committer.vaultId);
    const finished = entries.filter(({ state }) => state === "saved" || state === "undone");
    const summaries = await this.journal.summaries(finished.map(({ id }) => id));
    return finished.map((entry, index) => ({ ...entry, summary: summaries[index] }));
  }

  async summaryOf({ id, origin }: JournalEntry): Promise<SaveSummary> {
    const summary = summariseSave((await this.journal.changes(id)) ?? [], origin?.typed);
    await this.journal.keepSummary(id, summary).catch(() => undefined);
    return summary;
  }

  async changesOf(id: string): Promise<ChangeView[]> {
    return ((await this.journal.changes(id)) ?? []).map(viewChange);
  }

  async addedText(id: string, path: string): Promise<string> {
    const change = (await this.journal.changes(id))?.find((each) => each.path === path);
    return change ? addedText(change) : "";
  }

  /** Mends the commits that were cut short, and gives the files that the user must decide on. */
  async unsettled(): Promise<UnsettledView[]> {
    const { workspace } = this;
    const entries = await this.journal.entries(workspace.committer.vaultId);
    if (!entries.some(({ state }) => state === "writing" || state === "unsettled")) return [];
    const files = await workspace.writing(() => unsettledFiles(workspace.committer));
    await workspace.wrote(entries.flatMap(({ state, paths }) => (state === "writing" ? paths : [])));
    return files.map(({ entry, path, now, before, after }) => ({
      id: entry.id,
      label: entry.label,
      path,
      before: viewChange({ path, before: now, after: before }),
      after: viewChange({ path, before: now, after }),
    }));
  }

  async settle(id: string, path: string, keep: "now" | "before" | "after"): Promise<void> {
    const { workspace } = this;
    await workspace.writing(() => settle(workspace.committer, id, path, keep));
    await workspace.wrote([path]);
  }
}
