import { expect } from "chai";
import moment from "moment";
import { readDate } from "../../src/format/date-words";
import { isDayFirst } from "../../src/format/dates";
import "../../src/format/locale-data";
import { DATE_LOCALES } from "../../src/format/locales";
import { parseDate, parseTime } from "../../src/format/tokens/date";

// Registering a locale makes it the current one.
moment.locale("en");

const HOURS = ["00:05", "09:42", "12:00", "18:00", "23:55"];
const THURSDAY = "2026-03-12";
const DAYS = [THURSDAY, "2026-03-15", "2026-06-01", "2026-12-31", "2027-01-02"];
const DAY = "YYYY-MM-DD";

function read(text, locale, now, format = DAY) {
  const date = readDate(text, { now: new Date(now), aliases: {}, locale, dayFirst: isDayFirst(locale) });
  return date && moment(date).format(format);
}

/** Each phrase that is not read as its date at some hour of the day. */
function misread(phrases, locale, day, format) {
  const wrong = phrases.flatMap(([text, wanted]) =>
    HOURS.map((hour) => [hour, read(text, locale, `${day}T${hour}`, format)])
      .filter(([, got]) => got !== wanted)
      .slice(0, 1)
      .map(([hour, got]) => `${locale} "${text}" on ${day} ${hour}: ${got}, not ${wanted}`),
  );
  return wrong.join("\n");
}

/** What Intl and Moment write for the days around one day. */
function libraryPhrases(locale, day) {
  const after = (days) => moment(day).add(days, "days").locale(locale);
  const intl = (days, options) => new Intl.DateTimeFormat(locale, options).format(after(days).toDate());
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  return [
    ...[-21, -3, -2, -1, 0, 1, 2, 3, 12].map((days) => [relative.format(days, "day"), days]),
    ...[-3, -1, 1, 5].map((weeks) => [relative.format(weeks, "week"), weeks * 7]),
    ...[-5, -3, 3, 22].map((days) => [after(days).from(day), days]),
    ...[0, 1, 2, 3, 4, 5, 6].flatMap((days) => [
      [after(days).format("dddd"), days],
      [intl(days, { weekday: "long" }), days],
    ]),
    ...[0, 1, 39, 70, 130, 200, 262, 364].map((days) => [intl(days, { day: "numeric", month: "long" }), days]),
    ...[-400, -1, 0, 100, 160, 230].flatMap((days) => [
      [after(days).format("LL"), days],
      [intl(days, { dateStyle: "full" }), days],
    ]),
  ].map(([text, days]) => [text, after(days).format(DAY)]);
}

// Model-labelled. On Thursday 12 March: a weekday in the past, the day that it is, and Friday of next week.
const WEEKDAYS = {
  en: ["previous Wednesday", 11, "next Friday"],
  cs: ["minulou středu", 11, "příští pátek"],
  da: ["sidste mandag", 9, "næste fredag"],
  de: ["letzten Montag", 9, "nächsten Freitag"],
  es: ["el lunes pasado", 9, "el próximo viernes"],
  fi: ["viime maanantaina", 9, "ensi perjantaina"],
  fr: ["lundi dernier", 9, "vendredi prochain"],
  it: ["lunedì scorso", 9, "venerdì prossimo"],
  ja: ["先週の月曜日", 2, "来週の金曜日"],
  ko: ["지난 월요일", 9, "다음 주 금요일"],
  nb: ["forrige mandag", 9, "neste fredag"],
  nl: ["vorige maandag", 9, "volgende week vrijdag"],
  pl: ["w zeszłą środę", 11, "w przyszły piątek"],
  pt: ["segunda passada", 9, "na próxima sexta-feira"],
  ru: ["в прошлый понедельник", 9, "в следующую пятницу"],
  sv: ["förra måndagen", 9, "nästa fredag"],
  tr: ["geçen pazartesi", 9, "haftaya cuma"],
  uk: ["минулого понеділка", 9, "наступної п’ятниці"],
  vi: ["thứ 2 tuần trước", 2, "thứ sáu tuần sau"],
  zh: ["上周一", 2, "下個星期五"],
};

describe("dates in each language", () => {
  for (const locale of DATE_LOCALES) {
    it(`reads what Intl and Moment write in ${locale}, at any hour`, () => {
      for (const day of DAYS) expect(misread(libraryPhrases(locale, day), locale, day)).to.equal("");
    });

    it(`reads ${locale} while the language of dates is English`, () => {
      expect(misread(libraryPhrases(locale, THURSDAY), "en", THURSDAY)).to.equal("");
    });

    it(`reads last and next weekdays in ${locale}`, () => {
      const [last, date, next] = WEEKDAYS[locale.slice(0, 2)];
      const phrases = [
        [last, moment(THURSDAY).date(date).format(DAY)],
        [next, "2026-03-20"],
      ];
      for (const setting of [locale, "en"]) {
        expect(misread(phrases, setting, THURSDAY)).to.equal("");
        for (const day of DAYS) {
          expect(moment(day).diff(read(last, setting, `${day}T18:00`), "days"), last).to.be.within(1, 13);
          expect(moment(read(next, setting, `${day}T18:00`)).diff(day, "days"), next).to.be.within(1, 13);
        }
      }
    });

    it(`reads Moment's calendar phrases in ${locale}, with their times`, () => {
      // On a Monday, every earlier day is in last week and every later one in this week.
      const monday = "2026-06-01";
      // Moment's Japanese week starts on Sunday, and it says "next" of this week's days in three languages.
      const back = locale === "ja" ? [-6, -4, -2] : [-6, -5, -4, -3, -2];
      const ahead = ["tr", "vi", "zh-tw"].includes(locale) ? [] : [2, 3, 4, 5];
      const phrases = [...back, -1, 0, 1, ...ahead]
        .map((days) => moment(`${monday}T15:30`).add(days, "days").locale(locale))
        .map((date) => [date.calendar(monday), date.format(`${DAY} HH:mm`)]);
      expect(misread(phrases, locale, monday, `${DAY} HH:mm`)).to.equal("");
    });
  }
});

