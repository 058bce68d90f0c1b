import { respellNotes } from "./footnotes";
import { textNodesOf, wrapChildren } from "./inert-document";
import { respellMarkup } from "./site-markup";

// Defuddle tidies away some of a page's own text. Noncharacters stand in for it, or beside it, until that is done.

/** The bookmarklet's sign that the page has a script that draws formulas. */
export const FORMULA_HINT = "script[type='text/plain']";

const INVISIBLE = "\u200C\u200D\u200E\u200F";
const STAND_INS = "\uFDE0\uFDE1\uFDE2\uFDE3";
const WEDGE = "\uFDE4";
const BLANK_LINE = "\uFDEA";
const TAGS: Record<string, string> = { "\uFDE6": "<sup>", "\uFDE7": "</sup>", "\uFDE8": "<sub>", "\uFDE9": "</sub>" };
const PADDING = `\uFDE5${" and so the text goes on".repeat(13)}.\uFDE5`;

/** Hides joiners and direction marks next to a letter or an emoji outside ASCII, where they change what is shown. */
export function shieldJoiners(html: string): string {
  const shaped = String.raw`[^\0-\x7F\s\p{Cf}\p{P}]`;
  const invisible = `(?:${[...INVISIBLE].join("|")})`;
  return html
    .replace(/[\uFDD0-\uFDEF]/g, "")
    .replace(new RegExp(`(?<=${shaped})${invisible}|${invisible}(?=${shaped})`, "gu"), (joiner) =>
      STAND_INS.charAt(INVISIBLE.indexOf(joiner)),
    );
}

/** Keeps the space before a word that starts with punctuation, as in "use .NET" and "about .5". */
function shieldSpaces(root: Element): void {
  for (const text of textNodesOf(root)) {
    if (/\s[.:!?][\w=]/.test(text.data) && !text.parentElement?.closest("pre, code, script, math, noscript"))
      text.data = text.data.replace(/\s(?=[.:!?][\w=])/g, `$&${WEDGE}`);
  }
}

function isProse(element: Element | null): boolean {
  return element?.localName === "p" && element.textContent.length > 150;
}

/** The nearest block on one side, past any lists and out of any `div` that holds no other. */
function neighbour(element: Element, side: "previousElementSibling" | "nextElementSibling"): Element | null {
  let next = element[side];
  while (element.matches("ul, ol") && next?.matches("ul, ol")) next = next[side];
  const parent = element.parentElement;
  const isWrapper =
    parent?.localName === "div" && (parent.childElementCount === 1 || !parent.querySelector(":scope > :not(ul, ol)"));
  return next ?? (isWrapper ? neighbour(parent, side) : null);
}

function isAmidProse(element: Element): boolean {
  return isProse(neighbour(element, "previousElementSibling")) && isProse(neighbour(element, "nextElementSibling"));
}

function pad(block: Element): void {
  textNodesOf(block)
    .findLast(({ data, parentElement }) => data.trim() && !parentElement?.closest("math, button"))
    ?.appendData(PADDING);
}

/**
 * Pads short text so that it is not taken for a menu or a byline: between paragraphs of prose, a sentence with links and
 * a list without any; and code just under the title, where a date in it would make it a dateline.
 */
export function shieldShortBlocks(root: Element): void {
  for (const paragraph of root.querySelectorAll("p:has(a[href])")) {
    const ownText = [...paragraph.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])).join("");
    if (!isProse(paragraph) && /[\p{L})][.!?。]\s*$/u.test(ownText) && isAmidProse(paragraph))
      paragraph.append(PADDING);
  }
  for (const list of root.querySelectorAll(":is(ul, ol):not(:has(a[href]))")) if (isAmidProse(list)) pad(list);
  const underTitle = ":is(h1 + *, h1 + * + *, h1 + * + * + *)";
  for (const code of root.querySelectorAll(`pre${underTitle}, ${underTitle} pre`))
    if (/\d{4}/.test(code.textContent)) pad(code);
}

/**
 * Respells `$x$` as `\(x\)` on a page whose formulas are still source between dollar signs. Defuddle takes such a pair
 * for a formula only if it holds a command.
 */
