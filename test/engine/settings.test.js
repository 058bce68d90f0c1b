import { expect } from "chai";
import { readChoice } from "../../src/settings/choice";
import { exportChoices, readImport } from "../../src/settings/packages";
import { editSettings, importChoices } from "../../src/engine/settings-writer";
import { capture, named, template } from "../support/choices.js";
import { QUICKADD, reasonOf, testVault } from "../support/vault.js";

const edit = (vault, change) => editSettings(vault.workspace, change, "Edit");
const listOf = async ({ workspace }) =>
  (await workspace.settings()).choices.filter(({ origin }) => !["built-in", "task"].includes(origin));

describe(".inlet.json", () => {
  it("keeps unknown keys at every level", async () => {
    const stored = {
      version: 1,
      later: [1],
      settings: { other: true },
      fields: { a: { unit: "kg" } },
      choices: [{ ...capture("x"), icon: "pen" }],
    };
    const vault = testVault({ ".inlet.json": JSON.stringify(stored) });
    await edit(vault, { kind: "field", name: "A", override: { type: "number" } });
    await edit(vault, { kind: "preferences", preferences: { dateLocale: "en-gb" } });
    await edit(vault, { kind: "save-choices", choices: [{ ...(await listOf(vault))[0].choice, name: "Renamed" }] });
    const saved = JSON.parse(vault.read(".inlet.json"));
    expect(saved).to.deep.include({
      later: [1],
      settings: { other: true, dateLocale: "en-gb" },
      fields: { a: { unit: "kg", type: "number" } },
    });
    expect(saved.choices[0]).to.include({ icon: "pen", name: "Renamed" });
  });

  const unusable = [
    ["damaged", '{"version": 1,', "not valid JSON"],
    ["newer", '{"version": 2}', "newer Inlet"],
    ["misshapen", '{"choices": 3}', "choices"],
  ];
  for (const [what, text, cause] of unusable) {
    it(`is never overwritten when ${what}, and QuickAdd's choices still run`, async () => {
      const vault = testVault({ ".inlet.json": text, "Log.md": "" }, capture("x"));
      expect(await reasonOf(edit(vault, { kind: "hide-choice", id: "run", hidden: true }))).to.contain(cause);
      await vault.save();
      expect([vault.read(".inlet.json"), vault.read("Log.md")]).to.deep.equal([text, "x"]);
    });
  }

  it("overrides a QuickAdd choice by id until it is reset, and leaves QuickAdd's file alone", async () => {
    const vault = testVault({}, { id: "g", name: "G", type: "Multi", choices: [capture("theirs")] });
    const quickAdd = vault.read(QUICKADD);
    await edit(vault, { kind: "save-choices", choices: [readChoice(capture("mine"))] });
    expect((await listOf(vault))[1]).to.nested.include({
      overridden: true,
      group: "g",
      "choice.format.format": "mine",
    });
    await edit(vault, { kind: "remove-choice", id: "run" });
    expect((await listOf(vault))[1]).to.nested.include({ overridden: false, "choice.format.format": "theirs" });
    expect(vault.read(QUICKADD)).to.equal(quickAdd);
  });

  it("reorders and groups choices, and keeps the members of a deleted group", async () => {
    const vault = testVault({}, [named("A", capture("")), named("B", capture(""))]);
    const outline = async () => (await listOf(vault)).map(({ name, depth }) => "-".repeat(depth) + name);
    await edit(vault, { kind: "move-choice", id: "B", by: -1 });
    await edit(vault, { kind: "save-choices", choices: [readChoice({ id: "G", name: "G", type: "Multi" })] });
    await edit(vault, { kind: "save-choices", choices: [readChoice(named("B", capture("")))], group: "G" });
    expect(await outline()).to.deep.equal(["A", "G", "-B"]);
    await edit(vault, { kind: "remove-choice", id: "G" });
    expect(await outline()).to.have.members(["A", "B"]);
  });
});

describe("handing choices on", () => {
  const asset = (originalPath) => ({
    kind: "template",
    originalPath,
    contentEncoding: "base64",
    content: btoa("theirs"),
  });
  const pack = (...assets) => {
    const group = { id: "g", name: "G", type: "Multi", choices: [template()] };
    return JSON.stringify({
      schemaVersion: 1,
      rootChoiceIds: ["g"],
      choices: [
        { choice: group, parentChoiceId: null },
        { choice: template(), parentChoiceId: "g" },
      ],
      assets,
    });
  };

  it("imports a QuickAdd package with its files, and replaces none", async () => {
    const vault = testVault({ "Mine.md": "mine" });
    const { notices } = await importChoices(vault.workspace, pack(asset("Mold.md"), asset("Mine.md")));
    expect((await listOf(vault)).map(({ name }) => name)).to.deep.equal(["G", "Run"]);
    expect([vault.read("Mold.md"), vault.read("Mine.md")]).to.deep.equal(["theirs", "mine"]);
    expect(notices[0]).to.contain("Mine.md");
  });

  for (const path of ["../x.md", ".obsidian/plugins/x/main.js", ".inlet.json"]) {
    it(`refuses a package that would write ${path}`, () =>
      expect(() => readImport(pack(asset(path)))).to.throw(/no template or script/));
  }

  it("reads back what it exported", async () => {
    const listed = await listOf(testVault({}, capture("x", { task: true })));
    expect(readImport(exportChoices(listed, ["run"])).choices).to.deep.equal([listed[0].choice]);
  });
});
