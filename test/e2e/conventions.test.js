import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { eventually, field, indexed, link, makeVault, option, save, savedOf, useApp, writeFiles } from "./browser.js";

const app = useApp();

const BOARD = "---\nkanban-plugin: board\n---\n\n## Doing\n\n- [ ] Dig\n";
const CALENDAR = ".obsidian/plugins/calendar/data.json";
const launcherOf = (page) => field(page, "Capture or search");

describe("a vault's own conventions", () => {
  it("remember a heading and a task's note for texts that are saved from the launcher", async () => {
    const vault = makeVault({
      ".obsidian/daily-notes.json": '{"format":"[Today]"}',
      "Today.md": "## Log\n\n## Later\n",
      "Jobs.md": "",
    });
    const page = await app.open(vault);
    await launcherOf(page).waitFor();
    await page.keyboard.type("daily note\nfirst");
    await field(page, "Heading").pressSequentially("log");
    await page.keyboard.press("Enter");
    await save(page);
    await launcherOf(page).fill("add a task");
    await page.keyboard.type("\nOil the gate");
    await field(page, "Capture to").pressSequentially("jobs");
    await option(page, "Jobs.md").click();
    await save(page);

    await page.reload();
    await launcherOf(page).fill("second");
    await page.keyboard.press("Enter");
    await eventually(
      () => vault.read("Today.md").replace(/\d\d:\d\d /g, ""),
      "## Log\n- first\n- second\n\n## Later\n",
    );
    await launcherOf(page).fill("Rake !high");
    await option(page, "add:inlet:task").click();
    await eventually(() => vault.read("Jobs.md"), "- [ ] Oil the gate\n- [ ] Rake ⏫\n");
  });

  it("offer a board that another program has just made", async () => {
    const vault = makeVault({ "Note.md": "" });
    const page = await app.open(vault);
    await indexed(page);
    writeFiles(vault.dir, { "Plan.md": BOARD });
    await option(page, "Plan").click();
    await field(page, "Card").pressSequentially("Rake\n");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Plan.md"), `${BOARD}- [ ] Rake\n`);
  });

  it("write dates in any of Moment's languages that Calendar names", async () => {
    const files = { [CALENDAR]: '{"localeOverride":"hu"}', ".obsidian/daily-notes.json": '{"format":"MMMM"}' };
    const vault = makeVault(files);
    await save(await app.open(vault, link("Daily note", { value: "dug" })));
    assert.match(vault.read("március.md"), /dug/);
  });
});
