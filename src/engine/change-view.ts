import { diffArrays } from "diff";
import { type JsonObject, tryJson } from "../base/json";
import { isCanvas, isNote } from "../base/paths";
import { readCards } from "../markdown/canvas";
import { bodyOf, tryProperties } from "../markdown/front-matter";
import { countOf, sharedEnds, sharedTextEnds } from "../markdown/line-ends";
import { decodeText } from "../vault/encoding";
import type { Change } from "../vault/overlay";
import type { Bytes } from "../vault/storage";

export interface ViewLine {
  kind: "same" | "added" | "removed" | "gap";
  /** For a gap, how many lines are left out. */
  text: string;
}

/** A change as the preview and the history show it. */
export interface ChangeView {
  path: string;
  status: "new" | "changed" | "removed";
  /** Absent for a file that is not text. */
  lines?: ViewLine[];
  /** A new note's front matter, as it will be read, and the lines of its body. */
  note?: { properties: JsonObject; body: ViewLine[] };
  size: number;
}

const NEIGHBOURS = 3;
const MOST = { lines: 400, lineLength: 5000 };

function gap(count: number): ViewLine[] {
  return count > 0 ? [{ kind: "gap", text: `${count} more ${count === 1 ? "line" : "lines"}` }] : [];
}

function asLines(kind: ViewLine["kind"], texts: string[]): ViewLine[] {
  const shown = texts
    .slice(0, MOST.lines)
    .map((text) => ({ kind, text: text.length > MOST.lineLength ? `${text.slice(0, MOST.lineLength)}…` : text }));
  return [...shown, ...gap(texts.length - MOST.lines)];
}

/** `more` counts lines that belong in the gap, and are not among `texts`. */
function unchanged(texts: string[], head: number, tail: number, more = 0): ViewLine[] {
  if (texts.length + more <= head + tail + 1) return asLines("same", texts);
  return [
    ...asLines("same", texts.slice(0, head)),
    ...gap(texts.length + more - head - tail),
    ...asLines("same", texts.slice(texts.length - tail)),
  ];
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** How much at the start and the end of two texts is whole lines that are the same, and too far off to be shown. */
function farEnds(before: string, after: string): { head: number; tail: number } {
  const { start, end } = sharedTextEnds(before, after);
  let [above, below] = [start, before.length - end - 1];
  for (let line = 0; line < NEIGHBOURS + 4; line++) {
    above = above > 0 ? before.lastIndexOf("\n", above - 1) : -1;
    const next = before.indexOf("\n", below + 1);
    below = next < 0 ? before.length - 1 : next;
  }
  return { head: above + 1, tail: before.length - 1 - below };
}

/** The lines that differ, among their neighbours. */
export function diffLines(before: string, after: string): ViewLine[] {
  const { head, tail } = farEnds(before, after);
  const [old = [], fresh = []] = [before, after].map((text) => linesOf(text.slice(head, text.length - tail)));
  const above = countOf(before.slice(0, head), "\n");
  const below = tail > 0 ? countOf(before.slice(-tail, -1), "\n") + 1 : 0;
  const { start, end } = sharedEnds(old, fresh);
  const [removed, added] = [old.slice(start, old.length - end), fresh.slice(start, fresh.length - end)];
  const parts = diffArrays(removed, added, { maxEditLength: 200 });
  const middle = parts?.flatMap((part) =>
    part.added || part.removed
      ? asLines(part.added ? "added" : "removed", part.value)
      : unchanged(part.value, NEIGHBOURS, NEIGHBOURS),
  );
  return [
    ...unchanged(old.slice(0, start), 0, NEIGHBOURS, above),
    ...(middle ?? [...asLines("removed", removed), ...asLines("added", added)]),
    ...unchanged(old.slice(old.length - end), NEIGHBOURS, 0, below),
  ];
}

function textOfFile(path: string, bytes: Bytes | null): string | undefined {
  if (!/\.(md|canvas|base|json|js|txt|csv|css)$/i.test(path)) return undefined;
  try {
    return bytes ? decodeText(bytes, path).text : "";
  } catch {
    return undefined;
  }
}

/** A canvas reads better as the text of its cards than as one line of JSON. */
function asCards(canvas: string): string {
  return readCards(canvas)
    .map(({ type, content }) => `── ${type} card ──\n${content.replace(/\n$/, "")}\n`)
    .join("");
}

/** The lines from the first that a change added to the last. */
export function addedText({ path, before, after }: Change): string {
  const [old = [], fresh = []] = [before, after].map((bytes) => linesOf(textOfFile(path, bytes) ?? ""));
  const { start, end } = sharedEnds(old, fresh);
  return fresh.slice(start, fresh.length - end).join("\n");
}

export function viewChange({ path, before, after }: Change): ChangeView {
  const view: ChangeView = {
    path,
    status: after ? (before ? "changed" : "new") : "removed",
    size: (after ?? before)?.length ?? 0,
  };
  const [old, fresh] = [textOfFile(path, before), textOfFile(path, after)];
  if (old === undefined || fresh === undefined) return view;
  const showsCards =
    isCanvas(path) && [old, fresh].every((text) => text === "" || (text.trimStart().startsWith("{") && tryJson(text)));
  view.lines = showsCards ? diffLines(asCards(old), asCards(fresh)) : diffLines(old, fresh);
  const properties = !before && isNote(path) ? tryProperties(fresh) : undefined;
  if (properties && Object.keys(properties).length > 0)
    view.note = { properties, body: asLines("added", linesOf(bodyOf(fresh))) };
  return view;
}
