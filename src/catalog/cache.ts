import { createStore, get, setMany } from "idb-keyval";
import { isRecord } from "../base/json";
import type { FieldType } from "../schema/field-type";
import { inferType } from "../schema/inference";
import type { Catalog } from "./catalog";
import type { NoteRecord } from "./note-record";

/** Raise this whenever notes are read differently: a cache of another version is rebuilt. */
const FORMAT = 4;
const SHARD_SIZE = 256;
/** A summary that claims more is damaged. */
const MOST_SHARDS = 10_000;

const store = createStore("inlet-index", "index");

export interface CacheSummary {
  format: number;
  notes: number;
  shards: number;
  /** Absent until a scan has come to its end. The shards hold what has been read so far. */
  types?: Map<string, FieldType>;
}

interface Shard {
  notes: NoteRecord[];
  files: string[];
}

/** A shard is stored as JSON behind its own hash, so that damage of any kind shows before the data is used. */
async function digest(json: string): Promise<string> {
  return new Uint32Array(await crypto.subtle.digest("SHA-1", new TextEncoder().encode(json))).join();
}

/**
 * The index in IndexedDB. Paths fill one shard after another as they are read, so a scan can store its work as it goes,
 * an edit rewrites little, and loading can yield between shards.
 */
export class IndexCache {
  private readonly shardOf = new Map<string, number>();
  private readonly members: string[][] = [];
  private dirty = new Set<number>();
  private isWhole = false;
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly vaultId: string) {}

  markChanged(path: string): void {
    let index = this.shardOf.get(path);
    if (index === undefined) {
      if ((this.members.at(-1)?.length ?? SHARD_SIZE) >= SHARD_SIZE) this.members.push([]);
      this.assign(path, (index = this.members.length - 1));
    }
    this.dirty.add(index);
  }

  async summary(): Promise<CacheSummary | undefined> {
    const found = await get<unknown>(`${this.vaultId}/summary`, store).catch(() => undefined);
    if (!isRecord(found) || found.format !== FORMAT || !Number.isSafeInteger(found.shards)) return undefined;
    this.isWhole = found.types instanceof Map;
    return {
      ...(found as unknown as CacheSummary),
      types: this.isWhole ? (found.types as CacheSummary["types"]) : undefined,
    };
  }

  /** Loads every sound shard. The notes of a damaged one are simply read again by the scan that follows. */
  async load(summary: CacheSummary, catalog: Catalog, signal: AbortSignal): Promise<void> {
    let loaded = 0;
    for (let index = 0; index < Math.min(summary.shards, MOST_SHARDS); index++) {
      signal.throwIfAborted();
      const found = await get<unknown>(`${this.vaultId}/${index}`, store).catch(() => undefined);
      const isSound = isRecord(found) && typeof found.json === "string" && found.digest === (await digest(found.json));
      const { notes, files }: Shard = isSound ? (JSON.parse(found.json as string) as Shard) : { notes: [], files: [] };
      for (const note of notes) if (!catalog.notes.has(note.path)) catalog.putNote(note);
      for (const path of files) catalog.putFile(path);
      for (const path of [...notes.map((note) => note.path), ...files]) {
        // Another tab, or a save during the load, has put it elsewhere.
        if (this.shardOf.has(path)) this.dirty.add(index);
        else this.assign(path, index);
      }
      loaded += notes.length + files.length;
    }
    // Deleting leaves gaps, which are closed once they are most of the cache.
    if (summary.shards > 4 + (4 * loaded) / SHARD_SIZE) this.repack();
  }

  /**
   * Writes the shards that changed, and with `isCurrent` the types, which say that it is whole. It is only a cache, so
   * a full or missing database is no error.
   */
  save(catalog: Catalog, isCurrent: boolean): Promise<void> {
    return (this.writing = this.writing.then(() => this.write(catalog, isCurrent)));
  }

  async clear(): Promise<void> {
    await store("readwrite", (index) => index.delete(IDBKeyRange.bound(`${this.vaultId}/`, `${this.vaultId}0`)));
  }

  private assign(path: string, index: number): void {
    while (this.members.length <= index) this.members.push([]);
    this.members[index]?.push(path);
    this.shardOf.set(path, index);
  }

  private repack(): void {
    const paths = [...this.shardOf.keys()];
    this.shardOf.clear();
    this.members.length = 0;
    this.dirty.clear();
    for (const path of paths) this.markChanged(path);
  }

  private async recordOf(index: number, { notes, files }: Catalog): Promise<[string, unknown]> {
    const paths = this.members[index] ?? [];
    const shard: Shard = {
      notes: paths.flatMap((path) => notes.get(path) ?? []),
      files: paths.filter((path) => files.has(path) && !notes.has(path)),
    };
    const json = JSON.stringify(shard);
    return [`${this.vaultId}/${index}`, { json, digest: await digest(json) }];
  }

  private async write(catalog: Catalog, isCurrent: boolean): Promise<void> {
    const changed = [...this.dirty];
    if (changed.length === 0 && (this.isWhole || !isCurrent)) return;
    this.dirty = new Set();
    try {
      const waiting = [...changed];
      const next = (): Promise<[string, unknown][]> =>
        Promise.all(waiting.splice(0, 16).map((index) => this.recordOf(index, catalog)));
      while (waiting.length > 16) await setMany(await next(), store);
      const summary: CacheSummary = { format: FORMAT, notes: catalog.notes.size, shards: this.members.length };
      if (isCurrent || this.isWhole)
        summary.types = new Map([...catalog.schema.fields].map(([name, counts]) => [name, inferType(name, counts)]));
      await setMany([...(await next()), [`${this.vaultId}/summary`, summary]], store);
      this.isWhole ||= isCurrent;
    } catch {
      for (const index of changed) this.dirty.add(index);
    }
  }
}
