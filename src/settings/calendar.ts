import { weekdayNumber } from "../format/periods";
import { stringAt } from "./json-file";
import { type Localization, type PeriodNotes, readLocalization, readPeriodNotes } from "./periods";
import type { Plugins } from "./plugins";
import { isText, type Shape, shapeProblems } from "./shapes";

const ID = "calendar";
const WEEKLY_KEYS = ["weeklyNoteFolder", "weeklyNoteFormat", "weeklyNoteTemplate"];
const SHAPE: Shape = {
  ...Object.fromEntries(WEEKLY_KEYS.map((key) => [key, isText])),
  localeOverride: isText,
  weekStart: (value) => isText(value) && (value === "locale" || weekdayNumber(value) >= 0),
};

/** Gives `undefined` if Calendar is off. It has no switch for weekly notes, so they count once any is set up or shown. */
export async function readCalendar(
  plugins: Plugins,
  problems: string[],
): Promise<{ week?: PeriodNotes; localization: Localization } | undefined> {
  const stored = await plugins.settingsOf(ID);
  if (!stored) return undefined;
  problems.push(...shapeProblems(stored, SHAPE, plugins.fileOf(ID)));
  const hasWeeks = stored.showWeeklyNote === true || WEEKLY_KEYS.some((key) => stringAt(stored, key).trim());
  return {
    week: hasWeeks ? readPeriodNotes("week", "plugin", stored, WEEKLY_KEYS) : undefined,
    localization: readLocalization(stored),
  };
}
