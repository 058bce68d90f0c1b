import { unquoted } from "./blocks";
import type { Outline } from "./outline";

/** Whether a line is a row of a table, or is written as one between bars. */
export function isTableRow(outline: Outline, line: number): boolean {
  const text = outline.lines[line] ?? "";
  if (outline.blockAt(line)?.kind === "table") return text.includes("|");
  return outline.zones[line] === "prose" && /^\|.*\|$/s.test(unquoted(text).trimEnd());
}

/** Text as it is written in a cell: on one line, and with nothing that ends the cell or escapes its last bar. */
export function cellText(text: string): string {
  return text
    .replace(/\\.|\\$|\|/gs, (mark) => (mark.length > 1 ? mark : `\\${mark}`))
    .replace(/\n+$/, "")
    .replace(/\\.|\n/gs, (mark) => (mark === "\n" ? "<br>" : mark === "\\\n" ? "\\\\<br>" : mark));
}

/** Where the content of the cell at `offset` ends in a row. */
export function cellEnd(row: string, offset: number): number {
  const bar = [...row.matchAll(/\\.|\|/g)].find((mark) => mark[0] === "|" && mark.index >= offset);
  return bar ? offset + row.slice(offset, bar.index).trimEnd().length : row.length;
}
