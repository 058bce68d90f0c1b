import { expect } from "chai";
import { propertyRows, withPropertyEdit } from "../../src/engine/notes";
import { reasonOf, testVault } from "../support/vault.js";

const NOTE = "---\nrating: few\ncode: 007\ndue: 2031-04-09\nup: [[Home]]\nsync:\n  id: 1\n---\n";
const { workspace } = testVault({
  ".obsidian/types.json": '{"types":{"rating":"number","due":"date","pages":"number"}}',
});

describe("the properties panel", () => {
  it("shows values as written, a misfit as text and a nested value as a tree", async () => {
    const rows = (await propertyRows(workspace, NOTE)).map(({ field, tree }) => tree ?? field.value);
    expect(rows).to.deep.equal(["few", "007", "2031-04-09", "[[Home]]", { id: 1 }]);
    expect((await propertyRows(workspace, NOTE))[0].field.widget).to.not.equal("number");
  });

  it("writes a date that was typed in words", async () => {
    expect(await withPropertyEdit(workspace, NOTE, "due", "3 May 2032", "en-US")).to.equal(
      NOTE.replace("2031-04-09", "2032-05-03"),
    );
  });

  it("refuses a wrong answer, and any edit of a nested value", async () => {
    expect(await reasonOf(withPropertyEdit(workspace, NOTE, "pages", "many", "en-US"))).to.contain("not a number");
    expect(await reasonOf(withPropertyEdit(workspace, NOTE, "sync", "x", "en-US"))).to.contain("nested");
  });
});
