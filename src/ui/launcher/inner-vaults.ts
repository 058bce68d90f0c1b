export interface InnerVault {
  path: string;
  handle: FileSystemDirectoryHandle;
}

/** A folder with more entries or subfolders than this is not searched to its end. */
const MOST = { entries: 500, deepEntries: 50, folders: 300, found: 6 };
const DEPTH = 2;
/** A folder of other things than notes can take minutes to index. */
const INDEX_PATIENCE = 5000;
const SETTINGS_FILES = ["app.json", "daily-notes.json", "types.json", "templates.json", "core-plugins.json"];

function exists(lookup: Promise<FileSystemHandle>): Promise<boolean> {
  return lookup.then(
    () => true,
    () => false,
  );
}

function hasUsualSettings(folder: FileSystemDirectoryHandle): Promise<boolean> {
  return exists(folder.getDirectoryHandle(".obsidian"));
}

async function foldersIn(folder: FileSystemDirectoryHandle, most: number): Promise<FileSystemDirectoryHandle[]> {
  const folders: FileSystemDirectoryHandle[] = [];
  let count = 0;
  for await (const entry of folder.values()) {
    if (entry.kind === "directory") folders.push(entry);
    if (++count === most) break;
  }
  return folders.sort((one, other) => one.name.localeCompare(other.name));
}

/** The subfolders to search, or `undefined` if the folder is a vault: it has a settings folder, by any name. */
async function lookInto(
  folder: FileSystemDirectoryHandle,
  most = MOST.entries,
): Promise<FileSystemDirectoryHandle[] | undefined> {
  if (await hasUsualSettings(folder)) return undefined;
  const folders = await foldersIn(folder, most).catch(() => []);
  for (const hidden of folders.filter(({ name }) => name.startsWith("."))) {
    const signs = await Promise.all(SETTINGS_FILES.map((name) => exists(hidden.getFileHandle(name))));
    if (signs.includes(true)) return undefined;
  }
  return folders.filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
}

async function holdsUsualVault(folders: FileSystemDirectoryHandle[]): Promise<boolean> {
  for (const folder of folders.slice(0, MOST.folders)) if (await hasUsualSettings(folder)) return true;
  return false;
}

/**
 * The vaults up to two levels inside a folder that is not one itself. An ordinary vault costs one look-up. The browser
 * reads a listing to its end, which in a plain folder of notes holds up the first capture and the scan. So listings wait
 * for `idle`, and the deepest, which only a renamed settings folder needs, wait without a limit.
 */
export async function innerVaults(
  root: FileSystemDirectoryHandle,
  idle: (atMostMilliseconds?: number) => Promise<unknown>,
): Promise<InnerVault[]> {
  const top = await lookInto(root);
  if (!top || (await exists(root.getFileHandle(".inlet.json")))) return [];
  if (!(await holdsUsualVault(top))) await idle(INDEX_PATIENCE);
  const queue = top.map((handle) => ({ path: handle.name, handle, depth: 1 }));
  const found: InnerVault[] = [];
  const unlisted: InnerVault[] = [];
  for (const [index, { path, handle, depth }] of queue.entries()) {
    if (index === MOST.folders || found.length === MOST.found) break;
    if (depth === DEPTH) {
      ((await hasUsualSettings(handle)) ? found : unlisted).push({ path, handle });
      continue;
    }
    const inside = await lookInto(handle);
    if (!inside) found.push({ path, handle });
    else queue.push(...inside.map((each) => ({ path: `${path}/${each.name}`, handle: each, depth: depth + 1 })));
  }
  if (found.length === 0) await idle();
  for (const each of unlisted)
    if (found.length < MOST.found && !(await lookInto(each.handle, MOST.deepEntries))) found.push(each);
  return found;
}
