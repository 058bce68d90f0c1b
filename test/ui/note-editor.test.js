import { deleteCharBackward, moveLineUp, selectAll, undo } from "@codemirror/commands";
import { runScopeHandlers } from "@codemirror/view";
import { expect } from "chai";
import { createEditor, setText } from "../../src/ui/note/editor";
import { showFrontMatter } from "../../src/ui/note/hidden-front-matter";
import "../../src/ui/note/reading-view";
import { engine } from "../support/bridge.js";

const FRONT = "---\nrows:  3 # kept\n---\n";

async function until(test) {
  while (!(await test())) await new Promise((resolve) => setTimeout(resolve));
}

function editor(text, anchor = text.length, head = anchor) {
  const view = createEditor(text, () => undefined);
  document.body.replaceChildren(view.dom);
  view.dispatch({ selection: { anchor, head } });
  return view;
}

const textOf = (view) => view.state.doc.toString();
const type = (view, text) => view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type" });
const tab = (view, shiftKey = false) =>
  runScopeHandlers(view, new KeyboardEvent("keydown", { key: "Tab", shiftKey }), "editor");

describe("front matter in the editor", () => {
  it("is out of view but in the text, so that the cursor's offset is the file's", () => {
    const view = editor(`${FRONT}body`, 0);
    expect([view.contentDOM.textContent, view.state.selection.main.from]).to.deep.equal(["body", FRONT.length]);
  });

  it("is out of reach of Backspace, a moved line and Select all", () => {
    const view = editor(`${FRONT}body`, 0);
    for (const command of [deleteCharBackward, moveLineUp, selectAll]) command(view);
    expect(textOf(view)).to.equal(`${FRONT}body`);
    type(view, "new");
    expect(textOf(view)).to.equal(`${FRONT}new`);
  });

  it("keeps its closing fence when that ends the file", () => {
    const view = editor(FRONT.trimEnd());
    deleteCharBackward(view);
    for (const letter of "ab") type(view, letter);
    expect([textOf(view), view.contentDOM.textContent]).to.deep.equal([`${FRONT}ab`, "ab"]);
  });

  it("can be added and taken back from outside the text", () => {
    const view = editor("body", 0);
    setText(view, `${FRONT}body`, true);
    expect([view.contentDOM.textContent, view.state.selection.main.from]).to.deep.equal(["body", FRONT.length]);
    undo(view);
    expect(textOf(view)).to.equal("body");
  });

  it("is in view while it is broken, and stays there as it is mended", () => {
    const view = editor("---\ntags: [a\n---\nbody", 12);
    type(view, "]");
    expect(view.contentDOM.textContent).to.equal("---tags: [a]---body");
    showFrontMatter(view, false);
    expect(view.contentDOM.textContent).to.equal("body");
  });
});

describe("Tab in the editor", () => {
  for (const [what, before, after] of [
    ["with a tab", "- a\n- b", "- a\n\t- b"],
    ["as the note's lists are", "- a\n  - b\n- c", "- a\n  - b\n  - c"],
    ["an empty body", FRONT, `${FRONT}\t`],
    ["inside a quote", "> - a\n> - b", "> - a\n> \t- b"],
  ]) {
    it(`indents ${what}, and Shift+Tab takes that back`, () => {
      const view = editor(before);
      tab(view);
      expect(textOf(view)).to.equal(after);
      tab(view, true);
      expect(textOf(view)).to.equal(before);
    });
  }

  it("indents each selected line, and front matter with spaces", () => {
    const view = editor("---\ntags:\n- a\n---\nb\n\nc\nd", 18, 23);
    tab(view);
    showFrontMatter(view, true);
    view.dispatch({ selection: { anchor: 11 } });
    tab(view);
    expect(textOf(view)).to.equal("---\ntags:\n  - a\n---\n\tb\n\n\tc\nd");
  });
});

describe("the reading view", () => {
  async function reading(text, selector) {
    const element = Object.assign(document.createElement("inlet-reading"), { text });
    document.body.replaceChildren(element);
    await until(() => element.querySelector(selector));
    return element;
  }

  it("ticks each task's own line, and nothing that only looks like a task", async () => {
    const lookAlikes =
      '```\n- [ ] no\n```\n\n    - [ ] no\n\n[ ] no\n\n<ul><li>[ ] no <data value="x 0"></data></li></ul>\n';
    const tasks =
      "a\rb\n- [ ] one\n\t1. [ ] [[two]]\n- `[ ]` no\n\n> [!note]\n> - - [ ] three\n\n*\n  [ ] four\n* [ ]\n";
    const element = await reading(`${lookAlikes}\n${tasks}`, "input");
    element.addEventListener("tick", ({ detail: { offset, mark } }) => {
      element.text = element.text.slice(0, offset) + mark + element.text.slice(offset + 1);
    });
    const boxes = [...element.querySelectorAll("input")];
    for (const box of boxes) box.click();
    expect(element.text).to.equal(`${lookAlikes}\n${tasks.replace(/\[ ](?!`)/g, "[x]")}`);
    await element.updateComplete;
    expect(boxes.every((box) => box.isConnected && box.checked)).to.equal(true);
  });

  it("takes images from the vault only, gives an SVG no origin, and frees the others", async () => {
    const canvas = new OffscreenCanvas(1, 1);
    canvas.getContext("2d");
    const svg = new Blob(['<svg xmlns="http://www.w3.org/2000/svg"/>'], { type: "image/svg+xml" });
    const files = { "a.png": await canvas.convertToBlob(), "b c.svg": svg };
    engine.noteImage = async (address) => files[address];
    const text = "![[a.png|Leaf|20x10]] ![](b%20c.svg) ![far](https://example.org/a.png) ![[gone.png]] ![[Note]]";
    const element = await reading(text, "img + img");
    const [png, vector] = element.querySelectorAll("img");
    expect([png.alt, png.width, png.height, vector.src.slice(0, 5)]).to.deep.equal(["Leaf", 20, 10, "data:"]);
    expect(element.textContent.trim()).to.equal("[Image: far] [Image not found: gone.png] Note");
    expect((await fetch(png.src)).ok).to.equal(true);
    element.remove();
    await until(() =>
      fetch(png.src).then(
        () => false,
        () => true,
      ),
    );
  });
});
