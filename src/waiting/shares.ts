import { createStore, del, get, set, values } from "idb-keyval";
import { isRecord, tryJson } from "../base/json";

/** Something handed to Inlet from outside. It stays in the inbox until it is saved or discarded. */
export interface Share {
  version: 1;
  id: string;
  time: number;
  title: string;
  text: string;
  url: string;
  /** From the bookmarklet: the selection, or the whole page if `isPage`. */
  html?: string;
  isPage?: boolean;
  /** The page's HTML up to its body, with its meta tags and JSON-LD. Earlier bookmarklets send `author` and `site`. */
  head?: string;
  /** The footnotes of a selection, as HTML: an element each, whose `data-mark` is the `href` of its mark. */
  notes?: string;
  author?: string;
  site?: string;
  files: File[];
  /** What went wrong on the way here. */
  problem?: string;
}

const store = createStore("inlet-inbox", "shares");

export function newShare(parts: Partial<Share>): Share {
  return { version: 1, id: crypto.randomUUID(), time: Date.now(), title: "", text: "", url: "", files: [], ...parts };
}

export function putShare(share: Share): Promise<void> {
  return set(share.id, share, store);
}

export function getShare(id: string): Promise<Share | undefined> {
  return get(id, store);
}

export function removeShare(id: string): Promise<void> {
  return del(id, store);
}

/** Oldest first. */
export async function pendingShares(): Promise<Share[]> {
  return (await values<Share>(store)).sort((one, other) => one.time - other.time);
}

export function isEmptyShare({ title, text, url, html, files }: Share): boolean {
  return !(title + text + url + (html ?? "")).trim() && files.length === 0;
}

/** The share that the bookmarklet's `clip` parameter holds. One that was cut short is kept as text. */
export function shareOfClip(json: string): Share {
  const clip = tryJson(json);
  if (!isRecord(clip))
    return newShare({ text: json, problem: "This clip arrived damaged, so it is shown as it came." });
  const text = (key: string): string => (typeof clip[key] === "string" ? clip[key] : "");
  const [title, url, html, head, notes] = ["title", "url", "html", "head", "notes"].map(text);
  const [author, site] = ["author", "site"].map(text);
  return newShare({ title, url, html, head, notes, author, site, text: text("text"), isPage: clip.isPage === true });
}
