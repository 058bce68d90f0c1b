import { folderOf, nameOf } from "../base/paths";
import { isNamed, Refusal } from "../base/refusal";
import { Handles, subfolderOf } from "./handles";
import type { Bytes, FolderEntry, Storage } from "./storage";

/** `TypeError` is how Chromium refuses a name that it hides from web apps. */
function orMissing(error: unknown): undefined {
  if (isNamed(error, "NotFoundError", "TypeMismatchError", "TypeError")) return undefined;
  throw error;
}

/** Storage on a directory handle: a folder on disk, or one in the browser's private storage. */
export class FolderStorage implements Storage {
  private readonly handles: Handles;

  constructor(private readonly root: FileSystemDirectoryHandle) {
    this.handles = new Handles(root);
  }

  exists(): Promise<boolean> {
    return this.root
      .keys()
      .next()
      .then(() => true, orMissing)
      .then(Boolean);
  }

  open(path: string): Promise<File | undefined> {
    return this.handles.file(path).catch(orMissing);
  }

  async write(path: string, bytes: Bytes): Promise<void> {
    const handle = await this.handles
      .lookUp(path, { create: true })
      .catch((error: unknown) => this.explainHidden(path, error));
    if (typeof handle.createWritable !== "function") return writeInPlace(handle, bytes);
    const stream = await handle.createWritable();
    try {
      await stream.write(bytes);
      await stream.close();
    } catch (error) {
      await stream.abort().catch(() => undefined);
      throw error;
    }
  }

  async makeFolder(path: string): Promise<void> {
    await this.handles
      .inFolder(folderOf(path), (folder) => subfolderOf(folder, nameOf(path), { create: true }))
      .catch((error: unknown) => this.explainHidden(path, error));
  }

  async remove(path: string): Promise<void> {
    await this.handles.inFolder(folderOf(path), (folder) => folder.removeEntry(nameOf(path))).catch(orMissing);
    this.handles.forget(path);
  }

  list(path: string): Promise<FolderEntry[] | undefined> {
    const read = async (folder: FileSystemDirectoryHandle): Promise<FolderEntry[]> => {
      const entries = [];
      for await (const handle of folder.values()) if (handle.name) entries.push(handle);
      this.handles.takeListing(path, entries);
      return entries.map(({ name, kind }) => ({ name, kind }));
    };
    return this.handles.inFolder(path, read).catch(orMissing);
  }

  /** A folder that is there now. */
  folder(path: string): Promise<FileSystemDirectoryHandle> {
    if (path === "") return Promise.resolve(this.root);
    return this.handles.inFolder(folderOf(path), (parent) => subfolderOf(parent, nameOf(path)));
  }

  /** In a folder that is there, a name that can be neither found nor made is taken by something that Chromium hides. */
  private async explainHidden(path: string, error: unknown): Promise<never> {
    if (!isNamed(error, "NotFoundError", "TypeError")) throw error;
    await this.folder(folderOf(path));
    throw new Refusal("The browser hides it from web apps, as it does symbolic links and some names.");
  }
}

/** For Safari before 26, whose private storage has no writable streams. */
async function writeInPlace(handle: FileSystemFileHandle, bytes: Bytes): Promise<void> {
  const access = await handle.createSyncAccessHandle();
  try {
    access.write(bytes, { at: 0 });
    access.truncate(bytes.length);
    access.flush();
  } finally {
    access.close();
  }
}
