import { zipSync } from "fflate";
import { ancestorsOf, joinPath } from "../base/paths";
import { messageOf, quoted, Refusal } from "../base/refusal";
import { checkInsideVault } from "./overlay";
import { type Bytes, readBytes, type Storage } from "./storage";

/** What a new vault starts with. A file's bytes may be read on demand, so that only one is in memory at a time. */
export interface VaultContents {
  files: [path: string, bytes: Bytes | (() => Promise<Bytes>)][];
  folders?: string[];
}

/** Fills a new, empty vault. There is nothing to lose yet, so this needs no journal. */
export async function fillStorage(storage: Storage, { files, folders = [] }: VaultContents): Promise<void> {
  const paths = files.map(([path]) => path);
  for (const path of [...paths, ...folders]) checkInsideVault(path);
  const needed = [...paths.flatMap(ancestorsOf), ...folders.flatMap((folder) => [...ancestorsOf(folder), folder])];
  for (const folder of new Set(needed)) await storage.makeFolder(folder);
  for (const [path, bytes] of files) await storage.write(path, typeof bytes === "function" ? await bytes() : bytes);
}

async function readForExport(storage: Storage, path: string): Promise<Bytes> {
  try {
    return (await readBytes(storage, path)) ?? new Uint8Array();
  } catch (error) {
    throw new Refusal(`Nothing was exported, because ${quoted(path)} could not be read. ${messageOf(error)}`);
  }
}

export async function packVault(storage: Storage, name: string): Promise<Bytes> {
  const files: Record<string, Bytes> = {};
  const visit = async (folder: string): Promise<void> => {
    const entries = (await storage.list(folder)) ?? [];
    if (entries.length === 0) files[`${joinPath(name, folder)}/`] = new Uint8Array();
    for (const entry of entries) {
      const path = joinPath(folder, entry.name);
      if (entry.kind === "directory") await visit(path);
      else files[joinPath(name, path)] = await readForExport(storage, path);
    }
  };
  await visit("");
  return zipSync(files);
}