function shieldBareFormulas(page: Document): void {
  const drawn = "math, mjx-container, .MathJax, .katex, img.latex, [data-math], [data-latex], script[type^='math/']";
  if (!page.head.querySelector(FORMULA_HINT) || page.body.querySelector(drawn)) return;
  const pair = /(?<![$\\\w])\$(?![\s$])([^$\n]*[^\s$\\])\$(?![$\d])/g;
  const texts = textNodesOf(page.body).filter(
    ({ data, parentElement }) => data.includes("$") && !parentElement?.closest("pre, code, script, svg, textarea"),
  );
  if (texts.some(({ data }) => data.match(pair)?.some((formula) => /[\\^_]/.test(formula))))
    for (const text of texts) text.data = text.data.replace(pair, "\\($1\\)");
}

/** Ends each line of code that is a bare block with a line break. Defuddle knows lines only by their classes. */
function shieldCodeLines(root: Element): void {
  for (const line of root.querySelectorAll("pre :is(div, p):not([class*='line'], [data-line], :has(div, p, br))")) {
    const isLine =
      line.nextSibling === line.nextElementSibling && line.nextElementSibling?.localName === line.localName;
    if (isLine && !line.closest("[class*='line']:not(pre, code, :has(pre))") && !line.textContent.endsWith("\n"))
      line.append("\n");
  }
}

/** Keeps the blank lines of code where several follow each other. */
function shieldCodeSpace(root: Element): void {
  const isBlank = (line: Element | undefined): boolean => line?.textContent.trim() === "";
  for (const block of root.querySelectorAll("pre")) {
    const lines = [...block.querySelectorAll(".line, .token-line, .code-line, [data-line]")];
    const end = lines.findLastIndex((line) => !isBlank(line));
    for (const line of lines.filter((each, index) => index < end && isBlank(each) && isBlank(lines[index - 1])))
      line.prepend(BLANK_LINE);
    const texts = textNodesOf(block);
    const last = texts.findLastIndex(({ data }) => data.trim());
    for (const [index, text] of texts.slice(0, last + 1).entries()) {
      if (lines.length > 0 && !text.data.trim()) continue;
      const inner = index === last ? text.data.trimEnd() : text.data;
      text.data = inner.replace(/(?<=\n\n)(?=\n)/g, BLANK_LINE) + text.data.slice(inner.length);
    }
  }
}

/** Makes a paragraph of a short lead-in beside code, such as "Run this:", so that it is not taken for a toolbar. */
function shieldLeadIns(root: Element): void {
  for (const lead of root.querySelectorAll("div:has(+ pre, + * pre), :is(pre, :has(pre)) + div")) {
    if (!lead.closest("pre") && !lead.querySelector("div, p, pre") && /\p{L}[.:!?]\s*$/u.test(lead.textContent))
      wrapChildren(lead, root.ownerDocument.createElement("p"));
  }
}

/** Keeps raised and lowered text in the headings below the title, of which Defuddle keeps only the text. */
function shieldHeadings(root: Element): void {
  for (const part of root.querySelectorAll(":is(h2, h3, h4, h5, h6) :is(sup, sub):not(a *, :has(*), [id], [class])")) {
    const [open, close] = part.localName === "sup" ? "\uFDE6\uFDE7" : "\uFDE8\uFDE9";
    part.replaceWith(`${open}${part.textContent}${close}`);
  }
}

/** Shields what an article and a selection could both lose. */
export function shieldText(page: Document): void {
  respellNotes(page);
  respellMarkup(page.body);
  shieldBareFormulas(page);
  shieldSpaces(page.body);
  shieldCodeLines(page.body);
  shieldCodeSpace(page.body);
  shieldLeadIns(page.body);
  shieldHeadings(page.body);
}

/** Text that has been through Defuddle, as the page had it. */
export function unshield(text: string): string {
  return [...STAND_INS].reduce(
    (restored, standIn, index) =>
      restored
        .replaceAll(standIn, INVISIBLE.charAt(index))
        .replaceAll(encodeURI(standIn), encodeURI(INVISIBLE.charAt(index))),
    text.replace(/\uFDE5[^\uFDE5]*\uFDE5|\uFDE4/g, "").replace(/[\uFDE6-\uFDE9]/g, (standIn) => TAGS[standIn] ?? ""),
  );
}

/** The converter too would run blank lines together, so their shields stay until it is done. */
export function unshieldMarkdown(markdown: string): string {
  return markdown.replaceAll(BLANK_LINE, "");
}
