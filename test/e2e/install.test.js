import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/commands.mjs";
import { scratch } from "./browser.js";

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })).stdout.trim();
const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json")));

/** A copy of the source, so that packing it cannot rebuild the files that the other tests are serving. */
function copyOfSource() {
  const copy = scratch("source");
  const skipped = ["node_modules", "dist", "build", ".git", "test"].map((name) => path.join(ROOT, name));
  fs.cpSync(ROOT, copy, { recursive: true, filter: (from) => !skipped.includes(from) });
  return copy;
}

const SOURCES = {
  async "the packed tarball"() {
    const copy = copyOfSource();
    fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(copy, "node_modules"));
    await run(copy, "npm", "pack");
    return path.join(copy, `inlet-${version}.tgz`);
  },
  async "a git URL"() {
    const copy = copyOfSource();
    await run(copy, "git", "init");
    await run(copy, "git", "add", ".");
    await run(copy, "git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "--message=Source");
    return `git+file://${copy}`;
  },
};

describe("the inlet command", () => {
  for (const [origin, source] of Object.entries(SOURCES)) {
    it(`serves the built app on loopback when installed from ${origin}`, async (context) => {
      const home = scratch("home");
      fs.writeFileSync(path.join(home, "package.json"), "{}");
      await run(home, "npm", "install", "--prefer-offline", "--no-audit", await source());
      const inlet = path.join(home, "node_modules/.bin/inlet");
      assert.equal(await run(home, inlet, "--version"), version);
      assert.match(await run(home, inlet, "--help"), /--port N/);
      await assert.rejects(run(home, inlet, "--port", "many"), /port must be a number/);

      const server = spawn(inlet, ["--port", "0"], { cwd: home });
      context.after(() => server.kill());
      const [, port] = /localhost:(\d+)/.exec(await once(server.stdout, "data"));
      const get = (name) => fetch(`http://127.0.0.1:${port}/${name}`);
      const script = /src="\.\/(assets\/[^"]+)"/.exec(await (await get("")).text())[1];
      assert.equal((await get(script)).headers.get("content-type"), "text/javascript");
      assert.equal((await get("..%2Fpackage.json")).status, 404);
      await assert.rejects(run(home, inlet, "--port", port), /is in use/);
    });
  }
});
