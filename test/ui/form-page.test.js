import { expect } from "chai";
import { LightElement } from "../../src/ui/element";
import "../../src/ui/run/run-view";
import { activeVault } from "../../src/ui/state/vault";
import { engine } from "../support/bridge.js";
import { capture, template } from "../support/choices.js";
import { testVault } from "../support/vault.js";

const MOLD = "---\nrows:\nplot: north\n---\n";
let view, saves, gate;

async function until(read) {
  while (!read()) await new Promise((resolve) => setTimeout(resolve));
  const elements = () => [...document.querySelectorAll("*")].filter((each) => each instanceof LightElement);
  while (elements().some(({ isUpdatePending }) => isUpdatePending))
    await Promise.all(elements().map(({ updateComplete }) => updateComplete));
}

const labels = () => [...view.querySelectorAll("inlet-field")].map(({ field }) => field.label);
const focused = () => document.activeElement.closest("inlet-field")?.field.label;
const button = (name) =>
  [...view.querySelectorAll("button")].find(({ textContent }) => textContent.trim().startsWith(name));
const click = (name) => (button(name).click(), until(() => true));

/** Holds previews back until the function that it gives is called. */
function delayPreviews() {
  const { promise, resolve } = Promise.withResolvers();
  gate = promise;
  return resolve;
}

function press(key, more) {
  const event = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...more });
  if (document.activeElement.dispatchEvent(event) && key.length === 1) document.execCommand("insertText", false, key);
}

const type = (text) => [...text].forEach((key) => press({ "\n": "Enter", "\t": "Tab" }[key] ?? key));

/** Mounts a form on an in-memory vault. Its saves are recorded and not carried out. */
async function mount(files, choice, start = {}) {
  const { runs } = testVault(files, choice);
  Object.assign(engine, { preview: async (request) => (await gate, runs.preview(request)), leaveForm: async () => {} });
  activeVault.value = { id: crypto.randomUUID(), name: "Vault" };
  view = Object.assign(document.createElement("inlet-run"), { start: { choiceId: choice.id, ...start } });
  document.body.replaceChildren(view);
  view.run.save = async () => void saves.push(view.run.request.answers);
  await view.updateComplete;
}

async function open(...parts) {
  await mount(...parts);
  await until(focused);
}

beforeEach(() => ([saves, gate] = [[], undefined]));
afterEach(() => view.remove());

describe("the properties that a template has set", () => {
  it("are behind More properties, prefilled", async () => {
    await open({ "Mold.md": MOLD }, template());
    expect([labels(), focused()]).to.deep.equal([["rows", "Note text"], "rows"]);
    await click("More properties");
    expect(view.querySelector("[data-key='property:plot'] :is(input, textarea)").value).to.equal("north");
  });

  it("are shown when a link presets one, and can be closed again", async () => {
    await open({ "Mold.md": MOLD }, template(), { presets: { "property:Plot": "south" } });
    expect(labels()).to.include("plot");
    await click("More properties");
    expect(labels()).not.to.include("plot");
  });

  it("are shown again when the save is refused for one", async () => {
    await open({ "Mold.md": MOLD }, template());
    view.run.save = async () => void (view.run.refused = { message: "No.", key: "property:plot" });
    await click("Save");
    await until(() => focused() === "plot");
    expect(view.querySelector("[role=alert]").textContent).to.equal("No.");
  });

  it("are no questions of their own when asked one at a time", async () => {
    await open({ "Mold.md": MOLD }, template());
    await click("Ask one at a time");
    expect([view.textContent.includes("Question 1 of 2"), button("More properties")]).to.deep.equal([true, undefined]);
    await click("Next");
    expect([labels(), button("Next"), Boolean(button("More properties"))]).to.deep.equal([
      ["Note text"],
      undefined,
      true,
    ]);
  });

  it("do not stop a choice from running at once", async () => {
    await mount({ "Mold.md": "---\nplot: north\n---\n" }, template(), { launched: true });
    await until(() => saves.length > 0 || focused());
    expect(saves).to.deep.equal([{}]);
  });
});

