import { expect } from "chai";
import { putBackKey } from "../../src/format/input-keys";
import { capture, macro, nested } from "../support/choices.js";
import { reasonOf, replying, run, testVault } from "../support/vault.js";

const DATA = ".obsidian/plugins/obsidian-tasks-plugin/data.json";
const TASK = capture("", { writes: "task", prepend: true, tight: true });
const LOG = { "Log.md": "" };

const plugin = (settings) => ({ [DATA]: JSON.stringify(settings) });
const saved = async (options, files) => (await run({ ...LOG, ...files }, TASK, options))["Log.md"];
const typed = (value, more, files) => saved({ answers: { value, ...more } }, files);
const shown = ({ fields }) => Object.fromEntries(fields.map(({ label, value }) => [label, value]));

describe("a task's fields", () => {
  it("show what the sentence says", async () => {
    const preview = await testVault(LOG, TASK).preview({ answers: { value: "Weed !low every monday start friday" } });
    expect(Object.entries(shown(preview)).slice(1)).to.deep.equal([
      ["Due", ""],
      ["Scheduled", ""],
      ["Start", "friday"],
      ["Priority", "low"],
      ["Repeat", "every week on Monday"],
    ]);
    expect(preview.fields[3]).to.deep.include({
      reading: "Fri, Mar 13, 2026",
      taken: { words: "start friday", isPutBack: false },
    });
  });

  it("win over the sentence once they are changed, by hand or by a link", async () => {
    expect(await typed("Weed friday !low", { due: "May 4", priority: "high" })).to.equal(
      "- [ ] Weed ⏫ 📅 2026-05-04\n",
    );
    const presets = { value: "Weed", scheduled: "monday", priority: "High", repeat: "weekly" };
    expect(await saved({ presets })).to.equal("- [ ] Weed ⏫ 🔁 every week ⏳ 2026-03-16\n");
  });

  it("give their words back to the text when asked to, or when they are emptied", async () => {
    const back = { [putBackKey("due")]: "Friday" };
    expect(await typed("Reread, Friday !low", back)).to.equal("- [ ] Reread, Friday 🔽\n");
    expect(await typed("Reread Friday", { ...back, due: "monday" })).to.equal("- [ ] Reread Friday 📅 2026-03-16\n");
    expect(await typed("Reread Friday monday", back)).to.equal("- [ ] Reread Friday 📅 2026-03-16\n");
    expect(await typed("Weed every day !low", { repeat: "", priority: "" })).to.equal("- [ ] Weed every day !low\n");
  });

  it("let a recurrence go without a date if its due date is emptied", async () => {
    expect(await typed("Weed every day", { due: "" })).to.equal("- [ ] Weed 🔁 every day\n");
  });

  it("refuse what cannot be read, and a blank task", async () => {
    expect(await reasonOf(typed("Weed", { repeat: "every so often" }))).to.match(
      /“every so often” is no way to repeat/,
    );
    expect(await reasonOf(typed("Weed in 9000 years"))).to.match(/too far off/);
    expect(await reasonOf(typed("Weed", { start: "soonish" }))).to.match(/“soonish” is not a date/);
    expect(await reasonOf(saved({ presets: { value: "Weed", priority: "top" } }))).to.match(/“top” is no priority/);
    expect(await reasonOf(typed(" ", { due: "monday" }, plugin({ globalFilter: "#t" })))).to.match(/Type the task/);
  });

  it("are each task's own in a macro", async () => {
    const answers = { value: "Sow friday", "value#2": "Reap !low", "due#2": "May 4" };
    const changes = await run(LOG, macro(nested(TASK), nested({ ...TASK, id: "second" })), { answers });
    expect(changes["Log.md"]).to.equal("- [ ] Sow 📅 2026-03-13\n- [ ] Reap 🔽 📅 2026-05-04\n");
  });
});

