import { isNote, joinPath } from "../base/paths";
import { isNamed } from "../base/refusal";

const READS_IN_FLIGHT = 64;

export interface ScanVisitor {
  folder(path: string): void;
  file(path: string): void;
  /** Called for each note, at most 64 at a time, while listing goes on. It must deal with its own read errors. */
  note(path: string, handle: FileSystemFileHandle): Promise<void>;
  /** A folder that is there but cannot be listed. */
  unlisted(path: string, error: unknown): void;
  listed(): void;
}

/** Walks a folder, leaving out dot files and dot folders as Obsidian does. */
export async function scanFolder(
  root: FileSystemDirectoryHandle,
  rootPath: string,
  visitor: ScanVisitor,
  signal: AbortSignal,
): Promise<void> {
  const waiting: [string, FileSystemFileHandle][] = [];
  const readers = new Set<Promise<void>>();

  const readWaiting = async (): Promise<void> => {
    for (let next; !signal.aborted && (next = waiting.pop());) await visitor.note(...next);
  };
  const startReader = (): void => {
    const reader: Promise<void> = readWaiting().then(() => {
      readers.delete(reader);
      if (waiting.length > 0 && !signal.aborted) startReader();
    });
    readers.add(reader);
  };
  const list = async (folder: FileSystemDirectoryHandle, folderPath: string): Promise<void> => {
    const below: [FileSystemDirectoryHandle, string][] = [];
    for await (const handle of folder.values()) {
      signal.throwIfAborted();
      if (handle.name.startsWith(".") || handle.name.endsWith(".crswap")) continue;
      const path = joinPath(folderPath, handle.name);
      if (handle.kind === "directory") below.push([handle, path]);
      else visitor.file(path);
      if (handle.kind === "file" && isNote(path)) {
        waiting.push([path, handle]);
        if (readers.size < READS_IN_FLIGHT) startReader();
      }
    }
    await Promise.all(
      below.map(([handle, path]) => {
        visitor.folder(path);
        return list(handle, path).catch((error: unknown) => {
          signal.throwIfAborted();
          if (!isNamed(error, "NotFoundError")) visitor.unlisted(path, error);
        });
      }),
    );
  };

  await list(root, rootPath);
  visitor.listed();
  while (readers.size > 0) await Promise.all(readers);
  signal.throwIfAborted();
}
