import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { field, indexed, link, makeVault, refusal, snapshot, useApp } from "./browser.js";

const app = useApp({ env: { ...process.env, TZ: "UTC", LC_ALL: "C" } });

describe("a browser whose locale is not UTF-8", { skip: process.platform !== "linux" }, () => {
  it("refuses a folder beyond ASCII, and does not write beside it", async () => {
    const vault = makeVault({ ".obsidian/daily-notes.json": '{"folder":"Días"}', "Días/2026-03-11.md": "" });
    const before = snapshot(vault.dir);
    const page = await app.open(vault, link("Daily note"));
    await indexed(page);
    await field(page, "Text").fill("dug");
    assert.match(await refusal(page), /The browser hides it/);
    assert.deepEqual(snapshot(vault.dir), before);
  });
});
