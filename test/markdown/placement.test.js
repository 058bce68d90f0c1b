import { expect } from "chai";
import { RESERVED } from "../../src/format/input-keys";
import { after, capture, ifExists, template } from "../support/choices.js";
import { editing, reasonOf, run, testVault } from "../support/vault.js";

const ITEM = "- {{VALUE}}\\n";
const end = (line, more) => after(line, { insertAtEnd: true, ...more });
const before = (line, more) => ({ insertBefore: { enabled: true, before: line, ...more } });
const replacing = (line) => after(line, { inline: true, replaceExisting: true });
const creating = (where, more) => ({ createIfNotFound: true, createIfNotFoundLocation: where, ...more });
const BOTTOM = { prepend: true };

async function saved(note, place, format = ITEM, value = "new", answers = {}) {
  return (await run({ "Log.md": note }, capture(format, place), { answers: { value, ...answers } }))["Log.md"];
}

/** Each case shows the note afterwards, with what went in between « and », and what it replaced between ‹ and ›. */
function cases(title, table) {
  describe(title, () => {
    for (const [name, [marked, ...how]] of Object.entries(table)) {
      it(name, async () => {
        const note = marked.replace(/«[^»]*»|[‹›]/g, "");
        expect(await saved(note, ...how)).to.equal(marked.replace(/‹[^›]*›|[«»]/g, ""));
      });
    }
  });
}

cases("an entry stays in sight", {
  "past a heading in an HTML comment": ["## A\n<!--\n## B\n-->\n«- new\n»## C\n", end("## A")],
  "past a heading in a %% comment": ["## A\n%%\n\n## B\n%%\n«- new\n»## C\n", end("## A")],
  "past a comment that opens within a line": ["## A\n- a %% b\n\n## B\nc %%\n«- new\n»## C\n", end("## A")],
  "past a comment that opens in the heading": ["## A %% b\nc %%\n«- new\n»- a\n", after("## A")],
  "past an HTML comment that opens in the anchor": ["Jobs: <!-- b\nc -->\n«- new\n»", after("Jobs:")],
  "past a comment inside HTML": ["## A\n<div><!--\n\n## B\n--></div>\n«\n- new\n»", end("## A")],
  "past a heading in a formula": ["## A\n$$\n# b\n=\n$$\n«- new\n»## C\n", end("## A")],
  "under a heading between prices": ["cost: $$\n## A\n«- new\n»- cost: $$\n", after("## A")],
  "under a heading after a stray %%": ["100%% sure\n\n## A\n«- new\n»%%\nb\n%%\n", after("## A")],
  "under a heading after %% in code": ["```\n%% a\n```\n`%%`\n## A\n«- new\n»", after("## A")],
  "under a heading after a field's fence": ["k:: ```\n# b\n```\n## A\n«- new\n»", after("## A")],
  "under a heading after a field's fence in a quote": ["> k:: ```\n> b\n> ```\n## A\n«- new\n»", after("## A")],
  "under a heading after a field's unclosed fence": ["k:: ```\n## A\n«- new\n»", after("## A")],
  "under a new heading if the only one is in a comment": [
    "«## A\n- new\n»%%\n## A\n%%\n",
    after("## A", creating("top")),
  ],
  "after the line that is not in a comment": ["<!--\nJobs:\n-->\nJobs:\n«- new\n»", after("Jobs:")],
  "after a marker that is a comment": ["%% log %%\n«- new\n»- a\n", after("log")],
  "below the comment that the anchor opens": ["%% log\nb\n%%\n«- new\n»", after("%% log")],
  "above an unclosed comment": ["## A\n- a\n«- new\n»\n%%\nb\n## C\n", end("## A")],
  "above an unclosed HTML comment": ["## A\n«- new\n»<!-- b", end("## A")],
  "above an unclosed fence, at the bottom": ["a\n«\n- new\n»```\nb\n", BOTTOM],
  "below a fence that its list item closes": ["## A\n- a\n  ```\n  b\n«- new\n»## C\n", end("## A")],
  "below HTML that would take the next line": ["## A\n<div>b</div>\n«\n- new\n»\n## C\n", end("## A")],
  "below a lone tag, at the bottom": ['<img src="a" />«\n\n- new\n»', BOTTOM],
  "inside HTML if it is HTML": ["<ul>\n«<li>new</li>\n»</ul>\n", after("<ul>"), "<li>{{VALUE}}</li>"],
  "inside code if the anchor is there": ["```csv\n«new\n»a\n```\n", after("```csv"), "{{VALUE}}"],
});

