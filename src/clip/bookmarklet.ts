/**
 * Runs on the clipped page, as the text of this function: it must name nothing outside itself. It loads nothing and
 * passes everything in the fragment, so neither CSP nor COOP can stop it and no server sees the clip.
 */
function clipPage(inlet: string, choice: string): void {
  const limit = 1_900_000;
  const selection = getSelection();
  const holder = document.implementation.createHTMLDocument("").body;
  const isPage = !selection || selection.isCollapsed;
  if (isPage) holder.append(holder.ownerDocument.importNode(document.body, true));
  else {
    for (let index = 0; index < selection.rangeCount; index++) {
      const range = selection.getRangeAt(index);
      let part: Node = range.cloneContents();
      // A selection inside a list, a table or code keeps that frame.
      for (
        let around: Node | null = range.commonAncestorContainer;
        around && around !== document.body;
        around = around.parentNode
      ) {
        const framesPart =
          /^(PRE|CODE)$/.test(around.nodeName) ||
          (/^(UL|OL|TABLE|TBODY|THEAD|TR)$/.test(around.nodeName) &&
            /^(LI|T[RDH]|TBODY|THEAD|#text)$/.test(
              part.nodeName === "#document-fragment"
                ? ((part as DocumentFragment).firstElementChild?.nodeName ?? "")
                : part.nodeName,
            ));
        if (!framesPart) continue;
        const frame = around.cloneNode();
        frame.appendChild(part);
        part = frame;
      }
      holder.append(part);
    }
  }
  for (const unwanted of holder.querySelectorAll("script,style,link,svg,iframe,noscript,template")) unwanted.remove();
  for (const link of holder.querySelectorAll("a[href],img[src]")) {
    const name = link.nodeName === "A" ? "href" : "src";
    const value = link.getAttribute(name) ?? "";
    link.setAttribute(
      name,
      value.startsWith("data:") || !URL.canParse(value, document.baseURI) ? "" : new URL(value, document.baseURI).href,
    );
  }
  const meta = (selector: string): string | undefined => document.querySelector<HTMLMetaElement>(selector)?.content;
  const clip = {
    title: document.title || meta("meta[property='og:title']"),
    url: location.href,
    author: meta("meta[name=author]"),
    site: meta("meta[property='og:site_name']"),
    html: holder.innerHTML,
    isPage,
  };
  const address = `${inlet}#clip=${encodeURIComponent(JSON.stringify(clip))}${choice && `&choice=${encodeURIComponent(choice)}`}`;
  if (address.length > limit) {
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
  return `javascript:${encodeURIComponent(`void (${clipPage.toString()})(${JSON.stringify(inlet)},${JSON.stringify(choice)})`)}`;
}
