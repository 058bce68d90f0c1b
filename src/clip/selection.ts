import { defuddle } from "./defuddle";
import { inertDocument, textNodesOf, wrapChildren } from "./inert-document";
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

/** Takes a note's own number and its links back to the text out of it. */
function stripLabel(note: Element, label: string): void {
  for (const link of note.querySelectorAll("a[href*='#'], .mw-cite-backlink"))
    if (link.matches("span") || /^\W*(\d*|[a-z])\W*$/.test(link.textContent)) link.remove();
  const first = textNodesOf(note).find(({ data }) => data.trim());
  const [prefix = "", number] = /^\s*\[?(\w+)(?:[\].):]+\s|[\].):]*\s*$)/.exec(first?.data ?? "") ?? [];
  if (number === label.replace(/\W/g, "")) first?.deleteData(0, prefix.length);
}

/** Puts the footnotes that came with a selection after it, with marks and notes in the one form that Defuddle writes. */
function attachNotes(page: Document, notes: string): void {
  const list = page.createElement("ol");
  for (const note of inertDocument(notes).querySelectorAll<HTMLElement>("body > [data-mark]")) {
    const marks = [...page.querySelectorAll("a")].filter((link) => link.getAttribute("href") === note.dataset.mark);
    if (!marks[0]) continue;
    stripLabel(note, marks[0].textContent);
    const item = list.appendChild(page.createElement("li"));
    const name = `selected-${list.childElementCount}`;
    item.id = `fn:${name}`;
    item.append(...note.childNodes);
    for (const mark of marks) {
      const raised = Object.assign(page.createElement("sup"), { id: `fnref:${name}` });
      raised.append(Object.assign(page.createElement("a"), { href: `#fn:${name}`, textContent: mark.textContent }));
      const around = mark.closest("sup");
      (around?.querySelectorAll("a").length === 1 ? around : mark).replaceWith(raised);
    }
  }
  if (list.childElementCount > 0)
    page.body.appendChild(Object.assign(page.createElement("div"), { className: "footnotes" })).append(list);
}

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
  // It empties a list that is one by its role alone, unless the items have the one layout that it knows.
  for (const list of page.querySelectorAll("div[role=list]:not(:has(div[role=listitem] .content))"))
    list.removeAttribute("role");
  attachNotes(page, notes);
  dropLineNumbers(page.body);
  mendLinks(page.body);
  liftHeadingLinks(page.body);
  shieldText(page);
  return defuddle(page, { url: "about:blank", ...KEEP_ALL }).content.replaceAll(EDGE, "");
}
