import { folderOf, isWithin, joinPath, nameOf } from "../base/paths";
import { isNamed } from "../base/refusal";

const MOST = { files: 500, folders: 5000 };

/** Keeps the newest entries of a map. */
function keep<T>(map: Map<string, T>, path: string, value: T, most: number): T {
  map.delete(path);
  map.set(path, value);
  for (const oldest of map.keys()) {
    if (map.size <= most) break;
    map.delete(oldest);
  }
  return value;
}

/** Under a locale that is not UTF-8, Chromium on Linux answers a name beyond ASCII with the parent itself. */
export async function subfolderOf(
  parent: FileSystemDirectoryHandle,
  name: string,
  options?: FileSystemGetDirectoryOptions,
): Promise<FileSystemDirectoryHandle> {
  const found = await parent.getDirectoryHandle(name, options);
  if (/[^ -~]/.test(name) && (await parent.isSameEntry(found))) throw new TypeError("The name is not allowed.");
  return found;
}

/**
 * The handles that have been looked up, since on Android each look-up lists its parent folder. A kept handle can go
 * stale, so nothing counts as missing until it has been looked for from the root.
 */
export class Handles {
  private readonly folders = new Map<string, FileSystemDirectoryHandle>();
  private readonly files = new Map<string, FileSystemFileHandle>();

  constructor(private readonly root: FileSystemDirectoryHandle) {}

  /** Does something in a folder. `work` may be run twice. */
  async inFolder<T>(path: string, work: (folder: FileSystemDirectoryHandle) => Promise<T>): Promise<T> {
    const kept = path === "" ? this.root : this.folders.get(path);
    try {
      if (kept) return await work(kept);
    } catch (error) {
      if (path === "" || !isNamed(error, "NotFoundError")) throw error;
      this.folders.delete(path);
    }
    const found = await this.inFolder(folderOf(path), (parent) => subfolderOf(parent, nameOf(path)));
    return work(keep(this.folders, path, found, MOST.folders));
  }

  async file(path: string): Promise<File> {
    const file = await this.files
      .get(path)
      ?.getFile()
      .catch(() => undefined);
    // Where handles go by an id, one follows its file to another name.
    if (file?.name === nameOf(path)) return file;
    this.files.delete(path);
    return (await this.lookUp(path)).getFile();
  }

  async lookUp(path: string, options?: FileSystemGetFileOptions): Promise<FileSystemFileHandle> {
    const handle = await this.inFolder(folderOf(path), (folder) => folder.getFileHandle(nameOf(path), options));
    return keep(this.files, path, handle, MOST.files);
  }

  /** Takes in a listing. The files of a long one would only push out those that are in use. */
  takeListing(folder: string, entries: (FileSystemDirectoryHandle | FileSystemFileHandle)[]): void {
    for (const handle of entries) {
      const path = joinPath(folder, handle.name);
      if (handle.kind === "directory") keep(this.folders, path, handle, MOST.folders);
      else if (entries.length <= MOST.files / 10) keep(this.files, path, handle, MOST.files);
    }
  }

  forget(path: string): void {
    for (const map of [this.files, this.folders])
      for (const kept of map.keys()) if (isWithin(kept, path)) map.delete(kept);
  }
}
