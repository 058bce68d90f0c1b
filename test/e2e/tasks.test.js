import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { capture } from "../support/choices.js";
import { button, eventually, field, link, makeVault, NOW, savedOf, useApp } from "./browser.js";

const app = useApp();
const AT = `&now=${NOW}`;
const DIALOG =
  "```js quickadd\nreturn await this.app.plugins.plugins['obsidian-tasks-plugin'].apiV1.createTaskLineModal();\n```";

const holds = (page, label, value) => eventually(() => field(page, label).inputValue(), value);

describe("a task's form", () => {
  it("fills its fields from the sentence, and puts words back by keyboard", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("", { writes: "task" })]);
    const page = await app.open(vault, link("Run") + AT);
    await field(page, "Task").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("Reread Friday !low every other week");
    await page.keyboard.press("Tab");
    await holds(page, "Repeat", "every 2 weeks");
    await page.keyboard.type("May 4");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await button(page, "Use here: “Friday”").and(page.locator(":focus")).waitFor();
    await holds(page, "Due", "May 4");
    await page.keyboard.press("Space");
    await holds(page, "Due", "Friday");
    await page.keyboard.press("Space");
    await holds(page, "Due", "2026-03-12");
    await page.keyboard.press("Control+Enter");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "- [ ] Reread Friday 🔽 🔁 every 2 weeks 📅 2026-03-12\n");
  });

  it("follows the sentence as well when a script asks for it after Save", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture(DIALOG)]);
    const page = await app.open(vault, link("Run") + AT);
    await button(page, "Allow scripts").click();
    await field(page, "Repeat").waitFor();
    await button(page, "Save").click();
    await button(page, "Continue").waitFor();
    await field(page, "Task").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("Reread Friday !high");
    await holds(page, "Priority", "High");
    await button(page, "Keep as text: “Friday”").click();
    await holds(page, "Due", "");
    await button(page, "Continue").click();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "- [ ] Reread Friday ⏫");
  });
});
