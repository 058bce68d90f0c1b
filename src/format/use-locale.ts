import moment from "moment";
import { DATE_LOCALES } from "./locales";

/** Makes dates read and print in a language, loading the languages on first use. */
export async function useDateLocale(locale: string): Promise<void> {
  if (locale !== "en") await import("./locale-data");
  moment.locale(DATE_LOCALES.includes(locale) ? locale : "en");
}
