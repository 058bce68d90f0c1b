// The measures of a save, on the built app and a real folder.
import fs from "node:fs";
import path from "node:path";
import { button, dropFolder, field, indexed, link, makeVault } from "../e2e/browser.js";

const LINE = "frost on the leeks";

/** Runs in the page. From now on, `window.saved()` gives the time at which the next "Saved" is in the document. */
function watchNotices() {
  window.saved = () =>
    new Promise((resolve) => {
      const check = (_, observer) => {
        if (![...document.querySelectorAll("[role=status]")].some(({ textContent }) => /^\s*Saved/.test(textContent)))
          return;
        resolve(performance.now());
        observer.disconnect();
      };
      new MutationObserver(check).observe(document, { subtree: true, childList: true, characterData: true });
    });
}

/** In a browser that has never seen the vault: from **Open vault** until a line that is entered at once is saved. */
export async function firstLineTime(app, dir) {
  await app.reset();
  const before = new Set(fs.readdirSync(dir));
  const page = await app.page();
  await page.evaluate(watchNotices);
  await page.evaluate((line) => {
    const enter = (_, observer) => {
      const box = document.querySelector("inlet-launcher textarea");
      if (!box) return;
      observer.disconnect();
      box.value = line;
      box.dispatchEvent(new Event("input", { bubbles: true }));
      box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    };
    new MutationObserver(enter).observe(document, { subtree: true, childList: true });
    const opened = new Promise((resolve) => addEventListener("click", () => resolve(performance.now()), true));
    window.took = Promise.all([opened, window.saved()]).then(([start, end]) => end - start);
  }, LINE);
  // The time that a user spends in the folder dialog, in which the first screen finishes loading.
  await page.waitForTimeout(1000);
  await dropFolder(page, dir);
  await button(page, "Open vault").focus();
  await page.keyboard.press("Enter");
  const time = await page.evaluate(() => window.took);
  await page.close();
  for (const name of fs.readdirSync(dir)) if (!before.has(name)) fs.rmSync(path.join(dir, name));
  return time;
}

async function readWriteRead({ data: root }) {
  const started = performance.now();
  const handle = await (await root.getDirectoryHandle("Days")).getFileHandle("Today.md");
  const text = await (await handle.getFile()).text();
  const stream = await handle.createWritable();
  await stream.write(`${text}- bare\n`);
  await stream.close();
  await (await handle.getFile()).text();
  postMessage(performance.now() - started);
}

/** The times from a press on **Save** to its notice, in turn with those of a bare worker on the same file. */
export async function saveTimes(app, rounds) {
  await app.reset();
  const vault = makeVault({
    ".obsidian/daily-notes.json": '{"folder":"Days","format":"[Today]"}',
    "Days/Today.md": `- ${LINE}\n`.repeat(50),
  });
  const page = await app.open(vault);
  await indexed(page);
  await page.evaluate(watchNotices);
  const blank = await app.page("blank");
  await dropFolder(blank, vault.dir);
  await blank.evaluate(async (source) => {
    const root = await showDirectoryPicker();
    const worker = new Worker(URL.createObjectURL(new Blob([`onmessage = ${source}`])));
    window.bare = () =>
      new Promise((resolve) => ((worker.onmessage = ({ data }) => resolve(data)), worker.postMessage(root)));
  }, String(readWriteRead));
  const times = { inlet: [], bare: [] };
  for (let round = 0; round < rounds; round++) {
    await page.bringToFront();
    await page.evaluate((hash) => (location.hash = hash), link("Daily note"));
    await field(page, "Text").fill(LINE);
    // Each side starts once the other's write has been noticed and indexed.
    await page.waitForTimeout(400);
    times.inlet.push(
      await page.evaluate(async () => {
        const [saved, started] = [window.saved(), performance.now()];
        document.querySelector("button.save").click();
        return (await saved) - started;
      }),
    );
    await page.waitForTimeout(400);
    times.bare.push(await blank.evaluate(() => window.bare()));
  }
  await Promise.all([page.close(), blank.close()]);
  return times;
}
