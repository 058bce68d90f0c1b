import { createStore, delMany, get, getMany, promisifyRequest, setMany, type UseStore } from "idb-keyval";
import type { Change } from "./overlay";

/** What a save was made from, so that it can be cleared away once the save is known to be on disk. */
export interface SaveOrigin {
  draftId?: string;
  shareId?: string;
  /** The starts of the lines of its answers, which tell what was captured from a template's own text. */
  typed?: string[];
}

/** One commit. It is stored before the first byte is written, and stays as history afterwards. */
export interface JournalEntry {
  version: 1;
  id: string;
  vaultId: string;
  label: string;
  time: number;
  /** `writing` after a launch means that the commit was cut short. `unsettled` waits for the user to decide. */
  state: "writing" | "saved" | "undone" | "unsettled";
  paths: string[];
  /** Folders that the commit creates, outermost first. */
  folders: string[];
  bytes: number;
  /** Set on the entry of an Undo: the entry that it reverses. */
  undoes?: string;
  /** Only the save of a choice has one. */
  origin?: SaveOrigin;
}

/** What a save added, in words. It is a cache, worked out from the save's changes when it is first shown. */
export interface SaveSummary {
  /** The lines by which the user knows the save. */
  gist: string;
  /** All the added lines, up to a limit. */
  added: string;
}

export interface Journal {
  /** A vault's entries, newest first. */
  entries(vaultId: string): Promise<JournalEntry[]>;
  changes(id: string): Promise<Change[] | undefined>;
  put(entry: JournalEntry, changes?: Change[]): Promise<void>;
  remove(id: string): Promise<void>;
}

/** An entry lies under `entry/ID`, beside `changes/ID` and `summary/ID`, so that listing history reads no note. */
export class StoredJournal implements Journal {
  private readonly store: UseStore = createStore("inlet-journal", "journal");

  async entries(vaultId: string): Promise<JournalEntry[]> {
    const range = IDBKeyRange.bound("entry/", "entry0");
    const all = await this.store("readonly", (store) => promisifyRequest<JournalEntry[]>(store.getAll(range)));
    return all.filter((entry) => entry.vaultId === vaultId).sort((one, other) => other.time - one.time);
  }

  changes(id: string): Promise<Change[] | undefined> {
    return get(`changes/${id}`, this.store);
  }

  put(entry: JournalEntry, changes?: Change[]): Promise<void> {
    const records: [string, unknown][] = [[`entry/${entry.id}`, entry]];
    if (changes) records.push([`changes/${entry.id}`, changes]);
    return setMany(records, this.store);
  }

  summaries(ids: string[]): Promise<(SaveSummary | undefined)[]> {
    return getMany(
      ids.map((id) => `summary/${id}`),
      this.store,
    );
  }

  /** Does nothing if the entry has been removed meanwhile. */
  keepSummary(id: string, summary: SaveSummary): Promise<void> {
    return this.store("readwrite", (store) => {
      const entries = store.count(`entry/${id}`);
      entries.onsuccess = () => entries.result > 0 && store.put(summary, `summary/${id}`);
      return promisifyRequest(store.transaction);
    });
  }

  remove(id: string): Promise<void> {
    return delMany([`entry/${id}`, `changes/${id}`, `summary/${id}`], this.store);
  }
}
