import { Refusal } from "../base/refusal";
import type { Container } from "./block-tree";
import { scanBlocks } from "./block-scan";
import { type Heading, isBlank, LIST_MARK, parseHeading } from "./blocks";
import { yamlOf } from "./front-matter";
import type { Outline } from "./outline";

// The Kanban plugin rebuilds a board from its lanes and cards, and drops all else. So all that goes in is one of those.

interface Lane {
  heading: Heading;
  /** Where its first card is or would be. */
  start: number;
  /** The line after its last. */
  end: number;
  cards: Container[];
  complete: boolean;
  archive: boolean;
}

/** The plugin writes these in the language of Obsidian. */
const COMPLETE = /^\*\*(?:Complete|Fertiggestellt|Completato|完了|완료됨|Concluído|Выполнено|完成)\*\*\s*$/;
const ARCHIVE = /^(?:Archive|Archiv|Archivio|アーカイブ|보관됨|Arquivado|Архивировать|归档)$/;
const SETTINGS = /^%% kanban:settings/;

export function isBoard(text: string): boolean {
  return /(?:^|^\s*\{.*|^\s*")["']?kanban-plugin["']?\s*:/m.test(yamlOf(text));
}

function settingsLine({ lines }: Outline): number {
  const line = lines.findLastIndex((text) => SETTINGS.test(text));
  return line < 0 ? lines.length : line;
}

function markAt({ lines }: Outline, card: Container | undefined): string | undefined {
  return card && LIST_MARK.exec(lines[card.first]?.trimStart() ?? "")?.[0];
}

/** The items of the first list between two lines. */
function cardsBetween(outline: Outline, from: number, end: number): Container[] {
  const items = outline.containers.filter(
    ({ kind, depth, first }) => kind === "item" && depth === 0 && first >= from && first < end,
  );
  const next = items.findIndex((item, index) => {
    const previous = items[index - 1];
    if (!previous) return false;
    return (
      outline.filledAbove(item.first) > previous.last ||
      markAt(outline, item)?.at(-1) !== markAt(outline, previous)?.at(-1)
    );
  });
  return next < 0 ? items : items.slice(0, next);
}

function readLanes(outline: Outline): Lane[] {
  const { lines } = outline;
  const settings = settingsLine(outline);
  const headings = outline.headings.filter(({ line }) => line < settings);
  const topOf = ({ line, text }: Heading): number => {
    const above = outline.filledAbove(line);
    return ARCHIVE.test(text) && outline.blockAt(above)?.kind === "rule" ? above : line;
  };
  return headings.map((heading, index) => {
    const following = headings[index + 1];
    const end = following ? topOf(following) : settings;
    const below = (outline.blockAt(heading.line)?.last ?? heading.line) + 1;
    const cards = cardsBetween(outline, below, end);
    const marker = lines.slice(below, cards[0]?.first ?? end).findIndex((line) => COMPLETE.test(line));
    const hasGap = isBlank(lines[below]) && below + 1 < lines.length;
    const start = cards[0]?.first ?? (marker < 0 ? below + Number(hasGap) : below + marker + 1);
    return { heading, start, end, cards, complete: marker >= 0, archive: topOf(heading) < heading.line };
  });
}

/** The headings of a board's lanes, without its archive. */
export function laneHeadings(outline: Outline): Heading[] {
  return readLanes(outline).flatMap(({ heading, archive }) => (archive ? [] : [heading]));
}

/** A lane as the plugin shows it, with the lines that a new first and a new last card go above. */
export interface OpenLane {
  title: string;
  complete: boolean;
  top: number;
  bottom: number;
}

/** The lanes that take cards. A title is without its limit, which is the number in brackets at its end. */
export function openLanes(outline: Outline): OpenLane[] {
  return readLanes(outline).flatMap((lane) => {
    const title = lane.heading.text.replace(/\s*\(\d+\)$/, "").replaceAll("<br>", " ");
    return lane.archive ? [] : [{ title, complete: lane.complete, top: lane.start, bottom: endOf(outline, lane) }];
  });
}

/** The JSON of the block at a board's end, or "" if it has none. */
export function settingsJson(outline: Outline): string {
  const block = outline.lines.slice(settingsLine(outline) + 1).join("\n");
  return /```[a-z]*\s([^]*?)```/.exec(block)?.[1]?.trim() ?? "";
}

/** An entry's lines without the blank ones around them, and without the settings of a board that is appended. */
function contentOf(entry: string): string[] {
  const lines = entry.split("\n");
  const settings = scanBlocks(lines).find(({ kind, first }) => kind === "comment" && SETTINGS.test(lines[first] ?? ""));
  if (settings && !settings.closer) lines.splice(settings.first, settings.last - settings.first + 1);
  return lines.slice(
    lines.findIndex((line) => !isBlank(line)),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );
}

/** Makes each list item a card of the lane's list, and other text a card or the further lines of one. */
function asCards(
  outline: Outline,
  lines: string[],
  lane: Lane | undefined,
  withLanes: boolean,
  inCard: boolean,
): string[] {
  const starts = new Map(scanBlocks(lines).map((block) => [block.first, block]));
  const indent = /^ {4}\S/m.test(outline.text) ? "    " : "\t";
  let mark = markAt(outline, lane?.cards[0]) ?? "-";
  let complete = lane?.complete ?? false;
  let hasCard = inCard;
  return lines.map((line, index) => {
    const block = starts.get(index);
    if (isBlank(line)) return line;
    if (withLanes && block?.depth === 0 && parseHeading(line)) {
      [mark, complete, hasCard] = ["-", false, false];
      return line;
    }
    if (withLanes && !hasCard && COMPLETE.test(line)) {
      complete = true;
      return line;
    }
    const opensItem = block?.depth && LIST_MARK.test(hasCard ? line : line.trimStart());
    const continues = hasCard && !opensItem;
    hasCard = true;
    if (continues) return /^(?:\t| {2})/.test(line) ? line : indent + line;
    return opensItem
      ? line.trimStart().replace(LIST_MARK, mark)
      : `${mark} [${complete ? "x" : " "}] ${line.trimStart()}`;
  });
}

/** A place on a board: the line that an entry goes above, and the lines that it becomes there. */
export interface BoardPlace {
  line: number;
  fit: (entry: string) => string;
}

function endOf(outline: Outline, { cards, start, end }: Lane): number {
  const last = cards.at(-1);
  return last ? outline.filledAbove(Math.min(last.last + 1, end)) + 1 : start;
}

/**
 * The place nearest to `wanted` for `entry`: between cards, or between lanes if it starts with a heading. The
 * `bottom` of a board is the end of its last lane, and there any heading in the entry starts a lane.
 */
export function placeOnBoard(outline: Outline, wanted: number | "bottom", entry: string): BoardPlace {
  const [opening = ""] = contentOf(entry);
  const isLane = parseHeading(opening) !== undefined;
  const atBottom = wanted === "bottom";
  const all = readLanes(outline);
  const lanes = all.filter(({ archive }) => !archive || !(isLane || atBottom));
  const goal = atBottom ? Infinity : wanted;
  const above = lanes.findLast(({ heading }) => heading.line < goal);
  const lane = above ?? lanes[0];
  const card = lane?.cards.find(({ last }) => last + 1 >= goal);
  const inCard = !isLane && !atBottom && card !== undefined && card.first < goal && /^[ \t]/.test(opening);

  let line = outline.filledAbove(all[0] ? outline.filledAbove(all[0].heading.line) : settingsLine(outline)) + 1;
  if (lane && isLane) line = above ? outline.filledAbove(above.end) + 1 : lane.heading.line;
  else if (lane && inCard) line = goal;
  else if (lane)
    line = card ? (goal <= card.first ? card.first : Math.min(card.last + 1, lane.end)) : endOf(outline, lane);

  const fit = (text: string): string => {
    const content = contentOf(text);
    const startsLane = parseHeading(content[0] ?? "") !== undefined;
    if (!lane && !startsLane) throw new Refusal("This Kanban board has no list yet to take the card. Add one first.");
    const next = outline.lines[line] ?? "";
    const before = startsLane && !isBlank(outline.lines[line - 1]) ? [""] : [];
    const after = isBlank(next) || (!startsLane && line < (lane?.end ?? 0) && lane?.cards.length) ? [] : [""];
    return [...before, ...asCards(outline, content, lane, startsLane || atBottom, inCard), ...after].join("\n");
  };
  return { line, fit };
}
