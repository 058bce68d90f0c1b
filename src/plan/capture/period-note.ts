import { folderOf, isWithin, joinPath, nameOf, withNoteExtension } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { formatDate } from "../../format/dates";
import { pathSegments } from "../../format/file-names";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { type Period, type PeriodNote, periodNote, periodToken } from "../../format/periods";
import { slotOf } from "../../format/pieces";
import { PERIOD_TRAITS, type PeriodNotes } from "../../settings/periods";
import { type Names, resolveTarget } from "../new-paths";
import type { Uses } from "../run";
import { loadTemplate, type Parses, type Template } from "../trees";
import { OFFERED_PLACE, offeredAnswer } from "./offered-place";

/** A note of a period, with the vault's settings for it. */
export type KeptNote = PeriodNote & PeriodNotes;

/** The day that the form has picked, which is today unless the user says otherwise. */
export async function offeredDay(run: Uses<"form" | "mode" | "now">, period: Period): Promise<Date> {
  const placeholder = period === "day" ? "Today" : `This ${period}`;
  const input: Input = { ...OFFERED_PLACE, key: RESERVED.day, label: "Day", widget: "date", placeholder };
  return (await offeredAnswer(run, input)).date ?? run.now;
}

export function noteCovering({ settings, now }: Uses<"settings" | "now">, period: Period, day: Date): KeptNote {
  const notes = settings.periods[period];
  if (notes) return { ...notes, ...periodNote(notes, day, now) };
  throw new Refusal(
    `This vault has no ${PERIOD_TRAITS[period].adjective} notes. Switch them on in Obsidian's Periodic Notes plugin.`,
  );
}

/** Whether the last part of a format tells the year, as `YYYY-MM-DD` does and the `DD` of `YYYY/MM/DD` does not. */
function namesYear(format: string): boolean {
  return /[YyGg]/.test(nameOf(format.replace(/\[[^\]]*]/g, "")));
}

/** The plugins know a note by its name, wherever it is below their folder. */
async function movedNote(run: Uses<"index" | "files">, note: KeptNote, name: string): Promise<string | undefined> {
  const { dialect, format, folder } = note;
  if ((dialect !== "plugin" && dialect !== "beta") || !namesYear(format)) return undefined;
  run.index.relyOn("names");
  for (const path of run.index.catalog.named(name).toSorted())
    if (isWithin(path, folder) && (await run.files.findFile(path))) return path;
  return undefined;
}

/** Where the note is, or is to be. Its folders are the vault's own spelling, so none gets a look-alike. */
export async function pathOfNote(run: Names & Uses<"index">, note: KeptNote): Promise<string> {
  const dated = withNoteExtension(formatDate(note.date, { format: note.format }));
  const name = nameOf(dated);
  const folder = joinPath(note.folder, folderOf(dated));
  const segments = pathSegments([folder && `${folder}/`, slotOf(name, "computed")]);
  const path = await resolveTarget(run, segments, ".md");
  return (await run.files.findFile(path)) ?? (await movedNote(run, note, name)) ?? path;
}

/** The note's template, which is found as a link is. One that is missing gives a notice, as it does in Obsidian. */
export async function templateOfNote(
  run: Parses & Uses<"index" | "report">,
  note: KeptNote,
): Promise<Template | undefined> {
  const { template, period } = note;
  if (!template) return undefined;
  let path = await run.files.findFile(withNoteExtension(template));
  if (path === undefined) {
    run.index.relyOn("listing");
    path = run.index.catalog.resolveLink(template);
  }
  if (path !== undefined) return loadTemplate(run, path, (raw) => periodToken(raw, note, run.settings.coreFormats));
  run.report.notice(
    `The ${PERIOD_TRAITS[period].adjective} template ${quoted(template)} does not exist, so the note is made without it.`,
  );
  return undefined;
}
