import moment from "moment";
import { isNote, isWithin, tidyPath, withoutExtension } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { PERIODS } from "../../format/periods";
import { type CaptureChoice, readChoice } from "../../settings/choice";
import { PERIOD_TRAITS } from "../../settings/periods";
import { noteCovering, pathOfNote } from "../capture/period-note";
import { prepareNote } from "../capture/target-note";
import { openNote } from "../current-note";
import type { Run, Uses } from "../run";

/** Opens the present `daily`, `weekly` or longer note. A missing one is made as a capture to it would make it. */
export async function openPeriodNote(run: Run, adjective: string): Promise<void> {
  const choice = readChoice({ type: "Capture" }) as CaptureChoice;
  const period = PERIODS.find((each) => PERIOD_TRAITS[each].adjective === adjective) ?? "day";
  const kept = noteCovering(run, period, run.now);
  const path = await prepareNote(run, choice, { path: await pathOfNote(run, kept), kept });
  run.report.outcome.path = path;
  openNote(run, path);
}

/** Opens the nearest daily note that exists before (-1) or after (1) the one at `from`. */
export async function openNeighbour(
  run: Uses<"settings" | "index" | "files" | "report" | "editor">,
  from: string,
  direction: 1 | -1,
): Promise<void> {
  const { folder, format } = run.settings.dailyNotes;
  const timeOf = (path: string): number =>
    isNote(path) && /\p{N}/u.test(path) && isWithin(path, folder)
      ? moment(tidyPath(withoutExtension(path).slice(folder.length)), format, true).valueOf()
      : NaN;
  run.index.relyOn("listing");
  const start = timeOf(from);
  const candidates = [...run.index.catalog.files, ...run.files.written().map(({ path }) => path)]
    .map((path) => ({ path, distance: (timeOf(path) - start) * direction }))
    .filter(({ distance }) => distance > 0)
    .sort((one, other) => one.distance - other.distance);
  for (const { path } of candidates) if (await run.files.findFile(path)) return openNote(run, path);
  // Obsidian would stay where it is, and the steps that follow would write to the wrong day.
  throw new Refusal(`There is no daily note ${direction > 0 ? "after" : "before"} ${quoted(from)}.`);
}
