import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { capture, template } from "../support/choices.js";
import { button, choose, eventually, field, indexed, link, makeVault, save, section, useApp } from "./browser.js";
import { putRecord } from "./screens.js";

const app = useApp();

async function offered(page) {
  await field(page, "soil").click();
  return page.getByRole("option").evaluateAll((all) => all.map(({ dataset }) => dataset.value).sort());
}

async function openSoils() {
  const vault = makeVault({ "Log.md": "", "A.md": "soil:: clay", "Beds/B.md": "soil:: loam" }, [
    capture("{{FIELD:soil}}"),
  ]);
  const page = await app.open(vault, link("Run"));
  await indexed(page);
  return { vault, page };
}

const vaultIdOf = (page) =>
  page.evaluate(
    () =>
      new Promise(
        (resolve) =>
          (indexedDB.open("inlet-vaults").onsuccess = ({ target }) =>
            (target.result.transaction("vaults").objectStore("vaults").getAllKeys().onsuccess = (found) =>
              resolve(found.target.result[0], target.result.close()))),
      ),
  );

describe("the index", () => {
  it("follows outside edits, new folders, renames and deletions", async () => {
    const { vault, page } = await openSoils();
    vault.write({ "A.md": "soil:: peat", "New/Deep/C.md": "soil:: silt" });
    await eventually(() => offered(page), ["loam", "peat", "silt"]);
    fs.renameSync(`${vault.dir}/Beds`, `${vault.dir}/.trash`);
    vault.remove("A.md");
    await eventually(() => offered(page), ["silt"]);
  });

  it("looks for changes on focus where the browser has no observer", async () => {
    const withoutObserver = async (route) =>
      route.fulfill({
        response: await route.fetch(),
        body: `delete globalThis.FileSystemObserver;${await (await route.fetch()).text()}`,
      });
    await app.context.route(/assets\/vault-/, withoutObserver);
    const { vault, page } = await openSoils();
    await app.context.unrouteAll();
    assert.equal(await page.workers()[0].evaluate(() => typeof FileSystemObserver), "undefined");
    vault.write({ "A.md": "soil:: chalk" });
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await eventually(() => offered(page), ["chalk", "loam"]);
  });

  it("serves a launch from its cache, and reads again only what differs in size or time", async () => {
    const { vault, page } = await openSoils();
    await page.goto(`${app.address}blank`);
    const file = `${vault.dir}/A.md`;
    const { mtimeMs } = fs.statSync(file);
    vault.write({ "A.md": "soil:: marl", "Beds/B.md": "soil:: gravel" });
    fs.utimesSync(file, mtimeMs / 1000, mtimeMs / 1000);
    await page.goto(app.address + link("Run"));
    await indexed(page);
    await eventually(() => offered(page), ["clay", "gravel"]);
  });

  for (const [what, key, value] of [
    ["damaged", "summary", "rubbish"],
    ["outdated", "summary", { format: 0, types: {} }],
    ["missing its notes", "0", { json: "[", digest: "" }],
  ]) {
    it(`is rebuilt without asking when its cache is ${what}`, async () => {
      const { page } = await openSoils();
      const id = await vaultIdOf(page);
      const keys = key === "0" ? [...Array(256).keys()] : [key];
      for (const each of keys) await putRecord(page, "inlet-index", "index", `${id}/${each}`, value);
      await page.reload();
      await eventually(() => offered(page), ["clay", "loam"]);
    });
  }
});

describe("the Fields view", () => {
  const notes = {
    "Books/A.md": "---\nrating: 4\n---\n",
    "Books/B.md": "---\nrating: 5\n---\n",
    "C.md": "---\nrating: few\nblurb: '**bold** <img src=x onerror=alert(1)>'\n---\n",
    "D.md": "---\na: 1\nb: c: d\n---\n",
  };
  const card = (page, name) => page.getByRole("region", { name, exact: true });

  it("shows types, the notes that disagree and broken front matter, for the vault or a folder", async () => {
    const page = await app.open(makeVault(notes));
    await section(page, "Fields");
    await card(page, "rating").getByText("2 numbers, 1 text").click();
    await button(page, "C.md").waitFor();
    assert.match(await page.getByText("Front matter, line").innerText(), /line 3/);
    await choose(page, "Folder or tag", "Books");
    await card(page, "rating").getByText("Number", { exact: true }).waitFor();
  });

  it("stores an override in .inlet.json alone, and forms follow it", async () => {
    const vault = makeVault({ ...notes, "Mold.md": '---\nrating: "{{VALUE:r}}"\n---\n' }, [template()]);
    const before = vault.snapshot();
    const page = await app.open(vault);
    await section(page, "Fields");
    await card(page, "rating").getByText("Change").click();
    await field(page, "Type").selectOption("number");
    await card(page, "rating").getByText("set by you").waitFor();
    await field(page, "Fixed options").fill("1\n2");
    await card(page, "blurb").getByText("Change").click();
    await card(page, "blurb").getByLabel("Show text as").selectOption("markdown");
    await card(page, "blurb").locator("strong", { hasText: "bold" }).waitFor();
    assert.equal(await page.locator("main img").count(), 0);
    const { ".inlet.json": stored, ...others } = vault.snapshot();
    assert.deepEqual(JSON.parse(stored), {
      version: 1,
      fields: { rating: { type: "number", options: ["1", "2"] }, blurb: { rich: "markdown" } },
    });
    assert.deepEqual(others, before);
    await page.goto(app.address + link("Run"));
    await choose(page, "r", "2");
    await save(page);
    assert.equal(vault.read("Out.md"), "---\nrating: 2\n---\n");
  });
});
