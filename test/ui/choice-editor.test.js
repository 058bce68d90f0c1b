import { currentCompletions, startCompletion } from "@codemirror/autocomplete";
import { EditorView } from "@codemirror/view";
import { expect } from "chai";
import { targetKind } from "../../src/engine/capture-target";
import { choiceFault } from "../../src/engine/choice-faults";
import { viewVault } from "../../src/engine/vault-view";
import { lintFormat } from "../../src/format/lint";
import { optionCompletions, tokenCompletions } from "../../src/format/token";
import { readChoice } from "../../src/settings/choice";
import { dailyTarget } from "../../src/settings/daily-target";
import { Binder } from "../../src/ui/choices/binder";
import "../../src/ui/choices/choices-view";
import { cooked, RECIPES } from "../../src/ui/choices/recipes";
import "../../src/ui/choices/target-field";
import { vaultView } from "../../src/ui/state/vault";
import { engine } from "../support/bridge.js";
import { run, testVault } from "../support/vault.js";

const FILES = {
  ".obsidian/daily-notes.json": '{"folder":"Days","template":"Day"}',
  "Day.md": "",
  "Books/A.md": "",
  "Log.md": "## Log\n- old\n\n## Next\n",
};
const { workspace, runs } = testVault(FILES);

Object.assign(engine, {
  lint: async (text) => lintFormat(text, []),
  tokenCompletions: async () => tokenCompletions([]),
  optionCompletions: async (keyword) => optionCompletions(keyword),
  completeChoice: async (partial) => readChoice(partial),
  targetKind: (choice) => targetKind(workspace, choice),
  dailyTarget: async () => dailyTarget((await workspace.settings()).dailyNotes),
});

async function until(find) {
  while (!find()) await new Promise((resolve) => setTimeout(resolve));
  return find();
}

async function mount(tag, properties) {
  const element = Object.assign(document.createElement(tag), properties);
  document.body.replaceChildren(element);
  await element.updateComplete;
  return element;
}

function enter(control, value) {
  control.value = value;
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
}

const buttonOf = (name) => [...document.querySelectorAll("button")].find((each) => each.textContent.trim() === name);
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

describe("a format field", () => {
  async function format(text, cursor) {
    const element = await mount("inlet-format", { label: "Format", text, traits: { inserts: "text" } });
    const view = EditorView.findFromDOM(element);
    if (cursor !== undefined) view.dispatch({ selection: { anchor: cursor } });
    return view;
  }

  async function offersAt(text, cursor = text.length) {
    const view = await format(text, cursor);
    startCompletion(view);
    await until(() => currentCompletions(view.state).length);
    return currentCompletions(view.state).map(({ label }) => label);
  }

  it("offers the most useful tokens first, and finds one by what it does", async () => {
    expect((await offersAt("{{")).slice(0, 3)).to.deep.equal(["VALUE", "DATE", "TIME"]);
    expect(await offersAt("{{formula")).to.deep.equal(["MVALUE"]);
  });

  it("offers the options of the innermost token after |", async () => {
    expect(await offersAt("{{FIELD:a|folder:{{VALUE:b|tr}}}}", 29)).to.deep.equal(["trim"]);
    expect(await offersAt("{{FIELD:a|folder:{{VALUE:b}}|ta")).to.deep.equal(["tag:tag"]);
  });

  for (const [where, cursor, expected] of [
    ["at the end of the line", undefined, "- {{VALUE}} {{VALUE:Who}}\\n"],
    ["at the cursor", 2, "- {{VALUE:Who}}{{VALUE}}\\n"],
    ["after the token that the cursor is in", 6, "- {{VALUE}} {{VALUE:Who}}\\n"],
  ]) {
    it(`adds a question ${where}`, async () => {
      const view = await format("- {{VALUE}}\\n", cursor);
      buttonOf("Add a question").click();
      enter(await until(() => document.querySelector("dialog[open] input")), "Who");
      buttonOf("Add").click();
      expect(view.state.doc.toString()).to.equal(expected);
    });
  }
});

describe("a capture's target in words", () => {
  it("keeps its kind while it is typed, and leaves the daily template with the daily note", async () => {
    let choice = readChoice({ type: "Capture", captureTo: "Books" });
    const bind = () => new Binder(choice, (edited) => ((choice = edited), (element.bind = bind())));
    const element = await mount("inlet-target", { bind: bind() });
    const kind = await until(() => element.querySelector("select"));
    expect(kind.selectedOptions[0].text).to.equal("A note that I pick from a folder");
    enter(await until(() => element.querySelector("[role=combobox]")), "");
    await element.updateComplete;
    expect([kind.value, choice.captureTo]).to.deep.equal(["folder", "/"]);
    enter(kind, "daily");
    await until(() => choice.toDailyNote);
    expect(choice.createFileIfItDoesntExist.createWithTemplate).to.equal(true);
    enter(kind, "any");
    expect([choice.toDailyNote, choice.createFileIfItDoesntExist.createWithTemplate]).to.deep.equal([false, false]);
  });
});

describe("a recipe", () => {
  const current = { path: "Books/A.md" };

  for (const [label, written] of Object.entries({
    "A line in today's daily note": { "Days/2026-03-12.md": "- 09:42 sow\n" },
    "A task in a list": { "Tasks.md": "- [ ] sow\n" },
    "A log under a heading": { "Log.md": "## Log\n- old\n- 2026-03-12 09:42 sow\n\n## Next\n" },
    "A property of the current note": { "Books/A.md": "---\nstatus: sow\n---\n" },
  })) {
    it(`runs as it is: ${label}`, async () => {
      const choice = await cooked(
        RECIPES.find((each) => each.label === label),
        { id: "a", name: "Run" },
      );
      expect(await choiceFault(workspace, runs, choice)).to.equal(undefined);
      expect(await run(FILES, choice, { answers: { value: "sow" }, current })).to.deep.equal(written);
    });
  }
});

describe("the list of choices", () => {
  const templateNames = () =>
    [...document.querySelectorAll("[data-origin=template] strong")].map((each) => each.textContent);

  beforeEach(async () => {
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`Templates/Bed ${index}.md`, ""]));
    vaultView.value = viewVault(await testVault(files).workspace.settings());
    await mount("inlet-choices");
  });

  it("shows a few of many templates, and finds the others", async () => {
    expect(templateNames()).to.have.length(6);
    enter(document.querySelector("[type=search]"), "199 bed");
    await until(() => templateNames().join() === "Bed 199");
  });

  it("has one menu for each row, which the keyboard opens, walks and closes", async () => {
    const opener = await until(() => document.querySelector("[aria-label='Actions for Daily note']"));
    opener.focus();
    press("ArrowDown");
    await until(() => document.activeElement.role === "menuitem");
    press("ArrowUp");
    expect(document.activeElement.textContent.trim()).to.equal("Move down");
    press("Escape");
    await until(() => !document.querySelector("[role=menu]"));
    expect(document.activeElement).to.equal(opener);
  });
});
