// A smoke test in Firefox, which has no folder picker: the vault is kept in the browser.
import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/find-browser.mjs";
import { eventually, link, scratch, serveApp } from "./browser.js";

const OFFLINE = { "network.dns.disabled": true, "network.proxy.type": 0, "network.trr.mode": 5 };

const press = (page, name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();
const shown = (page, text) =>
  page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { polling: 50 }, text);

async function storedFiles() {
  const files = {};
  const walk = async (folder, path) => {
    for await (const entry of folder.values()) {
      if (entry.kind === "file") files[path + entry.name] = await (await entry.getFile()).text();
      else await walk(entry, `${path}${entry.name}/`);
    }
  };
  await walk(await navigator.storage.getDirectory(), "");
  return files;
}

describe("in Firefox", () => {
  let server;
  before(async () => (server = await serveApp()));
  after(() => server.stop());

  async function open(test, preferences = {}) {
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: await findFirefox(),
      userDataDir: scratch("firefox"),
      timeout: 90_000,
      extraPrefsFirefox: { ...OFFLINE, ...preferences },
    });
    test.after(() => browser.close());
    const [page] = await browser.pages();
    await page.goto(server.origin);
    return page;
  }

  it("a save is written once, and Undo takes it back", async (test) => {
    const page = await open(test);
    await press(page, "Try the demo vault");
    await shown(page, "Never exported");
    const untouched = await page.evaluate(storedFiles);
    await page.evaluate((hash) => void (location.hash = hash), link("Daily note", { value: "fed the hens" }));
    await press(page, "Save");
    await shown(page, "Saved to");
    // A second write would wait for this lock.
    await page.evaluate(() => navigator.locks.request("inlet:commit", () => undefined));
    assert.equal(
      Object.values(await page.evaluate(storedFiles))
        .join()
        .split("fed the hens").length - 1,
      1,
    );
    await press(page, "Undo");
    await shown(page, "Undone");
    await eventually(() => page.evaluate(storedFiles), untouched);
  });

  it("the bookmarklet sends a clip that fits Firefox's shorter address, and refuses one that does not", async (test) => {
    const page = await open(test);
    await press(page, "Start an empty vault");
    await page.locator('::-p-xpath(//a[normalize-space()="Settings"])').click();
    const address = await page
      .locator("a[href^='javascript:']")
      .map(({ href }) => href)
      .wait();
    await page.goto(`${server.origin}/blank`);
    const clip = (words) =>
      page.evaluate(
        (code, count) => {
          let outcome;
          window.open = window.alert = (text) => (outcome = text);
          document.body.style.contentVisibility = "hidden";
          document.querySelector("p").textContent = "word ".repeat(count);
          window.eval(code);
          return outcome;
        },
        decodeURIComponent(address.slice("javascript:".length)),
        words,
      );
    assert.match(await clip(220_000), /page is too large/);
    await page.evaluate((sent) => void (location.href = sent), await clip(2000));
    await eventually(
      () =>
        page.evaluate(
          () => [...document.querySelectorAll("textarea")].find(({ value }) => value.startsWith("word"))?.value.length,
        ),
      2000 * 5 - 1,
    );
  });

  it("a private window either keeps a vault with a warning, or says why it cannot", async (test) => {
    const page = await open(test, { "browser.privatebrowsing.autostart": true });
    const canStore = await page.evaluate(() => navigator.storage.getDirectory().then(Boolean, () => false));
    await press(page, "Start an empty vault");
    await shown(page, canStore ? "when a private window closes" : "Open Inlet in an ordinary window");
    test.diagnostic(`Firefox ${canStore ? "gives" : "refuses"} a private window storage for files.`);
  });
});
