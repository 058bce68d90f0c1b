export type Bytes = Uint8Array<ArrayBuffer>;

export interface FolderEntry {
  name: string;
  kind: "file" | "directory";
}

/** A tree of files, addressed by exact vault paths. `test/vault/storage-contract.js` states the contract. */
export interface Storage {
  /** Whether the root is still there. */
  exists(): Promise<boolean>;
  /** The file as it is now, or `undefined` if there is none. */
  open(path: string): Promise<File | undefined>;
  /** Replaces or creates a file. Its folder must exist. */
  write(path: string, bytes: Bytes): Promise<void>;
  /** Creates a folder. Its parent must exist. */
  makeFolder(path: string): Promise<void>;
  /** Removes a file or an empty folder. A missing one is no error; a folder that holds something is. */
  remove(path: string): Promise<void>;
  /** A folder's entries, or `undefined` if there is no such folder. */
  list(path: string): Promise<FolderEntry[] | undefined>;
}

export async function bytesOf(blob: Blob): Promise<Bytes> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** A file's bytes, or `null` if there is none. */
export async function readBytes(storage: Storage, path: string): Promise<Bytes | null> {
  for (let attempt = 1; ; attempt++) {
    const file = await storage.open(path);
    try {
      return file ? await bytesOf(file) : null;
    } catch (error) {
      // A `File` is a snapshot, and reading it fails if another program has written since it was opened.
      if (attempt === 3) throw error;
    }
  }
}

export function startsWithBytes(whole: Bytes, start: Bytes): boolean {
  if (start.length > whole.length) return false;
  for (let index = 0; index < start.length; index++) if (whole[index] !== start[index]) return false;
  return true;
}

export function sameBytes(one: Bytes | null, other: Bytes | null): boolean {
  return one && other ? one.length === other.length && startsWithBytes(one, other) : one === other;
}
