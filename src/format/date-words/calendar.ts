import moment from "moment";

/** A date; `null` for text in a known form that names no one day, such as 31 April; `undefined` for other text. */
export type Found = Date | null | undefined;

/** Which of the days with one name is meant. A number counts weeks from this one, and weeks start on Monday. */
export type WhichWeekday = "coming" | "after today" | "before today" | number;

const NOON = 12;
/** 29 February can be this many years away. */
const LONGEST_WAIT = 8;

export function fullYear(digits: string): number {
  return digits.length === 2 ? moment.parseTwoDigitYear(digits) : Number(digits);
}

/** Noon of a day, if there is such a day. January is month 1. */
export function dayAt(year: number, month: number, day: number): Date | null {
  const date = moment([year, month - 1, day, NOON]);
  return date.isValid() ? date.toDate() : null;
}

function firstFromToday(now: Date, candidate: (step: number) => Date | null): Date | null {
  for (let step = 0; step <= LONGEST_WAIT; step++) {
    const date = candidate(step);
    if (date && !moment(date).isBefore(now, "day")) return date;
  }
  return null;
}

/** The next time that a day of the year comes round, which may be today. */
export function comingDate(now: Date, month: number, day: number): Date | null {
  return firstFromToday(now, (years) => dayAt(now.getFullYear() + years, month, day));
}

/** The next time that a day of the month comes round, which may be today. */
export function comingDayOfMonth(now: Date, day: number): Date | null {
  return firstFromToday(now, (months) => {
    const month = moment(now).add(months, "months");
    return dayAt(month.year(), month.month() + 1, day);
  });
}

/** Noon of a weekday. Monday is 1 and Sunday 7. */
export function weekdayFrom(now: Date, weekday: number, which: WhichWeekday): Date {
  const today = moment(now).startOf("day").hour(NOON);
  const ahead = weekday - today.isoWeekday();
  const coming = (ahead + 7) % 7;
  const days = { coming, "after today": coming || 7, "before today": coming - 7 };
  return today.add(typeof which === "number" ? ahead + 7 * which : days[which], "days").toDate();
}

/** The one date that several readings give. Where they differ, none can be trusted. */
export function agreed(readings: Found[]): Found {
  const [first, ...others] = readings.filter((reading) => reading instanceof Date);
  if (!first) return readings.includes(null) ? null : undefined;
  return others.every((other) => moment(other).isSame(first, "day")) ? first : null;
}
