import moment from "moment";
import { rememberingRecent } from "../base/recent";
import { Refusal } from "../base/refusal";

export const ISO_DAY = "YYYY-MM-DD";

export interface Snap {
  edge: "start" | "end";
  unit: "year" | "quarter" | "month" | "week" | "isoWeek" | "day";
}

/** Days are added first, and the snap comes second. */
export function formatDate(
  date: Date,
  { format, days = 0, snap }: { format: string; days?: number; snap?: Snap },
): string {
  const moved = moment(date).add(days, "days");
  if (snap) moved[snap.edge === "start" ? "startOf" : "endOf"](snap.unit);
  return moved.format(format);
}

/** The date that text means, if it is exactly in this format. */
export function parseDate(text: string, format: string): Date | undefined {
  const date = moment(text, format, true);
  return date.isValid() ? date.toDate() : undefined;
}

/** Whether 04/03 is the fourth of March to the people who use a locale. */
export const isDayFirst: (locale: string) => boolean = rememberingRecent(
  4,
  (locale) => new Intl.DateTimeFormat(locale, { month: "numeric", day: "numeric" }).formatToParts(0)[0]?.type === "day",
);

/** The functions of Templater's `tp.date`, on the run's clock. */
export interface TemplaterDates {
  now(format?: string, offset?: number | string, reference?: string, referenceFormat?: string): string;
  tomorrow(format?: string): string;
  yesterday(format?: string): string;
  weekday(format?: string, weekday?: number, reference?: string, referenceFormat?: string): string;
}

export function templaterDates(clock: Date): TemplaterDates {
  const day = ISO_DAY;
  const start = (reference?: string, referenceFormat?: string): moment.Moment => {
    const date = reference ? moment(reference, referenceFormat) : moment(clock);
    if (!date.isValid()) {
      throw new Refusal(`“${reference}” is not a date${referenceFormat ? ` in the format ${referenceFormat}` : ""}.`);
    }
    return date;
  };
  return {
    now: (format = day, offset = 0, reference, referenceFormat) =>
      start(reference, referenceFormat)
        .add(typeof offset === "number" ? moment.duration(offset, "days") : moment.duration(offset))
        .format(format),
    tomorrow: (format = day) => formatDate(clock, { format, days: 1 }),
    yesterday: (format = day) => formatDate(clock, { format, days: -1 }),
    weekday: (format = day, weekday = 0, reference, referenceFormat) =>
      start(reference, referenceFormat).weekday(weekday).format(format),
  };
}
