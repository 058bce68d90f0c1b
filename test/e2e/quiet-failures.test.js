// Failures of the browser that the user must be told of.
import assert from "node:assert/strict";
import fs from "node:fs";
import { afterEach, describe, it } from "node:test";
import { capture } from "../support/choices.js";
import { alertOf, button, DIST, eventually, field, indexed, link, makeVault, section, useApp } from "./browser.js";

const app = useApp();
afterEach(() => app.context.unrouteAll());

/** Runs `prelude` in the vault worker, before it takes its first call. */
function inWorker(prelude) {
  return app.context.route(/assets\/vault-/, (route) => {
    const entry = fs.readFileSync(DIST + new URL(route.request().url()).pathname, "utf8");
    return route.fulfill({ contentType: "text/javascript", body: `(${prelude})();${entry}` });
  });
}

async function pageWith(prelude) {
  const page = await app.context.newPage();
  await page.addInitScript(prelude);
  await page.goto(app.address);
  return page;
}

const soils = () =>
  makeVault({ "Log.md": "", "A.md": "soil:: clay", "B.md": "soil:: loam", "Beds/C.md": "soil:: peat" }, [
    capture("{{FIELD:soil}}"),
  ]);

async function offers(page, values) {
  await page.evaluate((hash) => void (location.hash = hash), link("Run"));
  await eventually(async () => {
    await field(page, "soil").click();
    return page.getByRole("option").evaluateAll((all) => all.map(({ dataset }) => dataset.value).sort());
  }, values);
}

describe("a read error in a scan", () => {
  function failReads() {
    self.failing = ["B.md", "Beds"];
    const error = () => new DOMException("", "NotReadableError");
    const { arrayBuffer } = Blob.prototype;
    const { values } = FileSystemDirectoryHandle.prototype;
    Blob.prototype.arrayBuffer = function () {
      return self.failing.includes(this.name) ? Promise.reject(error()) : arrayBuffer.call(this);
    };
    FileSystemDirectoryHandle.prototype.values = function () {
      if (self.failing.includes(this.name)) throw error();
      return values.call(this);
    };
  }
  const report = (page) => page.getByRole("region", { name: "Not read" });

  it("names the notes and folders and the cause, until Try again reads them", async () => {
    await inWorker(failReads);
    const page = await app.open(soils());
    assert.match(await report(page).innerText(), /2 files or folders could not be read[^]*“B.md”, “Beds”: .*locked/);
    await offers(page, ["clay"]);
    await section(page, "Capture");
    await page.workers()[0].evaluate(() => (self.failing = ["Beds"]));
    await button(page, "Try again").click();
    await report(page).getByText("1 file or folder").waitFor();
    await page.workers()[0].evaluate(() => (self.failing = []));
    await button(page, "Try again").click();
    await report(page).waitFor({ state: "detached" });
    await offers(page, ["clay", "loam", "peat"]);
  });

  it("is not cached: the next launch reads the same unchanged note", async () => {
    await inWorker(failReads);
    const page = await app.open(soils());
    await report(page).waitFor();
    await app.context.unrouteAll();
    await page.reload();
    await indexed(page);
    assert.equal(await report(page).count(), 0);
    await offers(page, ["clay", "loam", "peat"]);
  });

  it("of an edited note drops its old values", async () => {
    const vault = soils();
    const page = await app.open(vault);
    await indexed(page);
    await page.workers()[0].evaluate(failReads);
    vault.write({ "B.md": "soil:: marl" });
    await report(page).getByText("B.md").waitFor();
    await offers(page, ["clay", "peat"]);
    await section(page, "Capture");
    vault.remove("B.md");
    await eventually(() => report(page).getByText("B.md").count(), 0);
  });
});

describe("an observer that reports `errored`", () => {
  it("is replaced, also when the first replacement fails, and no change is missed", async () => {
    await inWorker(() => {
      self.observers = [];
      self.FileSystemObserver = class extends FileSystemObserver {
        constructor(callback) {
          super(callback);
          this.callback = callback;
          self.observers.push(this);
        }

        async observe(...args) {
          if (self.observers.length === 2) throw new DOMException("", "NotFoundError");
          await super.observe(...args);
          this.isLive = true;
        }
      };
    });
    const vault = soils();
    const page = await app.open(vault);
    await indexed(page);
    const [worker] = page.workers();
    await worker.evaluate(() => {
      self.observers[0].disconnect();
      self.observers[0].callback([{ type: "errored", relativePathComponents: [], relativePathMovedFrom: null }]);
    });
    vault.write({ "A.md": "soil:: chalk" });
    await eventually(() => worker.evaluate(() => self.observers[2]?.isLive), true);
    await offers(page, ["chalk", "loam", "peat"]);
    vault.write({ "B.md": "soil:: gravel" });
    await offers(page, ["chalk", "gravel", "peat"]);
  });
});

describe("a worker that cannot start", () => {
  for (const [what, route, cause] of [
    ["throws", { contentType: "text/javascript", body: "throw new Error('no oil')" }, /no oil/],
    ["has a syntax error", { contentType: "text/javascript", body: "}" }, /SyntaxError|did not load/],
    ["is missing", { status: 404 }, /did not load/],
  ]) {
    it(`gives a message when it ${what}, and the vault opens once it can`, async () => {
      const page = await app.open(soils());
      await indexed(page);
      await app.context.route(/assets\/vault-/, (request) => request.fulfill(route));
      await page.reload();
      await page.getByRole("heading", { name: "Welcome back" }).waitFor();
      assert.match(await alertOf(page).innerText(), /could not start/);
      assert.match(await alertOf(page).innerText(), cause);
      await app.context.unrouteAll();
      await page.getByText("Folder on this device").click();
      await page.getByRole("navigation").waitFor();
      assert.deepEqual(
        app.errors.splice(0).filter((error) => !/no oil|Unexpected token/.test(error)),
        [],
      );
    });
  }
});

describe("the browser's storage", () => {
  async function emptyVault(prelude) {
    const page = await pageWith(prelude);
    await page.getByText("Keep a vault in this browser").click();
    await button(page, "Start an empty vault").click();
    return page;
  }

  it("is explained where a private window refuses it", async () => {
    const page = await pageWith(() => {
      navigator.storage.getDirectory = () => Promise.reject(new DOMException("", "SecurityError"));
    });
    await page.getByText(/private windows.*ordinary window/).waitFor();
    await button(page, "Try the demo vault").click();
    assert.match(await alertOf(page).innerText(), /private windows/);
  });

  it("is explained where site data is blocked", async () => {
    const page = await pageWith(() => {
      navigator.storage.getDirectory = indexedDB.open = () => {
        throw new DOMException("", "SecurityError");
      };
    });
    await page.getByText(/Allow cookies and site data/).waitFor();
  });

  it("can evict a vault that lives only there, which says so and when it was last exported", async () => {
    const page = await emptyVault(() => (navigator.storage.persist = async () => false));
    await page.getByText(/can evict.*Never exported/).waitFor();
    await Promise.all([page.waitForEvent("download"), button(page, "Export now").click()]);
    await page.getByText(/Last exported .*\d{4}/).waitFor();
    await page.reload();
    await section(page, "Settings");
    const said = await page.getByRole("region", { name: "This vault" }).innerText();
    assert.match(said, /not granted persistent storage[^]*Last exported/);
  });

  it("is said to be persistent once the browser has agreed", async () => {
    const page = await emptyVault(() => (navigator.storage.persist = async () => true));
    await section(page, "Settings");
    await page.getByText(/has granted persistent storage/).waitFor();
  });
});
