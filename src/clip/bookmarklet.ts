import { copyHead } from "./head-copy";
import { liveFormulas } from "./live-formulas";
import { findSelection } from "./live-selection";
import { nodeCopier } from "./node-copy";
import { copySelection } from "./selection-copy";

const PARTS = [liveFormulas, nodeCopier, copyHead, findSelection, copySelection] as const;

/**
 * Runs on the clipped page, as the text of this function and of its parts: it must name nothing outside itself. It loads
 * nothing and passes everything in the fragment, so neither CSP nor COOP can stop it and no server sees the clip.
 */
function clipPage(
  inlet: string,
  choice: string,
  [findFormulas, copierOf, headOf, findSelected, copyRanges]: typeof PARTS,
): void {
  const { ranges, text } = findSelected(document);
  const isPage = ranges.length === 0 && !text;
  const formulas = findFormulas();

  const addressAt = (thrift: number): string => {
    const inert = document.implementation.createHTMLDocument("");
    const holder = inert.createElement("div");
    const notes = inert.createElement("div");
    const copy = copierOf(formulas, thrift);
    if (isPage) {
      copy(document.body, holder);
      for (const script of document.head.querySelectorAll("script")) copy(script, holder);
      // These travel in the head.
      for (const fact of holder.querySelectorAll("meta[name],meta[property]")) fact.remove();
    } else if (text) holder.append(...text.split("\n").flatMap((line) => [line, inert.createElement("br")]));
    else copyRanges(ranges, copy, holder, notes);
    const clip = JSON.stringify({
      title: document.title,
      url: location.href,
      head: headOf(thrift, isPage),
      html: holder.innerHTML,
      notes: notes.innerHTML,
      isPage,
    });
    // Signs that a fragment may hold as they are take a third of the room.
    const fragment = String(new URLSearchParams({ clip })).replace(/%(2[CF]|3[ABD])/g, decodeURIComponent);
    return `${inlet}#${fragment}${choice && `&choice=${encodeURIComponent(choice)}`}`;
  };

  // Chromium opens a blank page past 2 MiB. Firefox does not parse an address past its own limit, 1 MiB by default.
  const fits = (address: string): boolean => address.length <= 1_900_000 && URL.canParse(address + "-".repeat(1000));
  let address = addressAt(0);
  for (let thrift = 1; thrift <= 3 && !fits(address); thrift++) address = addressAt(thrift);
  if (!fits(address)) {
    alert(`Inlet: this ${isPage ? "page" : "selection"} is too large to pass on. Select a smaller part and try again.`);
  } else if (
    !open(address, "_blank") &&
    confirm("Inlet: the browser blocked the new window. Open Inlet in this tab instead?")
  ) {
    location.href = address;
  }
}

/** The `javascript:` address to bookmark. With an empty `choice`, a clip opens in the default one. */
export function bookmarklet(inlet: string, choice: string): string {
  const given = `${JSON.stringify(inlet)},${JSON.stringify(choice)},[${PARTS.map(String).join()}]`;
  return `javascript:${encodeURIComponent(`void (${clipPage.toString()})(${given})`)}`;
}
