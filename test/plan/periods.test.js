import { expect } from "chai";
import { capture, creating, macro } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const [DAY, HEADING, TARGET] = ["__qa.day", "__qa.heading", "__qa.captureTargetFilePath"];
const SUNDAY = "2026-03-15T09:42:00Z";
const json = JSON.stringify;
const core = (settings) => ({ ".obsidian/daily-notes.json": json(settings) });
const plugin = (id, settings) => ({ [`.obsidian/plugins/${id}/data.json`]: json(settings) });
const periodic = (settings) => plugin("periodic-notes", settings);
const beta = (periods) =>
  periodic({
    daily: { enabled: true, folder: "Old" },
    activeCalendarSet: "Work",
    calendarSets: [{ id: "Default" }, { id: "Work", ...periods }],
  });
const on = (more = {}) => ({ enabled: true, ...more });
const note = (choice, files, { answers, ...more } = {}) =>
  run(files, [], { choice, answers: { value: "dug", ...answers }, ...more });
const daily = (files, more) => note("Daily note", files, more);
const names = async (files) => (await testVault(files).workspace.settings()).choices.map(({ name }) => name);

describe("the note of a period", () => {
  const CORE = core({ folder: "Core" });
  const PATHS = {
    "follows Periodic Notes where it manages days": [{ ...CORE, ...periodic({ daily: on() }) }, "2026-03-12.md"],
    "follows Obsidian where it does not": [{ ...CORE, ...periodic({ daily: { folder: "P" } }) }, "Core/2026-03-12.md"],
    "follows Obsidian where the plugin is off": [
      { ...CORE, ...periodic({ daily: on() }), ".obsidian/community-plugins.json": "[]" },
      "Core/2026-03-12.md",
    ],
    "follows the beta's active set": [beta({ day: on({ folder: "/Work/" }) }), "Work/2026-03-12.md"],
    "ignores the old keys beside the beta's": [{ ...CORE, ...beta({}) }, "Core/2026-03-12.md"],
    "makes folders of a format's slashes": [core({ format: "YYYY/MM/DD" }), "2026/03/12.md"],
    "gets no second extension": [core({ format: "YYYY-MM-DD[.md]" }), "2026-03-12.md"],
    "keeps the dot that its name ends with": [core({ format: "YYYY. MM. DD." }), "2026. 03. 12..md"],
    "takes a plus sign in the format as text": [core({ format: "YYYY-MM-DD+1" }), "2026-03-12+1.md"],
    "takes a new folder's name literally": [core({ folder: "#Days {{x}}" }), "#Days {{x}}/2026-03-12.md"],
    "is found where it was moved within the folder": [
      { ...periodic({ daily: on({ folder: "D" }) }), "D/March/2026-03-12.md": "", "Else/2026-03-12.md": "" },
      "D/March/2026-03-12.md",
    ],
    "is not mistaken for another month's": [
      { ...periodic({ daily: on({ format: "YYYY/MM/DD" }) }), "2026/02/12.md": "" },
      "2026/03/12.md",
    ],
  };
  for (const [behaviour, [files, path]] of Object.entries(PATHS))
    it(behaviour, async () => expect(await daily(files)).to.deep.equal({ [path]: "- 09:42 dug\n" }));

  it("is the same note for a capture that spells its name", async () => {
    const choice = capture("x", { captureTo: "{{DATE:D. MMM}}.md", ...creating });
    const files = plugin("calendar", { localeOverride: "de" });
    expect(await run(files, choice, { now: "2026-01-03T09:00:00Z" })).to.have.keys("3. Jan..md");
  });

  it("gets no look-alike of a dated folder that the browser hides", async () => {
    expect(await reasonOf(daily(core({ format: "YYYY./MM-DD" })))).to.include("The browser hides “2026.”");
  });

  it("is a choice only where it is switched on", async () => {
    const all = ["Weekly note", "Monthly note", "Quarterly note", "Yearly note"];
    const among = async (files) => (await names(files)).filter((name) => all.includes(name));
    expect(await among({ ...periodic({ weekly: {} }), ...plugin("calendar", {}) })).to.deep.equal([]);
    expect(await among(plugin("calendar", { weeklyNoteFolder: "W" }))).to.deep.equal(["Weekly note"]);
    expect(await among(beta({ week: on(), month: on(), quarter: on(), year: on() }))).to.deep.equal(all);
  });

  it("has the plugin's usual name in each period", async () => {
    const files = periodic({ weekly: on(), monthly: on(), quarterly: on(), yearly: on() });
    const expected = { Weekly: "2026-W11", Monthly: "2026-03", Quarterly: "2026-Q1", Yearly: "2026" };
    for (const [period, name] of Object.entries(expected))
      expect(await note(`${period} note`, files)).to.deep.equal({ [`${name}.md`]: "- dug\n" });
  });

  it("is named after the week's first day, except by the beta", async () => {
    const week = on({ format: "YYYY-MM-DD" });
    expect(await note("Weekly note", periodic({ weekly: week }))).to.have.keys("2026-03-08.md");
    expect(await note("Weekly note", beta({ week }))).to.have.keys("2026-03-12.md");
  });

  it("is made by the plugin's command in a macro", async () => {
    const step = { type: "Obsidian", name: "Week", commandId: "periodic-notes:open-weekly-note" };
    const files = { ...periodic({ weekly: on({ template: "T" }) }), "T.md": "{{monday:D}}" };
    expect(await run(files, macro(step))).to.deep.equal({ "2026-W11.md": "9" });
  });

  it("is refused once a copy's period is switched off", async () => {
    const copy = capture("x", { toDailyNote: true, period: "month" });
    expect(await reasonOf(run({}, copy))).to.include("no monthly notes");
  });

  it("is still made when a plugin's settings are damaged or strange, with a message", async () => {
    for (const files of [
      { ".obsidian/plugins/periodic-notes/data.json": "{" },
      periodic({ daily: "yes" }),
      periodic({ daily: on({ folder: 3 }) }),
      periodic({ calendarSets: {} }),
      periodic({ periods: [{ kind: "day", folder: "Days" }] }),
      plugin("calendar", { weekStart: 1 }),
      core({ folder: ["Days"] }),
      plugin("obsidian-kanban", { "new-card-insertion-method": "sideways" }),
      plugin("metadata-menu", { classFilesPath: 7 }),
    ]) {
      expect(await daily(files)).to.have.keys("2026-03-12.md");
      const { problems } = await testVault(files).workspace.settings();
      expect(problems.join()).to.include(Object.keys(files)[0]);
    }
  });
});

