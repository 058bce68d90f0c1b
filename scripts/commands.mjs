// What `npm start` and `npm test` need before any package is installed, and so in plain JavaScript.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the project's root, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
export function run(command, ...args) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Installs the packages if they are missing or older than the lock file, and builds.
 * @returns {void}
 */
export function installAndBuild() {
  /** @type {(file: string) => number} */
  const modified = (file) => fs.statSync(path.join(ROOT, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json"))
    run("npm", "ci", "--include=dev", "--ignore-scripts");
  run("npm", "run", "--silent", "build");
}
