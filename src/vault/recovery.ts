import type { Committer } from "./commit";
import type { JournalEntry } from "./journal";
import type { Change } from "./overlay";
import { type Bytes, readBytes, sameBytes } from "./storage";

export interface Recovery {
  /** Entries that turned out to be wholly on disk. */
  completed: JournalEntry[];
  /** Entries whose writes were taken back. */
  rolledBack: JournalEntry[];
}

/** Chromium writes into `name.crswap`, which a closed tab can leave behind. */
async function removeSwapFiles({ storage }: Committer, paths: string[]): Promise<void> {
  for (const path of paths) await storage.remove(`${path}.crswap`).catch(() => undefined);
}

async function isWritten({ storage }: Committer, changes: Change[]): Promise<boolean> {
  const written = await Promise.all(
    changes.map(async ({ path, after }) => sameBytes(await readBytes(storage, path), after)),
  );
  return written.every(Boolean);
}

/**
 * Ends every commit that was cut short: wholly applied, wholly absent, or `unsettled` if a file is in neither
 * version. Call it, and read the journal's `entries`, inside the lock, where no commit can still be running.
 */
export async function recover(committer: Committer, entries: JournalEntry[]): Promise<Recovery> {
  const { journal } = committer;
  const recovery: Recovery = { completed: [], rolledBack: [] };
  for (const entry of entries) {
    if (entry.state !== "writing") continue;
    const changes = (await journal.changes(entry.id)) ?? [];
    await removeSwapFiles(committer, entry.paths);
    // An Undo marks its save only after the last write, so it is complete whatever has changed since.
    const isMarked = entries.some(({ id, state }) => id === entry.undoes && state === "undone");
    if (isMarked || (await isWritten(committer, changes))) {
      await committer.finish(entry);
      recovery.completed.push(entry);
      continue;
    }
    const foreign = await committer.rollBack(entry, changes);
    if (foreign.length > 0) await journal.put({ ...entry, state: "unsettled", paths: foreign.map(({ path }) => path) });
    else {
      await journal.remove(entry.id);
      recovery.rolledBack.push(entry);
    }
  }
  return recovery;
}

export interface Unsettled extends Change {
  entry: JournalEntry;
  now: Bytes | null;
}

/** The files of cut-short commits that the user has yet to decide on. */
export async function unsettledFiles({ journal, storage, vaultId }: Committer): Promise<Unsettled[]> {
  const files: Unsettled[] = [];
  for (const entry of await journal.entries(vaultId)) {
    if (entry.state !== "unsettled") continue;
    for (const change of (await journal.changes(entry.id)) ?? []) {
      if (entry.paths.includes(change.path))
        files.push({ ...change, entry, now: await readBytes(storage, change.path) });
    }
  }
  return files;
}

/** Settles one file. Taking another version is a commit like any other, so it can be undone. */
export async function settle(
  committer: Committer,
  id: string,
  path: string,
  keep: "now" | "before" | "after",
): Promise<void> {
  const file = (await unsettledFiles(committer)).find((each) => each.entry.id === id && each.path === path);
  if (!file) return;
  if (!sameBytes(file.now, file[keep])) {
    await committer.commit(
      { changes: [{ path, before: file.now, after: file[keep] }], folders: [] },
      `Restore ${path}`,
    );
  }
  await committer.removeEmptyFolders(file.entry.folders);
  const paths = file.entry.paths.filter((each) => each !== path);
  if (paths.length > 0) return committer.journal.put({ ...file.entry, paths });
  // An Undo that has been finished by hand must not be offered again, or it could take out a second, equal entry.
  const isUndone = file.entry.undoes && (await isWritten(committer, (await committer.journal.changes(id)) ?? []));
  await (isUndone ? committer.finish(file.entry) : committer.journal.remove(id));
}
