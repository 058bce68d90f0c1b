import { addressesIn, pageKey, siteOf } from "../base/addresses";
import type { Catalog } from "./catalog";
import type { NoteRecord } from "./note-record";

/** The notes that have an address of a site in a property or an inline field. */
export interface SiteNotes {
  ofSite: NoteRecord[];
  /** The paths of those that have this very page, the newest first. */
  ofPage: string[];
}

/** A form asks at every keystroke, and the search goes through every note. */
const lastFound = new WeakMap<Catalog, { key: string; notes: SiteNotes }>();

function search(catalog: Catalog, address: string): SiteNotes {
  const [site, page] = [siteOf(address), pageKey(address)];
  const keysIn = ({ fields }: NoteRecord): string[] =>
    fields.flatMap(({ text, from }) => (text.includes(site) && !from?.startsWith("code:") ? addressesIn(text) : []));
  const isOfSite = (key: string): boolean => key.split(/[/?:]/, 1)[0] === site;
  const ofSite = site ? [...catalog.counted.values()].filter((note) => keysIn(note).some(isOfSite)) : [];
  const ofPage = ofSite.filter((note) => keysIn(note).includes(page));
  return { ofSite, ofPage: ofPage.sort((one, other) => other.modified - one.modified).map(({ path }) => path) };
}

export function notesWithAddress(catalog: Catalog, address: string): SiteNotes {
  const key = `${catalog.version} ${address}`;
  let found = lastFound.get(catalog);
  if (found?.key !== key) lastFound.set(catalog, (found = { key, notes: search(catalog, address) }));
  return found.notes;
}
