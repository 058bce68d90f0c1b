import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { after, capture, creating, named, template } from "../support/choices.js";
import {
  alertOf,
  button,
  choose,
  eventually,
  field,
  indexed,
  link,
  makeVault,
  NOW,
  openVault,
  option,
  QUICKADD,
  refusal,
  save,
  savedOf,
  section,
  undo,
  useApp,
} from "./browser.js";

const app = useApp();

describe("a first visit", () => {
  it("leads from the demo vault to a saved note, by keyboard alone", async () => {
    const page = await app.page();
    await button(page, "Open vault").waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await field(page, "Capture or search").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("journ\n");
    await field(page, "What happened?").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("Sowed the peas\n");
    assert.match(await savedOf(page).innerText(), /^Saved to Journal\/\d{4}-\d\d-\d\d\.md/);
    await button(page, "Show").press("Enter");
    assert.match(await field(page, "Note text").innerText(), /## Log\n- \d\d:\d\d Sowed the peas/);
  });

  it("saves to the daily note of a vault with no QuickAdd, and Undo leaves the folder exactly as it was", async () => {
    const vault = makeVault({ ".obsidian/daily-notes.json": '{"folder":"Days/2026"}', "Note.md": "text" });
    const before = vault.snapshot();
    const page = await app.open(vault, `#choice=Daily note&value-value=fed the hens&now=${NOW}`);
    await save(page);
    assert.equal(vault.read("Days/2026/2026-03-12.md"), "- 09:42 fed the hens\n");
    assert.match(
      await page.getByRole("link", { name: "Open in Obsidian" }).getAttribute("href"),
      /^obsidian:\/\/open\?vault=vault-\w+&file=Days%2F2026/,
    );
    await undo(page);
    assert.deepEqual(vault.snapshot(), before);
  });
});

describe("vaults", () => {
  it("are remembered, switched between and forgotten without a trace", async () => {
    const [first, second] = ["One", "Two"].map((name) => makeVault({ "Log.md": "" }, [named(name, capture("x"))]));
    const before = first.snapshot();
    const page = await app.open(first);
    await page.reload();
    await option(page, "One").waitFor();
    await page.getByTitle("Switch vault").click();
    await openVault(page, second.dir);
    await option(page, "Two").waitFor();
    await page.getByTitle("Switch vault").click();
    await page.getByRole("button", { name: /Folder on this device/ }).click();
    await option(page, "One").waitFor();
    await page.getByTitle("Switch vault").click();
    await page
      .getByRole("button", { name: /^Forget/ })
      .first()
      .click();
    await eventually(() => page.getByRole("button", { name: /^Forget/ }).count(), 1);
    assert.deepEqual(first.snapshot(), before);
  });

  it("show QuickAdd's choices live, and a broken one with its reason", async () => {
    const vault = makeVault({}, [named("Old", capture("x"))]);
    const page = await app.open(vault);
    await indexed(page);
    vault.write({ [QUICKADD]: JSON.stringify({ choices: [named("New", capture("x", { captureTo: 1 }))] }) });
    assert.match(await option(page, "New").innerText(), /captureTo.*should be string/);
  });
});

describe("the form", () => {
  const log = (format, more) => makeVault({ "Log.md": "## A\nold\n" }, [capture(format, more)]);

  it("previews the entry among its neighbours and writes nothing until Save", async () => {
    const vault = log("- {{VALUE}}\\n", after("## A"));
    const page = await app.open(vault, link("Run"));
    await field(page, "Text").fill("<img src=x onerror=alert(1)>");
    await eventually(
      () => page.locator(".lines > *").evaluateAll((all) => all.map((line) => `${line.tagName} ${line.textContent}`)),
      ["SPAN ## A", "INS - <img src=x onerror=alert(1)>", "SPAN old"],
    );
    assert.equal(await page.locator("main img").count(), 0);
    assert.equal(vault.read("Log.md"), "## A\nold\n");
  });

  it("saves with Enter from a line and Ctrl+Enter from a text area, but not during composition", async () => {
    const vault = log("{{VALUE:a}} {{VALUE:b|type:multiline}}\\n");
    const page = await app.open(vault, link("Run"));
    await field(page, "a").fill("x");
    await field(page, "a").dispatchEvent("keydown", { key: "Enter", isComposing: true });
    await field(page, "b").pressSequentially("1\n2");
    await field(page, "b").dispatchEvent("keydown", { key: "Enter", ctrlKey: true, isComposing: true });
    await field(page, "b").pressSequentially("3");
    await page.keyboard.press("Control+Enter");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "x 1\n23\n## A\nold\n");
  });

  it("writes every kind of widget as a typed property", async () => {
    const mold =
      "---\nn: {{VALUE:n|type:number}}\ns: {{VALUE:s|type:slider|min:0|max:9}}\nc: {{VALUE:c|type:checkbox}}\np: {{VALUE:x,y|name:p}}\nm: {{VALUE:x,y|multi|custom|name:m}}\nd: {{VDATE:d}}\nf: {{FILE:Tools|link|label:f}}\n---\n";
    const vault = makeVault({ "Mold.md": mold, "Tools/Saw.md": "" }, [template()]);
    const page = await app.open(vault, link("Run"));
    await field(page, "n").fill("2,5");
    await page.getByText("Read as 2.5").waitFor();
    await field(page, "s").fill("7");
    await field(page, "c").check();
    await choose(page, "p", "y");
    await choose(page, "m", "x");
    await field(page, "m").pressSequentially("z,");
    await field(page, "d").fill("next friday");
    await page.getByText("2026-03-20 · Friday").waitFor();
    await choose(page, "f", "Tools/Saw.md");
    await save(page);
    assert.equal(
      vault.read("Out.md"),
      '---\nn: 2.5\ns: 7\nc: true\np: y\nm:\n  - x\n  - z\nd: 2026-03-20\nf: "[[Saw]]"\n---\n',
    );
  });

  it("names what stops a save, keeps the answers and saves once it is mended", async () => {
    const vault = log("{{VALUE}} {{VDATE:d}}\\n");
    const page = await app.open(vault, link("Run"));
    await field(page, "Text").fill("kept");
    await field(page, "d").fill("whenever");
    assert.match(await refusal(page), /“whenever” is not a date/);
    await field(page, "d").and(page.locator(":focus")).fill("tm");
    await save(page);
    assert.match(vault.read("Log.md"), /^kept 2026-03-13\n/);
  });

  it("keeps a draft through Esc and a reload, and drops it after Save", async () => {
    const page = await app.open(log("{{VALUE}}"));
    await option(page, "Run").click();
    await field(page, "Text").fill("half");
    await page.keyboard.press("Escape");
    await page.getByText("Draft", { exact: true }).waitFor();
    await page.reload();
    await page.getByText("Draft", { exact: true }).click();
    assert.equal(await field(page, "Text").inputValue(), "half");
    await save(page);
    await option(page, "Run").click();
    assert.equal(await field(page, "Text").inputValue(), "");
  });

  it("runs at once from the launcher when there is nothing to ask, but waits when it comes from a link", async () => {
    const vault = log("tick\\n");
    const page = await app.open(vault, link("Run"));
    await page.getByText("nothing to ask").waitFor();
    assert.equal(vault.read("Log.md"), "## A\nold\n");
    await section(page, "Capture");
    await option(page, "Run").click();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "tick\n## A\nold\n");
  });

  it("steps through the inputs one at a time where the choice asks for that", async () => {
    const vault = log("{{VALUE:a}}{{VALUE:b}}\\n", { onePageInput: "never" });
    const page = await app.open(vault, link("Run"));
    await page.getByText("Question 1 of 2").waitFor();
    await field(page, "a").pressSequentially("1\n");
    await field(page, "b").and(page.locator(":focus")).waitFor();
    assert.equal(await field(page, "a").count(), 0);
    await page.keyboard.type("2\n");
    await savedOf(page).waitFor();
    assert.match(vault.read("Log.md"), /^12\n/);
  });

  it("takes a link into a running window, and names a choice that does not exist", async () => {
    const page = await app.open(log("{{VALUE}}"));
    await page.evaluate((hash) => (location.hash = hash), link("Run", { value: "a\nb" }));
    assert.equal(await field(page, "Text").inputValue(), "a\nb");
    await page.evaluate(() => (location.hash = "choice=Nope"));
    assert.match(await alertOf(page).innerText(), /no choice named “Nope”/);
  });

  it("attaches pasted and dropped files, which Undo removes again", async () => {
    const vault = makeVault({ ".obsidian/app.json": '{"attachmentFolderPath":"Files"}' }, [
      capture("{{VALUE}}", creating),
    ]);
    const before = vault.snapshot();
    const page = await app.open(vault, link("Run", { value: "see" }));
    await indexed(page);
    await field(page, "Text").evaluate((box) => {
      const carrying = (name) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([name], name, { type: "image/png" }));
        return transfer;
      };
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData: carrying("a.png"), bubbles: true }));
      box.dispatchEvent(new DragEvent("drop", { dataTransfer: carrying("b.png"), bubbles: true }));
    });
    await save(page);
    assert.deepEqual([vault.read("Log.md"), vault.read("Files/b.png")], ["see\n\n![[a.png]]\n\n![[b.png]]", "b.png"]);
    await undo(page);
    assert.deepEqual(vault.snapshot(), before);
  });

  it("writes a name at the length limit, and one that Chromium would otherwise refuse", async () => {
    const vault = makeVault({ "Mold.md": "x" }, [template({}, "{{VALUE}}")]);
    const page = await app.open(vault, link("Run", { value: `~aux\u200B?${"雨".repeat(120)}` }));
    await save(page);
    assert.equal(vault.read(`aux ${"雨".repeat(75)}.md`), "x");
  });
});

describe("the history", () => {
  it("survives a reload, shows the changes and undoes an earlier save", async () => {
    const vault = makeVault({}, [capture("{{VALUE}}", { captureTo: "{{VALUE}}", ...creating })]);
    const page = await app.open(vault, link("Run", { value: "first" }));
    await save(page);
    await page.goto(app.address + link("Run", { value: "second" }));
    await save(page);
    await page.reload();
    await section(page, "History");
    await page.getByText("first.md").click();
    await page.locator("ins", { hasText: "first" }).waitFor();
    await button(page, "Undo").last().click();
    await page.getByText("Undone", { exact: true }).waitFor();
    assert.deepEqual([vault.has("first.md"), vault.has("second.md")], [false, true]);
  });
});
