import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { capture } from "../support/choices.js";
import {
  alertOf,
  button,
  eventually,
  field,
  makeVault,
  option,
  save,
  savedOf,
  section,
  undo,
  useApp,
} from "./browser.js";

const app = useApp();

const DAILY = { ".obsidian/daily-notes.json": '{"format":"[Today]"}', "Today.md": "x\n" };
const TEMPLATED = { ".obsidian/daily-notes.json": '{"format":"[Today]","template":"Day"}' };

const box = (page) => field(page, "Capture or search");
const withoutTimes = (text) => text.replace(/\d\d:\d\d /g, "");

async function launcher(files = DAILY, choices = []) {
  const vault = makeVault(files, choices);
  const page = await app.open(vault);
  await box(page).waitFor();
  return { vault, page, today: () => withoutTimes(vault.read("Today.md")) };
}

describe("text in the launcher", () => {
  it("is saved once and in order, however fast the lines and Enters come", async () => {
    const { page, today } = await launcher(DAILY, [capture("tick", { captureTo: "Today.md" })]);
    await page.keyboard.type("first thought\n\nsecond thought\n\nthird");
    await page.keyboard.press("Shift+Enter");
    await page.keyboard.type("and more\nhalf a");
    await eventually(today, "x\n- first thought\n- second thought\n- third\n  and more\n");
    assert.equal(await box(page).inputValue(), "half a");
    await page.reload();
    await eventually(() => box(page).inputValue(), "half a");
    await page.keyboard.press("Escape");
    await eventually(() => page.locator(".today .captured").count(), 3);
    assert.equal(await page.locator(".drafts").count(), 0);
  });

  it("comes back on Ctrl+Z, and can go to the inbox or become a note", async () => {
    const { vault, page, today } = await launcher();
    await page.keyboard.type("oil the gate\n");
    await savedOf(page).waitFor();
    await page.keyboard.press("Control+z");
    await page
      .getByRole("status")
      .filter({ hasText: /Undone.*oil the gate/s })
      .waitFor();
    assert.deepEqual([today(), await box(page).inputValue()], ["x\n", "oil the gate"]);
    await option(page, "add:inlet:inbox").click();
    await savedOf(page).waitFor();
    await box(page).fill("Gate: 1/2 done\nneeds a hinge");
    await option(page, "add:inlet:new-note").click();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Inbox.md"), "- oil the gate\n");
    assert.equal(vault.read("Gate 1 2 done.md").trim(), "Gate: 1/2 done\nneeds a hinge");
  });

  it("is not stopped by the blanks of the daily note's template, and History finds it among them", async () => {
    const { page, today } = await launcher({ ...TEMPLATED, "Day.md": "---\nmood:\n---\n## Log\nsleep::\n" });
    await page.keyboard.type("sow the beans\n");
    await savedOf(page).waitFor();
    assert.equal(today(), "---\nmood:\n---\n## Log\nsleep::\n- sow the beans\n");
    await section(page, "History");
    await field(page, "Search the history").fill("BEANS daily");
    await page.getByText("1 save found").waitFor();
    assert.equal(await page.locator("article .captured").innerText(), "sow the beans");
    await undo(page);
    await page.getByRole("heading", { name: "History" }).waitFor();
  });

  it("opens the form when there is a question, and Undo brings that form back", async () => {
    const { vault, page } = await launcher({ ...TEMPLATED, "Day.md": "{{VALUE:weather}}\n" });
    await page.keyboard.type("sow the beans\n");
    await field(page, "weather").fill("rain");
    await save(page);
    await undo(page);
    await eventually(() => field(page, "weather").inputValue(), "rain");
    assert.deepEqual([await field(page, "Text").inputValue(), vault.has("Today.md")], ["sow the beans", false]);
  });

  it("shows the form for code that is not allowed yet, and for code that comes to a question", async () => {
    const template =
      '<%* if (await tp.file.exists("Ask.md")) tR += await tp.system.prompt(["How", "was it?"].join(" ")) %>\n';
    const { vault, page, today } = await launcher({ ...TEMPLATED, "Day.md": template });
    await page.keyboard.type("one\n");
    await button(page, "Allow scripts").click();
    await button(page, "Allow scripts").waitFor({ state: "hidden" });
    await save(page);
    vault.remove("Today.md");
    await page.keyboard.type("two\n");
    await eventually(() => vault.has("Today.md") && today().trim(), "- two");
    await savedOf(page).waitFor();
    vault.remove("Today.md");
    vault.write({ "Ask.md": "" });
    await page.keyboard.type("three\n");
    await eventually(() => field(page, "Text").inputValue(), "three");
    assert.equal(vault.has("Today.md"), false);
  });

  it("opens the form with the cause when the save is refused", async () => {
    const { page } = await launcher({ ...DAILY, "Today.md": Buffer.from([0x63, 0xe9, 0x0a]) });
    await page.keyboard.type("sow the beans\n");
    assert.match(await alertOf(page).innerText(), /Today\.md/);
    assert.equal(await field(page, "Text").inputValue(), "sow the beans");
  });

  it("never takes the place of a note that has its name", async () => {
    const { vault, page } = await launcher({ ...DAILY, "Pruning.md": "old" });
    await page.keyboard.type("Pruning");
    await option(page, "add:inlet:new-note").click();
    assert.deepEqual([await field(page, "Name").inputValue(), vault.read("Pruning.md")], ["Pruning", "old"]);
  });

  it("is kept when it is typed before the vault has opened", async () => {
    const { page, today } = await launcher();
    let resolve;
    const typed = new Promise((done) => (resolve = done));
    await app.context.route(/assets\/vault-.*\.js$/, (route) => typed.then(() => route.continue()));
    await page.reload();
    await page.getByText("Opening…").waitFor();
    await page.keyboard.type("an early birdd");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Enter");
    resolve();
    await eventually(today, "x\n- an early bird\n");
    await app.context.unrouteAll();
  });
});

describe("a folder that only contains a vault", () => {
  it("offers that vault, which opens with one press", async () => {
    const vault = makeVault({ "Papers/Garden/.obsidian/app.json": "{}", "Papers/Garden/Inbox.md": "" });
    const page = await app.open(vault);
    await button(page, "Open “Papers/Garden”").click();
    await button(page, "Garden").waitFor();
    await box(page).fill("net the kale");
    await option(page, "add:inlet:inbox").click();
    await eventually(() => vault.read("Papers/Garden/Inbox.md"), "- net the kale\n");
  });
});
