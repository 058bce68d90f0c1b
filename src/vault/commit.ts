import { LIMITS } from "../base/limits";
import { ancestorsOf } from "../base/paths";
import { isNamed, messageOf, quoted, Refusal } from "../base/refusal";
import type { Journal, JournalEntry, SaveOrigin } from "./journal";
import { type Change, checkInsideVault, type Plan } from "./overlay";
import { reversalOf } from "./reversal";
import { type Bytes, readBytes, sameBytes, startsWithBytes, type Storage } from "./storage";

/** A file is not as the plan saw it. Nothing has been written. */
export class Conflict extends Refusal {
  constructor(readonly path: string) {
    super(`${quoted(path)} was changed by another program just now, so nothing was written. Try again.`);
  }
}

/** Words a failure of the browser's storage for the user. */
export function describeFault(error: unknown): string {
  if (isNamed(error, "NotAllowedError", "SecurityError")) return "Access to the folder has lapsed. Allow it again.";
  if (isNamed(error, "QuotaExceededError")) return "The disk or the browser's storage is full. Free some space.";
  if (isNamed(error, "NotFoundError")) return "The folder was moved or removed. Open the vault again.";
  if (isNamed(error, "NoModificationAllowedError")) return "The file is read-only, or another program has locked it.";
  return messageOf(error);
}

/** The only writer of a vault. Every method must be called inside `locked`. */
export class Committer {
  constructor(
    readonly storage: Storage,
    readonly journal: Journal,
    readonly vaultId: string,
  ) {}

  /** One lock serves all vaults, since two tabs may know the same folder under different ids. */
  locked<T>(work: () => Promise<T>): Promise<T> {
    return navigator.locks.request("inlet:commit", work);
  }

  /** Journals a plan, checks that each file is as the plan saw it, writes, and reads back. All or nothing. */
  async commit(plan: Plan, label: string, extra: { origin?: SaveOrigin; undoes?: string } = {}): Promise<JournalEntry> {
    const { changes } = plan;
    for (const path of [...changes.map((change) => change.path), ...plan.folders]) checkInsideVault(path);
    const history = await this.journal.entries(this.vaultId).catch(unjournaled);
    const entry: JournalEntry = {
      version: 1,
      id: crypto.randomUUID(),
      vaultId: this.vaultId,
      label,
      time: Math.max(Date.now(), (history[0]?.time ?? 0) + 1),
      state: "writing",
      paths: changes.map(({ path }) => path),
      folders: await this.missingFolders(plan),
      bytes: changes.reduce((sum, { before, after }) => sum + (before?.length ?? 0) + (after?.length ?? 0), 0),
      ...extra,
    };
    await this.journal.put(entry, changes).catch(async () => {
      // The storage may be full, and old history is what can best be spared.
      await this.trim(
        history.filter(({ id }) => id !== extra.undoes),
        0,
      ).catch(unjournaled);
      await this.journal.put(entry, changes).catch(unjournaled);
    });
    await this.apply(entry, changes);
    // The files are on disk. If the journal cannot say so now, the next launch sees it for itself.
    await this.finish(entry)
      .then(() => this.trim(history, LIMITS.historyEntries - 1))
      .catch(() => undefined);
    return entry;
  }

  /** Reverses a saved entry, unless the same lines have changed since. Gives the paths that it touched. */
  async undo(id: string): Promise<string[]> {
    const entry = (await this.journal.entries(this.vaultId)).find((each) => each.id === id);
    const changes = entry && (await this.journal.changes(id));
    if (!entry || !changes) throw new Refusal("This save is no longer in the history, so it cannot be undone.");
    if (entry.state !== "saved") throw new Refusal("This save has already been undone.");
    // The journal gets the merged bytes, so recovery needs to know nothing of the merge.
    const reversed: Change[] = [];
    for (const change of changes.toReversed()) {
      const reversal = reversalOf(change, await readBytes(this.storage, change.path));
      if (!sameBytes(reversal.before, reversal.after)) reversed.push(reversal);
    }
    await this.commit({ changes: reversed, folders: [] }, `Undo ${entry.label}`, { undoes: id });
    return entry.paths;
  }

