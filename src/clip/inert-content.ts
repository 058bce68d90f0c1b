import { safeLanguage } from "./code-languages";
import { textNodesOf } from "./inert-document";
import { GAP, IN_HTML, IN_MARKDOWN, markSigns } from "../markdown/inert-text";

/** What the converter leaves as HTML. */
const KEPT_AS_HTML =
  "sup:not([id^='fnref:']), sub, svg, video, audio, table:has([colspan], [rowspan]):not(:has(table))";

/** Dataview runs any code that starts with `=` or `$=`, in a span or in a block. */
function calmCode(code: Element): void {
  if (/^\s*\$?=\s*\S/.test(code.textContent)) {
    const first = textNodesOf(code).find(({ data }) => data.trim());
    first?.insertData(first.data.search(/\S/), GAP);
  }
  const block = code.closest("pre");
  if (!block) return;
  const label =
    code.getAttribute("data-lang") || code.getAttribute("data-language") || /language-(\S+)/.exec(code.className)?.[1];
  for (const name of ["class", "data-language"]) for (const element of [code, block]) element.removeAttribute(name);
  code.setAttribute("data-lang", safeLanguage(label ?? ""));
}

/** The same formula, spelled so that it cannot end early and holds nothing that acts outside one. */
function calmTex(tex: string): string {
  return tex
    .replace(/\\[^]|\$((?:\\[^]|[^\\$])+)\$|\$/g, (whole, inner?: string) =>
      inner ? `\\(${inner}\\)` : whole === "$" ? "\\$" : whole,
    )
    .replace(/[<%](?=%)/g, "$& ")
    .replace(/`(?=``|\s*(\\?\$)?=)|~(?=~~)|\[(?=\[)/g, "$&{}")
    .replace(/(?<!\\)((?:\\\\)*)\\\s*$/, "$1");
}

function calmFormula(formula: Element): void {
  for (const name of ["data-latex", "alttext"]) {
    const tex = formula.getAttribute(name);
    if (tex) formula.setAttribute(name, calmTex(tex));
  }
  for (const text of textNodesOf(formula)) text.data = calmTex(text.data);
  // The converter would write `$$`, which opens a block.
  if (!(formula.textContent + (formula.getAttribute("data-latex") ?? "")).trim()) formula.remove();
}

/** Prepares content for conversion, so that `escapeMarked` can keep the page's text from coming alive in Obsidian. */
export function markContent(root: Element): void {
  for (const formula of root.querySelectorAll("math")) calmFormula(formula);
  for (const code of root.querySelectorAll("code")) calmCode(code);
  const inHtml = new Set(root.querySelectorAll(`:is(${KEPT_AS_HTML}), :is(${KEPT_AS_HTML}) *`));
  for (const text of textNodesOf(root)) {
    const parent = text.parentElement;
    if (parent && inHtml.has(parent)) text.data = markSigns(text.data, IN_HTML);
    // The title of a callout is written as text, whatever it holds.
    else if (!parent?.closest("code, math") || parent.closest(".callout-title"))
      text.data = markSigns(text.data, IN_MARKDOWN);
  }
  for (const element of root.querySelectorAll("[alt], [title], [aria-label]")) {
    for (const name of ["alt", "title", "aria-label"]) {
      const text = element.getAttribute(name);
      const mark = name === "alt" && !inHtml.has(element) ? IN_MARKDOWN : IN_HTML;
      if (text) element.setAttribute(name, markSigns(text, mark));
    }
  }
}
