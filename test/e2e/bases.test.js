import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { field, indexed, link, makeVault, option, save, useApp } from "./browser.js";

const app = useApp();

const BASE = `filters: file.inFolder("Crops")
views:
  - name: All
  - name: Large
    filters: rows > 3
    order: [file.name, rows, soil]
`;

describe("a view of a base", () => {
  it("offers its own notes' values, and warns until the note would appear in it", async () => {
    const vault = makeVault({
      "Crops.base": BASE,
      "Crops/Kale.md": "---\nrows: 4\nsoil: clay\n---\n",
      "Crops/Leek.md": "---\nrows: 2\nsoil: silt\n---\n",
    });
    const page = await app.open(vault, link("Crops: Large"));
    await indexed(page);
    const warning = page.getByText("This note will not appear in “Crops: Large”: “rows” must be more than 3.");
    await field(page, "Name").fill("Chard");
    await warning.waitFor();
    await field(page, "rows").fill("5");
    await warning.waitFor({ state: "hidden" });
    await field(page, "soil").press("ArrowDown");
    await option(page, "clay").waitFor();
    assert.equal(await page.getByRole("option").count(), 1);
    await option(page, "clay").click();
    await save(page);
    assert.equal(vault.read("Crops/Chard.md"), "---\nrows: 5\nsoil: clay\n---\n");
  });
});
