import { Refusal } from "../base/refusal";
import { IndexCache } from "../catalog/cache";
import { type FieldReport, reportFields } from "../catalog/field-report";
import type { Answer, Option } from "../format/answer";
import { foldersBehind, type Source } from "../format/input";
import { type Finding, lintFormat } from "../format/lint";
import { optionCompletions, tokenCompletions } from "../format/token";
import type { Dialog, RunRequest } from "../plan/request";
import { type Approval, storedApprovals } from "../scripts/host/approvals";
import type { CodeUnit } from "../scripts/host/code-unit";
import { Cancelled } from "../scripts/host/interpreter";
import { type CaptureChoice, type Choice, readChoice } from "../settings/choice";
import { usableChoice } from "../settings/choice-list";
import { type DailyTarget, dailyTarget } from "../settings/daily-target";
import type { SettingsEdit } from "../settings/edits";
import { exportChoices } from "../settings/packages";
import { describeFault } from "../vault/commit";
import { decodeText } from "../vault/encoding";
import { FolderStorage } from "../vault/folder-storage";
import { type JournalEntry, type SaveOrigin, type SaveSummary, StoredJournal } from "../vault/journal";
import { rootOf, type VaultRecord } from "../vault/registry";
import { type Bytes, bytesOf } from "../vault/storage";
import type { ChangeView } from "./change-view";
import type { PastSave, UnsettledView } from "./history";
import { type OpenedNote, openNote, type SavedNote, saveNote } from "./note-files";
import { type TargetKind, targetKind } from "./capture-target";
import { choiceFault } from "./choice-faults";
import { noteImage } from "./note-images";
import { type PropertyRow, propertyRows, withPropertyEdit } from "./notes";
import { type OpenVault, openVault, type PageServices } from "./open-vault";
import type { Preview, Saved } from "./runs";
import { typedLines } from "./save-summary";
import { editSettings, importChoices } from "./settings-writer";
import { type VaultView, viewVault } from "./vault-view";

export type SaveResult = { saved: Saved } | { refused: string; key?: string } | { cancelled: string };

/** Everything that the page can ask of the vault worker. */
export class Engine {
  private opened: OpenVault | undefined;
  private readonly journal = new StoredJournal();
  private readonly approvalStore = storedApprovals();

