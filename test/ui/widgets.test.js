import { expect } from "chai";
import "../../src/ui/widgets/field";
import "../../src/ui/widgets/rich-text";
import { useNotes } from "../support/bridge.js";

const settled = () => new Promise((resolve) => setTimeout(resolve, 30));

async function until(read) {
  while (!read()) await settled();
  return read();
}

async function mount(field) {
  const element = Object.assign(document.createElement("inlet-field"), {
    field: { key: "k", label: "Label", value: "", ...field },
  });
  const answers = [];
  element.addEventListener("answer", ({ detail }) => answers.push((element.value = detail)));
  document.body.replaceChildren(element);
  await element.updateComplete;
  const box = element.querySelector("input, textarea");
  return {
    element,
    box,
    answer: () => answers.at(-1),
    options: () =>
      until(
        () =>
          element.querySelector("[role=option]") &&
          [...element.querySelectorAll("[role=option]")].map(({ dataset }) => dataset.value),
      ),
    type(text) {
      box.value = text;
      box.dispatchEvent(new Event("input", { bubbles: true }));
      return settled();
    },
    press(key, more) {
      box.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...more }));
      return settled();
    },
  };
}

describe("a picker", () => {
  const options = [
    { value: "s", label: "Small" },
    { value: "l", label: "Large" },
  ];

  it("opens on Arrow Down, and shows the label of the value that it gives", async () => {
    const picker = await mount({ widget: "pick", options });
    await picker.press("ArrowDown");
    expect(await picker.options()).to.deep.equal(["s", "l"]);
    await picker.press("ArrowDown");
    await picker.press("Enter");
    expect([picker.answer(), picker.box.value, picker.box.ariaExpanded]).to.deep.equal(["l", "Large", "false"]);
  });

  it("leaves Enter to an input method that is composing", async () => {
    const picker = await mount({ widget: "pick", options });
    await picker.press("ArrowDown");
    await picker.press("Enter", { isComposing: true });
    expect(picker.answer()).to.equal(undefined);
  });

  it("makes chips on comma and Enter, counts the text still in the box, and removes with Backspace", async () => {
    const picker = await mount({ widget: "pick", options, multi: true, custom: true, value: [] });
    await picker.type("a");
    await picker.press(",");
    await picker.type("b");
    expect(picker.answer()).to.deep.equal(["a", "b"]);
    await picker.press("Enter");
    await picker.press("Backspace");
    expect(picker.answer()).to.deep.equal(["a"]);
  });

  it("offers to create a note only under a name that none has", async () => {
    useNotes({ "Hens/Pip.md": "" });
    const picker = await mount({ widget: "pick", custom: true, createsNote: true, source: { kind: "notes" } });
    await picker.type("Pi");
    expect(await picker.options()).to.deep.equal(["Hens/Pip.md", "Pi"]);
    await picker.type("pip");
    expect(await picker.options()).to.deep.equal(["Hens/Pip.md"]);
  });
});

describe("a text field", () => {
  before(() => useNotes({ "Ash.md": "## Bark\n#tree" }));

  for (const [typed, completed] of [
    ["see [[as", "see [[Ash]]"],
    ["[[Ash#b", "[[Ash#Bark]]"],
  ]) {
    it(`completes ${typed}`, async () => {
      const text = await mount({ widget: "textarea" });
      await text.type(typed);
      await text.options();
      await text.press("Enter");
      expect(text.answer()).to.equal(completed);
    });
  }

  it("completes a tag only when one is picked", async () => {
    const text = await mount({ widget: "text" });
    await text.type("a #tr");
    await text.options();
    await text.press("Enter");
    expect(text.answer()).to.equal("a #tr");
    await text.press("ArrowDown");
    await text.press("Enter");
    expect(text.answer()).to.equal("a #tree");
  });
});

describe("a number field", () => {
  it("steps with the arrow keys, within its range", async () => {
    const number = await mount({ widget: "number", step: 0.1, max: 0.35, value: "0,2" });
    await number.press("ArrowUp");
    expect(number.answer()).to.equal("0.3");
    await number.press("ArrowUp");
    expect(number.answer()).to.equal("0.35");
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
