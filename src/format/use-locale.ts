import { DATE_LOCALES } from "./locales";
import { applyDateRules, type DateRules } from "./date-rules";

/** Makes dates print by these rules, loading the languages on first use. */
export async function useDateRules(rules: DateRules): Promise<void> {
  if (rules.locale !== "en")
    await (DATE_LOCALES.includes(rules.locale) ? import("./locale-data") : import("./all-locales"));
  applyDateRules(rules);
}