cases("a neighbour stays what it is", {
  "an underlined heading, above": ["A\n===\n\n«- new\n»- a\n", after("A")],
  "an underlined heading, named with # marks": ["A\n---\n«- new\n»", after("## A")],
  "an underlined heading, below": ["## A\n«- new\n\n»B\n===\n", after("## A")],
  "an underlined heading whose blank line is taken": ["## A\n- a\n«- new\n»\nB\n---\n", end("## A"), "- {{VALUE}}"],
  "an underlined heading of two lines": ["«- new\n\n»A\nB\n===\n", before("B")],
  "a rule below text": ["## A\n«new\n\n»---\n", after("## A"), "{{VALUE}}"],
  "a rule below a list item": ["## A\n«- new\n»---\n", after("## A")],
  "a rule below a table": ["## A\n| a |\n| - |\n---\n«- new\n»", end("## A")],
  "text above a rule": ["a«\n\n---\nnew»", BOTTOM, "---\\n{{VALUE}}"],
  "a note below a rule at the top": ["«\n---\nnew\n»a\n\n---\n", {}, "---\\n{{VALUE}}"],
  "a table, below": ["## A\n«- new\n\n»| a |\n| - |\n", after("## A")],
  "a table, above": ["## A\n| a |\n| - |\n«\nnew\n»", end("## A"), "{{VALUE}}\\n"],
  "a table's head": ["| a |\n| - |\n«| new |\n»| b |\n", after("| a |"), "| {{VALUE}} |"],
  "a table's rows": ["| a |\n| - |\n| b |\n| c |\n«- new\n»", after("| b |")],
  "a quote, above": ["## A\n> q\n«\nnew\n»", end("## A"), "{{VALUE}}\\n"],
  "text below a quote": ["«> new\n\n»a\n", {}, "> {{VALUE}}"],
  "a numbered list below text": ["## A\n«new\n\n»3. a\n", after("## A"), "{{VALUE}}"],
  "a footnote": ["## A\n«- new\n\n»[^1]: a b\n", after("## A")],
  "indented code": ["## A\n\n    a\n«- new\n»", after("## A")],
  "an indented heading": ["## A\n«  - new\n»  ## B\n", after("## A")],
  "an item's children": ["- A\n  - a\n«- new\n»- B\n", after("- A")],
  "a callout": ["> [!todo] A\n«> - new\n»> - a\n", after("[!todo] A")],
  "a heading below HTML": ["## A\n«<p>new</p>\n\n»## B\n", after("## A"), "<p>{{VALUE}}</p>"],
  "all below an answer that opens a fence": ["## A\n«```\nb\n```\n»## B\n", after("## A"), "{{VALUE}}", "```\nb"],
  "all below an answer that opens a comment": ["«%% b\n%%\n»## B\n", {}, "{{VALUE}}", "%% b"],
});

cases("a section or block ends", {
  "at an underlined heading": ["## A\n- a\n«- new\n»\nB\n---\n", end("## A")],
  "not at a heading in a quote": ["## A\n> ## B\n> b\n«- new\n»## C\n", end("## A")],
  "with the quote that its heading is in": ["> ## A\n> - a\n«> - new\n»\nb\n", end("## A")],
  "with the list item that its heading is in": ["- ## A\n  - a\n«  - new\n»- ## B\n", end("## A")],
  "at the next heading": ["**A**\n- a\n«- new\n»## B\n", end("**A**")],
  "at a list item's next sibling": ["- A\n  - a\n\n  - b\n«  - new\n»- B\n", end("- A"), `  ${ITEM}`],
  "at the sibling of a nested item's parent": ["- P\n\t- A\n«\t\t- new\n»- Q\n", end("- A"), `\t\t${ITEM}`],
  "not at a blank line in a comment": ["A:\n%%\n\n%%\n- a\n«- new\n»\nb\n", end("A:")],
});

