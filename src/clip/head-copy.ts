/**
 * The start of a document, up to its body, that holds what the page says of itself. JSON-LD is left out from a `thrift`
 * of 3, and long meta tags too. A selection comes without the byline, so that is added as meta tags.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function copyHead(thrift: number, isPage: boolean): string {
  const inert = document.implementation.createHTMLDocument(document.title);
  const root = inert.importNode(document.documentElement, false);
  const head = root.appendChild(inert.head);
  head.appendChild(inert.createElement("base")).setAttribute("href", document.baseURI);
  const facts = "meta[name],meta[property],head>meta[itemprop],script[type='application/ld+json' i]";
  for (const fact of document.querySelectorAll(facts)) {
    if (thrift < 3 || (fact.localName === "meta" && fact.outerHTML.length < 1000))
      head.append(inert.importNode(fact, true));
  }
  const byline = {
    author: "[itemprop=author] [itemprop=name],[itemprop=author]:not(:has([itemprop=name])),a[rel~=author]",
    datePublished: "[itemprop=datePublished],:is(header,.byline,h1+*) time[datetime],h1+time[datetime]",
  };
  for (const [name, selector] of isPage ? [] : Object.entries(byline)) {
    const stated = document.querySelector(
      `:is(${selector}):not(aside *,nav *,.comment *,#comments *,[itemprop=review] *)`,
    );
    const content = stated?.getAttribute("datetime") ?? stated?.getAttribute("content") ?? stated?.textContent.trim();
    if (!content || content.length > 100) continue;
    const meta = head.appendChild(inert.createElement("meta"));
    meta.setAttribute("itemprop", name);
    meta.content = content;
  }
  // Defuddle reads `$x^2$` in the text as a formula only on a page that has a script for formulas.
  const drawsFormulas = [...document.scripts].some(
    ({ src, text }) => /mathjax|katex/i.test(src) || /MathJax\s*[.=]|katex/.test(text),
  );
  const hint = drawsFormulas ? '<script type="text/plain">katex</script>' : "";
  return (
    (document.compatMode === "BackCompat" ? "" : "<!doctype html>") + root.outerHTML.replace(/<\/head><\/html>$/, hint)
  );
}
