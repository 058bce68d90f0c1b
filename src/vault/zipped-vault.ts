import { BlobReader, type Entry, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { LIMITS, megabytes } from "../base/limits";
import { ancestorsOf, folderOf, joinPath, nameOf } from "../base/paths";
import { messageOf, quoted, Refusal } from "../base/refusal";
import type { VaultContents } from "./archive";
import { checkInsideVault } from "./overlay";
import type { Bytes } from "./storage";

/** What file managers and archivers add by themselves. */
const LITTER = /(^|\/)(__MACOSX(\/|$)|(\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/]*)$)/i;

const METHODS = { stored: 0, deflate: 8 };

export interface ZippedVault extends VaultContents {
  /** Symbolic links, which a browser cannot store. */
  links: string[];
}

interface Item {
  path: string;
  entry: Entry;
}

function pathOf({ filename }: Entry): string {
  return joinPath(...filename.split(/[\\/]/).filter((name) => name !== "."));
}

function isFile(entry: Entry): entry is FileEntry {
  return !entry.directory && !entry.filename.endsWith("\\");
}

async function listEntries(zip: Blob): Promise<Entry[]> {
  // Names are checked here, after backslashes and `./` are resolved.
  const options = { useWebWorkers: false, checkCrc32: true, filenameValidation: "tolerant" } as const;
  try {
    return await new ZipReader(new BlobReader(zip), options).getEntries();
  } catch (error) {
    throw new Refusal(`This file cannot be read as a zip: ${messageOf(error)}.`);
  }
}

function checkEntries(items: Item[]): void {
  const size = items.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
  if (size > LIMITS.unpackedZipBytes)
    throw new Refusal(
      `This zip is too large: it unpacks to ${megabytes(size)}, and the limit is ${LIMITS.unpackedZipBytes / 2 ** 30} GB.`,
    );
  const folders = new Set(items.flatMap(({ path, entry }) => ancestorsOf(isFile(entry) ? path : `${path}/`)));
  for (const { path, entry } of items) {
    checkInsideVault(path);
    if (entry.encrypted) throw new Refusal("This zip has a password. Zip the vault again without one.");
    if (!Object.values(METHODS).includes(entry.compressionMethod))
      throw new Refusal(
        `${quoted(path)} is compressed in a way that Inlet cannot unpack. Zip the vault again with Deflate, the usual method.`,
      );
    if (isFile(entry) && folders.has(path))
      throw new Refusal(`In this zip, ${quoted(path)} is both a file and a folder.`);
  }
}

/** Of the folders that hold everything, the outermost with Obsidian's settings; failing that, the outermost. */
function vaultFolder(items: Item[]): string {
  const files = items.filter(({ entry }) => isFile(entry)).map(({ path }) => path);
  const paths = items.map(({ path }) => `${path}/`);
  const around = ancestorsOf(files[0] ?? paths[0] ?? "").filter((folder) =>
    paths.every((path) => path.startsWith(`${folder}/`) || `${folder}/`.startsWith(path)),
  );
  const settings = around.find((folder) => nameOf(folder) === ".obsidian");
  if (settings) return folderOf(settings);
  const marked = around.find((folder) => paths.some((path) => path.startsWith(`${folder}/.obsidian/`)));
  return marked ?? (around[0]?.startsWith(".") ? "" : (around[0] ?? ""));
}

async function unpack(entry: FileEntry, path: string): Promise<Bytes> {
  try {
    return new Uint8Array(await entry.arrayBuffer());
  } catch (error) {
    throw new Refusal(`The zip is damaged at ${quoted(path)}: ${messageOf(error)}.`);
  }
}

/** Lists and checks a zip. Nothing is unpacked until a file's bytes are asked for. */
export async function readZippedVault(zip: Blob): Promise<ZippedVault> {
  const items = (await listEntries(zip))
    .map((entry) => ({ path: pathOf(entry), entry }))
    .filter(({ path }) => path !== "" && !LITTER.test(path));
  checkEntries(items);
  const top = vaultFolder(items);
  const vault: Required<ZippedVault> = { files: [], folders: [], links: [] };
  for (const { path: whole, entry } of items) {
    const path = whole.slice(top ? top.length + 1 : 0);
    if (path === "") continue;
    if (entry.symlink) vault.links.push(path);
    else if (isFile(entry)) vault.files.push([path, () => unpack(entry, path)]);
    else vault.folders.push(path);
  }
  return vault;
}
