import { expect } from "chai";
import { useNotes } from "../support/bridge.js";
import { mount, until } from "../support/fields.js";

const options = [
  { value: "s", label: "Small" },
  { value: "l", label: "Large" },
];
const closed = { widget: "pick", options };
const valuesOf = (name, more) => ({ widget: "pick", custom: true, source: { kind: "field", name }, ...more });
const notes = { widget: "pick", source: { kind: "notes" } };

describe("a picker", () => {
  before(() =>
    useNotes({
      "People/Nia Okafor.md":
        '---\ncook: [Ines Varga, Tania Ruiz, Olav, Olav Brekke, 東京都]\nby: "[[Ann Lee]]"\n---\n',
      "People/Bo.md": '---\ncook: Olav Brekke\nby: "[[Staff/Joanna Fry|Jo]]"\ntags: [orchard]\n---\n',
    }),
  );

  it("draws a boxful of a long list, and reaches the rest by arrow keys, by scrolling and in a pause", async () => {
    const many = Array.from({ length: 90 }, (_, index) => ({ value: `bed ${index}` }));
    const picker = await mount({ widget: "pick", options: many });
    const list = picker.element.querySelector("[role=listbox]");
    const drawnAfter = async (text) => {
      picker.box.value = text;
      picker.box.dispatchEvent(new Event("input", { bubbles: true }));
      await picker.element.updateComplete;
      return picker.options().length;
    };
    expect(await drawnAfter("b")).to.equal(10);
    await picker.press("ArrowUp");
    expect(picker.highlighted()).to.equal("bed 89");
    expect(await drawnAfter("be")).to.equal(10);
    Object.defineProperty(list, "scrollTop", { value: 40 });
    list.dispatchEvent(new Event("scroll"));
    await picker.element.updateComplete;
    expect(picker.options()).to.have.lengthOf(50);
    expect(await drawnAfter("bed")).to.equal(10);
    await until(() => picker.options().length === 90);
  }).timeout(20_000);

  it("keeps half a name on Tab, with its match one press away", async () => {
    const picker = await mount(valuesOf("cook"));
    await picker.type("ine");
    await picker.press("Tab");
    expect(picker.answer()).to.equal("ine");
    picker.button("Use Ines Varga?").click();
    expect(picker.answer()).to.equal("Ines Varga");
  });

  it("ends a new link with a comma or Tab as it does with Enter", async () => {
    const picker = await mount(valuesOf("by", { multi: true }));
    await picker.type("Sam Wu");
    await picker.press(",");
    await picker.type("Tom Ek");
    await picker.press("Tab");
    expect(picker.answer()).to.deep.equal(["[[Sam Wu]]", "[[Tom Ek]]"]);
  });

  it("makes chips of commas that come as text, each value once", async () => {
    const picker = await mount(valuesOf("cook", { multi: true, value: ["Olav"] }));
    await picker.type("Olav, Zed,");
    await picker.type("Yan, Xi");
    expect(picker.answer()).to.deep.equal(["Olav", "Zed", "Yan", "Xi"]);
  });

  describe("with a closed list", () => {
    it("opens on Arrow Down, and shows the label of the value that it gives", async () => {
      const picker = await mount(closed);
      await picker.press("ArrowDown");
      expect(picker.options()).to.deep.equal(["s", "l"]);
      await picker.press("ArrowDown");
      await picker.press("Enter");
      expect([picker.answer(), picker.box.value, picker.box.ariaExpanded]).to.deep.equal(["l", "Large", "false"]);
    });

    it("leaves Enter to an input method that is composing", async () => {
      const picker = await mount(closed);
      await picker.press("ArrowDown");
      await picker.press("Enter", { isComposing: true });
      expect(picker.answer()).to.equal(undefined);
    });

    it("replaces what it holds, and takes the match on Tab without keeping the focus", async () => {
      const picker = await mount({ ...closed, value: "s" });
      await picker.type("lar");
      expect(await picker.press("Tab")).to.equal(true);
      expect([picker.settled, picker.box.value]).to.deep.equal([["l"], "Large"]);
    });

    it("takes the match and saves on Ctrl+Enter", async () => {
      const picker = await mount(closed);
      await picker.type("lar");
      await picker.press("Enter", { ctrlKey: true });
      expect(picker.saves).to.deep.equal(["l"]);
    });

    it("shows no error while it has a match, and keeps the typed text if that is not taken", async () => {
      const picker = await mount(closed, { problem: "No such size." });
      await picker.type("lar");
      expect([picker.element.querySelector(".problem"), picker.box.ariaInvalid]).to.deep.equal([null, "false"]);
      await picker.press("Escape");
      expect([picker.element.querySelector(".problem").textContent, picker.answer()]).to.deep.equal([
        "No such size.",
        "lar",
      ]);
    });

    for (const key of ["Enter", "Tab"]) {
      it(`picks nothing on ${key} when it was only clicked`, async () => {
        const picker = await mount({ ...closed, optional: true });
        picker.box.click();
        await picker.idle();
        expect(picker.options()).to.deep.equal(["s", "l"]);
        await picker.press(key);
        expect(picker.answer()).to.equal(undefined);
      });
    }
  });

  describe("that takes new values", () => {
    for (const [name, typed, taken] of [
      ["cook", "ine", "Ines Varga"],
      ["cook", "varga i", "Ines Varga"],
      ["cook", "olav", "Olav"],
      ["cook", "京", "東京都"],
      ["cook", "Nia", "Nia"],
      ["cook", "Isa", "Isa"],
      ["by", "ann", "[[Ann Lee]]"],
      ["by", "jo", "[[Staff/Joanna Fry|Jo]]"],
      ["by", "Anna", "[[Anna]]"],
      ["by", "nia", "[[Nia Okafor]]"],
      ["by", "[[nia", "[[Nia Okafor]]"],
      ["tags", "#orc", "orchard"],
    ]) {
      it(`takes ${taken} for ${typed} on Enter, and leaves the next Enter to the form`, async () => {
        const picker = await mount(valuesOf(name, { multi: name === "tags" }));
        await picker.type(typed);
        expect(picker.highlighted()).to.equal(taken);
        await picker.press("Enter");
        expect(picker.saves).to.deep.equal([]);
        await picker.press("Enter");
        expect(picker.saves.flat()).to.deep.equal([taken]);
      });
    }

    it("offers to create a note only under a name that none has", async () => {
      const picker = await mount({ ...notes, custom: true, createsNote: true });
      await picker.type("Nia");
      expect(picker.options()).to.deep.equal(["People/Nia Okafor.md", "Nia"]);
      expect(picker.element.textContent).to.contain("Create “Nia”");
      await picker.type(" okafor");
      expect(picker.options()).to.deep.equal(["People/Nia Okafor.md"]);
    });

    it("does not take a note for the name of its folder", async () => {
      const picker = await mount({ ...notes, custom: true, createsNote: true });
      await picker.type("Peo");
      expect(picker.highlighted()).to.equal("Peo");
    });

    it("offers a new name as a link and as plain text where the values are links", async () => {
      const picker = await mount(valuesOf("by"));
      await picker.type("Zed");
      expect(picker.options()).to.deep.equal(["[[Zed]]", "Zed"]);
    });

    it("keeps the typed text on Tab", async () => {
      const picker = await mount(valuesOf("cook"));
      await picker.type("Ine");
      await picker.press("Tab");
      expect(picker.settled).to.deep.equal(["Ine"]);
    });

    it("makes chips on comma and Enter, counts the text still in the box, and removes with Backspace", async () => {
      const picker = await mount({ ...closed, multi: true, custom: true, value: [] });
      await picker.type("a");
      await picker.press(",");
      await picker.type("b");
      expect(picker.answer()).to.deep.equal(["a", "b"]);
      await picker.press("Enter");
      await picker.press("Backspace");
      expect(picker.answer()).to.deep.equal(["a"]);
    });

    it("reaches any chip with the side arrows, and removes it with Delete", async () => {
      const picker = await mount({ ...closed, multi: true, custom: true, value: ["a", "b", "c"] });
      for (const key of ["ArrowLeft", "ArrowLeft", "Delete"]) await picker.press(key, {}, document.activeElement);
      expect(picker.answer()).to.deep.equal(["a", "c"]);
      expect(document.activeElement).to.equal(picker.box);
    });
  });

  describe("whose list comes after the keys", () => {
    it("takes the match for the whole text, and only then lets the next Enter save", async () => {
      const picker = await mount(valuesOf("cook"));
      await picker.type("olav");
      const arrive = picker.stall();
      await picker.type(" b");
      await picker.press("Enter");
      await picker.press("Enter");
      expect(picker.saves).to.deep.equal([]);
      await arrive();
      expect(picker.saves).to.deep.equal(["Olav Brekke"]);
    });

    it("takes the match after Tab has moved on, and Save waits for it", async () => {
      const picker = await mount(notes);
      const arrive = picker.stall();
      await picker.type("nia");
      await picker.press("Tab");
      picker.save.focus();
      picker.save.click();
      await arrive();
      expect([picker.saves, picker.settled]).to.deep.equal([["People/Nia Okafor.md"], ["People/Nia Okafor.md"]]);
      expect(document.activeElement).to.equal(picker.save);
    });

    it("applies the arrow keys to the list that they were meant for", async () => {
      const picker = await mount(valuesOf("cook"));
      const arrive = picker.stall();
      await picker.type("Ines");
      await picker.press("ArrowUp");
      await picker.press("Enter");
      await arrive();
      expect(picker.settled).to.deep.equal(["Ines"]);
    });

    it("makes each chip of its own text, in order", async () => {
      const picker = await mount(valuesOf("cook", { multi: true, value: [] }));
      const arrive = picker.stall();
      for (const text of ["ine", "Zed", "tan"]) {
        await picker.type(text);
        await picker.press("Enter");
      }
      await picker.press("Enter", { ctrlKey: true });
      await arrive();
      expect(picker.saves).to.deep.equal([["Ines Varga", "Zed", "Tania Ruiz"]]);
    });
  });

  it("searches for what was typed before the index made it a picker", async () => {
    const text = await mount({ widget: "text" });
    await text.type("ine");
    text.element.field = { key: "k", label: "Label", value: "ine", ...valuesOf("cook") };
    await text.idle();
    expect([text.highlighted(), document.activeElement.selectionStart]).to.deep.equal(["Ines Varga", 3]);
  });
});
