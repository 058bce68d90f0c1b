import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { parse } from "acorn";
import { DIST } from "./browser.js";

const assets = fs.readdirSync(path.join(DIST, "assets")).filter((name) => name.endsWith(".js"));
const textOf = (name) => fs.readFileSync(path.join(DIST, "assets", name), "utf8");

/** The files that a script imports, at once or lazily. */
function importsOf(name) {
  const found = textOf(name).matchAll(/\b(?:from|import)\s*\(?\s*["'`]\.\/([\w.-]+\.js)["'`]/g);
  return [...found].map(([, file]) => file);
}

describe("the build", () => {
  const entries = ["index", "vault", "sandbox"].map((entry) => {
    const [name, ...others] = assets.filter((each) => new RegExp(`^${entry}-[\\w-]{8}\\.js$`).test(each));
    assert.ok(name && others.length === 0, `There must be one entry for ${entry}.`);
    return name;
  });

  // WebKit evaluates a worker's entry again when a chunk imports it.
  it("has entries that nothing imports, and imports every other script", () => {
    const imported = new Set(assets.flatMap(importsOf));
    assert.deepEqual(assets.filter((name) => !imported.has(name)).sort(), entries.toSorted());
  });

  it("keeps the sandbox and the service worker as single plain scripts", () => {
    for (const name of [entries[2], "../service.js"]) {
      parse(textOf(name), { ecmaVersion: "latest", sourceType: "script" });
      assert.deepEqual(importsOf(name), []);
    }
  });
});