cases("an anchor matches whole words", {
  "of a number": ["## Bed 12\n## Bed 1.5\n## Bed 1 (east)\n«- new\n»", after("## Bed 1")],
  "of a date": ["«## 2026-03\n- new\n»## 2026-03-12\n", after("## 2026-03", creating("top"))],
  "at its start": ["Unsown\nsown\nÜbersown\n\nOdd Jobs\n«- new\n»", after("Jobs")],
  "in any script": ["грядка\nряд два\n«- new\n»", after("ряд")],
  "or any part where words have no spaces": ["今日のメモです\n«- new\n»", after("メモ")],
  "of a field's name": [
    "topsoil:: a\ntop-soil:: a\ntop soil:: a\nsoil:: ‹b›«new»\n",
    replacing("soil:: "),
    "{{VALUE}}",
  ],
  "of a field's name, as a line": ["topsoil::\nsoil::\n«- new\n»", after("soil::")],
});

cases("replacing a value stops", {
  "at its bracket": ["[a:: ‹[[b]]›«new»] [c:: 1]\n", replacing("[a:: "), "{{VALUE}}"],
  "at its parenthesis, which the anchor leaves out": ["x (a:: ‹b›«new») y\n", replacing("a:: "), "{{VALUE}}"],
  "at its cell": ["| a: ‹b›«x\\|y» | c |\n| - | - |\n", replacing("a: "), "{{VALUE}}", "x|y"],
  "at the end of its comment": ["%% a:: ‹b›«new» %%\n", replacing("a:: "), "{{VALUE}}"],
  "at the end of a line field that holds brackets": ["a:: ‹b [c] d›«new»\n", replacing("a:: "), "{{VALUE}}"],
});

cases("an answer stays in its cell", {
  "with bars and line breaks": ["| a |\n| - |\n«| b\\|c<br>d |\n»", after("| - |"), "| {{VALUE}} |\\n", "b|c\nd\n"],
  "with a bar that is escaped already": ["| a |\n| - |\n«| b\\|c |\n»", after("| - |"), "| {{VALUE}} |\\n", "b\\|c"],
  "with a last backslash": ["|a|\n|-|\n«|b\\\\|\n»", after("|-|"), "|{{VALUE}}|\\n", "b\\"],
  "without outer bars": ["a | b\n-|-\n«1 | c\\|d\n»", after("-|-"), "1 | {{VALUE}}\\n", "c|d"],
  "in a field": ["| a |\n| - |\n«| [k:: b\\|c] |\n»", after("| - |"), "| [k:: {{VALUE}}] |\\n", "b|c"],
  "unless it is the whole row": ["| a |\n| - |\n«| b |\n»", after("| - |"), "{{VALUE}}\\n", "| b |"],
  "and is left alone outside tables": ["«a | b|c\n»", {}, "a | {{VALUE}}\\n", "b|c"],
});

const board = (lanes) =>
  `---\n\nkanban-plugin: board\n\n---\n\n${lanes}\n%% kanban:settings\n\`\`\`\n{"kanban-plugin":"board"}\n\`\`\`\n%%`;
const ARCHIVE = "\n\n***\n\n## Archive\n\n- [x] z\n";
const CARD = "- [ ] {{VALUE}}\\n";
const SORTED = creating("ordered", { orderBy: { by: "lexical", direction: "asc" } });

