import { addressesIn, pageKey, siteOf } from "../base/addresses";
import { keepingLast } from "./last-result";
import type { NoteRecord } from "./note-record";

/** The notes that have an address of a site in a property or an inline field. */
export interface SiteNotes {
  ofSite: NoteRecord[];
  /** The paths of those that have this very page, the newest first. */
  ofPage: string[];
}

export const notesWithAddress = keepingLast((catalog, address: string): SiteNotes => {
  const [site, page] = [siteOf(address), pageKey(address)];
  const keysIn = ({ fields }: NoteRecord): string[] =>
    fields.flatMap(({ text, from }) => (text.includes(site) && !from?.startsWith("code:") ? addressesIn(text) : []));
  const isOfSite = (key: string): boolean => key.split(/[/?:]/, 1)[0] === site;
  const ofSite = site ? [...catalog.counted.values()].filter((note) => keysIn(note).some(isOfSite)) : [];
  const ofPage = ofSite.filter((note) => keysIn(note).includes(page));
  return { ofSite, ofPage: ofPage.sort((one, other) => other.modified - one.modified).map(({ path }) => path) };
});
