const TRACKING =
  /^(?:utm_\w+|(?:fb|g|d|ms|y|tw|tt)clid|[gw]braid|gad_\w+|srsltid|mc_[ce]id|mkt_tok|_hs\w+|__hs\w+|_ga|_gl|igsh(?:id)?|vero_\w+|oly_\w+|pk_\w+|mtm_\w+|ref_(?:src|url)|cmpid|smid|ocid|ncid|spm|trk|ref|si)$/i;

/** An address's host without `www.`, or "". */
export function siteOf(address: string): string {
  return URL.parse(address)?.hostname.replace(/^www\./, "") ?? "";
}

/** What two addresses of one page share: all but the scheme, `www.`, a last slash, the fragment and tracking. */
export function pageKey(address: string): string {
  const url = URL.parse(address.trim());
  if (!url || !/^https?:$/.test(url.protocol)) return address;
  const kept = new URLSearchParams([...url.searchParams].filter(([name]) => !TRACKING.test(name)));
  kept.sort();
  return `${url.host.replace(/^www\./, "")}${url.pathname.replace(/\/$/, "")}?${kept.toString()}`;
}

/** The page keys of the web addresses in a text, bare or in links. */
export function addressesIn(text: string): string[] {
  return (text.match(/https?:\/\/(?:[^\s<>"()[\]]|\([^\s()]*\))+/gi) ?? []).map((each) =>
    pageKey(each.replace(/[',]$/, "")),
  );
}