describe("dates as people type them", () => {
  const check = (locale, table, day = THURSDAY, format = DAY) =>
    expect(misread(Object.entries(table), locale, day, format)).to.equal("");

  it("takes a number beside a month as its day, in every locale", () => {
    const april = "2026-04-20";
    for (const locale of DATE_LOCALES) {
      check(locale, { "April 20": april, "20 April": april, "Apr 20th": april, "April 20 at 3pm": april });
    }
  });

  it("takes today's own date as today", () => {
    for (const text of ["12 March", "March 12th", "12.3.", "12th", "thursday", "this Thu", "twelfth of March"]) {
      for (const locale of ["en", "en-gb"]) check(locale, { [text]: THURSDAY, [`${text} at 8am`]: THURSDAY });
    }
    check("en", { "3/12": THURSDAY, "this morning": THURSDAY });
    check("en-gb", { "12/3": THURSDAY });
  });

  it("looks forward to a day without a year or a month", () => {
    check("en", { "25th": "2026-03-25", "the 1st": "2026-04-01", "20.4.": "2026-04-20", "29 Feb": "2028-02-29" });
    check("en", { "31st": "2026-05-31" }, "2026-04-02");
    check("de", { "2.": "2027-01-02", "1.1.": "2027-01-01", "30. Dez.": "2027-12-30" }, "2026-12-31");
  });

  it("orders digits as the language does", () => {
    check("ko", { "4. 5.": "2026-04-05", "27. 4. 5.": "2027-04-05" });
    check("sv", { "4/5": "2026-05-04" });
    check("ru", { 20.04: "2026-04-20" });
    check("nl", { "4-5": "2026-05-04" });
    check("en", { "4/5": "2026-04-05", "20/4": "2026-04-20", "4.5.27": "2027-05-04" });
  });

  it("lets a weekday say that a date is the one just past", () => {
    check("en", { "Monday 9 March": "2026-03-09", "Tuesday 9 March": "2027-03-09", "Friday the 13th": "2026-03-13" });
  });

  it("keeps a time typed with a day", () => {
    const times = {
      "tomorrow at 3pm": "03-13 15:00",
      "7:30 previous friday": "03-06 07:30",
      "20.4. 15:00": "04-20 15:00",
      "friday evening": "03-13 20:00",
      "2026-04-02T18:15": "04-02 18:15",
      "2026-04-02 18:15": "04-02 18:15",
      "letzten Montag um 15 Uhr": "03-09 15:00",
      "내일 오후 3시": "03-13 15:00",
    };
    check("en", times, THURSDAY, "MM-DD HH:mm");
  });

  it("takes a time alone as the next time that the clock shows it", () => {
    expect(read("15:00", "en", `${THURSDAY}T09:42`, "DD HH:mm")).to.equal("12 15:00");
    expect(read("klo 15.00", "fi", `${THURSDAY}T18:00`, "DD HH:mm")).to.equal("13 15:00");
  });

  it("reads looser English", () => {
    check("en", {
      "3 days": "2026-03-15",
      "two weeks ago": "2026-02-26",
      "this weekend": "2026-03-14",
      "this month": "2026-03-01",
      "day after tomorrow": "2026-03-14",
      "-2d": "2026-03-10",
    });
  });

  it("gives no date for text that cannot be read for sure", () => {
    const unsure = [
      "31 April",
      "April 31",
      "Feb 30 at 3pm",
      "30.2.",
      "32nd",
      "Friday 12 March 2026",
      "20.04",
      "25",
      "April 20-22",
      "April 10am",
    ];
    const others = [
      "not today",
      "last",
      "monday tuesday",
      "vorletzten Montag",
      "上上周一",
      "so",
      "in 99999999999 days",
      "",
    ];
    for (const locale of ["en", "en-gb"]) {
      check(locale, Object.fromEntries([...unsure, ...others].map((text) => [text, undefined])));
    }
  });
});

describe("an empty date format", () => {
  it("is the default format, with an offset or a snap too", () => {
    const tokens = [parseDate(":"), parseDate(": "), parseDate(":+1"), parseDate(":|endof:month"), parseTime(":")];
    const written = tokens.map((token) => token.textAt(new Date(`${THURSDAY}T09:42`)));
    expect(written).to.eql([THURSDAY, THURSDAY, "2026-03-13", "2026-03-31", "09:42"]);
  });
});
