import moment from "moment";

/** How Moment writes dates and counts weeks. */
export interface DateRules {
  /** Moment's name for a language. */
  locale: string;
  /** From 0 for Sunday. Without it, weeks start as the language has it. */
  weekStart?: number;
}

/** The first weekday of each language whose own has been replaced. */
const ownWeekStarts = new Map<string, number>();

/** Sets Moment's global rules. A language that is not loaded gives way to its parent, or else to English. */
export function applyDateRules({ locale, weekStart }: DateRules): void {
  const name = moment.locale([locale, "en"]);
  const present = moment.localeData().firstDayOfWeek();
  const dow = weekStart ?? ownWeekStarts.get(name) ?? present;
  if (dow === present) return;
  if (!ownWeekStarts.has(name)) ownWeekStarts.set(name, present);
  // As in the plugins, the rule for a year's first week stays.
  moment.updateLocale(name, { week: { dow } });
}
