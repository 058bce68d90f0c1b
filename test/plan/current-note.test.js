import { expect } from "chai";
import { after, capture, ifExists, macro, nested, template } from "../support/choices.js";
import { editing, reasonOf, run, testVault } from "../support/vault.js";

async function edited(marked, choice, more = {}, options = {}) {
  const { files, current } = editing("Yard/Here.md", marked);
  return run({ "Mold.md": "", "Log.md": "", ...files, ...more }, choice, { current, ...options });
}

const here = (format, more) => capture(format, { captureToActiveFile: true, ...more });
const linking = (appendLink) => template({ appendLink: { enabled: true, ...appendLink } });
const command = (editorCommandType) => ({ type: "EditorCommand", name: editorCommandType, editorCommandType });

describe("running on the current note", () => {
  const cases = [
    ["writes at the cursor", "a|b\n", here("X"), "aXb\n"],
    [
      "writes on a new line above",
      "a\nb|c\n",
      here("X", { newLineCapture: { enabled: true, direction: "above" } }),
      "a\nX\nbc\n",
    ],
    ["writes on a new line below", "a|b\nc\n", here("X", { newLineCapture: { enabled: true } }), "ab\nX\nc\n"],
    [
      "writes at the top",
      "---\na: 1\n---\nb|\n",
      here("X", { activeFileWritePosition: "top" }),
      "---\na: 1\n---\nX\nb\n",
    ],
    ["reads the old prepend flag as the bottom", "|a", here("X", { prepend: true }), "a\nX"],
    [
      "creates a missing line at the cursor",
      "a|\nb\n",
      here("X", after("## H", { createIfNotFound: true, createIfNotFoundLocation: "cursor" })),
      "a\n## H\nX\nb\n",
    ],
    ["takes the selection as the value", "a |word| b", here("**{{VALUE}}**"), "a **word** b"],
    [
      "ignores the selection where the choice says so",
      "a |word| b",
      here("<{{VALUE}}|{{SELECTED}}>", { useSelectionAsCaptureValue: false }),
      "a <|word> b",
    ],
    ["links in place of the selection", "a |b| c", linking({ displayText: "selection" }), "a [[Out|b]] c"],
    ["links after the selection", "a |b| c", linking({ placement: "afterSelection" }), "a b[[Out]] c"],
    [
      "embeds at the end of the line",
      "a| b\nc",
      linking({ placement: "endOfLine", linkType: "embed" }),
      "a b![[Out]]\nc",
    ],
    ["links on a new line", "a| b\nc", linking({ placement: "newLine" }), "a b\n[[Out]]\nc"],
    [
      "links in a property",
      "---\nup: x\n---\n|",
      linking({ placement: "inFrontmatter", frontmatterProperty: "up" }),
      '---\nup:\n  - x\n  - "[[Out]]"\n---\n',
    ],
    [
      "runs editor commands in order",
      "one\ntw|o\n",
      macro(command("Select active line"), command("Cut"), command("Move cursor to file start"), command("Paste")),
      "twoone\n\n",
    ],
    ["keeps the cursor behind an earlier step's entry", "a|b", macro(nested(here("1")), nested(here("2"))), "a12b"],
  ];
  for (const [behaviour, marked, choice, wanted] of cases)
    it(behaviour, async () => expect((await edited(marked, choice))["Yard/Here.md"]).to.equal(wanted));

  it("fills the current-note tokens", async () => {
    const format = "{{LINKCURRENT}} {{LINKSECTION}} {{FILENAMECURRENT}} {{FOLDERCURRENT}}";
    const changed = await edited("# A\n## X\n# B\n## X\nhe|re", capture(format));
    expect(changed["Log.md"]).to.equal("[[Here]] [[Here#B#X]] Here Yard");
  });

  it("links in the vault's style", async () => {
    const app = { ".obsidian/app.json": '{"useMarkdownLinks":true,"newLinkFormat":"relative"}' };
    const changed = await edited("|", template({ appendLink: true }, "New (1)"), app);
    expect(changed["Yard/Here.md"]).to.equal("[New (1)](../New%20%281%29.md)");
  });

  it("links by path where the name alone would be ambiguous", async () => {
    expect((await edited("|", capture("{{LINKCURRENT}}"), { "Other/Here.md": "" }))["Log.md"]).to.equal(
      "[[Yard/Here]]",
    );
  });

  it("follows the cursor through an outside edit, and never replaces text that has changed", async () => {
    expect((await edited("a|b", here("X"), { "Yard/Here.md": "new\nab" }))["Yard/Here.md"]).to.equal("new\naXb");
    expect((await edited("a |old| b", here("X"), { "Yard/Here.md": "a odd b" }))["Yard/Here.md"]).to.equal("a oddX b");
  });

  it("asks for a current note where there is none, and writes at its end", async () => {
    const vault = testVault({ "A.md": "a" }, here("X"));
    expect((await vault.preview()).fields.map(({ label }) => label)).to.deep.equal(["Current note"]);
    await vault.save({ answers: { "__qa.currentNote": "A.md" } });
    expect(vault.read("A.md")).to.equal("a\nX");
  });

  it("says so when a link could not be placed", async () => {
    const { outcome } = await testVault({ "Mold.md": "" }, template({ appendLink: true })).save();
    expect(outcome.notices[0]).to.contain("link was not placed");
  });

  it("tells where tp.file.cursor stood", async () => {
    const { outcome } = await testVault(
      { "Mold.md": "ab<% tp.file.cursor(2) %>c<% tp.file.cursor(1) %>d" },
      template({ openFile: true }),
    ).save();
    expect(outcome.open).to.deep.equal({ path: "Out.md", offset: 3 });
  });

  it("finds that place in a template that was appended above a board's settings", async () => {
    const board = "---\nkanban-plugin: board\n---\n\n## To do\n\n- [ ] dig\n\n%% kanban:settings\n```\n{}\n```\n%%";
    const vault = testVault(
      { "Mold.md": "- [ ] sow <% tp.file.cursor() %>early\n", "Out.md": board },
      template({ openFile: true, ...ifExists("appendBottom") }),
    );
    const { outcome } = await vault.save();
    expect(vault.read("Out.md").slice(outcome.open.offset)).to.match(/^early\n[^]*kanban:settings/);
  });
});

describe("running on the current canvas", () => {
  const files = { "B.canvas": '{"nodes":[{"id":"t","type":"text","text":"a"},{"id":"l","type":"link","url":"x"}]}' };
  const onCards = (cards, more = { prepend: true }) =>
    run(files, here("X", more), { current: { path: "B.canvas", cards } });

  it("writes into the selected card and changes no other byte", async () => {
    expect((await onCards(["t"]))["B.canvas"]).to.equal(files["B.canvas"].replace('"a"', '"a\\nX"'));
  });
  it("refuses no selection", async () => expect(await reasonOf(onCards([]))).to.contain("exactly one card"));
  it("refuses several cards", async () => expect(await reasonOf(onCards(["t", "l"]))).to.contain("exactly one card"));
  it("refuses a link card", async () => expect(await reasonOf(onCards(["l"]))).to.contain("Only a text card"));
  it("refuses a cursor mode", async () => expect(await reasonOf(onCards(["t"], {}))).to.contain("no cursor"));
});
