/**
 * The start of a document, up to its body, that holds what the page says of itself. JSON-LD is left out from a `thrift`
 * of 3, and long meta tags too.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function copyHead(thrift: number): string {
  const inert = document.implementation.createHTMLDocument(document.title);
  const root = inert.importNode(document.documentElement, false);
  const head = root.appendChild(inert.head);
  head.appendChild(inert.createElement("base")).setAttribute("href", document.baseURI);
  for (const fact of document.querySelectorAll("meta[name],meta[property],script[type='application/ld+json' i]")) {
    if (thrift < 3 || (fact.localName === "meta" && fact.outerHTML.length < 1000))
      head.append(inert.importNode(fact, true));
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
