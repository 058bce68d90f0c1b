import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { capture, template } from "../support/choices.js";
import {
  alertOf,
  button,
  choose,
  DIST,
  eventually,
  field,
  indexed,
  link,
  makeVault,
  option,
  refusal,
  save,
  savedOf,
  section,
  undo,
  useApp,
} from "./browser.js";

const app = useApp();

async function openNote(vault, path) {
  const page = await app.open(vault);
  await indexed(page);
  await section(page, "Notes");
  await field(page, "Open a note").fill(path.slice(0, 3));
  await option(page, path).click();
  await page.getByRole("heading", { level: 1, name: path.replace(/\.\w+$/, "") }).waitFor();
  if (path.endsWith(".md")) await field(page, "Note text").and(page.locator(":focus")).waitFor();
  return page;
}

describe("the editor", () => {
  it("completes links and tags, and saves with the note's own line ends", async () => {
    const vault = makeVault({ "Here.md": "\uFEFFone\r\ntwo\n", "Walnut.md": "#tree" });
    const page = await openNote(vault, "Here.md");
    for (const [typed, offered] of [
      ["[[wal", "Walnut"],
      [" #tr", "tree"],
    ]) {
      await page.keyboard.type(typed);
      await page.getByRole("option", { name: offered }).click();
    }
    await page.keyboard.press("Control+s");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Here.md"), "\uFEFFone\r\ntwo\n[[Walnut]] #tree");
    await button(page, "Reading view").click();
    await page.getByRole("link", { name: "Walnut" }).click();
    await page.getByRole("heading", { name: "Walnut" }).waitFor();
  });

  it("indents with Tab, lets Tab leave after Escape, and keeps typing out of the front matter", async () => {
    const vault = makeVault({ "Here.md": "---\r\nn:  1 # c\r\n---\r\nold" });
    const page = await openNote(vault, "Here.md");
    assert.equal(await field(page, "Note text").innerText(), "old");
    await page.keyboard.press("Control+a");
    await page.keyboard.type("- a\nb");
    for (const key of ["Tab", "Control+Home", "Backspace", "Escape", "Tab"]) await page.keyboard.press(key);
    await button(page, "Edit as text").and(page.locator(":focus")).waitFor();
    await save(page);
    assert.equal(vault.read("Here.md"), "---\r\nn:  1 # c\r\n---\r\n- a\r\n\t- b");
  });

  it("saves a tick in the reading view, and shows the vault's images there", async () => {
    const note = "---\nn: 1\n---\n- [ ] dig\n- [ ] sow\n\n![[a.png|50]] ![](Art/b.svg)";
    const vault = makeVault({
      "Here.md": note,
      "Art/a.png": fs.readFileSync(`${DIST}/icons/icon-192.png`),
      "Art/b.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
    });
    const page = await openNote(vault, "Here.md");
    await button(page, "Reading view").click();
    const widths = () => page.locator("inlet-reading img").evaluateAll((all) => all.map((each) => each.naturalWidth));
    await eventually(widths, [192, 7]);
    await page.getByRole("checkbox", { name: "sow" }).check();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Here.md"), note.replace("[ ] sow", "[x] sow"));
    await undo(page);
    await page.getByRole("checkbox", { name: "sow", checked: false }).waitFor();
  });

  it("shows a refusal at the end of a long note", async () => {
    const vault = makeVault({ "Here.md": `${"line\n".repeat(150)}last` });
    const page = await openNote(vault, "Here.md");
    await page.keyboard.type(" of mine");
    vault.write({ "Here.md": `${"line\n".repeat(150)}last of theirs` });
    await page.keyboard.press("Control+s");
    const { y, height } = await alertOf(page).boundingBox();
    assert.ok(y >= 0 && y + height <= page.viewportSize().height && (await page.evaluate(() => scrollY)) > 1000);
  });

  it("follows an outside edit, but never saves over one", async () => {
    const vault = makeVault({ "Here.md": "old" });
    const page = await openNote(vault, "Here.md");
    vault.write({ "Here.md": "newer" });
    await eventually(() => field(page, "Note text").innerText(), "newer");
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" mine");
    await page.getByText("Unsaved").waitFor();
    vault.write({ "Here.md": "theirs" });
    await page.reload();
    assert.match(await refusal(page), /changed by another program/);
    await button(page, "Save mine as a copy").click();
    await savedOf(page).waitFor();
    assert.deepEqual([vault.read("Here.md"), vault.read("Here (1).md")], ["theirs", "newer mine"]);
  });

  it("gives its selection to a run, and comes back with the link in place", async () => {
    const vault = makeVault({ "Here.md": "plant ash", "Mold.md": "from {{LINKCURRENT}}" }, [
      template({ appendLink: true }, "{{VALUE}}"),
    ]);
    const page = await openNote(vault, "Here.md");
    await page.keyboard.press("Control+Shift+ArrowLeft");
    await button(page, "Run a choice").click();
    await option(page, "Run").click();
    assert.equal(await field(page, "Name").inputValue(), "ash");
    await save(page);
    await eventually(() => field(page, "Note text").innerText(), "plant [[ash]]");
    assert.equal(vault.read("ash.md"), "from [[Here]]");
    await undo(page);
    await eventually(() => field(page, "Note text").innerText(), "plant ash");
  });

  it("opens a new note with the cursor where its template put it", async () => {
    const vault = makeVault({ "Mold.md": "a<% tp.file.cursor() %>c" }, [template({ openFile: true })]);
    const page = await app.open(vault, link("Run"));
    await save(page);
    await field(page, "Note text").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("b");
    await page.keyboard.press("Control+s");
    await eventually(() => vault.read("Out.md"), "abc");
  });

  it("is not needed for a current note: the form asks, with Obsidian's recent notes first", async () => {
    const vault = makeVault({ "A.md": "", "Z.md": "z", ".obsidian/workspace.json": '{"lastOpenFiles":["Z.md"]}' }, [
      capture("x", { captureToActiveFile: true }),
    ]);
    const page = await app.open(vault, link("Run"));
    await eventually(
      () => page.getByRole("option").evaluateAll((all) => all.map(({ dataset }) => dataset.value)),
      ["Z.md", "A.md"],
    );
    await page.keyboard.press("Enter");
    await save(page);
    assert.equal(vault.read("Z.md"), "z\nx");
  });
});

