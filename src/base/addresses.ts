const TRACKING =
  /^(?:utm_\w+|(?:fb|g|d|ms|y|tw|tt)clid|[gw]braid|gad_\w+|srsltid|mc_[ce]id|mkt_tok|_hs\w+|__hs\w+|_ga|_gl|igsh(?:id)?|vero_\w+|oly_\w+|pk_\w+|mtm_\w+|ref_(?:src|url)|cmpid|smid|ocid|ncid|spm|trk|ref|si)$/i;

/** An address's host without `www.`, or "". */
export function siteOf(address: string): string {
  return URL.parse(address)?.hostname.replace(/^www\./, "") ?? "";
}

/** One spelling of a path. A Markdown link has `%28` where the browser has `(`. */
function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** What two addresses of one page share: all but the scheme, `www.`, a last slash, the fragment and tracking. */
export function pageKey(address: string): string {
  const url = URL.parse(address.trim());
  if (!url || !/^https?:$/.test(url.protocol)) return address;
  const kept = new URLSearchParams([...url.searchParams].filter(([name]) => !TRACKING.test(name)));
  kept.sort();
  return `${url.host.replace(/^www\./, "")}${decoded(url.pathname).replace(/\/$/, "")}?${kept.toString()}`;
}

const ADDRESS = /https?:\/\/(?:[^\s<>"`()[\]]|\([^\s()]*\))+/gi;

/** The punctuation after a bare address may or may not be part of it, so it gives a key for each reading. */
function keysOf(written: string): string[] {
  const address = written.replace(/\\(?=[()])/g, "");
  return [...new Set([address, address.replace(/[.,;:!?'*”]{1,4}$/, "")])].map(pageKey);
}

/** The page keys of the web addresses in a text, bare or in links. */
export function addressesIn(text: string): string[] {
  return (text.match(ADDRESS) ?? []).flatMap(keysOf);
}

/** Whether a text has an address of this page. Only those with the words of its host and path are parsed. */
export function namesPage(text: string, address: string): boolean {
  const key = pageKey(address);
  const words = key.split("?", 1)[0]?.match(/[a-z\d]+/gi) ?? [];
  const hasWords = (part: string): boolean => words.every((word) => part.includes(word));
  return hasWords(text) && (text.match(ADDRESS) ?? []).some((each) => hasWords(each) && keysOf(each).includes(key));
}
