import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { capture, named } from "../support/choices.js";
import {
  alertOf,
  button,
  choose,
  eventually,
  field,
  indexed,
  link,
  makeVault,
  option,
  QUICKADD,
  save,
  section,
  useApp,
} from "./browser.js";

const app = useApp({ permissions: ["clipboard-read", "clipboard-write"] });

async function openList(vault) {
  const page = await app.open(vault);
  await indexed(page);
  await section(page, "Choices");
  return page;
}

async function runByLink(page, name, values) {
  await page.goto(app.address + link(name, values));
  await save(page);
}

const namesOf = (page) => page.locator("inlet-choices li strong").allInnerTexts();

async function act(page, name, action) {
  await button(page, `Actions for ${name}`).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

describe("the choice editor", () => {
  it("makes a capture, with completion, mistakes flagged and a live form", async () => {
    const vault = makeVault({ "Garden.md": "## Log\n" });
    const page = await openList(vault);
    await button(page, "New capture").click();
    await field(page, "Name").fill("Sown");
    await field(page, "Note").fill("");
    await page.keyboard.type("gar");
    await page.getByRole("option", { name: "Garden.md" }).click();
    await field(page, "Write").selectOption("After a line");
    await field(page, "Line").fill("## Log");
    await field(page, "Format").fill("{{RANDOM:0}}");
    await page.locator(".problem", { hasText: "from 1 to 100" }).waitFor();
    await field(page, "Format").fill("{{VALUE:crop}} at ");
    await page.keyboard.type("{{TIM");
    await page.getByRole("option", { name: /^TIME/ }).click();
    await field(page, "crop").fill("peas");
    await page.locator("ins", { hasText: /peas at \d\d:\d\d/ }).waitFor();
    await save(page);
    await runByLink(page, "Sown", { crop: "kale" });
    assert.equal(vault.read("Garden.md"), "## Log\nkale at 09:42");
  });

  it("makes a capture that sets a property, and one into a picked canvas card", async () => {
    const canvas = { nodes: [{ id: "n1", type: "text", text: "", x: 0, y: 0, width: 200, height: 100 }] };
    const vault = makeVault({ "Inbox.md": "---\nn: 1 # c\n---\n", "B.canvas": JSON.stringify(canvas) });
    const page = await openList(vault);
    await button(page, "New capture").click();
    await field(page, "Write").selectOption("In a property");
    await field(page, "Property").fill("n");
    await save(page);
    await button(page, "New capture").click();
    await field(page, "Name").fill("Card");
    await field(page, "Note").fill("B.canvas");
    await page.keyboard.press("Escape");
    await page.locator("[data-value=n1]").click();
    await save(page);
    await runByLink(page, "New capture", { value: "2" });
    await runByLink(page, "Card", { value: "idea" });
    assert.deepEqual(
      [vault.read("Inbox.md"), JSON.parse(vault.read("B.canvas")).nodes[0].text],
      ["---\nn: 2 # c\n---\n", "- idea\n"],
    );
  });

  it("makes a template, and a macro that runs it", async () => {
    const vault = makeVault({ "Mold.md": "# {{TITLE}}", "Trees/Ash.md": "" });
    const page = await openList(vault);
    await button(page, "New template").click();
    await field(page, "Template").fill("Mold.md");
    await page.keyboard.press("Escape");
    await field(page, "Create it").selectOption("In a folder that I name");
    await field(page, "Folders").pressSequentially("Tre");
    await option(page, "Trees").click();
    await save(page);
    await button(page, "New macro").click();
    await field(page, "Add a step").selectOption("Run a choice");
    await field(page, "Choice").selectOption({ label: "New template" });
    await save(page);
    await runByLink(page, "New macro", { value: "Elm" });
    assert.equal(vault.read("Trees/Elm.md"), "# Elm");
  });

  it("makes a choice from a recipe and a question, without a token being typed", async () => {
    const vault = makeVault({ ".obsidian/daily-notes.json": '{"folder":"Days"}' });
    const page = await openList(vault);
    await button(page, "New capture").click();
    await field(page, "Add to").waitFor();
    await page.keyboard.type("Mood");
    await button(page, "A line in today's daily note").click();
    await eventually(() => field(page, "Add to").inputValue(), "daily");
    await button(page, "Add a question").click();
    await field(page, "Name of the question").fill("How, now?");
    await field(page, "Kind").selectOption("One from a list");
    await field(page, "Its options").fill("calm\n[[Storm|rough]], {very}");
    await page.getByRole("combobox", { name: "Default" }).selectOption("[[Storm|rough]], {very}");
    await button(page, "Add").click();
    await field(page, "How, now?").waitFor();
    await save(page);
    await runByLink(page, "Mood", { value: "at sea" });
    assert.equal(vault.read("Days/2026-03-12.md"), "- 09:42 at sea [[Storm|rough]], {very}\n");
  });

  it("makes a capture into a note that is picked from a folder", async () => {
    const vault = makeVault({ "Beds/East.md": "", "Other.md": "" });
    const page = await openList(vault);
    await button(page, "New capture").click();
    await field(page, "Add to").selectOption("A note that I pick from a folder");
    await choose(page, "Folder", "Beds");
    await save(page);
    assert.equal(JSON.parse(vault.read(".inlet.json")).choices[0].captureTo, "Beds/");
  });

  it("says why a choice cannot run before it saves it, and copies a template's choice", async () => {
    const vault = makeVault({ "Templates/Bed.md": "# {{TITLE}}" });
    const page = await openList(vault);
    await button(page, "New template").click();
    await button(page, "Save").click();
    assert.match(await alertOf(page).innerText(), /cannot run yet. It has no template/);
    assert.equal(vault.has(".inlet.json"), false);
    await button(page, "Save anyway").click();
    await act(page, "Bed", "Duplicate");
    await save(page);
    await runByLink(page, "Bed copy", { value: "East" });
    assert.equal(vault.read("East.md"), "# East");
  });

  it("overrides and resets a QuickAdd choice without touching QuickAdd's file", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("theirs")]);
    const quickAdd = vault.read(QUICKADD);
    const page = await openList(vault);
    await page.getByTitle("Edit Run").click();
    await field(page, "Format").fill("mine");
    await save(page);
    await page.getByText("Overridden").waitFor();
    await runByLink(page, "Run");
    await section(page, "Choices");
    await act(page, "Run", "Reset");
    await page.getByText("Overridden").waitFor({ state: "hidden" });
    await runByLink(page, "Run");
    assert.deepEqual([vault.read("Log.md"), vault.read(QUICKADD)], ["theirs\nmine", quickAdd]);
  });

  it("copies, groups, reorders, hides and deletes", async () => {
    const page = await openList(makeVault({}, [named("A", capture("a")), named("B", capture("b"))]));
    await act(page, "B", "Move up");
    await eventually(async () => (await namesOf(page)).slice(0, 2), ["B", "A"]);
    await button(page, "New group").click();
    await save(page);
    await act(page, "Inbox", "Duplicate");
    await field(page, "Group").selectOption({ label: "New group" });
    await save(page);
    await act(page, "Daily note", "Hide");
    await page.getByText("Hidden", { exact: true }).waitFor();
    await section(page, "Capture");
    await page.getByRole("group", { name: "New group" }).getByText("Inbox copy").waitFor();
    assert.equal(await option(page, "Daily note").count(), 0);
    await section(page, "Choices");
    await act(page, "Inbox copy", "Delete");
    await eventually(async () => (await namesOf(page)).includes("Inbox copy"), false);
  });

  it("exports choices that another vault can import, and copies a link that opens one", async () => {
    const page = await openList(makeVault({}, [named("A & b", capture("{{VALUE:x}}"))]));
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export").click()]);
    const buffer = fs.readFileSync(await download.path());
    await app.reset();
    const other = await openList(makeVault({ "Log.md": "" }));
    const [chooser] = await Promise.all([other.waitForEvent("filechooser"), button(other, "Import").click()]);
    await chooser.setFiles({ name: "choices.json", mimeType: "application/json", buffer });
    await act(other, "A & b", "Copy its link");
    await other.getByText("Copied the link").waitFor();
    await other.goto(await other.evaluate(() => navigator.clipboard.readText()));
    await field(other, "x").waitFor();
  });
});

