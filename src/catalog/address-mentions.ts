import { namesPage } from "../base/addresses";
import type { VaultReader } from "../vault/reader";
import type { Catalog } from "./catalog";
import { storedTexts } from "./note-texts";

// The index holds no prose, and a share cannot wait for a whole vault to be read.
const MOST_NOTES = 300;
const MOST_BYTES = 4_000_000;

function newestNotes({ counted }: Catalog): string[] {
  const newest = [...counted.values()].sort((one, other) => other.modified - one.modified).slice(0, MOST_NOTES);
  let room = MOST_BYTES;
  return newest.filter(({ size }) => size <= room && (room -= size) >= 0).map(({ path }) => path);
}

/** Those of the most recently changed notes that have a page's address anywhere in their text, the newest first. */
export async function notesMentioning(catalog: Catalog, reader: VaultReader, address: string): Promise<string[]> {
  const paths = newestNotes(catalog);
  const texts = await storedTexts(catalog, reader, paths);
  return paths.filter((path) => namesPage(texts.get(path) ?? "", address));
}