  /** Takes a lock for as long as this worker lives, and gives its name. */
  holdLock(): Promise<string> {
    const name = `inlet:worker:${crypto.randomUUID()}`;
    return new Promise(
      (resolve, reject) => void navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject),
    );
  }

  async open(vault: VaultRecord, page: PageServices): Promise<VaultView> {
    this.close();
    this.opened = await openVault(vault, page, this.journal, this.approvalStore);
    return this.view();
  }

  /** The page has drawn the vault's first screen, which a scan would have held up. */
  noteDrawn(): void {
    this.opened?.scanStart.noteDrawn();
  }

  close(): void {
    const { opened } = this;
    this.opened = undefined;
    opened?.indexer.stop();
    opened?.runs.stop();
    opened?.runs.leaveCode();
    opened?.watch.stop();
  }

  /** Drops the index and the history of a vault that the user has forgotten. */
  async forget(vaultId: string): Promise<void> {
    await new IndexCache(vaultId).clear();
    for (const { id } of await this.journal.entries(vaultId)) await this.journal.remove(id);
  }

  async view(): Promise<VaultView> {
    return viewVault(await this.current.workspace.settings());
  }

  /** For when the window comes back into view. Where no observer reports changes, this looks for them. */
  async refresh(): Promise<VaultView> {
    const { workspace, indexer, watch } = this.current;
    workspace.invalidate();
    // An observer that is still starting makes up for a scan in progress by itself.
    const isCovered = watch.state === "watching" || (watch.state === "starting" && indexer.isBusy);
    void (isCovered ? indexer.retryUnread() : indexer.rescan());
    return this.view();
  }

  async choiceNamed(name: string): Promise<string | undefined> {
    return (await this.current.workspace.findChoice(name))?.id;
  }

  /** `fresh` reads the files anew, as when a form opens. */
  async preview(request: RunRequest, fresh = false): Promise<Preview> {
    const { workspace, runs, indexer, pace } = this.current;
    if (fresh) workspace.invalidate(false);
    pace.giveWay();
    const preview = await runs.preview(request, (fields) => indexer.prefer(foldersBehind(fields)));
    pace.giveWay();
    return preview;
  }

  trial(request: RunRequest): Promise<Preview | undefined> {
    return this.current.runs.trial(request);
  }

  cancelTrial(seed: number): void {
    this.opened?.runs.cancelTrial(seed);
  }

  leaveCode(seed: number): void {
    this.opened?.runs.leaveCode(seed);
  }

  async save(request: RunRequest, label: string, origin: SaveOrigin, dialog: Dialog): Promise<SaveResult> {
    try {
      return { saved: await this.current.runs.save(request, label, { ...origin, typed: typedLines(request) }, dialog) };
    } catch (error) {
      if (error instanceof Cancelled) return { cancelled: error.message };
      return { refused: describeFault(error), key: error instanceof Refusal ? error.key : undefined };
    }
  }

  stop(): void {
    this.current.runs.stop();
  }

  leaveForm(): void {
    this.opened?.runs.leaveForm();
  }

  undo(id: string): Promise<void> {
    return this.current.workspace.undo(id);
  }

  async suggest(source: Source, query: string, limit: number): Promise<Option[]> {
    const { indexer, workspace, runs, pace } = this.current;
    void indexer.needNotes();
    pace.giveWay();
    return workspace.suggestions.search(await runs.queries.resolved(source), query, limit);
  }

  async allow(units: (Pick<CodeUnit, "hash" | "name"> & { network: boolean })[]): Promise<void> {
    for (const { hash, name, network } of units)
      await this.approvalStore.put({ version: 1, hash, name, network, time: Date.now() });
  }

  approvals(): Promise<Approval[]> {
    return this.approvalStore.all();
  }

  revoke(hash: string): Promise<void> {
    return this.approvalStore.remove(hash);
  }

  history(): Promise<PastSave[]> {
    return this.current.history.saves();
  }

  summaryOf(save: JournalEntry): Promise<SaveSummary> {
    return this.current.history.summaryOf(save);
  }

  changesOf(id: string): Promise<ChangeView[]> {
    return this.current.history.changesOf(id);
  }

  addedText(id: string, path: string): Promise<string> {
    return this.current.history.addedText(id, path);
  }

  unsettled(): Promise<UnsettledView[]> {
    return this.current.history.unsettled();
  }

  settle(id: string, path: string, keep: "now" | "before" | "after"): Promise<void> {
    return this.current.history.settle(id, path, keep);
  }

  async fields(scope: string): Promise<FieldReport> {
    const { workspace, indexer } = this.current;
    const [{ overrides, types, metadataMenu }] = await Promise.all([workspace.settings(), indexer.needNotes()]);
    return reportFields(workspace.catalog, scope, { overrides, declared: types }, metadataMenu);
  }

  openNote(path: string): Promise<OpenedNote> {
    return openNote(this.current.workspace, path);
  }

  saveNote(path: string, base: string, text: string, asCopy = false): Promise<SavedNote> {
    return saveNote(this.current.workspace, path, base, text, asCopy);
  }

  noteImage(address: string, from: string): Promise<Blob | undefined> {
    return noteImage(this.current.workspace, address, from);
  }

  properties(text: string, path?: string): Promise<PropertyRow[]> {
    return propertyRows(this.current.workspace, text, path);
  }

  editProperty(text: string, name: string, answer: Answer | undefined, locale: string, path?: string): Promise<string> {
    return withPropertyEdit(this.current.workspace, text, name, answer, locale, path);
  }

  async choice(id: string): Promise<Choice> {
    return usableChoice(await this.current.workspace.findChoice(id), id);
  }

  /** A choice with its defaults filled in. */
  completeChoice(partial: unknown): Choice {
    return readChoice(partial);
  }

  choiceFault(choice: Choice): Promise<string | undefined> {
    return choiceFault(this.current.workspace, this.current.runs, choice);
  }

  targetKind(choice: CaptureChoice): Promise<TargetKind> {
    return targetKind(this.current.workspace, choice);
  }

  async dailyTarget(): Promise<DailyTarget> {
    return dailyTarget((await this.current.workspace.settings()).dailyNotes);
  }

  async lint(text: string): Promise<Finding[]> {
    return lintFormat(text, await this.globalNames());
  }

  async tokenCompletions(): Promise<[snippet: string, help: string][]> {
    return tokenCompletions(await this.globalNames());
  }

  optionCompletions(keyword: string): [snippet: string, help: string][] {
    return optionCompletions(keyword);
  }

  editSettings(edit: SettingsEdit, label: string): Promise<string | undefined> {
    return editSettings(this.current.workspace, edit, label);
  }

  async exportChoices(ids: string[]): Promise<string> {
    return exportChoices((await this.current.workspace.settings()).choices, ids);
  }

  async importChoices(file: File): Promise<{ id?: string; count: number; notices: string[] }> {
    return importChoices(this.current.workspace, decodeText(await bytesOf(file), file.name).text);
  }

  /** Fills a new vault in private storage from a zip, or with the demo. Gives the symbolic links that it left out. */
  async fill(vault: VaultRecord, source: Blob | "demo"): Promise<string[]> {
    const { fillStorage } = await import("../vault/archive");
    const contents =
      source === "demo"
        ? { files: (await import("../demo/demo-vault")).demoFiles(new Date()), links: [] }
        : await (await import("../vault/zipped-vault")).readZippedVault(source);
    await fillStorage(new FolderStorage(await rootOf(vault)), contents).catch((error: unknown) => {
      throw new Refusal(describeFault(error));
    });
    return contents.links;
  }

  async pack(): Promise<Bytes> {
    const { workspace } = this.current;
    return (await import("../vault/archive")).packVault(workspace.committer.storage, workspace.name);
  }

  private async globalNames(): Promise<string[]> {
    return Object.keys((await this.current.workspace.settings()).preferences.globalVariables);
  }

  private get current(): OpenVault {
    if (!this.opened) throw new Refusal("No vault is open.");
    return this.opened;
  }
}
