import { unzipSync, zipSync } from "fflate";
import { ancestorsOf, joinPath, tidyPath } from "../base/paths";
import { messageOf, Refusal } from "../base/refusal";
import { checkInsideVault } from "./overlay";
import { type Bytes, readBytes, type Storage } from "./storage";

const MAX_UNPACKED_BYTES = 2 ** 31;

/** Fills a new, empty vault. There is nothing to lose yet, so this needs no journal. */
export async function fillStorage(storage: Storage, files: [path: string, bytes: Bytes][]): Promise<void> {
  for (const [path] of files) checkInsideVault(path);
  for (const folder of new Set(files.flatMap(([path]) => ancestorsOf(path)))) await storage.makeFolder(folder);
  for (const [path, bytes] of files) await storage.write(path, bytes);
}

/** The files of a zipped vault. A single folder that holds everything is the vault itself. */
export function unpackVault(zip: Bytes): [path: string, bytes: Bytes][] {
  let size = 0;
  let files: [string, Bytes][];
  try {
    const unpacked = unzipSync(zip, {
      filter: ({ name, originalSize }) => {
        if ((size += originalSize) > MAX_UNPACKED_BYTES) throw new Error("it unpacks to more than 2 GB");
        return !/[\\/]$|^__MACOSX\//.test(name);
      },
    });
    files = Object.entries(unpacked).map(([name, bytes]) => [tidyPath(name), bytes]);
  } catch (error) {
    throw new Refusal(`This file cannot be read as a zip: ${messageOf(error)}.`);
  }
  const top = `${files[0]?.[0].split("/", 1)[0] ?? ""}/`;
  const isWrapped = !top.startsWith(".") && files.every(([path]) => path.startsWith(top));
  return isWrapped ? files.map(([path, bytes]) => [path.slice(top.length), bytes]) : files;
}

export async function packVault(storage: Storage, name: string): Promise<Bytes> {
  const files: Record<string, Bytes> = {};
  const visit = async (folder: string): Promise<void> => {
    for (const entry of (await storage.list(folder)) ?? []) {
      const path = joinPath(folder, entry.name);
      if (entry.kind === "directory") await visit(path);
      else files[joinPath(name, path)] = (await readBytes(storage, path)) ?? new Uint8Array();
    }
  };
  await visit("");
  return zipSync(files);
}
