import { expect } from "chai";
import "../../src/ui/widgets/rich-text";
import { mount, until } from "../support/fields.js";

describe("a number field", () => {
  it("steps with the arrow keys, within its range", async () => {
    const number = await mount({ widget: "number", step: 0.1, max: 0.35, value: "0,2" });
    await number.press("ArrowUp");
    expect(number.answer()).to.equal("0.3");
    await number.press("ArrowUp");
    expect(number.answer()).to.equal("0.35");
  });
});

describe("a date field", () => {
  it("has Today and Tomorrow at hand, and is one Tab stop", async () => {
    const date = await mount({ widget: "date" });
    date.button("Tomorrow").click();
    expect(date.answer()).to.equal("tomorrow");
    date.button("Today").click();
    expect(date.answer()).to.equal("today");
    expect([...date.element.querySelectorAll("*")].filter(({ tabIndex }) => tabIndex >= 0)).to.deep.equal([date.box]);
  });
});

describe("an optional checkbox", () => {
  it("goes from unanswered to yes, to no, and back by its button or Delete", async () => {
    const { box, element, answer, button, press } = await mount({ widget: "checkbox", optional: true });
    expect([box.indeterminate, button("Clear Label")]).to.deep.equal([true, undefined]);
    for (const expected of ["true", "false"]) {
      box.click();
      await element.updateComplete;
      expect([answer(), box.indeterminate]).to.deep.equal([expected, false]);
    }
    button("Clear Label").click();
    await element.updateComplete;
    expect([answer(), box.indeterminate]).to.deep.equal(["", true]);
    box.click();
    await press("Delete");
    expect(answer()).to.equal("");
  });
});

describe("a slider", () => {
  it("says that it is unanswered, can be set to its least value, and cleared", async () => {
    const slider = await mount({ widget: "slider", optional: true, min: 1, max: 5 });
    expect(slider.box.ariaValueText).to.equal("Not set");
    await slider.press("Home");
    expect([slider.answer(), slider.box.ariaValueText]).to.deep.equal(["1", null]);
    await slider.press("Backspace");
    expect(slider.answer()).to.equal("");
  });

  it("cannot be cleared unless it is optional", async () => {
    const slider = await mount({ widget: "slider", value: "3" });
    await slider.press("Delete");
    expect([slider.answer(), slider.button("Clear Label")]).to.deep.equal([undefined, undefined]);
  });
});

describe("a label", () => {
  it("says optional only of what a token asks for", async () => {
    const asked = await mount({ widget: "text", optional: true });
    expect(asked.element.textContent).to.contain("optional");
    const offered = await mount({ widget: "text", optional: true, offered: "blank" });
    expect(offered.element.textContent).not.to.contain("optional");
  });
});

describe("rich text", () => {
  it("is rendered without anything that runs, loads or passes for the app", async () => {
    const text =
      '<b onclick="x()" role="alert" style="position:fixed">bold</b><img src="x" alt="pic"><script>x()</script><a href="javascript:x()">a</a><button>Save</button>';
    const element = Object.assign(document.createElement("inlet-rich"), { kind: "html", text });
    document.body.replaceChildren(element);
    await until(() => element.querySelector("b"));
    expect(element.innerHTML).to.equal('<b>bold</b>[Image: pic]<a target="_blank" rel="noopener noreferrer">a</a>Save');
  });
});