describe("the template of a period", () => {
  const filled = async (choice, files, text, more) =>
    Object.values(await note(choice, { ...files, "Molds/T.md": `${text}\n` }, more))[0].split("\n")[0];
  const days = periodic({ daily: on({ template: "T", format: "YYYY/DD.MM" }) });

  it("has the plugin's tokens filled in, in any letter case", async () => {
    const text =
      "{{ Title }} {{date}} {{time}} {{YESTERDAY}} {{tomorrow}} {{date+7d}} {{date-1M:MMM}} {{time+5m:H:mm}}";
    expect(await filled("Daily note", days, text)).to.equal(
      "2026/12.03 2026/12.03 09:42 2026/11.03 2026/13.03 2026/19.03 Feb 9:47",
    );
  });

  it("keeps the tokens that belong to another period or maker", async () => {
    const text = "{{monday:D}} {{month}} {{soon}}";
    expect(await filled("Daily note", days, text)).to.equal(text);
    expect(await filled("Daily note", core({ template: "T" }), "{{yesterday}}")).to.equal("{{yesterday}}");
  });

  it("has the neighbouring days that Calendar fills in", async () => {
    const files = { ...core({ template: "T" }), ...plugin("calendar", {}) };
    expect(await filled("Daily note", files, "{{yesterday}} {{date}}")).to.equal("2026-03-11 2026-03-12");
  });

  it("has a week's days by its start, and a month's first day in the beta", async () => {
    const weeks = periodic({ weekly: on({ template: "Molds/T.md" }) });
    const text = "{{monday:D}}-{{sunday: D}}";
    expect(await filled("Weekly note", weeks, text)).to.equal("9-8");
    expect(await filled("Weekly note", { ...weeks, ...plugin("calendar", { weekStart: "monday" }) }, text)).to.equal(
      "9-15",
    );
    expect(await filled("Monthly note", beta({ month: on({ templatePath: "T" }) }), "{{month+1M:D MMM}}")).to.equal(
      "1 Apr",
    );
  });

  it("is dated by the picked day, also within a tag", async () => {
    const text = '{{date:dddd}} {{title}} <% tp.date.now("D", 1, "{{date}}") %>';
    expect(
      await filled("Daily note", core({ template: "T" }), text, { answers: { [DAY]: "yesterday" }, allowed: true }),
    ).to.equal("Wednesday 2026-03-11 12");
  });

  it("keeps QuickAdd's offset where it is written as QuickAdd's", async () => {
    expect(await filled("Daily note", core({ template: "T" }), "{{DATE:D+1}} {{date:D+1}}")).to.equal("13 12+1");
  });

  it("gives a notice if it is missing, and so does a folder's", async () => {
    const rules = { trigger_on_file_creation: true, folder_templates: [{ folder: "/", template: "Gone.md" }] };
    const vault = testVault({ ...core({ template: "Lost" }), ...plugin("templater-obsidian", rules) });
    const { problem, notices } = await vault.preview({ choice: "Daily note", answers: { value: "dug" } });
    expect(problem).to.equal(undefined);
    expect(notices.map((text) => /“(.*)”/.exec(text)[1])).to.deep.equal(["Lost", "Gone.md"]);
  });
});

