import { expect } from "chai";
import { FuzzyList } from "../../src/base/fuzzy";
import { reportFields } from "../../src/catalog/field-report";
import { capture } from "../support/choices.js";
import { testVault } from "../support/vault.js";

const valuesOf = async (files, source, query) =>
  (await testVault(files).suggest(source, query)).map(({ value }) => value);
const soil = { kind: "field", name: "soil" };

describe("suggestions", () => {
  it("come commonest first, with counts, and once whatever their letter case", async () => {
    const vault = testVault({
      "A.md": "soil:: loam",
      "B.md": "soil:: clay",
      "C.md": "Soil:: Clay",
      "D.md": "soil:: clay\nsoil:: clay",
    });
    expect(await vault.suggest(soil)).to.deep.equal([
      { value: "clay", count: 3 },
      { value: "loam", count: 1 },
    ]);
    expect(await vault.suggest({ ...soil, caseSensitive: true })).to.have.length(3);
  });

  it("leave out Obsidian's excluded files and dot folders", async () => {
    const app = JSON.stringify({ userIgnoreFilters: ["Archive/", "/draft/", "/(/"] });
    const files = {
      ".obsidian/app.json": app,
      "Archive/A.md": "soil:: a",
      "my draft.md": "soil:: b",
      ".trash/C.md": "soil:: c",
      "D.md": "soil:: d",
    };
    expect(await valuesOf(files, soil)).to.deep.equal(["d"]);
  });

  it("read code only in the languages that are named", async () => {
    const files = { "A.md": "```ad-note\nsoil:: a\n```\n```js\nsoil:: b\n```\n" };
    expect(await valuesOf(files, { ...soil, codeLanguages: ["ad-note"] })).to.deep.equal(["a"]);
  });

  it("can be narrowed to a file or leave one out", async () => {
    const files = { "X/A.md": "soil:: a", "B.md": "soil:: b" };
    expect(await valuesOf(files, { ...soil, filter: { files: ["a"] } })).to.deep.equal(["a"]);
    expect(await valuesOf(files, { ...soil, filter: { excludeFiles: ["X/A.md"] } })).to.deep.equal(["b"]);
  });

  it("offer the notes with a property, recent ones first", async () => {
    const draft = "---\nType: [idea, Draft]\n---\n";
    const files = {
      "A.md": draft,
      "B.md": "type:: draft",
      "C.md": draft,
      ".obsidian/workspace.json": '{"lastOpenFiles":["C.md"]}',
    };
    expect(
      await valuesOf(files, { kind: "notes", filter: { property: { name: "type", value: "draft" } } }),
    ).to.deep.equal(["C.md", "A.md"]);
  });

  it("complete links by name, alias, heading and block", async () => {
    const files = { "X/Ash.md": "---\naliases: [Rowan]\n---\n## Bark\ntext ^b1\n", "Y/Elm.md": "", "Z/Elm.md": "" };
    expect(await valuesOf(files, { kind: "links" })).to.deep.equal(["Ash", "Ash|Rowan", "Y/Elm", "Z/Elm"]);
    expect(await valuesOf(files, { kind: "subpaths", note: "ash" })).to.deep.equal(["Bark", "^b1"]);
  });

  it("know Inlet's own writes at once", async () => {
    const vault = testVault({ "Log.md": "" }, capture("soil:: peat"));
    expect(await vault.suggest(soil)).to.deep.equal([]);
    await vault.save();
    expect(await vault.suggest(soil)).to.deep.equal([{ value: "peat", count: 1 }]);
  });
});

describe("fuzzy search", () => {
  const items = ["Garden plan", "Plan", "Planting days", "Crème brûlée", "天気の記録", "🌱 seeds", "Pelican"];
  const cases = [
    ["plan", ["Plan", "Planting days", "Garden plan", "Pelican"]],
    ["creme", ["Crème brûlée"]],
    ["記録", ["天気の記録"]],
    ["🌱", ["🌱 seeds"]],
    ["plan gar", ["Garden plan"]],
    ["grdn", ["Garden plan"]],
    ["(", []],
  ];
  for (const [query, found] of cases)
    it(`finds ${query}`, () => expect(new FuzzyList(items, String).search(query, 10)).to.deep.equal(found));
});

describe("the field report", () => {
  it("names the notes that disagree and the broken ones, within a scope", async () => {
    const files = {
      "B/1.md": "n:: 1",
      "B/2.md": "n:: 2",
      "B/3.md": "n:: few",
      "B/4.md": "---\na: [\n---\n",
      "C/5.md": "n:: x",
    };
    const { fields, problems } = reportFields(testVault(files).workspace.catalog, "B", { overrides: {}, declared: {} });
    expect(fields[0]).to.deep.include({
      name: "n",
      notes: 3,
      kinds: [
        ["number", 2],
        ["text", 1],
      ],
      dissenters: [{ path: "B/3.md", text: "few", kind: "text" }],
    });
    expect(problems.map(({ path, line }) => [path, line])).to.deep.equal([["B/4.md", 2]]);
  });
});
