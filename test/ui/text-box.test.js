import { expect } from "chai";
import { useNotes } from "../support/bridge.js";
import { mount } from "../support/fields.js";

describe("a text field", () => {
  before(() => useNotes({ "Ash.md": "## Bark\n#tree #treetop #party #1st" }));

  for (const [typed, completed] of [
    ["see [[as", "see [[Ash]]"],
    ["[[Ash#b", "[[Ash#Bark]]"],
    ["[[Ah", "[[Ah]]"],
    ["a #par", "a #party"],
  ]) {
    it(`completes ${typed} on Enter, and does not save`, async () => {
      const text = await mount({ widget: "text" });
      await text.type(typed);
      await text.press("Enter");
      expect([text.answer(), text.saves]).to.deep.equal([completed, []]);
    });
  }

  for (const typed of ["a #tree", "a #party", "a #new", "a #art", "bed #1", "a #"]) {
    for (const isLate of [false, true]) {
      it(`saves ${typed} as typed, ${isLate ? "before" : "after"} the list has come`, async () => {
        const text = await mount({ widget: "text" });
        const arrive = isLate ? text.stall() : undefined;
        await text.type(typed);
        await text.press("Enter");
        await arrive?.();
        expect(text.saves).to.deep.equal([typed]);
      });
    }
  }

  it("completes in place, and breaks the line where there was nothing to complete, when typing has gone on", async () => {
    const text = await mount({ widget: "textarea" });
    const arrive = text.stall();
    for (const part of ["[[as", " #par", " #new"]) {
      await text.type(part);
      await text.press("Enter");
    }
    await text.type("end");
    await arrive();
    expect(text.answer()).to.equal("[[Ash]] #party #new\nend");
    expect(text.box.selectionStart).to.equal(text.box.value.length);
  });

  it("completes nothing on Shift+Enter, or while an input method is composing", async () => {
    const text = await mount({ widget: "text" });
    await text.type("#par");
    expect(await text.press("Enter", { isComposing: true })).to.equal(true);
    expect(await text.press("Enter", { shiftKey: true })).to.equal(true);
    expect(text.answer()).to.equal("#par");
  });

  it("turns a line break in a name into a space", async () => {
    const text = await mount({ widget: "text", singleLine: true });
    await text.type("Red\nkale");
    expect(text.answer()).to.equal("Red kale");
  });

  it("settles a one-line answer on Enter", async () => {
    const text = await mount({ widget: "text" });
    await text.type("kale");
    await text.press("Enter");
    expect(text.settled).to.deep.equal(["kale"]);
  });
});
