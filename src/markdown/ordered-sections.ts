import moment from "moment";
import { isBlank, parseHeading } from "./blocks";
import { isBoard, laneHeadings } from "./kanban";
import type { Outline } from "./outline";
import { belowFrontMatter, insertAt, missingBreak, type Splice, wrapped } from "./splice";

export interface Ordering {
  by: "insertion" | "lexical" | "date" | "numeric" | "semver";
  direction: "asc" | "desc";
  dateFormat: string;
  /** Where existing headings without a sort key rank. */
  unparseable: "top" | "bottom";
}

type SortKey = (string | number)[];

function sortKey(text: string, { by, dateFormat }: Ordering): SortKey | undefined {
  if (by === "numeric") return /^-?\d+(?:\.\d+)?/.exec(text)?.map(Number);
  if (by === "semver") {
    const parts = /^\[?v?(\d+(?:\.\d+){0,2})/i.exec(text)?.[1]?.split(".");
    return parts && [0, 1, 2].map((index) => Number(parts[index] ?? 0));
  }
  if (by === "date") {
    const date = moment(text, dateFormat || "YYYY-MM-DD");
    return date.isValid() ? [date.valueOf()] : undefined;
  }
  return [text.toLowerCase()];
}

function isLess(one: SortKey, other: SortKey): boolean {
  const index = one.findIndex((part, position) => part !== other[position]);
  return (one[index] ?? 0) < (other[index] ?? 0);
}

function precedes(text: string, sibling: string, ordering: Ordering): boolean {
  if (ordering.by === "insertion") return ordering.direction === "desc";
  const key = sortKey(text, ordering);
  const siblingKey = sortKey(sibling, ordering);
  if (!key) return false;
  if (!siblingKey) return ordering.unparseable === "bottom";
  return ordering.direction === "desc" ? isLess(siblingKey, key) : isLess(key, siblingKey);
}

/** The line above which a new section belongs, or `undefined` if the note has no heading to go by. */
function lineForSection(outline: Outline, anchor: string, ordering: Ordering): number | undefined {
  const heading = parseHeading(anchor.split("\n", 1)[0] ?? "");
  if (!heading) return undefined;
  const headings = isBoard(outline.text) ? laneHeadings(outline) : outline.headings;
  const siblings = headings.filter(({ level }) => level === heading.level);
  const follower = siblings.find((sibling) => precedes(heading.text, sibling.text, ordering));
  if (follower) return follower.line;
  const previous = siblings.at(-1) ?? headings.findLast(({ level }) => level < heading.level);
  return previous && outline.sectionEnd(previous.line, true) + 1;
}

/** Creates the heading `anchor` at its sorted place among those of its level, set off by blank lines. */
export function inOrder(outline: Outline, anchor: string, entry: string, ordering: Ordering): Splice {
  const { text, lines } = outline;
  const line = lineForSection(outline, anchor, ordering);
  if (line === undefined) return wrapped((block) => belowFrontMatter(text, block), `${anchor}\n`, entry);
  const offset = outline.offsetOf(line);
  const above = missingBreak(text.slice(0, offset)) + (isBlank(lines[line - 1] ?? "") ? "" : "\n");
  const end = offset < text.length || text.endsWith("\n") ? missingBreak(entry) : "";
  return insertAt(offset, `${above}${anchor}\n`, end + (isBlank(lines[line] ?? "") ? "" : "\n"));
}
