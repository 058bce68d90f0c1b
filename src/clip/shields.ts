import { textNodesOf } from "./inert-document";

// Defuddle tidies away some of a page's own text. Noncharacters stand in for it, or beside it, until that is done.

const INVISIBLE = "\u200C\u200D\u200E\u200F";
const STAND_INS = "\uFDE0\uFDE1\uFDE2\uFDE3";
const WEDGE = "\uFDE4";
const PADDING = `\uFDE5${" and so the text goes on".repeat(8)}.\uFDE5`;

/** Hides joiners and direction marks next to a letter or an emoji outside ASCII, where they change what is shown. */
export function shieldJoiners(html: string): string {
  const shaped = String.raw`[^\0-\x7F\s\p{Cf}\p{P}]`;
  return html
    .replace(/[\uFDD0-\uFDEF]/g, "")
    .replace(new RegExp(`(?<=${shaped})[${INVISIBLE}]|[${INVISIBLE}](?=${shaped})`, "gu"), (joiner) =>
      STAND_INS.charAt(INVISIBLE.indexOf(joiner)),
    );
}

/** Keeps the space before a word that starts with punctuation, as in "use .NET" and "about .5". */
export function shieldSpaces(root: Element): void {
  for (const text of textNodesOf(root)) {
    if (/\s[.:!?][\w=]/.test(text.data) && !text.parentElement?.closest("pre, code, script, math, noscript"))
      text.data = text.data.replace(/\s(?=[.:!?][\w=])/g, `$&${WEDGE}`);
  }
}

function isProse(element: Element | null): boolean {
  return element?.localName === "p" && element.textContent.length > 150;
}

function isAmidProse(element: Element): boolean {
  let block = element;
  while (block.parentElement?.localName === "div" && block.parentElement.childElementCount === 1)
    block = block.parentElement;
  return isProse(block.previousElementSibling) && isProse(block.nextElementSibling);
}

/**
 * Pads what is short and stands between paragraphs of prose, so that it is not taken for a menu or a byline: a sentence
 * with links, and a list without any.
 */
export function shieldShortBlocks(root: Element): void {
  for (const paragraph of root.querySelectorAll("p:has(a[href])")) {
    const ownText = [...paragraph.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])).join("");
    if (!isProse(paragraph) && /[\p{L})][.!?。]\s*$/u.test(ownText) && isAmidProse(paragraph))
      paragraph.append(PADDING);
  }
  for (const list of root.querySelectorAll(":is(ul, ol):not(:has(a[href]))")) {
    const last = textNodesOf(list).findLast(({ data }) => data.trim());
    if (isAmidProse(list) && !last?.parentElement?.closest("pre, code, math")) last?.appendData(PADDING);
  }
}

/** Ends each line of code that is a bare block with a line break. Defuddle knows lines only by their classes. */
export function shieldCodeLines(root: Element): void {
  for (const line of root.querySelectorAll("pre :is(div, p):not([class*='line'], [data-line], :has(div, p, br))")) {
    const isLine =
      line.nextSibling === line.nextElementSibling && line.nextElementSibling?.localName === line.localName;
    if (isLine && !line.closest("[class*='line']:not(pre, code, :has(pre))") && !line.textContent.endsWith("\n"))
      line.append("\n");
  }
}

/** Text that has been through Defuddle, as the page had it. */
export function unshield(text: string): string {
  return [...STAND_INS].reduce(
    (restored, standIn, index) =>
      restored
        .replaceAll(standIn, INVISIBLE.charAt(index))
        .replaceAll(encodeURI(standIn), encodeURI(INVISIBLE.charAt(index))),
    text.replace(/\uFDE5[^\uFDE5]*\uFDE5|\uFDE4/g, ""),
  );
}
