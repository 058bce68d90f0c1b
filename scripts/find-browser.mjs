import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { run } from "./commands.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

/** @returns {string | undefined} */
function onPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

/** @returns {string | undefined} */
function fromDebian() {
  if (process.getuid?.() !== 0) return undefined;
  const options = /** @type {const} */ ({
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
  spawnSync("apt-get", ["update", "-qq"], options);
  spawnSync("apt-get", ["install", "-y", "-qq", "chromium"], options);
  return onPath();
}

/** @returns {Promise<string>} */
async function fromPlaywright() {
  const { chromium } = await import("playwright-core");
  if (!fs.existsSync(chromium.executablePath())) run("npx", "playwright-core", "install", "chromium");
  return chromium.executablePath();
}

/**
 * `CHROME_PATH`, then the `PATH`, then Debian's package when root, then Playwright's download.
 * @returns {Promise<string>}
 */
export async function findBrowser() {
  return process.env.CHROME_PATH || onPath() || fromDebian() || fromPlaywright();
}
