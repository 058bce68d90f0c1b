import { expect } from "chai";
import { capture } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const LANES = "## Done\n\n**Complete**\n- [x] Weed\n\n\n## Doing (3)\n\n- [ ] Dig\n\tdeep\n\n\n## Later\n\n\n\n";
const ARCHIVE = "***\n\n## Archive\n\n- [x] Old\n\n";
const board = ({ settings = {}, front = "", lanes = LANES } = {}) =>
  `---\n\nkanban-plugin: board\n${front}\n---\n\n${lanes}${ARCHIVE}%% kanban:settings\n\`\`\`\n${typeof settings === "string" ? settings : JSON.stringify(settings)}\n\`\`\`\n%%`;
const choice = "inlet:board:Plan.md";
const added = async (text, answers, files = {}) =>
  (await run({ "Plan.md": text, ...files }, [], { choice, answers: { value: "Rake", ...answers } }))["Plan.md"];
const cardIn = (text) => text.split("\n").find((line) => line.includes("Rake"));
const KANBAN = ".obsidian/plugins/obsidian-kanban/data.json";

describe("a Kanban board", () => {
  it("offers its lanes without their limits or the archive, and starts with one that is not complete", async () => {
    const { fields } = await testVault({ "Plan.md": board() }).preview({ choice });
    expect(fields.map(({ label, value }) => [label, value])).to.deep.equal([
      ["Card", ""],
      ["Lane", "Doing"],
      ["Date", ""],
    ]);
    expect(fields[1].options.map(({ value }) => value)).to.deep.equal(["Done", "Doing", "Later"]);
  });

  it("takes a card at the end of a lane, in an empty one, and done in a complete one", async () => {
    const text = board();
    expect(await added(text, {})).to.equal(text.replace("deep\n", "deep\n- [ ] Rake\n"));
    expect(await added(text, { lane: "later" })).to.equal(text.replace("Later\n\n", "Later\n\n- [ ] Rake\n"));
    expect(await added(text, { lane: "Done" })).to.equal(text.replace("Weed\n", "Weed\n- [x] Rake\n"));
  });

  it("tells two lanes of one title apart", async () => {
    const text = board({ lanes: "## A\n\n- [ ] one\n\n\n## A\n\n- [ ] two\n\n\n" });
    expect(await added(text, { lane: "A 2" })).to.equal(text.replace("two\n", "two\n- [ ] Rake\n"));
  });

  it("keeps any text within one card", async () => {
    const text = board();
    const value = "# Rake\n- leaves\n## Lane\n%% kanban:settings";
    const { 0: card } = /- \[ ] # Rake[^]*?(?=\n\n)/.exec(await added(text, { value }));
    expect(card).to.match(/^- \[ ] # Rake\n\t- leaves\n\t## Lane\n\t.*kanban:settings$/);
    const spaces = { ".obsidian/app.json": '{"useTab":false}' };
    expect(await added(text, { value: "Rake\nleaves", date: "2026-04-01" }, spaces)).to.include(
      "- [ ] Rake @{2026-04-01}\n    leaves\n",
    );
  });

  it("ranks its front matter over its own settings, and those over the plugin's", async () => {
    const files = { [KANBAN]: JSON.stringify({ "date-trigger": "!", "date-format": "D/M" }) };
    const dated = async (parts) => cardIn(await added(board(parts), { date: "tomorrow" }, files));
    expect(await dated()).to.equal("- [ ] Rake !{13/3}");
    expect(await dated({ settings: { "date-format": "D.M." } })).to.equal("- [ ] Rake !{13.3.}");
    expect(await dated({ settings: { "date-format": "D.M." }, front: "date-format: MMM D\n" })).to.equal(
      "- [ ] Rake !{Mar 13}",
    );
  });

  it("links a date to the daily note, in that note's format and the vault's style", async () => {
    const text = board({ settings: { "link-date-to-daily-note": true } });
    const files = { ".obsidian/daily-notes.json": '{"folder":"My days","format":"DD-MM-YYYY"}' };
    expect(cardIn(await added(text, { date: "today" }, files))).to.equal("- [ ] Rake @[[12-03-2026]]");
    const markdown = { ...files, ".obsidian/app.json": '{"useMarkdownLinks":true}' };
    expect(cardIn(await added(text, { date: "today" }, markdown))).to.equal(
      "- [ ] Rake @[12-03-2026](My%20days/12-03-2026.md)",
    );
  });

  it("puts new cards first where it says so, with its own line ends", async () => {
    const text = board({ settings: { "new-card-insertion-method": "prepend-compact" } }).replaceAll("\n", "\r\n");
    expect(await added(text, {})).to.equal(text.replace("- [ ] Dig", "- [ ] Rake\r\n- [ ] Dig"));
  });

  it("warns of damaged settings, and still takes the card", async () => {
    const text = board({ settings: "{oops" });
    const { warnings } = await testVault({ "Plan.md": text }).preview({ choice });
    expect(warnings.join()).to.include("damaged");
    expect(cardIn(await added(text, {}))).to.equal("- [ ] Rake");
  });

  it("refuses a blank card, a lane that it lacks, and a card while it has no lane", async () => {
    expect(await reasonOf(added(board(), { value: " " }))).to.include("nothing to add");
    const preset = run({ "Plan.md": board() }, [], { choice, presets: { value: "Rake", lane: "Soon" } });
    expect(await reasonOf(preset)).to.include("no lane “Soon”");
    expect(await reasonOf(added(board({ lanes: "" }), {}))).to.include("no list yet");
  });

  it("is a choice wherever it is, unless it is a template, and yields its name to any other", async () => {
    const paths = ["#Yard/Plan.md", "Plan.md", "Templates/Board.md"];
    const vault = testVault(Object.fromEntries(paths.map((path) => [path, board()])), capture("x", { name: "Plan" }));
    await vault.save({ choice: "inlet:board:#Yard/Plan.md", answers: { value: "Rake" } });
    expect(cardIn(vault.read("#Yard/Plan.md"))).to.equal("- [ ] Rake");
    const { choices } = await vault.workspace.settings();
    expect(choices.filter(({ origin }) => origin === "board").map(({ name }) => name)).to.deep.equal([
      "Plan",
      "Plan (#Yard)",
    ]);
    expect((await vault.workspace.findChoice("Plan")).id).to.equal("run");
  });
});
