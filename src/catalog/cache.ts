import { createStore, get, setMany } from "idb-keyval";
import { isList, isRecord } from "../base/json";
import type { FieldType } from "../schema/field-type";
import { inferType } from "../schema/inference";
import type { Catalog } from "./catalog";
import type { NoteRecord } from "./note-record";

/** Raise this whenever notes are read differently: a cache of another version is rebuilt. */
const FORMAT = 3;
const SHARDS = 256;

const store = createStore("inlet-index", "index");

export interface CacheSummary {
  format: number;
  notes: number;
  shards: number[];
  types: Map<string, FieldType>;
}

interface Shard {
  notes: NoteRecord[];
  files: string[];
}

function shardOf(path: string): number {
  let hash = 0;
  for (let index = 0; index < path.length; index++) hash = (hash * 31 + path.charCodeAt(index)) | 0;
  return (hash >>> 0) % SHARDS;
}

/** A shard is stored as JSON behind its own hash, so that damage of any kind shows before the data is used. */
async function digest(json: string): Promise<string> {
  return new Uint32Array(await crypto.subtle.digest("SHA-1", new TextEncoder().encode(json))).join();
}

/** The index in IndexedDB, in shards, so that one edit rewrites little and loading can yield between them. */
export class IndexCache {
  private dirty = new Set<number>();
  private stored = new Set<number>();

  constructor(private readonly vaultId: string) {}

  markChanged(path: string): void {
    this.dirty.add(shardOf(path));
  }

  async summary(): Promise<CacheSummary | undefined> {
    const found = await get<unknown>(`${this.vaultId}/summary`, store).catch(() => undefined);
    const isSound = isRecord(found) && found.format === FORMAT && found.types instanceof Map && isList(found.shards);
    return isSound ? (found as unknown as CacheSummary) : undefined;
  }

  /** Loads every sound shard. The notes of a damaged one are simply read again by the scan that follows. */
  async load(summary: CacheSummary, catalog: Catalog, signal: AbortSignal): Promise<void> {
    for (const index of summary.shards) {
      signal.throwIfAborted();
      const found = await get<unknown>(`${this.vaultId}/${index}`, store).catch(() => undefined);
      if (!isRecord(found) || typeof found.json !== "string" || found.digest !== (await digest(found.json))) continue;
      const shard = JSON.parse(found.json) as Shard;
      for (const note of shard.notes) if (!catalog.notes.has(note.path)) catalog.putNote(note);
      for (const path of shard.files) catalog.putFile(path);
      this.stored.add(index);
    }
  }

  /** Writes the shards that changed. It is only a cache, so a full or missing database is no error. */
  async save(catalog: Catalog, force = false): Promise<void> {
    if (this.dirty.size === 0 && !force) return;
    const shards = new Map([...this.dirty].map((index): [number, Shard] => [index, { notes: [], files: [] }]));
    this.dirty = new Set();
    for (const path of catalog.files) {
      const note = catalog.notes.get(path);
      if (note) shards.get(shardOf(path))?.notes.push(note);
      else shards.get(shardOf(path))?.files.push(path);
    }
    try {
      const all = [...shards];
      while (all.length > 0) {
        const batch = all.splice(0, 32).map(async ([index, shard]): Promise<[string, unknown]> => {
          const json = JSON.stringify(shard);
          this.stored.add(index);
          return [`${this.vaultId}/${index}`, { json, digest: await digest(json) }];
        });
        await setMany(await Promise.all(batch), store);
      }
      const types = new Map([...catalog.schema.fields].map(([name, counts]) => [name, inferType(name, counts)]));
      const summary: CacheSummary = { format: FORMAT, notes: catalog.notes.size, shards: [...this.stored], types };
      await setMany([[`${this.vaultId}/summary`, summary]], store);
    } catch {
      for (const index of shards.keys()) this.dirty.add(index);
    }
  }

  async clear(): Promise<void> {
    await store("readwrite", (index) => index.delete(IDBKeyRange.bound(`${this.vaultId}/`, `${this.vaultId}0`)));
  }
}
