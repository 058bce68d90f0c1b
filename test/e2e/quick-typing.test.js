import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { capture, creating, named } from "../support/choices.js";
import { button, eventually, field, indexed, link, makeVault, openVault, option, savedOf, useApp } from "./browser.js";

const vaultOfPeople = () =>
  makeVault({ ".obsidian/daily-notes.json": '{"format":"[Today]"}', "Log.md": "", "People/Aunt Odile.md": "" }, [
    named("Remark", capture("- {{VALUE}}\\n", { captureTo: "People/", ...creating })),
    named("Harvest", capture("{{VALUE:crop}} by {{VALUE:who}}")),
  ]);

describe("typing without a pause", () => {
  const app = useApp();

  it("goes through a form's questions with Enter, and on into the launcher", async () => {
    const vault = vaultOfPeople();
    const page = await app.open(vault);
    await indexed(page);
    await page.keyboard.type("harvest\nfigs\nBo\nthe next thought\n");
    await eventually(
      () => [vault.read("Log.md"), vault.read("Today.md").slice(8)],
      ["figs by Bo", "the next thought\n"],
    );
  });

  it("loses no letter on the way to a picker", async () => {
    const vault = vaultOfPeople();
    const page = await app.open(vault);
    await indexed(page);
    await page.keyboard.type("remark\nlikes cake\nOdi\n\n");
    await eventually(() => vault.read("People/Aunt Odile.md"), "- likes cake\n");
  });
});

describe("a tap on Save beside a highlighted match", () => {
  const app = useApp({ viewport: { width: 360, height: 740 }, hasTouch: true });

  it("offers the match once more, and then keeps the typed text", async () => {
    const vault = vaultOfPeople();
    const page = await app.page(link("Remark", { value: "tea" }));
    await openVault(page, vault.dir);
    await field(page, "Capture to").fill("Odi");
    await option(page, "People/Aunt Odile.md").waitFor();
    await button(page, "Save").tap();
    await button(page, "Use Aunt Odile?").waitFor();
    assert.equal(vault.has("People/Odi.md"), false);
    await button(page, "Save").tap();
    await savedOf(page).waitFor();
    assert.equal(vault.read("People/Odi.md"), "- tea\n");
  });
});
