import { LIMITS } from "../base/limits";
import { addressesIn } from "../markdown/relink";
import { decodeText } from "../vault/encoding";
import type { VaultReader } from "../vault/reader";
import { bytesOf } from "../vault/storage";
import type { Catalog } from "./catalog";
import type { NoteRecord } from "./note-record";

// What the index leaves out is read when code needs it, and kept until the note's record is replaced.

const READS_AT_ONCE = 32;

type Kept<T> = WeakMap<NoteRecord, T>;

const texts: Kept<string> = new WeakMap();
const addresses: Kept<string[]> = new WeakMap();

async function textOf(reader: VaultReader, path: string): Promise<string | undefined> {
  try {
    const file = await reader.open(path);
    return file && file.size <= LIMITS.noteBytes ? decodeText(await bytesOf(file), path).text : undefined;
  } catch {
    // The index reports the notes that cannot be read.
    return undefined;
  }
}

async function readEach<T>(
  { notes }: Catalog,
  reader: VaultReader,
  paths: string[],
  kept: Kept<T>,
  digest: (path: string, text: string) => T,
): Promise<Map<string, T>> {
  const found = new Map<string, T>();
  const waiting = paths.values();
  const work = async (): Promise<void> => {
    for (const path of waiting) {
      const note = notes.get(path);
      let value = note && kept.get(note);
      if (value === undefined) {
        const text = (note && texts.get(note)) ?? (await textOf(reader, path));
        if (text === undefined) continue;
        value = digest(path, text);
        if (note) kept.set(note, value);
      }
      found.set(path, value);
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
  return found;
}

/** The stored text of each note that can be read. */
export function storedTexts(catalog: Catalog, reader: VaultReader, paths: string[]): Promise<Map<string, string>> {
  return readEach(catalog, reader, paths, texts, (_, text) => text);
}

/** What each stored note or canvas links to. */
export function storedAddresses(
  catalog: Catalog,
  reader: VaultReader,
  paths: string[],
): Promise<Map<string, string[]>> {
  // A substring keeps the whole note's text alive, and a clone does not.
  return readEach(catalog, reader, paths, addresses, (path, text) => structuredClone(addressesIn(path, text)));
}
