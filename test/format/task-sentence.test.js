import { expect } from "chai";
import moment from "moment";
import { Form } from "../../src/form/form";
import { readersFor } from "../../src/form/readers";
import { TASK_INPUTS } from "../../src/form/task-inputs";
import { readTask } from "../../src/form/task-reading";
import { isDayFirst } from "../../src/format/dates";
import { fieldsText } from "../../src/markdown/task-line";

// A Thursday.
const now = new Date(2026, 2, 12, 9, 42);

async function lineOf(value, locale = "en-US") {
  const readers = readersFor(locale, {
    now,
    aliases: { t: "today", nw: "next week" },
    locale: "en",
    dayFirst: isDayFirst(locale),
  });
  const style = { format: "emoji", filter: "", withCreated: false };
  const { task } = await readTask(new Form({}, { value }, readers), TASK_INPUTS, { style, now });
  return task.description + fieldsText(task.values, "emoji");
}

function reads(name, table, locale) {
  it(name, async () => {
    const lines = await Promise.all(
      Object.keys(table).map(async (sentence) => [sentence, await lineOf(sentence, locale)]),
    );
    expect(Object.fromEntries(lines)).to.deep.equal(table);
  });
}

const leaves = (name, sentences) => reads(name, Object.fromEntries(sentences.map((each) => [each, each])));

