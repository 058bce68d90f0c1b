// Drives the built app in headless Chromium, on real folders.
import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { after, afterEach, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/find-browser.mjs";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
export const NOW = "2026-03-12T09:42:00Z";
export const QUICKADD = ".obsidian/plugins/quickadd/data.json";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
};

const scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), "inlet-"));
process.on("exit", () => fs.rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 3 }));

export const scratch = (name) => fs.mkdtempSync(path.join(scratchRoot, `${name}-`));

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
}

/** Every file with its text, and every folder as `name/`. */
export function snapshot(dir) {
  const entries = fs.readdirSync(dir, { recursive: true }).sort();
  const entry = (name) =>
    fs.statSync(path.join(dir, name)).isFile()
      ? [name, fs.readFileSync(path.join(dir, name), "utf8")]
      : [`${name}/`, ""];
  return Object.fromEntries(entries.map(entry));
}

export function makeVault(files = {}, choices = undefined) {
  const dir = scratch("vault");
  writeFiles(dir, {
    ...files,
    ...(choices && { [QUICKADD]: JSON.stringify(Array.isArray(choices) ? { choices } : choices) }),
  });
  return {
    dir,
    read: (name) => fs.readFileSync(path.join(dir, name), "utf8"),
    has: (name) => fs.existsSync(path.join(dir, name)),
    write: (more) => writeFiles(dir, more),
    remove: (name) => fs.rmSync(path.join(dir, name), { recursive: true }),
    snapshot: () => snapshot(dir),
  };
}

/** A server on loopback. `stop` and `start` keep its port, as a network that comes and goes would. */
export async function listen(handler) {
  const server = http.createServer(handler);
  const start = (port) => new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  await start(0);
  const { port } = server.address();
  return {
    origin: `http://127.0.0.1:${port}`,
    start: () => server.listening || start(port),
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

// A headless browser cannot show the folder dialog. A folder dropped on the page gives the same real handle.
function answerPickerWithDrop() {
  const dropped = [];
  for (const type of ["dragenter", "dragover", "drop"]) {
    const onEvent = (event) => {
      if (!window.expectsFolder) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (type !== "drop") return;
      dropped.push(event.dataTransfer.items[0].getAsFileSystemHandle());
      window.expectsFolder = false;
    };
    addEventListener(type, onEvent, true);
  }
  window.showDirectoryPicker = () => dropped.shift();
}

export async function dropFolder(page, dir) {
  await page.evaluate(() => (window.expectsFolder = true));
  const cdp = await page.context().newCDPSession(page);
  const data = { items: [], files: [dir], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await cdp.send("Input.dispatchDragEvent", { type, x: 20, y: 20, data });
  await page.waitForFunction(() => !window.expectsFolder);
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const option = (page, value) =>
  page.getByRole("option").and(page.locator(`[data-value=${JSON.stringify(value)}]`));
export const alertOf = (page) => page.getByRole("alert").first();
export const savedOf = (page) => page.getByRole("status").filter({ hasText: /^\s*(Saved|Nothing to save)/ });
export const section = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const indexed = (page) =>
  page.waitForFunction(() => performance.getEntriesByName("inlet:indexed").length > 0, null, {
    timeout: 0,
    polling: 50,
  });

export async function openVault(page, dir) {
  await button(page, "Open vault").waitFor();
  await dropFolder(page, dir);
  await button(page, "Open vault").click();
}

export async function choose(page, label, value) {
  await field(page, label).click();
  await option(page, value).click();
}

/** Presses Save and waits until it has worked. A refusal fails the test with its cause. */
export async function save(page) {
  await button(page, "Save").click();
  await savedOf(page).or(alertOf(page)).first().waitFor();
  if (await alertOf(page).isVisible()) assert.fail(await alertOf(page).innerText());
}

/** Presses Save and gives the cause of the refusal. */
export async function refusal(page) {
  await button(page, "Save").click();
  return alertOf(page).innerText();
}

export async function undo(within, page = within) {
  await button(within, "Undo").first().click();
  await page.getByRole("status").filter({ hasText: "Undone" }).waitFor();
}

/** Waits until `read` gives the expected value, and otherwise fails with the last one. */
export async function eventually(read, expected) {
  for (const end = Date.now() + 15_000; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export function link(choice, values = {}) {
  return `#${new URLSearchParams([["choice", choice], ["now", NOW], ...Object.entries(values).map(([key, text]) => [`value-${key}`, text])])}`;
}

export function serveApp(dist = DIST, base = "/") {
  return listen((request, response) => {
    const name = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    if (name === "/blank") return response.writeHead(200, { "content-type": "text/html" }).end("<p>blank");
    const file = path.join(dist, name.slice(base.length));
    if (!name.startsWith(base) || !fs.statSync(file, { throwIfNoEntry: false })?.isFile())
      return response.writeHead(404).end();
    response
      .writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "application/json" })
      .end(fs.readFileSync(file));
  });
}

export async function launch({
  serviceWorkers = "block",
  base = "/",
  timezone = "UTC",
  dist = DIST,
  args = [],
  ...contextOptions
} = {}) {
  const server = await serveApp(dist, base);
  const { origin } = server;
  // The profile grants this one origin write access, which a user would give at a prompt.
  const profile = scratch("profile");
  const allow = { [`${origin},*`]: { setting: 1 } };
  const exceptions = { file_system_read_guard: allow, file_system_write_guard: allow };
  writeFiles(profile, { "Default/Preferences": JSON.stringify({ profile: { content_settings: { exceptions } } }) });
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: await findBrowser(),
    args: [
      "--disable-background-networking",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...args,
    ],
    env: { ...process.env, TZ: timezone },
    locale: "en-US",
    serviceWorkers,
    ...contextOptions,
  });
  context.setDefaultTimeout(20_000);
  await context.addInitScript(answerPickerWithDrop);
  const [keeper] = context.pages();
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error().stack));

  const app = {
    context,
    server,
    errors,
    address: origin + base,
    async page(suffix = "") {
      const page = await context.newPage();
      await page.goto(app.address + suffix);
      return page;
    },
    /** A new tab with the vault open. */
    async open(vault, suffix = "") {
      const page = await app.page(suffix);
      await openVault(page, vault.dir);
      await page.getByRole("navigation").waitFor();
      return page;
    },
    /** Closes every tab and forgets all that the app has stored. */
    async reset() {
      for (const page of context.pages()) if (page !== keeper) await page.close();
      await (await context.newCDPSession(keeper)).send("Storage.clearDataForOrigin", { origin, storageTypes: "all" });
      await server.start();
    },
    close: () => Promise.all([context.close(), server.stop()]),
  };
  return app;
}

/** One browser for the tests of a suite. Each starts from nothing, and fails if the page throws. */
export function useApp(options) {
  const app = {};
  before(async () => Object.assign(app, await launch(options)));
  afterEach(async () => {
    await app.reset();
    assert.deepEqual(app.errors.splice(0), []);
  });
  after(() => app.close());
  return app;
}
