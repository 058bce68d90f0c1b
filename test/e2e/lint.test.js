import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import path from "node:path";
import { describe, it } from "node:test";
import { ROOT } from "../../scripts/commands.mjs";
import { scratch, writeFiles } from "./browser.js";

function checkImports(files) {
  const cwd = scratch("lint");
  writeFiles(cwd, { ...files, "tsconfig.json": "{}" });
  const command = path.join(ROOT, "node_modules/.bin/depcruise");
  return spawnSync(command, ["--config", path.join(ROOT, ".dependency-cruiser.json"), "src"], {
    cwd,
    encoding: "utf8",
  });
}

describe("the linter", () => {
  it("fails on files that import each other, even for types alone", () => {
    const hen = 'import type { Egg } from "./egg";\nexport interface Hen { lays: Egg }\n';
    assert.equal(checkImports({ "src/hen.ts": hen, "src/egg.ts": "export interface Egg {}\n" }).status, 0);
    const egg = 'import type { Hen } from "./hen";\nexport interface Egg { holds: Hen }\n';
    const { status, stdout } = checkImports({ "src/hen.ts": hen, "src/egg.ts": egg });
    assert.notEqual(status, 0);
    assert.match(stdout, /no-circles/);
  });
});
