import { isRecord, textOf, tryJson } from "../../base/json";
import { fold, joinPath, tidyPath, withNoteExtension } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { formatDate, ISO_DAY } from "../../format/dates";
import type { Input } from "../../format/input";
import { UNNAMED } from "../../format/input-keys";
import { type Piece, plainText, slotOf } from "../../format/pieces";
import { tryProperties } from "../../markdown/front-matter";
import { isBoard, type OpenLane, openLanes, settingsJson } from "../../markdown/kanban";
import { escapeAddress } from "../../markdown/links";
import { Outline } from "../../markdown/outline";
import { insertAt, onBoard } from "../../markdown/splice";
import type { CaptureChoice } from "../../settings/choice";
import { type Stored, stringAt } from "../../settings/json-file";
import { withAttachments } from "../attachments";
import type { Run, Target, Uses } from "../run";
import { evaluateText } from "../trees";
import { withSpliced } from "./entry";
import type { PendingEntry } from "./entry-form";

/** The front matter wins over the block at the board's end, and that over the plugin's own settings. */
function settingsOf({ settings, report }: Uses<"settings" | "report">, outline: Outline, path: string): Stored {
  const json = settingsJson(outline);
  const own = json ? tryJson(json) : {};
  if (!isRecord(own))
    report.warnings.add(`The settings at the end of ${quoted(path)} are damaged, so they are not used.`);
  return { ...settings.kanban, ...(isRecord(own) && own), ...tryProperties(outline.text) };
}

/** Lanes that share a title are told apart by a number. */
async function askLane({ questions }: Uses<"questions">, lanes: OpenLane[]): Promise<OpenLane | undefined> {
  const names: string[] = [];
  for (const { title } of lanes) {
    let name = title || "Untitled";
    for (let count = 2; names.includes(name); count++) name = `${title || "Untitled"} ${count}`;
    names.push(name);
  }
  const input: Input = {
    ...{ key: "lane", label: "Lane", widget: "pick", required: "Pick the lane for the card." },
    options: names.map((value) => ({ value })),
    default: names[lanes.findIndex(({ complete }) => !complete)] ?? names[0],
  };
  const { value, key } = await questions.answer(input, "anchor");
  const picked = textOf(value).trim();
  const lane = lanes[names.indexOf(picked)] ?? lanes[names.findIndex((name) => fold(name) === fold(picked))];
  if (!lane && picked) throw new Refusal(`The board has no lane ${quoted(picked)}.`, key);
  return lane;
}

/** The card's date as the plugin appends it, or "". */
async function askDate(run: Uses<"questions" | "settings">, board: Stored): Promise<string> {
  const dateFormat = stringAt(board, "date-format") || ISO_DAY;
  const input: Input = { key: "date", label: "Date", widget: "date", optional: true, dateFormat };
  const { date } = await run.questions.answer(input, "content");
  if (!date) return "";
  const text = formatDate(date, { format: dateFormat });
  const trigger = stringAt(board, "date-trigger") || "@";
  if (board["link-date-to-daily-note"] !== true) return ` ${trigger}{${text}}`;
  const { links, dailyNotes } = run.settings;
  const address = escapeAddress(joinPath(dailyNotes.folder, `${text}.md`));
  return links.markdown ? ` ${trigger}[${text}](${address})` : ` ${trigger}[[${text}]]`;
}

/** One card, whatever its text: further lines are indented, and the date ends the first. */
function cardOf(text: string, lane: OpenLane, date: string, indent: string): Piece[] {
  const [first = "", ...rest] = text.trim().split("\n");
  const part = (each: string): Piece => ({ ...slotOf(each, "answer"), key: UNNAMED });
  const more = rest.map((line) => `\n${line.trim() && indent + line}`).join("");
  const title = first.replace(/^[-*+] \[.] (?=\S)/, "").trimEnd();
  return [`- [${lane.complete ? "x" : " "}] `, part(title), slotOf(date, "computed"), part(more), "\n"];
}

/** A card for the Kanban board that a choice names. */
export async function askCard(run: Run, { selectionAsValue }: Target, choice: CaptureChoice): Promise<PendingEntry> {
  const named = withNoteExtension(tidyPath(choice.captureTo));
  const path = await run.files.findFile(named);
  const board = path && (await run.files.text(path));
  const asked = await evaluateText(run, "{{VALUE|label:Card}}", "content", { path, selectionAsValue });
  run.form.markEntry();
  if (path === undefined) throw new Refusal(`The board ${quoted(named)} does not exist.`);
  if (!board || !isBoard(board)) throw new Refusal(`${quoted(path)} is not a Kanban board.`);
  const outline = Outline.of(board);
  const lanes = openLanes(outline);
  if (lanes.length === 0) throw new Refusal("This Kanban board has no list yet to take the card. Add one first.");
  const settings = settingsOf(run, outline, path);
  const lane = await askLane(run, lanes);
  const date = await askDate(run, settings);
  const write = async (entry: Piece[]): Promise<number | undefined> => {
    const text = plainText(entry);
    const isBlank = !text.trim() && run.unplaced.size === 0;
    if (isBlank) run.mode.refuse("There is nothing to add yet. Type some text.", UNNAMED);
    if (isBlank || !lane) return undefined;
    const pieces = await withAttachments(run, cardOf(text, lane, date, run.settings.usesTabs ? "\t" : "    "), path);
    const line = stringAt(settings, "new-card-insertion-method").startsWith("prepend") ? lane.top : lane.bottom;
    const splice = onBoard(outline, insertAt(outline.offsetOf(line)), plainText(pieces));
    const written = withSpliced(board, splice, pieces, run.rendering);
    await run.files.writeText(path, written.text);
    return written.cursor;
  };
  return { path, pieces: asked, write };
}
