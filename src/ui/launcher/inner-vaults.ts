export interface InnerVault {
  path: string;
  handle: FileSystemDirectoryHandle;
}

/** A folder with more entries or subfolders than this is not searched to its end. */
const MOST = { entries: 500, deepEntries: 50, folders: 300, found: 6 };
const DEPTH = 2;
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
 * reads a listing to its end, which in a plain folder of notes holds up the first capture, so that waits for `idle`.
 */
export async function innerVaults(root: FileSystemDirectoryHandle, idle?: () => Promise<void>): Promise<InnerVault[]> {
  const top = await lookInto(root);
  if (!top || (await exists(root.getFileHandle(".inlet.json")))) return [];
  if (!(await holdsUsualVault(top))) await idle?.();
  const queue = top.map((handle) => ({ path: handle.name, handle, depth: 1 }));
  const found: InnerVault[] = [];
  for (const [index, { path, handle, depth }] of queue.entries()) {
    if (index === MOST.folders || found.length === MOST.found) break;
    const inside = await lookInto(handle, depth < DEPTH ? MOST.entries : MOST.deepEntries);
    if (!inside) found.push({ path, handle });
    else if (depth < DEPTH)
      queue.push(...inside.map((each) => ({ path: `${path}/${each.name}`, handle: each, depth: depth + 1 })));
  }
  return found;
}
