import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { installAndBuild, ROOT } from "./commands.mjs";
import { findBrowser, findFirefox } from "./find-browser.mjs";

installAndBuild();
const CHROME_PATH = await findBrowser();
// Without Firefox the other tests still run, and its own fail with what to do.
const FIREFOX_PATH = await findFirefox().catch(() => undefined);
const env = { ...process.env, CHROME_PATH, FIREFOX_PATH, TZ: "UTC", NO_COLOR: "1" };

/**
 * Runs a suite and reads its counts from its output. A suite that fails without a failed test counts as one.
 * @param {string[]} args
 * @param {RegExp} passed
 * @param {RegExp} failed
 * @returns {Promise<{ passed: number, failed: number }>}
 */
function suite(args, passed, failed) {
  const child = spawn(process.execPath, args, { cwd: ROOT, env, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  child.stdout.on("data", (/** @type {Buffer} */ chunk) => {
    output += chunk.toString();
    process.stdout.write(chunk);
  });
  /** @type {(pattern: RegExp) => number} */
  const count = (pattern) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
  return new Promise((resolve) => {
    child.on("close", (status) =>
      resolve({ passed: count(passed), failed: Math.max(count(failed), Number(status !== 0 || count(passed) === 0)) }),
    );
  });
}

const e2e = fs.readdirSync(path.join(ROOT, "test/e2e")).filter((name) => name.endsWith(".test.js"));
const results = [
  await suite(["node_modules/@web/test-runner/dist/bin.js"], /(\d+) passed/g, /(\d+) failed/g),
  await suite(
    [
      "--test",
      "--test-reporter=spec",
      "--test-concurrency=3",
      "--test-timeout=600000",
      ...e2e.map((name) => `test/e2e/${name}`),
    ],
    /ℹ pass (\d+)/g,
    /ℹ fail (\d+)/g,
  ),
];
const passed = results.reduce((sum, result) => sum + result.passed, 0);
const failed = results.reduce((sum, result) => sum + result.failed, 0);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = Number(failed > 0);