describe("a vault's week and language", () => {
  const dated = async (files, format, now = SUNDAY) =>
    (await run({ ...files, "Log.md": "" }, capture(format), { now, allowed: true }))["Log.md"];
  const monday = plugin("calendar", { weekStart: "monday" });

  it("hold for tokens, tags and code, and end with the vault", async () => {
    const format = '{{DATE:ww}} <% tp.date.weekday("D", 0) %> <%* tR += moment().week() %>';
    expect(await dated(monday, format)).to.equal("11 9 11");
    expect(await dated({}, format)).to.equal("12 15 12");
  });

  it("keep the language's rule for the first week", async () => {
    expect(await dated(monday, "{{DATE:ww}}", "2027-06-15T09:00:00Z")).to.equal("25");
    const british = plugin("calendar", { localeOverride: "en-gb" });
    expect(await dated(british, "{{DATE:ww}}", "2027-06-15T09:00:00Z")).to.equal("24");
  });

  it("come from Obsidian's own settings with the beta", async () => {
    const app = { ".obsidian/app.json": json({ localeOverride: "de", weekStart: "sunday" }) };
    expect(await dated({ ...app, ...beta({}) }, "{{DATE:dddd e}}")).to.equal("Sonntag 0");
    expect(await dated(app, "{{DATE:dddd}}")).to.equal("Sunday");
  });

  it("give way to the language that was picked in Inlet", async () => {
    const files = plugin("calendar", { localeOverride: "de" });
    const own = { ".inlet.json": json({ version: 1, settings: { dateLocale: "fr" } }) };
    expect(await dated({ ...files, ...own }, "{{DATE:dddd}}")).to.equal("dimanche");
  });
});

describe("the heading of a period's note", () => {
  const TODAY = "2026-03-12.md";
  const under = async (text, more) => (await daily({ [TODAY]: text }, more))[TODAY];
  const picking = (heading) => ({ answers: { [HEADING]: heading } });

  it("takes the entry after its section's text", async () => {
    expect(await under("## Log\n- a\n\n## End\n", picking("## Log"))).to.equal("## Log\n- a\n- 09:42 dug\n\n## End\n");
    expect(await under("## Log\n- a\n\n---\n## End\n", picking("log"))).to.equal(
      "## Log\n- a\n- 09:42 dug\n\n---\n## End\n",
    );
    expect(await under("## Log\n- a\n\n\n", picking("Log"))).to.equal("## Log\n- a\n- 09:42 dug\n\n\n");
  });

  it("is added if the note has none of that very name", async () => {
    expect(await under("## Logbook\nLog\n## Log two\n", picking("Log"))).to.equal(
      "## Logbook\nLog\n## Log two\n\n## Log\n- 09:42 dug\n",
    );
  });

  it("opens a note that is new and empty", async () => {
    expect((await daily({}, picking("Log")))[TODAY]).to.equal("## Log\n- 09:42 dug\n");
  });

  it("is offered from the template of a note that is yet to be made", async () => {
    const vault = testVault({ ...core({ template: "T" }), "T.md": "# Day\n## Log\n" });
    const { fields } = await vault.preview({ choice: "Daily note" });
    expect(fields.map(({ label }) => label).slice(1)).to.deep.equal(["Day", "Heading"]);
    expect(fields[2].options).to.deep.equal([{ value: "# Day" }, { value: "## Log" }]);
  });

  it("starts as the remembered one, unless that is cleared or was another day's title", async () => {
    const text = "## Log\n## End\n";
    const prefilled = { [HEADING]: "## Log" };
    expect(await under(text, { prefilled })).to.equal("## Log\n- 09:42 dug\n## End\n");
    expect(await under(text, { prefilled, ...picking("") })).to.equal(`${text}- 09:42 dug\n`);
    expect(await under(text, { prefilled: { [HEADING]: "# 11 March" } })).to.equal(`${text}- 09:42 dug\n`);
  });

  it("is not written to while the day makes no sense", async () => {
    expect(await reasonOf(daily({}, { answers: { [DAY]: "someday" } }))).to.include("is not a date");
  });
});

describe("another note in place of a capture's own", () => {
  const choice = capture("- x\\n", {
    toDailyNote: true,
    offersOtherNote: true,
    prepend: true,
    tight: true,
    ...creating,
  });
  const FILES = { ...core({ template: "T" }), "T.md": "# Day\n", "Lists/Jobs.md": "a\n" };

  it("is picked by its name, or made without the daily template", async () => {
    expect(await run(FILES, choice, { answers: { [TARGET]: "jobs" } })).to.deep.equal({ "Lists/Jobs.md": "a\n- x\n" });
    expect(await run(FILES, choice, { answers: { [TARGET]: "New" } })).to.deep.equal({ "New.md": "- x\n" });
  });

  it("is the remembered one while that exists", async () => {
    expect(await run(FILES, choice, { prefilled: { [TARGET]: "Lists/Jobs.md" } })).to.have.keys("Lists/Jobs.md");
    const prefilled = { [TARGET]: "Gone.md" };
    expect(await run(FILES, choice, { prefilled })).to.deep.equal({ "2026-03-12.md": "# Day\n- x\n" });
    expect((await testVault(FILES, choice).preview({ prefilled })).notices.join()).to.include("Gone.md");
  });
});
