import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT, run } from "./commands.mjs";

const FIREFOX_NAMES = ["firefox-esr", "firefox", "firefox.exe"];
const FIREFOX_DOWNLOADS = path.join(ROOT, "node_modules/.cache/browsers");
const CHROMIUM_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

/**
 * @param {string} name The package, and its command.
 * @returns {string | undefined}
 */
function fromDebian(name) {
  if (process.getuid?.() !== 0) return undefined;
  const options = /** @type {const} */ ({
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
  spawnSync("apt-get", ["update", "-qq"], options);
  spawnSync("apt-get", ["install", "-y", "-qq", name], options);
  return onPath([name]);
}

/** @returns {Promise<string>} */
async function fromPlaywright() {
  const { chromium } = await import("playwright-core");
  if (!fs.existsSync(chromium.executablePath())) run("npx", "playwright-core", "install", "chromium");
  return chromium.executablePath();
}

/** @returns {Promise<string | undefined>} */
async function fromMozilla() {
  const { getInstalledBrowsers } = await import("@puppeteer/browsers");
  /** @type {() => Promise<string | undefined>} */
  const downloaded = async () => (await getInstalledBrowsers({ cacheDir: FIREFOX_DOWNLOADS }))[0]?.executablePath;
  if (!(await downloaded())) {
    const args = ["@puppeteer/browsers", "install", "firefox@stable", "--path", path.relative(ROOT, FIREFOX_DOWNLOADS)];
    spawnSync("npx", args, { cwd: ROOT, stdio: "inherit", shell: process.platform === "win32" });
  }
  return downloaded();
}

/**
 * `CHROME_PATH`, then the `PATH`, then Debian's package when root, then Playwright's download.
 * @returns {Promise<string>}
 */
export async function findBrowser() {
  return process.env.CHROME_PATH || onPath(CHROMIUM_NAMES) || fromDebian("chromium") || fromPlaywright();
}

/**
 * `FIREFOX_PATH`, then the `PATH`, then Debian's package when root, then Mozilla's download.
 * @returns {Promise<string>}
 */
export async function findFirefox() {
  const found = process.env.FIREFOX_PATH || onPath(FIREFOX_NAMES) || fromDebian("firefox-esr") || (await fromMozilla());
  if (found) return found;
  throw new Error(
    "Firefox is needed for test/e2e/firefox.test.js, and could not be installed. Install it (on Debian: " +
      "sudo apt-get install firefox-esr), or set FIREFOX_PATH to its executable, and run the tests again.",
  );
}
