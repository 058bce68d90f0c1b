import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { capture, ifExists, template } from "../support/choices.js";
import {
  alertOf,
  button,
  eventually,
  field,
  link,
  makeVault,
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

const app = useApp({ permissions: ["clipboard-read", "clipboard-write"] });

const logVault = (files = {}, format = "{{VALUE:what}}\\n") => makeVault({ "Log.md": "", ...files }, [capture(format)]);
const row = (page, text) => page.locator(".drafts li").filter({ hasText: text });
const editorText = (page) => page.locator(".cm-line").allTextContents();

function storedDrafts(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("inlet-drafts"));
    const drafts = await result(database.transaction("drafts").objectStore("drafts").getAll());
    database.close();
    return drafts;
  });
}

const kept = (page, text) => eventually(async () => JSON.stringify(await storedDrafts(page)).includes(text), true);

async function closeTab(page, other) {
  const tab = await page.evaluate(() => sessionStorage.getItem("inlet-tab"));
  await page.close();
  await eventually(
    () => other.evaluate(async (id) => JSON.stringify(await navigator.locks.query()).includes(id), tab),
    false,
  );
}

async function openNote(page, name = "Log.md") {
  await section(page, "Notes");
  await option(page, name).click();
  await field(page, "Note text").and(page.locator(":focus")).waitFor();
}

/** Records the worker's calls, and holds back those of the method `held` until `release`. */
function watchCalls(page, held) {
  return page.evaluate((held) => {
    const post = Worker.prototype.postMessage;
    const waiting = [];
    Object.assign(window, { calls: [], release: () => ((held = undefined), waiting.forEach((send) => send())) });
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => post.call(this, message, ...rest);
      window.calls.push(message.path?.[0]);
      if (held && message.path?.[0] === held) waiting.push(send);
      else send();
    };
  }, held);
}

const called = (page, method) => page.waitForFunction((method) => window.calls.includes(method), method);

