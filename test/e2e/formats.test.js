import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { button, dropFolder, field, indexed, makeVault, option, save, section, undo, useApp } from "./browser.js";
import { recordsOfVersion1 } from "./formats-v1/stores.js";

const app = useApp();

async function store(records) {
  for (const [database, name, key, value] of records) {
    const opening = indexedDB.open(database);
    opening.onupgradeneeded = () => opening.result.createObjectStore(name);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction(name, "readwrite");
    transaction.objectStore(name).put(value, key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }
}

describe("what version 1 stored", () => {
  it("has drafts of each kind whose text can be read without their note or choice", async () => {
    const page = await app.page("blank");
    await dropFolder(page, makeVault().dir);
    await page.evaluate(`showDirectoryPicker().then(${recordsOfVersion1}).then(${store})`);
    await page.goto(app.address);
    await section(page, "Capture");
    for (const [title, label, text] of [
      ["A deleted choice", "day", /^soon$/],
      ["Note.md", "Text", /^after, edited$/],
      ["Half made", "Definition", /"name": "Half made"/],
    ]) {
      await button(page.getByRole("listitem").filter({ hasText: title }), "Show text").click();
      assert.match(await field(page, `Kept text: ${label}`).inputValue(), text);
    }
  });

  it("opens whole: the vault, its settings, a share, drafts, the history and an approval", async () => {
    const vault = makeVault({
      ".inlet.json": fs.readFileSync(new URL("formats-v1/inlet.json", import.meta.url)),
      "Note.md": "after",
      "Old.md": "after",
    });
    const page = await app.page("blank");
    await dropFolder(page, vault.dir);
    await page.evaluate(`showDirectoryPicker().then(${recordsOfVersion1}).then(${store})`);
    await page.goto(app.address);
    await indexed(page);

    await save(page);
    assert.match(
      vault.read("Clippings/Pears.md"),
      /source: https:\/\/example.org\/\n[^]*\*\*ripe\*\*\n\n!\[\[pear.jpg]]/,
    );

    assert.equal(await option(page, "Inbox").count(), 0);
    await page.getByRole("group", { name: "Garden" }).getByText("Draft").click();
    await save(page);
    assert.equal(vault.read("Log.md"), "---\nrows: 3\n---\nPlot 17 Samstag peas ![[row.png]]");

    await section(page, "Notes");
    await button(page, "Open").click();
    await field(page, "Note text").waitFor();
    await save(page);
    assert.equal(vault.read("Note.md"), "after, edited");

    await section(page, "Choices");
    await button(page, "Go on editing").click();
    assert.equal(await field(page, "Name").inputValue(), "Half made");

    await section(page, "Settings");
    assert.equal(await field(page, "Network").isChecked(), true);

    await section(page, "History");
    await undo(page.getByRole("article").filter({ hasText: "Old save" }), page);
    assert.equal(vault.read("Old.md"), "before");
    await button(page, "Shared 1").waitFor();
  });
});
