import { textNodesOf, wrapChildren } from "./inert-document";
import { GAP } from "../markdown/inert-text";

const BLOCKS = "p, div, h1, h2, h3, h4, h5, h6, ul, ol, li, blockquote, pre, table, figure, section, article, dl";

/** A Markdown link holds one line. A link around blocks moves to their heading, or else to their first text. */
function moveLinkInside(link: Element): void {
  const first = textNodesOf(link).find((text) => text.data.trim() && !text.parentElement?.closest("pre, math"));
  const heading = link.querySelector("h1, h2, h3, h4, h5, h6");
  const block = heading ?? first?.parentElement?.closest(BLOCKS);
  const inner = link.cloneNode() as Element;
  const lead = first ?? link.querySelector("img");
  if (block && link.contains(block) && !block.querySelector(BLOCKS)) wrapChildren(block, inner);
  else if (lead) {
    lead.replaceWith(inner);
    inner.append(lead);
  }
  link.replaceWith(...link.childNodes);
}

export function mendLinks(root: Element): void {
  for (const link of root.querySelectorAll(`a[href]:has(${BLOCKS})`)) moveLinkInside(link);
}

/** Gives each spanned place an empty cell of its own, so that the table can be written as Markdown. */
function spreadCells(table: HTMLTableElement): void {
  const rows = [...table.rows];
  const rowsTaken: number[] = [];
  for (const [index, row] of rows.entries()) {
    const spread: Element[] = [];
    const addEmpty = (): number => spread.push(table.ownerDocument.createElement("td"));
    for (const cell of [...row.cells]) {
      while ((rowsTaken[spread.length] ?? 0) > index) addEmpty();
      for (let column = 0; column < Math.min(cell.colSpan, 50); column++) {
        rowsTaken[spread.length] = index + (cell.rowSpan || rows.length);
        if (column === 0) spread.push(cell);
        else addEmpty();
      }
      cell.removeAttribute("colspan");
      cell.removeAttribute("rowspan");
    }
    row.replaceChildren(...spread);
  }
}

function mendTable(table: HTMLTableElement): void {
  const cells = [...table.rows].flatMap((row) => [...row.cells]);
  // The converter joins the cells of a table that holds another, with nothing between them.
  if (table.querySelector("table"))
    for (const cell of cells) wrapChildren(cell, table.ownerDocument.createElement("div"));
  // A table with spans stays HTML, in which Obsidian reads neither formulas nor footnotes.
  else if (
    cells.length === 1 ||
    table.querySelector("math, sup[id^='fnref:']") ||
    cells.every((cell) => cell.colSpan === 1 && cell.rowSpan === 1)
  )
    spreadCells(table);
}

/** Rewrites the structures that the converter would turn into broken Markdown. */
export function mendStructures(root: Element): void {
  const page = root.ownerDocument;
  mendLinks(root);
  for (const list of root.querySelectorAll(":is(ul, ol) > li ~ :is(ul, ol)")) list.previousElementSibling?.append(list);
  for (const table of root.querySelectorAll("table")) mendTable(table);
  for (const block of root.querySelectorAll("pre:not(:has(code))")) wrapChildren(block, page.createElement("code"));
  // The backticks of two spans that touch would run together.
  for (const code of root.querySelectorAll("code + code")) {
    if (code.previousSibling === code.previousElementSibling) {
      code.previousElementSibling?.append(...code.childNodes);
      code.remove();
    }
  }
  // A fence opens only at the start of a line, and there the note's label stands.
  for (const note of root.querySelectorAll("#footnotes li:has(pre)"))
    if (
      textNodesOf(note)
        .find(({ data }) => data.trim())
        ?.parentElement?.closest("pre")
    )
      note.prepend(GAP);
}
