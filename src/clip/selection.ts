import { defuddle } from "./defuddle";
import { attachNotes } from "./footnotes";
import { inertDocument, wrapChildren } from "./inert-document";
import { FORMULA_HINT, shieldText } from "./shields";
import { mendLinks } from "./structures";

/** Stands before and after a selection, since Defuddle trims headings and rules off the ends of an article. */
const EDGE = "\uFDEF";

const KEEP_ALL = {
  contentSelector: "body",
  removeExactSelectors: false,
  removePartialSelectors: false,
  removeHiddenElements: false,
  removeLowScoring: false,
  removeSmallImages: false,
  removeContentPatterns: false,
};

/** Defuddle drops a link inside a heading, but keeps one around it. */
function liftHeadingLinks(root: Element): void {
  for (const heading of root.querySelectorAll("h2, h3, h4, h5, h6")) {
    const link = heading.querySelector("a[href]:not([href^='#'])");
    if (!link || link.textContent.trim() !== heading.textContent.trim()) continue;
    link.replaceWith(...link.childNodes);
    heading.replaceWith(link);
    link.append(heading);
  }
}

/** Left in, the line numbers of code that is laid out in a table would be taken for the code. */
function dropLineNumbers(root: Element): void {
  for (const cell of root.querySelectorAll("td:has(pre):has(+ td pre)"))
    if (/^[\d\s]+$/.test(cell.textContent)) cell.remove();
}

/** A selection as standardised HTML, with none of it taken for clutter. */
export function standardSelection(html: string, notes: string, source: Document): string {
  // With no title, no address and no `h1`, nothing is taken for the article's header and no site's own reader starts.
  const page = inertDocument(`<!doctype html><body><p>${EDGE}</p><div>${html}</div><p>${EDGE}</p>`);
  page.documentElement.lang = source.documentElement.lang;
  for (const hint of source.head.querySelectorAll(FORMULA_HINT)) page.head.append(hint.cloneNode(true));
  for (const heading of page.querySelectorAll("h1")) {
    wrapChildren(heading, page.createElement("h2"));
    heading.replaceWith(...heading.childNodes);
  }
  // Defuddle may take a hidden part of a short text for the whole.
  for (const element of page.querySelectorAll("[hidden], [aria-hidden], .hidden, .invisible")) {
    for (const name of ["hidden", "aria-hidden"]) element.removeAttribute(name);
    element.classList.remove("hidden", "invisible");
  }
  attachNotes(page, notes);
  dropLineNumbers(page.body);
  mendLinks(page.body);
  liftHeadingLinks(page.body);
  shieldText(page);
  return defuddle(page, { url: "about:blank", ...KEEP_ALL }).content.replaceAll(EDGE, "");
}
