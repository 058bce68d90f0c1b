import { isWithin } from "../base/paths";
import { Refusal } from "../base/refusal";
import { Catalog } from "../catalog/catalog";
import { Suggestions } from "../catalog/suggestions";
import type { Approvals } from "../scripts/host/approvals";
import { findByName, type ListedChoice } from "../settings/choice-list";
import { looksLikeTemplateFolder } from "../settings/templates";
import { exclusionsOf, readVaultSettings, type VaultSettings } from "../settings/vault-settings";
import { Committer } from "../vault/commit";
import type { Journal, SaveOrigin } from "../vault/journal";
import type { Plan } from "../vault/overlay";
import { VaultReader } from "../vault/reader";
import { recover, type Recovery } from "../vault/recovery";
import type { Storage } from "../vault/storage";
import { type IndexMilestones, IndexStages } from "./index-stages";

/** What a workspace needs of the indexer. */
export interface Index extends IndexMilestones {
  noteWrites(paths: string[]): Promise<void>;
}

export interface WorkspaceParts {
  id: string;
  name: string;
  storage: Storage;
  journal: Journal;
  approvals: Approvals;
  startIndex(catalog: Catalog): Index;
  onRecovery(recovery: Recovery): void;
  /** Is given each piece of work under the commit lock. */
  onWriting?(work: Promise<unknown>): void;
}

/** One open vault: its settings, its index and the way to write to it. */
export class Workspace {
  readonly name: string;
  readonly approvals: Approvals;
  readonly committer: Committer;
  readonly catalog = new Catalog();
  readonly suggestions: Suggestions;
  readonly index: Index;
  readonly stages: IndexStages;
  /** Serves previews. It is replaced whenever the folder may have changed. */
  reader: VaultReader;
  private loaded: Promise<VaultSettings> | undefined;
  /** See `SettingsFiles`. */
  private settingsReader: VaultReader | undefined;
  private lasting: VaultReader;
  /** The version of the catalog's boards and bases that the settings were read with. */
  private formFilesVersion = 0;
  /** The folders and notes that choices are made from. */
  private sources: string[] = [];

  constructor(private readonly parts: WorkspaceParts) {
    this.name = parts.name;
    this.approvals = parts.approvals;
    this.committer = new Committer(parts.storage, parts.journal, parts.id);
    this.reader = this.freshReader();
    this.lasting = this.freshReader();
    this.suggestions = new Suggestions(this.catalog, async (path) => (await this.freshReader().text(path))?.text);
    this.index = parts.startIndex(this.catalog);
    this.stages = new IndexStages(this.index);
  }

  freshReader(): VaultReader {
    return new VaultReader(this.parts.storage);
  }

  /** Forgets what has been read, the settings included unless they are known to be as they were. */
  invalidate(settingsToo = true): void {
    this.reader = this.freshReader();
    if (!settingsToo) return;
    this.loaded = undefined;
    this.lasting = this.freshReader();
  }

  /** Whether a change to this file or folder can change the settings or the choices. */
  bearsOnSettings(path: string): boolean {
    if (/^\.[^/]*$|^\..*(?<!workspace(-mobile)?)\.json$|\.base$/i.test(path)) return true;
    const [top = ""] = path.split("/", 1);
    return looksLikeTemplateFolder(top) || this.sources.some((source) => isWithin(path, source));
  }

  settings(): Promise<VaultSettings> {
    if (this.formFilesVersion !== this.catalog.formFiles.version) this.loaded = undefined;
    return (this.loaded ??= this.loadSettings().catch((error: unknown) => {
      this.loaded = undefined;
      throw error;
    }));
  }

  /** The choice with this name or id. A board or base that the index has yet to come to is looked for first. */
  async findChoice(name: string): Promise<ListedChoice | undefined> {
    const known = findByName((await this.settings()).choices, name);
    if (known) return known;
    const path = /^inlet:(?:board:(.+)|base:(.+?\.base)(?:#.*)?)$/is.exec(name)?.slice(1).join("");
    await (path === undefined ? this.index.needNotes() : this.index.noteWrites([path]));
    return findByName((await this.settings()).choices, name);
  }

  /** Runs work under the commit lock, with any commit that was cut short mended first and the files read afresh. */
  writing<T>(work: (reader: VaultReader) => Promise<T>): Promise<T> {
    const writing = this.committer.locked(async () => {
      try {
        const [exists, isOutdated, entries] = await Promise.all([
          this.parts.storage.exists(),
          this.settingsReader?.isOutdated(),
          this.parts.journal.entries(this.parts.id),
        ]);
        if (!exists) throw new Refusal(FOLDER_GONE);
        const recovery = await recover(this.committer, entries);
        const hasMended = recovery.completed.length + recovery.rolledBack.length > 0;
        if (hasMended) this.parts.onRecovery(recovery);
        this.invalidate(hasMended || isOutdated === true);
        return await work(this.freshReader());
      } finally {
        this.invalidate(false);
      }
    });
    this.parts.onWriting?.(writing);
    return writing;
  }

  /** Commits a plan, inside `writing`. Gives the id to undo it by, or `undefined` if the plan is empty. */
  async commit(plan: Plan, label: string, origin?: SaveOrigin): Promise<string | undefined> {
    if (plan.changes.length + plan.folders.length === 0) return undefined;
    const { id, paths } = await this.committer.commit(plan, label, { origin });
    await this.wrote(paths);
    return id;
  }

  undo(id: string): Promise<void> {
    return this.writing(async () => this.wrote(await this.committer.undo(id)));
  }

  async wrote(paths: string[]): Promise<void> {
    this.invalidate(paths.some((path) => path.startsWith(".") || this.bearsOnSettings(path)));
    await this.index.noteWrites(paths);
    this.suggestions.expire();
  }

  private async loadSettings(): Promise<VaultSettings> {
    const { formFiles } = this.catalog;
    this.formFilesVersion = formFiles.version;
    const [settings, exists] = await Promise.all([
      readVaultSettings({
        reader: (this.settingsReader = this.freshReader()),
        lasting: this.lasting,
        found: formFiles,
      }),
      this.parts.storage.exists(),
      this.index.hadCache,
    ]);
    if (!exists) throw new Refusal(FOLDER_GONE);
    this.catalog.exclude(exclusionsOf(settings));
    this.sources = [...settings.templateFolders, ...settings.metadataMenu.sources];
    this.suggestions.recent = settings.recentNotes;
    return settings;
  }
}

const FOLDER_GONE = "The vault's folder was moved, renamed or removed. Open it again from where it is now.";