describe("a task's line", () => {
  const ALL = "Weed due May 4 scheduled monday start friday every week !high";

  it("is in the vault's format", async () => {
    expect(await typed(ALL, {}, plugin({ taskFormat: "dataview", setCreatedDate: true }))).to.equal(
      "- [ ] Weed  [priority:: high]  [repeat:: every week]  [created:: 2026-03-12]  [start:: 2026-03-13]" +
        "  [scheduled:: 2026-03-16]  [due:: 2026-05-04]\n",
    );
  });

  it("has the global filter once", async () => {
    const files = plugin({ globalFilter: "#task" });
    expect(await typed("Weed friday #task", {}, files)).to.equal("- [ ] Weed #task 📅 2026-03-13\n");
    expect(await typed("Weed #task/bed", {}, files)).to.equal("- [ ] Weed #task/bed\n");
    expect(await typed("Join #taskforce", {}, files)).to.equal("- [ ] #task Join #taskforce\n");
  });

  it("has the defaults while the plugin is off", async () => {
    const files = {
      ...plugin({ taskFormat: "dataview", globalFilter: "#t" }),
      ".obsidian/community-plugins.json": "[]",
    };
    expect(await typed("Weed friday", {}, files)).to.equal("- [ ] Weed 📅 2026-03-13\n");
  });

  it("has the default for a setting of an unknown shape, which is named", async () => {
    const files = plugin({ taskFormat: "constructor", globalFilter: ["#t"], setCreatedDate: true });
    expect(await typed("Weed friday", {}, files)).to.equal("- [ ] Weed ➕ 2026-03-12 📅 2026-03-13\n");
    const { problems } = await testVault(files).workspace.settings();
    expect(problems.map((problem) => problem.split(" in ")[0])).to.deep.equal(["The task format", "The global filter"]);
  });

  it("keeps further lines below it, a pasted checkbox single, and tokens as text", async () => {
    expect(await typed("Weed friday\r\nThe north bed\n\nmonday")).to.equal(
      "- [ ] Weed 📅 2026-03-13\n  The north bed\n\n  monday\n",
    );
    expect(await typed("- [/] Weed {{DATE}} <% 1 %> friday")).to.equal("- [/] Weed {{DATE}} <% 1 %> 📅 2026-03-13\n");
  });

  it("embeds an attached file before its fields", async () => {
    const attachments = [{ id: "a", name: "bed.png", blob: new Blob(["x"]), key: "value" }];
    expect(await saved({ answers: { value: "Weed friday" }, attachments })).to.equal(
      "- [ ] Weed ![[bed.png]] 📅 2026-03-13\n",
    );
  });
});

describe("the Tasks plugin's dialog in a script", () => {
  const calling = (call) =>
    capture(
      `\`\`\`js quickadd\nconst api = this.app.plugins.plugins["obsidian-tasks-plugin"].apiV1;\nreturn await api.${call};\n\`\`\``,
    );

  async function allowed(call, files) {
    const vault = testVault({ ...LOG, ...files }, calling(call));
    await vault.allow();
    return vault;
  }

  it("is a task's fields on the form, whose answers the save replays", async () => {
    const vault = await allowed("createTaskLineModal()", plugin({ globalFilter: "#t" }));
    const keys = (await vault.trial()).fields.map(({ key }) => key);
    const answers = { [keys[0]]: "Reread Friday !low every week", [keys[2]]: "May 4", [putBackKey(keys[1])]: "Friday" };
    expect(shown(await vault.trial({ answers }))).to.deep.equal({
      ...{ Task: answers[keys[0]], Due: "", Scheduled: "May 4", Start: "", Priority: "low", Repeat: "every week" },
    });
    await vault.save({ answers, accepted: keys });
    expect(vault.read("Log.md")).to.equal("- [ ] #t Reread Friday 🔽 🔁 every week ⏳ 2026-05-04");
  });

  it("is asked after Save if it was left alone, and again while an answer is of no use", async () => {
    const vault = await allowed("createTaskLineModal()");
    const dialog = replying({ Task: "Weed\nwell", Repeat: "often" }, { Repeat: "", Due: "friday" });
    await vault.save({ dialog });
    expect(dialog.asked).to.deep.equal(Array(2).fill("Task, Due, Scheduled, Start, Priority, Repeat"));
    expect(vault.read("Log.md")).to.equal("- [ ] Weed well 📅 2026-03-13");
  });

  it("gives the empty string for a blank task", async () => {
    const vault = await allowed("createTaskLineModal().then(JSON.stringify)");
    await vault.save({ dialog: replying({}) });
    expect(vault.read("Log.md")).to.equal('""');
  });

  it("edits a line, and keeps what it has no field for", async () => {
    const line = "  * [x] Reread Friday 🆔 a1 ⏫ 📅 2026-04-01 ✅ 2026-03-01 ^b";
    const vault = await allowed(`editTaskLineModal(${JSON.stringify(line)})`, plugin({ setCreatedDate: true }));
    const trial = await vault.trial();
    expect(shown(trial)).to.include({ Task: "Reread Friday", Due: "2026-04-01", Priority: "high" });
    const keys = trial.fields.map(({ key }) => key);
    await vault.save({ answers: { [keys[1]]: "May 4", [keys[4]]: "" }, accepted: keys });
    expect(vault.read("Log.md")).to.equal("  * [x] Reread Friday 🆔 a1 📅 2026-05-04 ✅ 2026-03-01 ^b");
  });

  it("says that ticking a task off needs Obsidian", async () => {
    const vault = await allowed('executeToggleTaskDoneCommand("- [ ] a", "Log.md")');
    expect(await reasonOf(vault.save())).to.match(/Ticking a task off with the Tasks plugin needs Obsidian/);
  });
});