describe("the properties panel", () => {
  it("toggles, dates and adds a chip as splices, and shows nested values as a tree", async () => {
    const note = "---\n# mine\ndone:  false # soon\ndue: '2031-04-09'\ntags: [a]\nsync:\n  id: 7\n---\nbody\n";
    const vault = makeVault({ "Here.md": note });
    const page = await openNote(vault, "Here.md");
    await field(page, "done").check();
    await field(page, "due").fill("3 May 2032");
    await field(page, "tags").pressSequentially("b\n");
    await eventually(
      () => vault.read("Here.md"),
      note.replace("false", "true").replace("2031-04-09", "2032-05-03").replace("[a]", "[a, b]"),
    );
    assert.match(await page.locator(".tree").innerText(), /id: 7/);
  });
});

describe("a canvas", () => {
  it("takes a capture into its one selected card, and refuses one with no selection", async () => {
    const card = (id, x) => ({ id, type: "text", text: id, x, y: 0, width: 200, height: 100 });
    const vault = makeVault({ "Board.canvas": JSON.stringify({ nodes: [card("a", 0), card("b", 250)] }) }, [
      capture("new", { captureToActiveFile: true, prepend: true }),
    ]);
    const page = await openNote(vault, "Board.canvas");
    await button(page, "Run a choice").click();
    await option(page, "Run").click();
    assert.match(await alertOf(page).innerText(), /exactly one card/);
    await section(page, "Notes");
    await page.locator("[data-value=b]").click();
    await button(page, "Run a choice").click();
    await option(page, "Run").click();
    await savedOf(page).waitFor();
    assert.deepEqual(
      JSON.parse(vault.read("Board.canvas")).nodes.map(({ text }) => text),
      ["a", "b\nnew"],
    );
  });
});

describe("with no set-up", () => {
  it("New note like… builds a typed form, which can be kept as a choice", async () => {
    const book = (author, rating) => `---\nauthor: ${author}\nrating: ${rating}\ntags: [book]\n---\n`;
    const vault = makeVault({ "Books/A.md": book("Eliot", 4), "Books/B.md": book("Austen", 5) });
    const page = await app.open(vault);
    await option(page, "New note like…").click();
    await choose(page, "Like the notes in", "Books");
    await button(page, "Keep as a choice").click();
    await page.getByText("is now among your choices").waitFor();
    await section(page, "Capture");
    await option(page, "New note like Books").click();
    await field(page, "Name").fill("Emma");
    await choose(page, "author", "Austen");
    await field(page, "rating").fill("3");
    await save(page);
    assert.equal(vault.read("Books/Emma.md"), "---\nauthor: Austen\nrating: 3\ntags:\n  - book\n---\n\n");
  });

  it("From a template and Inbox run from the launcher", async () => {
    const vault = makeVault({ "Templates/Bed.md": "{{VALUE:crop}}" });
    const page = await app.open(vault);
    await indexed(page);
    await option(page, "From a template").click();
    await choose(page, "Template", "Templates/Bed.md");
    await field(page, "Name").fill("East");
    await field(page, "crop").fill("kale");
    await save(page);
    await option(page, "Inbox").click();
    await choose(page, "Add as", "- [ ]");
    await field(page, "Text").fill("weed");
    await save(page);
    assert.deepEqual([vault.read("East.md"), vault.read("Inbox.md")], ["kale", "- [ ] weed\n"]);
  });
});
