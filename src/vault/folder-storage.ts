import { folderOf, nameOf } from "../base/paths";
import { isNamed, Refusal } from "../base/refusal";
import type { Bytes, FolderEntry, Storage } from "./storage";

/** `TypeError` is how Chromium refuses a name that it hides from web apps. */
function orMissing(error: unknown): undefined {
  if (isNamed(error, "NotFoundError", "TypeMismatchError", "TypeError")) return undefined;
  throw error;
}

/** In a folder that is there, a name that can be neither found nor made is taken by something that Chromium hides. */
function explainHidden(error: unknown): never {
  if (!isNamed(error, "NotFoundError", "TypeError")) throw error;
  throw new Refusal("The browser hides it from web apps, as it does symbolic links and some names.");
}

/** Storage on a directory handle: a folder on disk, or one in the browser's private storage. */
export class FolderStorage implements Storage {
  constructor(private readonly root: FileSystemDirectoryHandle) {}

  exists(): Promise<boolean> {
    return this.root
      .keys()
      .next()
      .then(() => true, orMissing)
      .then(Boolean);
  }

  async open(path: string): Promise<File | undefined> {
    return this.folder(folderOf(path))
      .then((folder) => folder.getFileHandle(nameOf(path)))
      .then((handle) => handle.getFile())
      .catch(orMissing);
  }

  async write(path: string, bytes: Bytes): Promise<void> {
    const folder = await this.folder(folderOf(path));
    const handle = await folder.getFileHandle(nameOf(path), { create: true }).catch(explainHidden);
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
    await (await this.folder(folderOf(path))).getDirectoryHandle(nameOf(path), { create: true }).catch(explainHidden);
  }

  async remove(path: string): Promise<void> {
    await this.folder(folderOf(path))
      .then((folder) => folder.removeEntry(nameOf(path)))
      .catch(orMissing);
  }

  async list(path: string): Promise<FolderEntry[] | undefined> {
    try {
      const entries: FolderEntry[] = [];
      for await (const { name, kind } of (await this.folder(path)).values()) entries.push({ name, kind });
      return entries;
    } catch (error) {
      return orMissing(error);
    }
  }

  async folder(path: string): Promise<FileSystemDirectoryHandle> {
    let folder = this.root;
    for (const name of path.split("/")) if (name) folder = await folder.getDirectoryHandle(name);
    return folder;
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
