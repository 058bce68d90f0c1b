import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { capture, creating, macro, nested } from "../support/choices.js";
import { CONTRACT, observeStorage } from "../vault/storage-contract.js";
import {
  alertOf,
  button,
  dropFolder,
  eventually,
  field,
  indexed,
  link,
  makeVault,
  openVault,
  option,
  refusal,
  save,
  savedOf,
  useApp,
} from "./browser.js";

const app = useApp();

async function filled(files = { "Log.md": "old\n" }, choice = capture("{{VALUE}}\\n")) {
  const vault = makeVault(files, [choice]);
  const page = await app.open(vault, link("Run"));
  await indexed(page);
  await field(page, "Text").fill("precious");
  await page.locator("ins", { hasText: "precious" }).first().waitFor();
  return { vault, page, before: vault.snapshot() };
}

describe("a real folder", () => {
  it("meets the storage contract", async () => {
    const entry = fileURLToPath(new URL("../../src/vault/folder-storage.ts", import.meta.url));
    const [{ output }] = await build({
      configFile: false,
      logLevel: "silent",
      build: { write: false, lib: { entry, name: "storage", formats: ["iife"] } },
    });
    const page = await app.context.newPage();
    await page.goto(`${app.address}blank`);
    await dropFolder(page, makeVault().dir);
    await page.addScriptTag({ content: output[0].code });
    assert.deepEqual(
      await page.evaluate(`showDirectoryPicker().then((root) => (${observeStorage})(new storage.FolderStorage(root)))`),
      CONTRACT,
    );
  });
});

describe("two tabs", () => {
  it("make 200 captures into one note, and each is there exactly once", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("{{VALUE}}\\n")]);
    const tabs = [await app.open(vault), await app.page()];
    const captureMany = async (tab) => {
      const until = async (selector) => {
        for (const end = Date.now() + 20_000; !document.querySelector(selector);) {
          if (Date.now() > end) throw new Error(`No ${selector} at ${location.hash} in: ${document.body.innerText}`);
          await new Promise((resolve) => setTimeout(resolve, 2));
        }
        return document.querySelector(selector);
      };
      await until("inlet-launcher");
      for (let count = 0; count < 100; count++) {
        location.hash = `choice=Run&value-value=${tab}-${count}`;
        (await until(".bar .primary:enabled")).click();
        await until("inlet-launcher");
      }
    };
    await Promise.all(tabs.map((page, index) => page.evaluate(captureMany, index)));
    const expected = [0, 1].flatMap((tab) => Array.from({ length: 100 }, (_, count) => `${tab}-${count}`));
    assert.deepEqual(vault.read("Log.md").trim().split("\n").sort(), expected.sort());
  });
});

describe("another program", () => {
  it("keeps an edit that it makes between the preview and Save, and one before Undo", async () => {
    const { vault, page } = await filled();
    vault.write({ "Log.md": "theirs\n" });
    await save(page);
    assert.equal(vault.read("Log.md"), "precious\ntheirs\n");
    vault.write({ "Log.md": "theirs again\n" });
    await button(page, "Undo").click();
    assert.match(await alertOf(page).innerText(), /has changed since/);
    assert.equal(vault.read("Log.md"), "theirs again\n");
  });

  const removals = {
    renames: (vault) => fs.renameSync(`${vault.dir}/Log.md`, `${vault.dir}/Moved.md`),
    deletes: (vault) => vault.remove("Log.md"),
  };
  for (const [verb, remove] of Object.entries(removals)) {
    it(`is not undone when it ${verb} the target before Save`, async () => {
      const { vault, page } = await filled();
      remove(vault);
      const theirs = vault.snapshot();
      assert.match(await refusal(page), /“Log.md” does not exist/);
      assert.deepEqual([vault.snapshot(), await field(page, "Text").inputValue()], [theirs, "precious"]);
    });

    it(`is not undone when it ${verb} the target before Undo`, async () => {
      const { vault, page } = await filled();
      await save(page);
      remove(vault);
      const theirs = vault.snapshot();
      await button(page, "Undo").click();
      await alertOf(page).waitFor();
      assert.deepEqual(vault.snapshot(), theirs);
    });
  }
});

describe("a tab that is closed in the middle of a save", () => {
  /** Lets the first write finish, and closes the tab while the second is open. */
  async function cutShort() {
    const opened = await filled(
      undefined,
      macro(nested(capture("{{VALUE}}\\n")), nested(capture("made", { captureTo: "New/Note", ...creating }))),
    );
    await opened.page.workers()[0].evaluate(() => {
      const { close } = FileSystemWritableFileStream.prototype;
      let count = 0;
      FileSystemWritableFileStream.prototype.close = function () {
        return ++count === 1 ? close.call(this) : new Promise(() => undefined);
      };
    });
    await button(opened.page, "Save").click();
    await eventually(() => opened.vault.has("New/Note.md.crswap"), true);
    await opened.page.close();
    return opened;
  }

  it("is taken back at the next launch, with no stray file and the answers kept", async () => {
    const { vault, before } = await cutShort();
    const page = await app.page();
    await page.getByText("was taken back").waitFor();
    assert.deepEqual(vault.snapshot(), before);
    await page.getByText("Draft", { exact: true }).click();
    assert.equal(await field(page, "Text").inputValue(), "precious");
  });

  it("shows both versions of a file that was left half written", async () => {
    const { vault } = await cutShort();
    vault.write({ "Log.md": "preci" });
    const page = await app.page();
    await button(page, "Go back to this version").waitFor();
    assert.deepEqual(await page.locator(".recovery ins").allInnerTexts(), ["old", "precious", "old"]);
    await button(page, "Go back to this version").click();
    await eventually(() => vault.read("Log.md"), "old\n");
  });
});

describe("when the ground gives way", () => {
  it("a worker that dies in a save gives a message, and the next Save works", async () => {
    const { vault, page } = await filled();
    await page
      .workers()[0]
      .evaluate(() => (FileSystemFileHandle.prototype.createWritable = () => new Promise(() => self.close())));
    assert.match(await refusal(page), /worker stopped/);
    await button(page, "Save").click();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "precious\nold\n");
  });

  it("a full IndexedDB stops the save before any write, and it works once there is room", async () => {
    const { vault, page } = await filled();
    const worker = page.workers()[0];
    await worker.evaluate(() => {
      self.put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    assert.match(await refusal(page), /Nothing was written.*storage is full/);
    assert.equal(vault.read("Log.md"), "old\n");
    await worker.evaluate(() => void (IDBObjectStore.prototype.put = self.put));
    await save(page);
  });

  it("a cleared IndexedDB does not stop the open form", async () => {
    const { vault, page } = await filled();
    await (
      await app.context.newCDPSession(page)
    ).send("Storage.clearDataForOrigin", { origin: app.server.origin, storageTypes: "indexeddb" });
    await save(page);
    assert.equal(vault.read("Log.md"), "precious\nold\n");
  });

  it("a moved folder is named as the cause, and the draft follows it to its new place", async () => {
    const { vault, page } = await filled();
    const moved = `${makeVault().dir}/${vault.dir.split("/").at(-1)}`;
    fs.renameSync(vault.dir, moved);
    assert.match(await refusal(page), /folder was moved/);
    await page.getByTitle("Switch vault").click();
    await openVault(page, moved);
    await option(page, "Run").getByText("Draft").click();
    await save(page);
    assert.equal(fs.readFileSync(`${moved}/Log.md`, "utf8"), "precious\nold\n");
  });
});