describe("a draft", () => {
  it("of a form stays with its tab through a reload, and is offered once that tab has closed", async () => {
    const vault = logVault();
    const first = await app.open(vault, link("Run"));
    await field(first, "what").fill("thought");
    await kept(first, "thought");
    const second = await app.page(link("Run"));
    assert.equal(await field(second, "what").inputValue(), "");
    await field(second, "what").fill("milk");
    await save(second);
    await row(second, "thought").getByText("In another tab").waitFor();
    await first.reload();
    assert.equal(await field(first, "what").inputValue(), "thought");
    await closeTab(first, second);
    await second.goto(app.address + link("Run"));
    await button(row(second, "thought"), "Resume").click();
    await eventually(() => field(second, "what").inputValue(), "thought");
    await save(second);
    assert.deepEqual([vault.read("Log.md"), await storedDrafts(second)], ["thought\nmilk\n", []]);
  });

  it("is not shared with a duplicate of its tab", async () => {
    const first = await app.open(logVault(), link("Run"));
    await field(first, "what").fill("thought");
    await kept(first, "thought");
    const [second] = await Promise.all([
      app.context.waitForEvent("page"),
      first.evaluate((to) => void open(to), app.address + link("Run")),
    ]);
    assert.equal(await field(second, "what").inputValue(), "");
  });

  it("of a note or a choice outlasts a second tab that saves or cancels the same one", async () => {
    const vault = logVault({ "Log.md": "a\nb" });
    const [first, second] = [await app.open(vault), await app.page()];
    await openNote(first);
    await first.keyboard.type(" mine");
    await section(first, "Choices");
    await first.getByTitle("Edit Run").click();
    await field(first, "Name").fill("Renamed");
    await kept(first, "Renamed");
    await openNote(second);
    await second.keyboard.press("Control+Home");
    await second.keyboard.type("theirs ");
    await save(second);
    await section(second, "Choices");
    await second.getByTitle("Edit Run").click();
    assert.equal(await field(second, "Name").inputValue(), "Run");
    await button(second, "Cancel").click();
    await closeTab(first, second);
    await section(second, "Capture");
    await row(second, "Renamed").waitFor();
    await button(row(second, "b mine"), "Open").click();
    await field(second, "Note text").waitFor();
    await save(second);
    assert.equal(vault.read("Log.md"), "theirs a\nb mine");
  });

  it("can be copied after its choice is deleted, and its discarding can be undone", async () => {
    const vault = logVault();
    const page = await app.open(vault, link("Run", { what: "two\nlines" }));
    await field(page, "what").waitFor();
    await eventually(async () => (await storedDrafts(page)).map(({ name }) => name), ["Run"]);
    vault.write({ [QUICKADD]: "{}" });
    await page.goto(app.address);
    await section(page, "Capture");
    await button(row(page, "Its choice is gone"), "Show text").click();
    await button(page, "Copy what").click();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText()), "two\nlines");
    await button(page, "Discard the draft of Run").click();
    await row(page, "lines").waitFor({ state: "hidden" });
    await undo(page);
    await row(page, "lines").waitFor();
  });

  it("keeps, through a save, an answer whose input has been renamed", async () => {
    const vault = logVault();
    const page = await app.open(vault, link("Run"));
    await field(page, "what").fill("thought");
    await kept(page, "thought");
    vault.write({ [QUICKADD]: JSON.stringify({ choices: [capture("{{VALUE:note}}\\n")] }) });
    await page.reload();
    assert.equal(await field(page, "Kept text: what").inputValue(), "thought");
    await field(page, "note").fill("other");
    await save(page);
    assert.match(await savedOf(page).innerText(), /Not written, and kept as a draft: “what”/);
    assert.match(await row(page, "Not written").locator(".gist").innerText(), /^thought$/);
    await option(page, "Run").click();
    assert.equal(await field(page, "note").inputValue(), "");
  });

  for (const [mode, mold, kept] of [
    ["appendBottom", "---\nsoil: {{VALUE:soil}}\n---\n{{VALUE:what}}\n", "loam"],
    ["doNothing", "{{VALUE:soil}} {{VALUE:what}}", "loam · dug"],
  ]) {
    it(`holds just the answers that a save with ${mode} did not write`, async () => {
      const vault = makeVault({ "Out.md": "---\nsoil: clay\n---\n", "Mold.md": mold }, [template(ifExists(mode))]);
      const page = await app.open(vault, link("Run", { soil: "loam" }));
      await field(page, "what").fill("dug");
      await save(page);
      assert.match(await savedOf(page).innerText(), /Not written, and kept as a draft: “soil”/);
      assert.equal(await row(page, "Not written").locator(".gist").innerText(), kept);
      await button(page, "Resume").click();
      assert.equal(await field(page, "soil").inputValue(), "loam");
    });
  }

  it("of a renamed note opens, and can be saved", async () => {
    const vault = logVault({ "Log.md": "a" });
    const page = await app.open(vault);
    await openNote(page);
    await page.keyboard.type(" mine");
    await kept(page, "a mine");
    fs.renameSync(`${vault.dir}/Log.md`, `${vault.dir}/Moved.md`);
    await page.reload();
    await button(page, "Save mine as a copy").click();
    await savedOf(page).waitFor();
    assert.deepEqual([vault.read("Log.md"), vault.read("Moved.md"), await storedDrafts(page)], ["a mine", "a", []]);
  });

  it("holds what is typed into the properties panel, which Save then writes", async () => {
    const vault = logVault({ "Log.md": "---\nsoil: clay\n---\n" });
    const page = await app.open(vault);
    await openNote(page);
    await field(page, "New property").fill("shade");
    await field(page, "soil").fill("loam");
    await kept(page, "loam");
    await page.reload();
    assert.deepEqual(
      [await field(page, "soil").inputValue(), await field(page, "New property").inputValue()],
      ["loam", "shade"],
    );
    await save(page);
    assert.equal(vault.read("Log.md"), "---\nsoil: loam\n---\n");
  });

  it("holds the answer to a script's prompt", async () => {
    const script =
      'module.exports = async ({ app, quickAddApi }) => app.vault.create("Out.md", await quickAddApi.inputPrompt("Entry"));';
    const commands = [{ id: "s", type: "UserScript", name: "s", path: "s.js" }];
    const vault = makeVault({ "s.js": script }, [{ id: "m", name: "Run", type: "Macro", macro: { commands } }]);
    const page = await app.open(vault, link("Run"));
    await button(page, "Allow scripts").click();
    await button(page, "Allow scripts").waitFor({ state: "hidden" });
    await button(page, "Save").click();
    await field(page, "Entry").fill("thought");
    await kept(page, "thought");
    await page.reload();
    await button(page, "Save").click();
    await button(page, "Continue").click();
    await savedOf(page).waitFor();
    assert.deepEqual([vault.read("Out.md"), await storedDrafts(page)], ["thought", []]);
  });

  it("holds the text of a link that came before any vault was open", async () => {
    const vault = logVault();
    const [first, second] = [await app.page(link("Run", { what: "dictated" })), await app.page()];
    await button(first, "Open vault").waitFor();
    await eventually(
      async () => (await first.evaluate(() => indexedDB.databases())).some(({ name }) => name === "inlet-drafts"),
      true,
    );
    await kept(first, "dictated");
    await closeTab(first, second);
    await openVault(second, vault.dir);
    await button(row(second, "dictated"), "Resume").click();
    await save(second);
    assert.deepEqual([vault.read("Log.md"), await storedDrafts(second)], ["dictated\n", []]);
  });

  it("is not kept when it is blank", async () => {
    const page = await app.open(logVault(), link("Run"));
    await field(page, "what").fill("thought");
    await kept(page, "thought");
    await field(page, "what").fill("  ");
    await eventually(() => storedDrafts(page), []);
  });
});