describe("a task's sentence", () => {
  reads("gives the day at its end as the due date", {
    "Sow peas today": "Sow peas 📅 2026-03-12",
    "Sow peas Monday": "Sow peas 📅 2026-03-16",
    "Sow peas fri": "Sow peas 📅 2026-03-13",
    "Sow peas on sat": "Sow peas 📅 2026-03-14",
    "Sow peas next tuesday": "Sow peas 📅 2026-03-17",
    "Sow peas next week": "Sow peas 📅 2026-03-19",
    "Sow peas this weekend": "Sow peas 📅 2026-03-14",
    "Sow peas in 3 days": "Sow peas 📅 2026-03-15",
    "Sow peas in two weeks": "Sow peas 📅 2026-03-26",
    "Sow peas May 4": "Sow peas 📅 2026-05-04",
    "Sow peas on the 4th of May": "Sow peas 📅 2026-05-04",
    "Sow peas on the 25th": "Sow peas 📅 2026-03-25",
    "Sow peas Jan 5, 2027": "Sow peas 📅 2027-01-05",
    "Sow peas 2026-04-01": "Sow peas 📅 2026-04-01",
    "Sow peas the day after tomorrow": "Sow peas 📅 2026-03-14",
    "Sow peas, tomorrow.": "Sow peas 📅 2026-03-13",
    "Sow peas - tomorrow": "Sow peas 📅 2026-03-13",
    "Sow row 3 March 14": "Sow row 3 📅 2026-03-14",
    "Order 2 tomorrow": "Order 2 📅 2026-03-13",
    "Turn the heating on tomorrow": "Turn the heating on 📅 2026-03-13",
  });

  reads("takes more for a day after a word that announces one", {
    "Pay rent due sat": "Pay rent 📅 2026-03-14",
    "Pay rent by 4/1": "Pay rent 📅 2026-04-01",
    "Pay rent due 3/4": "Pay rent 📅 2027-03-04",
    "Pay rent due by the 1st": "Pay rent 📅 2026-04-01",
    "Pay rent by end of month": "Pay rent 📅 2026-03-31",
    "Pay rent due nw": "Pay rent 📅 2026-03-19",
    "Pay rent due last monday": "Pay rent 📅 2026-03-09",
    "Rent is due: tomorrow": "Rent 📅 2026-03-13",
    "Paint scheduled for monday": "Paint ⏳ 2026-03-16",
    "Paint starts tomorrow due May 4": "Paint 🛫 2026-03-13 📅 2026-05-04",
    "Get a head start tomorrow": "Get a head start 📅 2026-03-13",
    "Ask Ana to stop by tomorrow": "Ask Ana to stop by 📅 2026-03-13",
  });

  leaves("keeps words that only look like a day", [
    ...["Call May", "Return the book by May", "Read chapter 3", "Buy sun cream", "Sit in the sun", "email Sat"],
    ...["Ship version 1.2", "Ship version 1.2.24", "Fix 3/4 pipe", "Cut the pipe to 3/4", "Cut the dose by 1/2"],
    ...["Scale by 1.5", "Finish 3rd", "Read the 2nd", "Take vitamin t", "Do it now", "Write up last week", "Call Mars"],
    ...["Call Morgen", "Extend it by 3 days", "Plan March 2027", "Find out when it is due", "Pay what is due now"],
    ...["Pay on 31 April", "Tidy the notes from Monday", "Move it from Monday to next Friday", "Shop on Black Friday"],
    ...["Read the minutes of Monday", "Ask (maybe Friday)", "Can we meet tomorrow?", "Plan Friday's lunch"],
  ]);

  reads("tells an “on” that leads to a day from a verb's own", {
    "Pay rent on the 2nd": "Pay rent 📅 2026-04-02",
    "Knock on the 2nd": "Knock on the 2nd",
    "Knock on Friday": "Knock 📅 2026-03-13",
    "Comment on the 3rd !low": "Comment on the 3rd 🔽",
    "Work on the 4th of May": "Work 📅 2026-05-04",
    "Reflect on yesterday": "Reflect on yesterday",
    "Focus on Monday": "Focus on Monday",
  });

  leaves("keeps links, addresses and code", [
    ...["Read [[Notes of Friday]]", "Read [[2026-03-13]]", "Read https://example.com/2026-03-13", "Run `ls tomorrow`"],
    ...["Watch “See you tomorrow”", "Call tomorrow https://example.com/a", "Sort #tomorrow"],
  ]);

  leaves("stays whole if it is only a phrase", ["tomorrow", "next friday", "due May 4", "every day", "!high"]);

  reads("loses no time of day", {
    "Call Ana tomorrow at 3pm": "Call Ana at 3pm 📅 2026-03-13",
    "Call Ana at 15:30 tomorrow": "Call Ana at 15:30 📅 2026-03-13",
    "Call Ana by friday 5 pm": "Call Ana 5 pm 📅 2026-03-13",
    "Call Ana due monday 9-10am !low": "Call Ana 9-10am 🔽 📅 2026-03-16",
    "Call Ana friday evening": "Call Ana friday evening 📅 2026-03-13",
    "Call Ana tonight": "Call Ana tonight 📅 2026-03-12",
    "Call Ana at 3pm": "Call Ana at 3pm",
    "Call Ana scheduled morning": "Call Ana scheduled morning",
    "Call Ana in 2 hours": "Call Ana in 2 hours",
    "Call Ana due in 2 hours": "Call Ana due in 2 hours",
    "Feed hens every day at 7": "Feed hens at 7 🔁 every day 📅 2026-03-12",
  });

  reads("keeps a day without which it would be broken, and is due then", {
    "Bake a cake for Sunday": "Bake a cake for Sunday 📅 2026-03-15",
    "Write early next week": "Write early next week 📅 2026-03-19",
    "Pack before May 4 !high": "Pack before May 4 ⏫ 📅 2026-05-04",
  });

  reads("takes its parts in any order, each once, and around tags", {
    "Weed tomorrow !highest every week": "Weed 🔺 🔁 every week 📅 2026-03-13",
    "Weed every week !LOWEST tomorrow": "Weed ⏬ 🔁 every week 📅 2026-03-13",
    "Weed tomorrow #garden !medium #home/out": "Weed #garden #home/out 🔼 📅 2026-03-13",
    "Swap monday friday": "Swap monday 📅 2026-03-13",
    "Weed !high the bed": "Weed !high the bed",
    "Weed !higher": "Weed !higher",
  });

  reads("words a recurrence as the plugin does, and is first due on the next day that fits", {
    "Bins every monday": "Bins 🔁 every week on Monday 📅 2026-03-16",
    "Bins every tue and fri": "Bins 🔁 every week on Tuesday, Friday 📅 2026-03-13",
    "Bins every other monday": "Bins 🔁 every 2 weeks on Monday 📅 2026-03-16",
    "Bins every three days when done": "Bins 🔁 every 3 days when done 📅 2026-03-12",
    "Bins every weekend": "Bins 🔁 every week on Saturday, Sunday 📅 2026-03-14",
    "Bins every 3 months": "Bins 🔁 every 3 months 📅 2026-03-12",
    "Bins every month on the last Friday": "Bins 🔁 every month on the last Friday 📅 2026-03-27",
    "Bins every first monday of the month": "Bins 🔁 every month on the 1st Monday 📅 2026-04-06",
    "Bins every year on May 4": "Bins 🔁 every year 📅 2026-05-04",
    "Bins every 4 May": "Bins 🔁 every May on the 4th 📅 2026-05-04",
    "Bins every 22nd of June": "Bins 🔁 every June on the 22nd 📅 2026-06-22",
    "Bins every Dec 1": "Bins 🔁 every December on the 1st 📅 2026-12-01",
    "Bins every 15th": "Bins 🔁 every month on the 15th 📅 2026-03-15",
    "Bins every last friday": "Bins 🔁 every month on the last Friday 📅 2026-03-27",
    "Bins every second week": "Bins 🔁 every 2 weeks 📅 2026-03-12",
    "Bins every week starting monday": "Bins 🔁 every week 🛫 2026-03-16",
  });

  leaves("keeps an “every” that is no whole rule", [
    ...[
      "Check every drawer",
      "Check every monitor",
      "Check every week's figures",
      "Note every day off",
      "Thank every one",
    ],
    ...["Stretch every 2 hours", "Water every day until May 4", "Pay every month on the 40th"],
    ...["Rest every day for 3 weeks", "Enjoy each and every day", "Log every week in", "Post every month end"],
    ...["Call every second monday", "Call every 3rd Friday", "Prune every 2 years in May", "Pay every 30 February"],
  ]);

  reads("puts the plugin's own fields in order, and doubles none", {
    "Weed 📅 2026-04-01 ⏫ 🆔 a1 #bed ^w-1": "Weed #bed 🆔 a1 ⏫ 📅 2026-04-01 ^w-1",
    "Weed 🗓️ tomorrow": "Weed 📅 2026-03-13",
    "Weed [due:: 2026-04-01] (priority:: low)": "Weed 🔽 📅 2026-04-01",
    "Weed [id:: a1]": "Weed [id:: a1]",
    "Weed 📅 2026-02-30": "Weed 📅 2026-02-30",
    "Weed ➕ 06-12-2024": "Weed ➕ 06-12-2024",
    "Weed sown:: 2026-04-01": "Weed sown:: 2026-04-01",
    "Weed ✅ well": "Weed ✅ well",
  });

  reads(
    "reads days in the browser's language too",
    {
      "Erbsen säen morgen": "Erbsen säen 📅 2026-03-13",
      "Erbsen säen am 4. Mai": "Erbsen säen 📅 2026-05-04",
      "Erbsen säen 1.4.2026": "Erbsen säen 📅 2026-04-01",
      "Mach es so": "Mach es so",
    },
    "de-DE",
  );

  it("gives ASCII digits where dates are written in others", async () => {
    moment.defineLocale("x-digits", { postformat: (text) => text.replaceAll("2", "٢") });
    expect(await lineOf("Weed friday").finally(() => moment.locale("en"))).to.equal("Weed 📅 2026-03-13");
  });
});