  /** Records that all of an entry's files are written. An Undo leaves no entry of its own. */
  async finish(entry: JournalEntry): Promise<void> {
    if (!entry.undoes) return this.journal.put({ ...entry, state: "saved" });
    const undone = (await this.journal.entries(this.vaultId)).find(({ id }) => id === entry.undoes);
    if (undone) {
      await this.removeEmptyFolders(undone.folders);
      await this.journal.put({ ...undone, state: "undone" });
    }
    await this.journal.remove(entry.id);
  }

  /** Puts back what an unfinished entry wrote. Gives the changes whose files are in neither of its versions. */
  async rollBack(entry: JournalEntry, changes: Change[], cutShort?: Change): Promise<Change[]> {
    const foreign: Change[] = [];
    for (const change of changes.toReversed()) {
      const { path, before, after } = change;
      const now = await readBytes(this.storage, path);
      const isHalfWritten = now && after && startsWithBytes(after, now) && (change === cutShort || now.length === 0);
      if (sameBytes(now, before)) continue;
      if (sameBytes(now, after) || isHalfWritten) await this.put(path, before);
      else foreign.push(change);
    }
    await this.removeEmptyFolders(entry.folders);
    return foreign;
  }

  private async apply(entry: JournalEntry, changes: Change[]): Promise<void> {
    const started: Change[] = [];
    try {
      if (changes.length > 1) for (const change of changes) await this.expect(change.path, change.before);
      for (const folder of entry.folders) await this.storage.makeFolder(folder);
      for (const change of changes) {
        await this.expect(change.path, change.before);
        started.push(change);
        await this.put(change.path, change.after);
        if (!sameBytes(await readBytes(this.storage, change.path), change.after)) {
          throw new Error("It did not read back as it was written.");
        }
      }
    } catch (error) {
      const foreign = await this.rollBack(entry, started, started.at(-1)).catch(() => undefined);
      const isClean = foreign?.length === 0;
      // Otherwise the entry stays as `writing`, and recovery takes it up.
      if (isClean) await this.journal.remove(entry.id).catch(() => undefined);
      if (error instanceof Conflict && isClean) throw error;
      const path = started.at(-1)?.path ?? entry.paths[0] ?? "";
      const outcome = isClean ? "Nothing was changed." : "Inlet has both versions, and will mend the file or ask you.";
      throw new Refusal(`${quoted(path)} could not be saved. ${describeFault(error)} ${outcome}`);
    }
  }

  private async expect(path: string, bytes: Bytes | null): Promise<void> {
    if (!sameBytes(await readBytes(this.storage, path), bytes)) throw new Conflict(path);
  }

  private put(path: string, bytes: Bytes | null): Promise<void> {
    return bytes ? this.storage.write(path, bytes) : this.storage.remove(path);
  }

  private async missingFolders({ changes, folders }: Plan): Promise<string[]> {
    const created = changes.filter(({ before, after }) => after && !before).map(({ path }) => path);
    const needed = new Set([...created, ...folders.map((folder) => `${folder}/`)].flatMap(ancestorsOf));
    const missing: string[] = [];
    for (const folder of needed) if (!(await this.storage.list(folder))) missing.push(folder);
    return missing;
  }

  async removeEmptyFolders(folders: string[]): Promise<void> {
    for (const folder of folders.toReversed()) {
      if ((await this.storage.list(folder))?.length === 0) await this.storage.remove(folder);
    }
  }

  private async trim(history: JournalEntry[], keep: number): Promise<void> {
    let bytes = 0;
    for (const [index, entry] of history.filter(({ state }) => state === "saved" || state === "undone").entries()) {
      bytes += entry.bytes;
      if (index >= keep || bytes > LIMITS.historyBytes) await this.journal.remove(entry.id);
    }
  }
}

function unjournaled(error: unknown): never {
  throw new Refusal(`Nothing was written, because the browser could not store the journal. ${describeFault(error)}`);
}