cases("a Kanban board takes", {
  "a card at the top of its first lane": [board("## A\n\n«- [ ] new\n»- [ ] a\n"), {}, CARD],
  "a card at the bottom of its last lane": [board(`## A\n\n- [ ] a\n\tb\n«- [ ] new\n»${ARCHIVE}`), BOTTOM, CARD],
  "a card in an empty lane": [board("## A\n\n«- [ ] new\n»\n\n## B\n"), after("## A"), CARD],
  "a card at the end of an empty last lane": [board("## A\n\n«- [ ] new\n»\n"), end("## A"), CARD],
  "a card below the mark of a complete lane": [
    board("## A\n\n**Fertiggestellt**\n«- [x] new\n»"),
    after("## A"),
    "{{VALUE}}",
  ],
  "a task, and keeps its blank lines": [
    board("## A\n\n- [ ] a\n«- [ ] new\n»"),
    { ...end("## A"), task: true },
    "{{VALUE}}",
  ],
  "text as one card": [board("## A\n\n«- [ ] b\n\t## c\n»- [ ] a\n"), after("## A"), "{{VALUE}}", "b\n## c"],
  "another bullet as the lane's own": [board("## A\n\n- [ ] a\n«- new\n»"), end("## A"), "* {{VALUE}}"],
  "a card before a lane in the lane above": [board("## A\n\n- [ ] a\n«- new\n»\n\n## B\n"), before("## B")],
  "a card after another's further lines": [board("## A\n\n- [ ] a\n\tb\n«- new\n»- [ ] c\n"), after("[ ] a")],
  "a card in its own lane, whatever the next one's level": [
    board("# A\n\n- a\n«- new\n»\n## B\n"),
    end("# A", { considerSubsections: true }),
  ],
  "a line break within a card": [
    board("## A\n\n- [ ] a:«b<br>c»\n"),
    after("a:", { inline: true }),
    "{{VALUE}}",
    "b\nc",
  ],
  "a new lane at the top": [board("«## N\n- new\n\n»## A\n\n- [ ] a\n"), after("## N", creating("top"))],
  "a new lane above the archive": [
    board(`## A\n\n- [ ] a\n«\n## N\n- new\n»${ARCHIVE}`),
    after("## N", creating("bottom")),
  ],
  "a new lane in order": [board(`## A\n\n- a\n«\n## Ab\n- new\n»\n\n## B\n\n- b\n${ARCHIVE}`), after("## Ab", SORTED)],
  "a new lane in order, last": [board(`## A\n\n- a\n«\n## Z\n- new\n»${ARCHIVE}`), after("## Z", SORTED)],
  "a new lane below a card": [board("## A\n\n- a\n«- new\n## N\n»"), before("## N", creating("top"))],
  "its first lane": ["---\nkanban-plugin: basic\n---\n«\n## N\n- new\n»", after("## N", creating("bottom"))],
});

describe("a Kanban board", () => {
  it("refuses a card while it has no lane", async () =>
    expect(await reasonOf(saved(board(""), BOTTOM))).to.contain("has no list yet"));

  it("takes a template's lanes and cards, and keeps its own settings last", async () => {
    const append = async (mold, mode) =>
      (await run({ "Mold.md": mold, "Out.md": board(`## A\n\n- a\n${ARCHIVE}`) }, template(ifExists(mode))))["Out.md"];
    expect(await append(board("## N\n\n- n\n"), "appendBottom")).to.equal(
      board(`## A\n\n- a\n\n## N\n\n- n\n${ARCHIVE}`),
    );
    expect(await append("## N\n- n\n", "appendTop")).to.equal(board(`## N\n- n\n\n## A\n\n- a\n${ARCHIVE}`));
    expect(await append("text\n", "appendBottom")).to.equal(board(`## A\n\n- a\n- [ ] text\n${ARCHIVE}`));
  });

  it("takes a card from a cursor that is below its settings", async () => {
    const { files, current } = editing("B.md", `${board("## A\n\n- a\n")}|`);
    const choice = capture(ITEM, { captureToActiveFile: true, activeFileWritePosition: "cursor" });
    expect(await run(files, choice, { current, answers: { value: "new" } })).to.deep.equal({
      "B.md": board("## A\n\n- a\n- new\n"),
    });
  });
});

describe("a heading that the user gives", () => {
  const asked = after("", { promptHeading: true, ...creating("bottom") });
  const under = (note, heading) => saved(note, asked, ITEM, "new", { [RESERVED.heading]: heading });
  const offered = async (note) => {
    const { fields } = await testVault({ "Log.md": note }, capture(ITEM, asked)).preview();
    return fields.find(({ key }) => key === RESERVED.heading).options.map(({ value }) => value);
  };

  it("matches in any letter case, with or without its marks", async () => {
    for (const typed of ["## ärger", "ÄRGER"]) {
      expect(await under("- ärger\n## Ärger\n", typed)).to.equal("- ärger\n## Ärger\n- new\n");
    }
    expect(await saved("## East\n", after("## {{VALUE:bed}}"), ITEM, "new", { bed: "east" })).to.equal(
      "## East\n- new\n",
    );
  });

  it("prefers its own letter case", async () =>
    expect(await under("## Jobs\n## jobs\n", "## jobs")).to.equal("## Jobs\n## jobs\n- new\n"));

  it("is picked from those in sight, without a board's archive", async () => {
    expect(await offered("A\n===\n<!--\n## B\n-->\n## C\n")).to.deep.equal(["# A", "## C"]);
    expect(await offered(board(`## A\n${ARCHIVE}`))).to.deep.equal(["## A"]);
  });

  it("is refused with the cause if it is only in a comment", async () =>
    expect(await reasonOf(saved("<!--\n## A\n-->\n", after("## A")))).to.contain("only in a comment"));
});
