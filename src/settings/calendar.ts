import { quoted } from "../base/refusal";
import { weekdayNumber } from "../format/periods";
import { stringAt } from "./json-file";
import { type Localization, type PeriodNotes, readLocalization, readPeriodNotes } from "./periods";
import type { Plugins } from "./plugins";

const ID = "calendar";
const WEEKLY_KEYS = ["weeklyNoteFolder", "weeklyNoteFormat", "weeklyNoteTemplate"];

/** Gives `undefined` if Calendar is off. It has no switch for weekly notes, so they count once any is set up or shown. */
export async function readCalendar(
  plugins: Plugins,
  problems: string[],
): Promise<{ week?: PeriodNotes; localization: Localization } | undefined> {
  const stored = await plugins.settingsOf(ID);
  if (!stored) return undefined;
  const odd = [...WEEKLY_KEYS, "localeOverride", "weekStart"].find((key) => {
    const value = stored[key] ?? "";
    if (typeof value !== "string") return true;
    return key === "weekStart" && value !== "" && value !== "locale" && weekdayNumber(value) < 0;
  });
  if (odd) problems.push(`${quoted(plugins.fileOf(ID))} has a value for ${quoted(odd)} that Inlet does not know.`);
  const hasWeeks = stored.showWeeklyNote === true || WEEKLY_KEYS.some((key) => stringAt(stored, key).trim());
  return {
    week: hasWeeks ? readPeriodNotes("week", "plugin", stored, WEEKLY_KEYS) : undefined,
    localization: readLocalization(stored),
  };
}
