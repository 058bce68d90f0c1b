import { expect } from "chai";
import { viewVault } from "../../src/engine/vault-view";
import { innerVaults } from "../../src/ui/launcher/inner-vaults";
import { hasOpenQuestion, noteNameFor, presetsFor } from "../../src/ui/launcher/placing";
import { restingRows, rowsFor } from "../../src/ui/launcher/rows";
import { runnableChoices } from "../../src/ui/state/choices";
import { vaultView } from "../../src/ui/state/vault";
import { capture, template } from "../support/choices.js";
import { testVault } from "../support/vault.js";

const NAMES = ["Harvest", "📚 Book", "Meeting notes", "Add a recipe", "Café visit", "読書メモ", "Week 12", "addPerson"];
const DAILY = "add:inlet:daily-note";

async function offer(files = {}, more = {}) {
  const choices = NAMES.map((name) => capture("{{VALUE}}", { id: name, name }));
  vaultView.value = viewVault(await testVault(files, choices).workspace.settings());
  return { choices: runnableChoices.value, recent: [], unfolded: [], remembered: () => ({}), ...more };
}

const values = (rows) => rows.map(({ value }) => value);

describe("the launcher's first row", () => {
  const FIRST = {
    Harvest: ["harvest", "harv", "harvets", "havrest", "harvst", " HARVEST "],
    "📚 Book": ["book", "boko", "bok", "📚"],
    "Meeting notes": ["meeting", "meetign", "meeting ntoes", "meetingnotes"],
    "Add a recipe": ["add recipe", "recipe", "recpie"],
    "Café visit": ["cafe"],
    読書メモ: ["メモ"],
    addPerson: ["person", "add person"],
    Inbox: ["inbox"],
    "page:history": ["history"],
    "page:note": ["notes"],
    [DAILY]: [
      "buy a book for Nia",
      "book club",
      "harvest 3",
      "harvest\nfigs",
      "cook",
      "hvt",
      "vest",
      "week 13",
      "hist",
      "new idea",
      "meeting moved",
      "読書メモを買う",
      "?",
    ],
  };
  for (const [value, texts] of Object.entries(FIRST)) {
    it(`is ${value} for ${JSON.stringify(texts)}`, async () => {
      const all = await offer();
      for (const text of texts) expect(rowsFor(text, all, [])[0].value, text).to.equal(value);
    });
  }

  it("is the inbox if the daily note is hidden, and names a daily note that was changed", async () => {
    const withFile = async (file) =>
      rowsFor("oil the gate", await offer({ ".inlet.json": JSON.stringify({ version: 1, ...file }) }), []);
    expect((await withFile({ hidden: ["inlet:daily-note"] }))[0].value).to.equal("add:inlet:inbox");
    const choices = [capture("{{VALUE}}", { id: "inlet:daily-note", name: "Diary" })];
    expect((await withFile({ choices }))[0].label).to.equal("Add to “Diary”");
  });
});

describe("the launcher's rows", () => {
  const TEMPLATES = Object.fromEntries(Array.from({ length: 200 }, (_, count) => [`Templates/Mold ${count}.md`, ""]));

  it("hold pages, loose matches and notes below the rows that capture", async () => {
    const notes = [{ value: "Hist.md" }, { value: "Hoist.md" }];
    const rows = values(rowsFor("hist", await offer(), notes));
    expect(rows.slice(3)).to.include.members(["page:history", "Hist.md"]).and.not.include("Hoist.md");
    for (const text of ["vest", "hvt"]) expect(values(rowsFor(text, await offer(), [])).slice(3)).to.include("Harvest");
  });

  it("offer a sentence first to the choice that it mentions", async () => {
    expect(rowsFor("buy a book for Nia", await offer(), [])[4].value).to.equal("add:📚 Book");
  });

  it("stay few with 200 templates, until all are asked for", async () => {
    const all = await offer(TEMPLATES, { recent: ["inlet:template:Templates/Mold 7.md"] });
    const rows = restingRows(all);
    expect([rows[0].value, rows.at(-1).label]).to.deep.equal(["Mold 7", "Show 199 templates"]);
    expect(rows.length).to.be.below(20);
    expect(values(rowsFor("mold", all, [])).indexOf(DAILY)).to.equal(6);
    expect(values(restingRows({ ...all, unfolded: ["Templates"] }))).to.include("Mold 199");
    expect(values(rowsFor("oil it", { ...all, unfolded: ["Use the text in"] }, []))).to.include(
      "add:inlet:template:Templates/Mold 199.md",
    );
  });

  it("stay few with templates, boards and classes together, and unfold one kind at a time", async () => {
    const board = "---\nkanban-plugin: board\n---\n## A\n";
    const boards = Object.fromEntries(Array.from({ length: 6 }, (_, count) => [`Board ${count}.md`, board]));
    const all = await offer({ ...TEMPLATES, ...boards });
    const labels = (rows) => rows.map(({ label }) => label);
    expect(labels(restingRows(all)).slice(-2)).to.deep.equal(["Show 6 boards", "Show 200 templates"]);
    expect(labels(restingRows({ ...all, unfolded: ["Boards"] })).slice(-2)).to.deep.equal([
      "Board 5",
      "Show 200 templates",
    ]);
  });

  it("offer a text as a task, and say where it goes by what was picked last", async () => {
    const picked = {
      "inlet:task": { "__qa.captureTargetFilePath": "Lists/Jobs.md" },
      "inlet:daily-note": { "__qa.heading": "## Log" },
    };
    const rows = rowsFor("oil the gate", await offer({}, { remembered: (id) => picked[id] ?? {} }), []);
    expect([rows[0].detail, rows[3].label, rows[3].detail]).to.deep.equal([
      "Adds to the day's note, under “Log”",
      "Add as a task",
      "Adds to Lists/Jobs",
    ]);
  });

  it("leave out a choice that needs templates where there are none", async () => {
    expect(values(restingRows(await offer()))).not.to.include("Insert a template");
  });
});

