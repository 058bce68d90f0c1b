// The measures that are taken on the built app and a real folder.
import { gzipSync } from "node:zlib";
import { button, dropFolder, link } from "../e2e/browser.js";

export const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1];

async function listAndRead({ data: root }) {
  const waiting = [];
  let readers = 0;
  let isListed = false;
  const read = async () => {
    readers++;
    while (waiting.length > 0) await (await waiting.pop().getFile()).arrayBuffer();
    if (--readers === 0 && isListed) postMessage(0);
  };
  const list = async (folder) => {
    const below = [];
    for await (const handle of folder.values()) {
      if (handle.name.startsWith(".")) continue;
      if (handle.kind === "directory") below.push(handle);
      else if (handle.name.endsWith(".md") && waiting.push(handle) && readers < 64) read();
    }
    await Promise.all(below.map(list));
  };
  await list(root);
  isListed = true;
  if (readers === 0) postMessage(0);
}

/** The time that a bare worker takes to list and read the notes. */
export async function bareRead(app, dir) {
  await app.reset();
  const page = await app.page("blank");
  await dropFolder(page, dir);
  return page.evaluate(async (source) => {
    const root = await showDirectoryPicker();
    const started = performance.now();
    const worker = new Worker(URL.createObjectURL(new Blob([`onmessage = ${source}`])));
    worker.postMessage(root);
    await new Promise((resolve) => (worker.onmessage = resolve));
    return performance.now() - started;
  }, String(listAndRead));
}

/** From the click on "Open vault" until the index is built and stored. The tab is left open. */
export async function firstIndex(app, dir) {
  await app.reset();
  const page = await app.page();
  await page.evaluate(() => {
    window.tasks = [];
    const onClick = () => {
      performance.mark("opened");
      const observer = new PerformanceObserver((list) => window.tasks.push(...list.getEntries()));
      observer.observe({ type: "longtask" });
    };
    addEventListener("click", onClick, { capture: true, once: true });
    window.indexed = new Promise((resolve) => {
      const onMarks = (marks) => marks.getEntriesByName("inlet:indexed").length > 0 && resolve();
      new PerformanceObserver(onMarks).observe({ type: "mark" });
    });
  });
  // The time that a user spends in the folder dialog, in which the first screen finishes loading.
  await page.waitForTimeout(1500);
  await dropFolder(page, dir);
  // Playwright's own clicking and polling would run on the page's thread.
  await button(page, "Open vault").focus();
  await page.keyboard.press("Enter");
  await page.evaluate(() => window.indexed);
  const result = await page.evaluate(() => ({
    time: performance.measure("index", "opened", "inlet:indexed").duration,
    longestTask: Math.max(0, ...window.tasks.map(({ duration }) => duration)),
  }));
  return { page, ...result };
}

/** The heap of the page and of its workers, after a collection. */
export async function heapBytes(page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send("HeapProfiler.collectGarbage");
  let total = (await cdp.send("Runtime.getHeapUsage")).usedSize;
  const { targetInfos } = await cdp.send("Target.getTargets");
  const workers = targetInfos.filter(({ type }) => type === "worker");
  if (workers.length === 0) throw new Error("The vault's worker was not found.");
  for (const { targetId } of workers) {
    const { sessionId } = await cdp.send("Target.attachToTarget", { targetId, flatten: false });
    const ask = (id, method) =>
      new Promise((resolve) => {
        cdp.on("Target.receivedMessageFromTarget", (reply) => {
          const message = JSON.parse(reply.message);
          if (reply.sessionId === sessionId && message.id === id) resolve(message.result);
        });
        cdp.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) });
      });
    await ask(1, "HeapProfiler.collectGarbage");
    total += (await ask(2, "Runtime.getHeapUsage")).usedSize;
  }
  return total;
}

const FORM = link("inlet:inbox");

/** From navigation until a form has its field and its preview, in the vault that was last open. */
export async function launchTime(app) {
  const page = await app.context.newPage();
  await page.addInitScript(() => {
    window.usable = new Promise((resolve) => {
      const check = () =>
        document.querySelector(".bar .primary:enabled") &&
        document.querySelector("main textarea, main input") &&
        resolve(performance.now());
      new MutationObserver(check).observe(document, { subtree: true, childList: true, attributes: true });
    });
  });
  await page.goto(app.address + FORM);
  const time = await page.evaluate(() => window.usable);
  await page.close();
  return time;
}

/** The gzipped size of the scripts that the page has asked for when the launcher first shows. */
export async function scriptBytes(app) {
  const page = await app.context.newPage();
  await page.addInitScript(() => {
    window.shown = new Promise((resolve) => {
      const check = () => document.querySelector("inlet-launcher [role=option]") && resolve(performance.now());
      new MutationObserver(check).observe(document, { subtree: true, childList: true });
    });
  });
  await page.goto(app.address);
  const addresses = await page.evaluate(async () => {
    const shown = await window.shown;
    const isPageScript = ({ name, responseEnd }) =>
      /\.js$/.test(name) && !/\/(vault|engine)-[^/]{8}\.js/.test(name) && responseEnd <= shown;
    return performance
      .getEntriesByType("resource")
      .filter(isPageScript)
      .map(({ name }) => name);
  });
  await page.close();
  const sizes = addresses.map(async (address) => gzipSync(await (await fetch(address)).arrayBuffer()).length);
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
}
