import { isRecord, type Json, textOf } from "../base/json";
import { fold, isCanvas, isNote, titleOf } from "../base/paths";
import { isReserved } from "../format/input-keys";
import type { RunRequest } from "../plan/request";
import type { SaveSummary } from "../vault/journal";
import type { Change } from "../vault/overlay";
import { viewChange } from "./change-view";

const MOST = { typedLines: 30, typedLength: 60, gistLength: 600, addedLength: 20_000 };
const LINE_FEED = 0x0a;

/** The starts of the lines that the user gave a run. A line without a letter or a digit would match any other. */
export function typedLines({ presets, answers }: Pick<RunRequest, "presets" | "answers">): string[] {
  return Object.entries({ ...presets, ...answers })
    .flatMap(([key, answer]) => (isReserved(key) ? [] : answer))
    .flatMap((text) => text.split("\n", MOST.typedLines))
    .map((line) => line.trim().slice(0, MOST.typedLength))
    .filter((line) => /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(line))
    .slice(0, MOST.typedLines);
}

/** A change without the lines that both versions start and end with, so that a long note is not decoded whole. */
function narrowed(change: Change): Change {
  const { path, before, after } = change;
  const isUtf16 = before && ((before[0] ?? 0) >= 0xfe || before.subarray(0, 1024).includes(0));
  if (!before || !after || !isNote(path) || isUtf16) return change;
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start > 0 && before[start - 1] !== LINE_FEED) start--;
  while (end < shorter - start && before[before.length - end - 1] === after[after.length - end - 1]) end++;
  const startsLine = (bytes: Uint8Array): boolean =>
    bytes.length - end === start || bytes[bytes.length - end - 1] === LINE_FEED;
  while (end > 0 && !(startsLine(before) && startsLine(after))) end--;
  return {
    path,
    before: before.subarray(start, before.length - end),
    after: after.subarray(start, after.length - end),
  };
}

function valueText(value: Json): string {
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  return isRecord(value) ? JSON.stringify(value) : textOf(value ?? "");
}

/** The lines that a change added and, for a new note, the properties that have a value. */
function addedLines(change: Change): string[] {
  const { lines = [], note } = viewChange(narrowed(change));
  const properties = Object.entries(note?.properties ?? {}).flatMap(([name, value]) =>
    valueText(value) ? [`${name}: ${valueText(value)}`] : [],
  );
  const body = (note?.body ?? lines).flatMap(({ kind, text }) => (kind === "added" && text.trim() ? [text] : []));
  return [...properties, ...body.filter((line) => !isCanvas(change.path) || !/^── \w+ card ──$/.test(line))];
}

/** A task's line lacks the end of its sentence, which has become fields. It is the one with most of the start. */
function taskLines(lines: string[], typed: string[]): string[] {
  const tasks = lines.filter((line) => /^\s*[-*+] \[.\] /u.test(line));
  const starts = typed.flatMap((start) => start.split(" ").map((_, at, words) => words.slice(0, at + 1).join(" ")));
  const holding = (start: string): string[] =>
    tasks.filter((line) => `${line} `.includes(` ${start.replace(/[,;]$/, "")} `));
  return (
    starts
      .sort((one, other) => other.length - one.length)
      .map(holding)
      .find(({ length }) => length > 0) ?? []
  );
}

/** Of a new note that holds answers, only those: the rest is its template's. */
function tellingLines({ path, before }: Change, lines: string[], typed: string[]): string[] {
  if (before) return lines;
  const isTyped = (line: string): boolean => typed.some((start) => fold(line).includes(fold(start)));
  const title = titleOf(path);
  const own = lines.filter((line) => isTyped(line) && line.replace(/^#+ /, "") !== title);
  const isNamed = isTyped(title) && !own.some((line) => line.startsWith(title));
  if (isNamed) return [title, ...own];
  return [own, taskLines(lines, typed)].find(({ length }) => length > 0) ?? lines;
}

/** A line without its bullet, and without a time that the user did not type: the save's own is shown beside it. */
function withoutLead(line: string, typed: string[]): string {
  const text = line.trim().replace(/^[-*+] (\[ ] )?/, (_, box?: string) => (box ? "☐ " : ""));
  const untimed = text.replace(/^\d\d:\d\d /, "");
  return typed.some((start) => untimed.startsWith(start)) ? untimed : text;
}

/** What a save added to notes and canvases. `typed` is what `typedLines` gave for its run. */
export function summariseSave(changes: Change[], typed: string[] = []): SaveSummary {
  const notes = changes
    .filter(({ path, after }) => after && (isNote(path) || isCanvas(path)))
    .map((change) => ({ change, lines: addedLines(change) }));
  const gist = notes
    .flatMap(({ change, lines }) => tellingLines(change, lines, typed))
    .map((line) => withoutLead(line, typed))
    .join("\n");
  const added = notes.flatMap(({ lines }) => lines).join("\n");
  return {
    gist: gist.length > MOST.gistLength ? `${gist.slice(0, MOST.gistLength)}…` : gist,
    added: added.slice(0, MOST.addedLength),
  };
}
