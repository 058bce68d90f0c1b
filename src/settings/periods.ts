import { tidyPath } from "../base/paths";
import { type Dialect, type Period, weekdayNumber } from "../format/periods";
import { type Stored, stringAt } from "./json-file";

/** Where and how a vault keeps the notes of one period. `template` is a link, so it may be only a name. */
export interface PeriodNotes {
  period: Period;
  dialect: Dialect;
  folder: string;
  format: string;
  template: string;
}

/** The periods that are switched on. */
export type Periods = Partial<Record<Period, PeriodNotes>>;

/** What a plugin makes of Moment for all of Obsidian. */
export interface Localization {
  /** Absent where it follows the system. */
  locale?: string;
  weekStart?: number;
}

export const PERIOD_TRAITS: Record<Period, { adjective: string; format: string }> = {
  day: { adjective: "daily", format: "YYYY-MM-DD" },
  week: { adjective: "weekly", format: "gggg-[W]ww" },
  month: { adjective: "monthly", format: "YYYY-MM" },
  quarter: { adjective: "quarterly", format: "YYYY-[Q]Q" },
  year: { adjective: "yearly", format: "YYYY" },
};

/** `keys` name the folder, the format and the template in `stored`. */
export function readPeriodNotes(period: Period, dialect: Dialect, stored: Stored, keys: string[]): PeriodNotes {
  const [folder = "", format, template = ""] = keys.map((key) => stringAt(stored, key).trim());
  return {
    ...{ period, dialect, folder: tidyPath(folder), template: tidyPath(template) },
    format: format || PERIOD_TRAITS[period].format,
  };
}

export function readLocalization(stored: Stored): Localization {
  const locale = stringAt(stored, "localeOverride").toLowerCase();
  const weekStart = weekdayNumber(stringAt(stored, "weekStart"));
  return {
    locale: locale === "" || locale === "system-default" ? undefined : locale,
    weekStart: weekStart < 0 ? undefined : weekStart,
  };
}

/** The plugins take the system's language if it is a kind of Obsidian's, which Inlet cannot see and takes for English. */
export function localeOf({ locale }: Localization, system: string): string {
  return locale ?? (/^en(-|$)/i.test(system) ? system.toLowerCase().replace(/^en-us$/, "en") : "en-gb");
}
