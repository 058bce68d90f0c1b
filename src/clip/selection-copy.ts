import type { Copy } from "./node-copy";

/**
 * Copies what is selected into `holder`, and into `notes` the footnotes of its marks that lie outside it.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function copySelection(ranges: Range[], copy: Copy, holder: Element, notes: Element): void {
  const inert = holder.ownerDocument;

  for (const range of ranges) {
    const common = range.commonAncestorContainer;
    const isText = common.nodeType === common.TEXT_NODE;
    const inner = isText ? common.parentElement : common.nodeType === common.ELEMENT_NODE ? (common as Element) : null;
    const formula = inner?.closest(".katex-display,.MathJax_Display,.MathJax_SVG_Display,.MJXc-Display,mjx-container");
    // A selection inside a formula, code, a list or a table keeps that frame.
    const frame =
      formula ??
      inner?.closest(".katex,.mwe-math-element,[id$='-Frame'][class*=MathJax],.mjx-chtml[id]") ??
      inner?.closest("pre") ??
      inner?.closest("code,math") ??
      (inner?.matches("tr,tbody,thead,tfoot,table") ? inner.closest("table") : inner?.matches("ul,ol") && inner);
    for (const node of frame ? [frame] : isText ? [common] : common.childNodes) copy(node, holder, range);
    if (frame instanceof HTMLOListElement) {
      const skipped = [...frame.children].findIndex((item) => range.intersectsNode(item));
      holder.lastElementChild?.setAttribute("start", String(frame.start + skipped));
    }
  }

  const isSelected = (node: Node): boolean => ranges.some((range) => range.intersectsNode(node));
  const taken = new Set<string>();
  for (const mark of document.querySelectorAll<HTMLAnchorElement>("a[href*='#']")) {
    const text = mark.textContent.trim();
    const looksLikeMark =
      /^\W?((note )?\d{1,4}|[a-z]|[*†‡§]+)\W?$/i.test(text) &&
      (mark.closest("sup") ?? mark.querySelector("sup") ?? /note|fn|cite|>\[/i.test(mark.outerHTML));
    if (!looksLikeMark || mark.pathname !== location.pathname || !isSelected(mark)) continue;
    const id = new URLSearchParams(`id=${mark.hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get("id") ?? "";
    const target = document.getElementById(id) ?? document.getElementsByName(id)[0];
    if (!target || taken.has(id) || !(mark.compareDocumentPosition(target) & mark.DOCUMENT_POSITION_FOLLOWING))
      continue;
    // An anchor holds no more than the note's number.
    const note = target.textContent.trim().length > text.length + 3 ? target : target.closest("li,p,dd,aside,div");
    if (!note || isSelected(note) || note.matches("h1,h2,h3,h4,h5,h6,figure,table:not(.footnote)")) continue;
    taken.add(id);
    const twin = notes.appendChild(inert.createElement("div"));
    twin.dataset.mark = mark.getAttribute("href") ?? "";
    for (const child of note.childNodes) copy(child, twin);
  }
}
