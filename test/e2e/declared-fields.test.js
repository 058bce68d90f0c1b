import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { classNote, field as declared, menuFiles, values } from "../support/metadata-menu.js";
import { button, field, indexed, link, makeVault, option, savedOf, useApp } from "./browser.js";

const app = useApp();

describe("the form of a file class", () => {
  it("is filled by typing, and lists the options of its code once that is allowed", async () => {
    const valuesFromDVQuery = `dv.pages('"People"').map((page) => page.owns)`;
    const fields = [
      declared("stage", "Select", values("sown", "ripe")),
      declared("by", "File", { dvQueryString: `dv.pages('"People"')` }),
      declared("tool", "Select", { sourceType: "ValuesFromDVQuery", valuesFromDVQuery }),
    ];
    const vault = makeVault({
      ...menuFiles({ Plant: classNote(fields, { filesPaths: "Beds" }) }),
      "People/Nia Okafor.md": "---\nowns: trowel\n---\n",
    });
    const page = await app.open(vault, link("inlet:class:Plant"));
    await indexed(page);
    await button(page, "Allow scripts").click();
    await button(page, "Allow scripts").waitFor({ state: "detached" });
    await field(page, "Name").fill("Kale");
    for (const [text, value] of [
      ["ri", "ripe"],
      ["nia", "[[Nia Okafor]]"],
      ["tro", "trowel"],
    ]) {
      await page.keyboard.press("Tab");
      await page.keyboard.type(text);
      await option(page, value).waitFor();
      await page.keyboard.press("Enter");
    }
    await page.keyboard.press("Control+Enter");
    await savedOf(page).waitFor();
    assert.equal(
      vault.read("Beds/Kale.md"),
      '---\nfileClass: Plant\nstage: ripe\nby: "[[Nia Okafor]]"\ntool: trowel\n---\n',
    );
  });
});