describe("unsaved text in the editor", () => {
  it("takes in changes on both sides of the cursor, which Ctrl+Z leaves alone", async () => {
    const vault = logVault({ "Log.md": "a\nb\nc" });
    const page = await app.open(vault);
    await openNote(page);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.type("1");
    vault.write({ "Log.md": "A\nb\nC" });
    await eventually(() => editorText(page), ["A", "b1", "C"]);
    await page.keyboard.type("2");
    assert.deepEqual(await editorText(page), ["A", "b12", "C"]);
    for (let count = 0; count < 3; count++) await page.keyboard.press("Control+z");
    assert.deepEqual(await editorText(page), ["A", "b", "C"]);
  });

  it("is not overwritten by a slow load", async () => {
    const vault = logVault({ "Log.md": "a\nb" });
    const page = await app.open(vault);
    await openNote(page);
    await watchCalls(page, "openNote");
    vault.write({ "Log.md": "A\nb" });
    await called(page, "openNote");
    await page.keyboard.type(" mine");
    await page.evaluate(() => window.release());
    await eventually(() => editorText(page), ["A", "b mine"]);
  });

  it("is not overwritten by a slow edit of a property", async () => {
    const vault = logVault({ "Log.md": "---\ndone: false\n---\nb" });
    const page = await app.open(vault);
    await openNote(page);
    await watchCalls(page, "editProperty");
    await field(page, "done").check();
    await called(page, "editProperty");
    await field(page, "Note text").press("Control+End");
    await page.keyboard.type(" mine");
    await page.evaluate(() => window.release());
    await eventually(() => vault.read("Log.md"), "---\ndone: true\n---\nb mine");
  });

  it("can be discarded after an overlap", async () => {
    const vault = logVault({ "Log.md": "a" });
    const page = await app.open(vault);
    await openNote(page);
    await page.keyboard.type(" mine");
    vault.write({ "Log.md": "theirs" });
    assert.match(await refusal(page), /lines that you edited/);
    await button(page, "Discard mine").click();
    await eventually(async () => [await editorText(page), await storedDrafts(page)], [["theirs"], []]);
  });
});

describe("a form that a link opens", () => {
  for (const [where, format] of [
    ["in a field", "{{VALUE:what}}\\n"],
    ["on the Save button", "x\\n"],
  ]) {
    it(`is not saved by an Enter that is still held ${where}, but by the next press`, async () => {
      const vault = logVault({}, format);
      const page = await app.open(vault, link("Run", { what: "x" }));
      await page.locator("form :focus").waitFor();
      await watchCalls(page);
      for (let count = 0; count < 4; count++) await page.keyboard.down("Enter");
      await page.keyboard.up("Enter");
      assert.deepEqual(
        [await button(page, "Save").isEnabled(), await page.evaluate(() => window.calls.includes("save"))],
        [true, false],
      );
      await page.keyboard.press("Enter");
      await savedOf(page).waitFor();
      assert.equal(vault.read("Log.md"), "x\n");
    });
  }

  it("is saved by a first, short press of Enter", async () => {
    const page = await app.open(logVault(), link("Run", { what: "x" }));
    await page.locator("form :focus").waitFor();
    await page.keyboard.press("Enter");
    await savedOf(page).waitFor();
  });

  it("says when it is for another vault, and can switch to it", async () => {
    const [meant, other] = [logVault(), logVault()];
    const name = path.basename(meant.dir);
    const page = await app.open(meant);
    await page.getByTitle("Switch vault").click();
    await openVault(page, other.dir);
    await option(page, "Run").waitFor();
    await page.goto(`${app.address}${link("Run", { what: "x" })}&vault=${name.toUpperCase()}`);
    assert.match(await alertOf(page).innerText(), /is for the vault “VAULT-.*”, but “vault-.*” is open/);
    await button(page, `Switch to ${name}`).click();
    await save(page);
    assert.deepEqual([meant.read("Log.md"), other.read("Log.md")], ["x\n", ""]);
  });
});

describe("an open form", () => {
  it("has the engine free its attachments when it is left, after its last preview", async () => {
    const page = await app.open(logVault(), link("Run"));
    await field(page, "what").waitFor();
    await watchCalls(page, "preview");
    await field(page, "what").fill("x");
    await section(page, "History");
    await page.evaluate(() => window.release());
    await called(page, "leaveForm");
    const calls = await page.evaluate(() => window.calls);
    assert.equal(calls.filter((name) => name === "preview" || name === "leaveForm").at(-1), "leaveForm");
  });

  // The clock stays installed in the browser, so this is the last test.
  it("shows the time anew within a minute, and on return to the window", async () => {
    await app.context.clock.install({ time: new Date("2026-03-12T23:59:40Z") });
    const page = await app.open(logVault({}, "{{DATE}}"), "#choice=Run");
    await page.locator("ins", { hasText: "2026-03-12" }).waitFor();
    await app.context.clock.fastForward(60_000);
    await page.locator("ins", { hasText: "2026-03-13" }).waitFor();
    await app.context.clock.setSystemTime(new Date("2026-03-14T08:00:00Z"));
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await page.locator("ins", { hasText: "2026-03-14" }).waitFor();
  });
});
