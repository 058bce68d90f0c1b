import { isList, isRecord } from "../base/json";
import { quoted } from "../base/refusal";
import { type Period, PERIODS } from "../format/periods";
import { recordsAt, type Stored } from "./json-file";
import { type Localization, PERIOD_TRAITS, type Periods, readLocalization, readPeriodNotes } from "./periods";
import type { Plugins } from "./plugins";
import { isText } from "./shapes";

const ID = "periodic-notes";

function isUnderstood(entry: unknown): entry is Stored {
  return (
    isRecord(entry) &&
    [entry.folder, entry.format, entry.template, entry.templatePath].every((value) => isText(value ?? ""))
  );
}

/** The periods that Periodic Notes manages. Its beta also has a `localization`, which it keeps in Obsidian's `app`. */
export async function readPeriodicNotes(
  plugins: Plugins,
  app: Promise<Stored>,
  problems: string[],
): Promise<{ periods: Periods; localization?: Localization }> {
  const stored = (await plugins.settingsOf(ID)) ?? {};
  const complain = (what: string): void =>
    void problems.push(`${quoted(plugins.fileOf(ID))} has ${what} in a shape that Inlet does not know.`);
  const sets = recordsAt(stored, "calendarSets");
  const listed = stored.calendarSets ?? [];
  if (!isList(listed) || listed.length > sets.length) complain("its calendar sets");
  const set = sets.find(({ id }) => id === stored.activeCalendarSet) ?? sets[0];
  const isKnown = set !== undefined || PERIODS.some((period) => PERIOD_TRAITS[period].adjective in stored);
  if (
    !isKnown &&
    Object.entries(stored).some(([key, value]) => key !== "calendarSets" && (isRecord(value) || isList(value)))
  )
    complain("its periods");
  const read = (period: Period): [Period, Periods[Period]][] => {
    const { adjective } = PERIOD_TRAITS[period];
    const entry = (set ? set[period] : stored[adjective]) ?? {};
    if (!isUnderstood(entry)) complain(`the settings of ${adjective} notes`);
    if (!isUnderstood(entry) || !entry.enabled) return [];
    const keys = ["folder", "format", set ? "templatePath" : "template"];
    return [[period, readPeriodNotes(period, set ? "beta" : "plugin", entry, keys)]];
  };
  return { periods: Object.fromEntries(PERIODS.flatMap(read)), localization: set && readLocalization(await app) };
}