describe("keys that come before the form", () => {
  const twoQuestions = () => [{ "Log.md": "" }, capture("{{VALUE:a}} {{VALUE:b}}")];

  it("are typed into it in their order, with Backspace, Tab and Enter", async () => {
    const showForm = delayPreviews();
    await mount(...twoQuestions());
    type("Dunw");
    press("Backspace");
    type("e\tFr");
    showForm();
    await until(focused);
    type("ank\n");
    await until(() => saves.length > 0);
    expect(saves).to.deep.equal([{ a: "Dune", b: "Frank" }]);
  });

  it("save nothing if they are only a second Enter", async () => {
    const showForm = delayPreviews();
    await mount({ "Log.md": "" }, capture("{{VALUE:a|default:x}}"));
    type("\n");
    showForm();
    await until(focused);
    await view.run.previewed();
    expect(saves).to.deep.equal([]);
  });
});

describe("Enter", () => {
  const nudge = () => view.querySelector(".nudge").textContent.trim();

  it("does not save a blank capture, with Ctrl or on Save either, but a click does", async () => {
    await open({ "Log.md": "" }, capture("- {{VALUE}}"));
    press("Enter");
    await until(nudge);
    press("Enter", { ctrlKey: true });
    button("Save").focus();
    press("Enter");
    await until(focused);
    expect([saves, nudge(), view.querySelector("[role=alert]")]).to.deep.equal([
      [],
      "Not saved yet: “Text” is blank.",
      null,
    ]);
    await click("Save");
    expect(saves).to.have.length(1);
  });

  it("does not make a note that has no name and no answer", async () => {
    await open({ "Mold.md": MOLD }, template({}, "{{VALUE}}"));
    press("Enter");
    await until(() => nudge() || saves.length > 0);
    expect([saves, focused()]).to.deep.equal([[], "Name"]);
  });

  it("goes by what was typed before it, however far the preview is behind", async () => {
    await open({ "Log.md": "" }, capture("- {{VALUE}}"));
    const catchUp = delayPreviews();
    type("peas\nmore");
    catchUp();
    await until(() => nudge() || saves.length > 0);
    expect(saves).to.deep.equal([{ value: "peas" }]);
  });

  it("skips a question when pressed twice in a hurry", async () => {
    await open({ "Log.md": "" }, capture("{{VALUE:a}}{{VALUE:b}}{{VALUE:c}}"));
    await click("Ask one at a time");
    await until(focused);
    type("1\n\n3\n");
    await until(() => saves.length > 0);
    expect(saves).to.deep.equal([{ a: "1", c: "3" }]);
  });

  it("does not save a text that has just been deleted", async () => {
    await open({ "Log.md": "" }, capture("- {{VALUE}}"), { presets: { value: "peas" } });
    const catchUp = delayPreviews();
    document.activeElement.select();
    type(" \n");
    catchUp();
    await until(() => nudge() || saves.length > 0);
    expect(saves).to.deep.equal([]);
  });
});

describe("an attached image", () => {
  it("is a thumbnail, whose address is freed when it is removed", async () => {
    await open({ "Log.md": "" }, capture("- {{VALUE}}"));
    const picture = new File(['<svg xmlns="http://www.w3.org/2000/svg"/>'], "a.svg", { type: "image/svg+xml" });
    view.run.change({
      attachments: [picture, new File(["x"], "b.txt")].map((blob) => ({
        id: blob.name,
        name: blob.name,
        blob,
        key: "value",
      })),
    });
    await until(() => view.querySelector("img"));
    const [{ src }, ...others] = view.querySelectorAll("img");
    const loads = () =>
      fetch(src).then(
        ({ ok }) => ok,
        () => false,
      );
    expect([await loads(), others]).to.deep.equal([true, []]);
    view.querySelector("[aria-label='Remove a.svg']").click();
    await until(() => !view.querySelector("img"));
    expect(await loads()).to.equal(false);
  });
});
