import { fold, isCanvas, isNote, tidyPath, withNoteExtension } from "../base/paths";
import { FILTER_KEYS } from "../format/tokens/options";
import type { CaptureChoice } from "../settings/choice";
import { dailyTarget } from "../settings/daily-target";
import type { Workspace } from "./workspace";

/** Where a capture goes, as the choice editor words it. `written` is any setting that the others cannot express. */
export type TargetKind = "daily" | "current" | "note" | "folder" | "tag" | "any" | "written";

function pathKey(setting: string): string {
  const spelled = setting.replace(
    /\{\{DATE(?::([^{}]*))?}}/gi,
    (_, format?: string) => `\0${format || "YYYY-MM-DD"}\0`,
  );
  // Letter case counts in a date's format, but not in a folder's name.
  return withNoteExtension(tidyPath(spelled)).replace(/^[^\0]*/, fold);
}

export async function targetKind(workspace: Workspace, choice: CaptureChoice): Promise<TargetKind> {
  if (choice.captureToActiveFile) return "current";
  const setting = choice.captureTo.trim();
  const daily = dailyTarget((await workspace.settings()).dailyNotes);
  if (choice.toDailyNote || pathKey(setting) === pathKey(daily.captureTo)) return "daily";
  const isFilter = [...FILTER_KEYS, "property"].some((key) => setting.toLowerCase().startsWith(`${key}:`));
  if (isFilter || /\{\{|<%|\|/.test(setting)) return "written";
  if (setting.startsWith("#")) return "tag";
  const path = tidyPath(setting);
  if (path === "") return "any";
  if (/[\\/]$/.test(setting)) return "folder";
  if (isNote(path) || isCanvas(path) || (await workspace.reader.locate(`${path}.md`))) return "note";
  return (await workspace.reader.locate(path))?.kind === "directory" ? "folder" : "note";
}