describe("the settings", () => {
  it("change how forms ask and what they write", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("{{GLOBAL_VAR:g}} {{VDATE:d,dddd}} {{VALUE}}")]);
    const page = await app.open(vault);
    const stored = (key) =>
      eventually(() => vault.has(".inlet.json") && key in JSON.parse(vault.read(".inlet.json")).settings, true);
    await section(page, "Settings");
    await page.getByLabel("Ask one question at a time").click();
    await page.getByLabel("Give text answers several lines").click();
    await field(page, "Language of dates").selectOption("fr");
    await stored("dateLocale");
    await field(page, "Date aliases").fill("x = in 2 days");
    await field(page, "New variable").pressSequentially("g\n");
    await field(page, "g").fill("hello");
    await page.keyboard.press("Tab");
    await field(page, "Theme").selectOption("dark");
    await eventually(() => JSON.parse(vault.read(".inlet.json")).settings.globalVariables, { g: "hello" });
    await page.goto(`${app.address}?choice=Run&now=2026-03-12`);
    await field(page, "Text").and(page.locator("textarea")).fill("end");
    await button(page, "Next").click();
    await field(page, "d").fill("x");
    await save(page);
    assert.equal(vault.read("Log.md"), "hello samedi end");
    assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), "dark");
  });

  it("are never written over a damaged .inlet.json", async () => {
    const vault = makeVault({ ".inlet.json": '{"version": 1, "choices": [' });
    const page = await app.open(vault);
    await section(page, "Settings");
    await page.getByLabel("Ask one question at a time").click();
    assert.match(await alertOf(page).innerText(), /not valid JSON/);
    assert.equal(vault.read(".inlet.json"), '{"version": 1, "choices": [');
  });
});