describe("a text from the launcher", () => {
  const fieldsOf = async (choice, files, name = "Run") =>
    (await testVault(files, choice).preview({ choice: name })).fields;

  it("goes to the unnamed value, else the first text question, else the note's text", async () => {
    const placed = async (choice, files) =>
      presetsFor("figs", await fieldsOf(choice, { "Log.md": "", ...files }), false);
    expect(await placed(capture("{{VALUE:who}} {{VALUE}}"))).to.deep.equal({ value: "figs" });
    expect(await placed(capture("{{VDATE:day,YYYY}} {{VALUE:a,b}} {{VALUE:crop}}"))).to.deep.equal({ crop: "figs" });
    expect(await placed(template(), { "Mold.md": "---\njars:\n---\n" })).to.deep.equal({ "note text": "figs" });
    expect(await placed(capture("tick"))).to.equal(undefined);
  });

  it("names a new note, and is also its text if the name cannot hold it all", async () => {
    const fields = await fieldsOf(undefined, {}, "New note");
    expect(presetsFor("Oil the gate", fields, true)).to.deep.equal({ value: "Oil the gate" });
    expect(presetsFor("1/2 a gate?", fields, true)).to.deep.equal({ value: "1 2 a gate", "note text": "1/2 a gate?" });
    expect(noteNameFor("Oil the gate, and ask whether the long ladder is still in the shed")).to.equal("Oil the gate");
    expect(noteNameFor("word ".repeat(30))).to.equal("word ".repeat(8).trim());
    expect([noteNameFor("雨".repeat(99)).length, noteNameFor("???")]).to.deep.equal([60, "Untitled"]);
  });

  it("needs the form for a question, but not for an optional one", async () => {
    const asks = async (format) =>
      hasOpenQuestion((await testVault({ "Log.md": "" }, capture(format)).preview({ presets: { value: "x" } })).fields);
    expect([await asks("{{VALUE}} {{VALUE:mood}}"), await asks("{{VALUE}} {{VALUE:mood|optional}}")]).to.deep.equal([
      true,
      false,
    ]);
  });
});

describe("the vaults inside a folder", () => {
  let waits;

  async function found(...paths) {
    waits = [];
    const storage = await navigator.storage.getDirectory();
    const root = await storage.getDirectoryHandle(crypto.randomUUID(), { create: true });
    for (const path of paths) {
      const names = path.split("/");
      let folder = root;
      for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
      await folder.getFileHandle(names.at(-1), { create: true });
    }
    const vaults = await innerVaults(root, async (limit) => waits.push(limit ? "a while" : "to the end"));
    await storage.removeEntry(root.name, { recursive: true });
    return vaults.map(({ path }) => path);
  }

  it("are found two levels down, whatever their settings folder is called", async () => {
    const paths = ["A/B/.config/app.json", "C/.obsidian/x", "C/D/.obsidian/x", "E/F/G/.obsidian/x", "H/.git/HEAD"];
    expect(await found(...paths)).to.deep.equal(["C", "A/B"]);
  });

  it("are looked for at once where a subfolder is plainly a vault, and otherwise when the app is idle", async () => {
    expect([await found("A/.obsidian/x", "B/C/.obsidian/x"), waits]).to.deep.equal([["A", "B/C"], []]);
    expect([await found("A/note.md", "B/C/.obsidian/x"), waits]).to.deep.equal([["B/C"], ["a while"]]);
    expect([await found("B/C/.config/app.json"), waits]).to.deep.equal([["B/C"], ["a while", "to the end"]]);
  });

  it("are not offered by a folder that is a vault itself", async () => {
    for (const own of [".obsidian/x", ".config/app.json", ".inlet.json"])
      expect(await found(own, "A/.obsidian/x"), own).to.deep.equal([]);
  });
});
