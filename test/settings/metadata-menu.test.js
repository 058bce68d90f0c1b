import { expect } from "chai";
import { filterOfQuery } from "../../src/settings/metadata-menu/page-source";
import { classNote, field, MENU, menuFiles, values } from "../support/metadata-menu.js";
import { testVault } from "../support/vault.js";

const settingsOf = (files) => testVault(files).workspace.settings();
const namesIn = ({ metadataMenu }, name) =>
  metadataMenu.classes.find((each) => each.name === name).fields.map((each) => each.name);
const classIds = ({ choices }) => choices.filter(({ origin }) => origin === "class").map(({ id }) => id);

describe("Metadata Menu's settings", () => {
  it("give a choice for each class, named by its path below the folder", async () => {
    const settings = await settingsOf(menuFiles({ Plant: [], "Trees/Oak": "", Soils: "clay\nloam" }));
    expect(classIds(settings)).to.deep.equal(["inlet:class:Plant", "inlet:class:Trees/Oak"]);
    expect(settings.problems).to.deep.equal([]);
  });

  it("declare nothing while the plugin is off", async () => {
    const files = menuFiles({ Plant: [] }, { presetFields: [field("stage", "Number")] });
    const settings = await settingsOf({ ...files, ".obsidian/community-plugins.json": "[]" });
    expect([classIds(settings), settings.metadataMenu.presets]).to.deep.equal([[], []]);
  });

  it("let a class inherit to any depth, with the nearest definition and without what is excluded", async () => {
    const settings = await settingsOf(
      menuFiles({
        Life: [field("age", "Input"), field("legs", "Number"), field("wings", "Number"), field("home", "Input")],
        Plant: classNote([field("age", "Number")], { extends: "Life", excludes: "legs" }),
        Tree: classNote([field("girth", "Number")], { extends: "Plant", excludes: ["wings"] }),
      }),
    );
    expect(namesIn(settings, "Tree")).to.deep.equal(["girth", "age", "home"]);
    expect(settings.metadataMenu.classes.at(-1).fields[1]).to.deep.include({ type: "number", classes: ["Plant"] });
  });

  it("order fields by fieldsOrder, with those that it leaves out last", async () => {
    const fields = ["a", "b", "c"].map((name) => field(name, "Input"));
    const settings = await settingsOf(menuFiles({ Plant: classNote(fields, { fieldsOrder: ["c", "gone", "b"] }) }));
    expect(namesIn(settings, "Plant")).to.deep.equal(["c", "b", "a"]);
  });

  it("read a class whose fields are lines of its body", async () => {
    const old = 'stage:: {"type":"select","options":["sown","ripe"]}\nnote:: plain text\n';
    const { metadataMenu } = await settingsOf(menuFiles({ Plant: old }));
    expect(metadataMenu.classes[0].fields.map(({ name, options }) => [name, options])).to.deep.equal([
      ["stage", ["sown", "ripe"]],
    ]);
  });

  it("read preset fields that have flags for a type, and options in a note", async () => {
    const presetFields = [
      { name: "beds", isMulti: true, values: { 0: "north", 1: "south" } },
      { name: "wet", isBoolean: true, values: {} },
      { name: "soil", values: {}, valuesListNotePath: "Soils.md" },
      { name: "remark", values: {} },
    ];
    const { metadataMenu } = await settingsOf({
      [MENU]: JSON.stringify({ presetFields }),
      "Soils.md": " clay\r\n\r\nloam",
    });
    expect(metadataMenu.presets.map(({ type, repeated, options }) => [type, repeated, options])).to.deep.equal([
      ["text", true, ["north", "south"]],
      ["checkbox", false, undefined],
      ["text", false, ["clay", "loam"]],
      ["text", false, undefined],
    ]);
  });

  it("name what is damaged, and keep the rest", async () => {
    const settings = await settingsOf(
      menuFiles({
        Broken: "---\nfields: [\n---\n",
        Loop: classNote([field("a", "Colour"), 7], { extends: "Loop" }),
        Orphan: classNote([field("b", "Select", { sourceType: "ValuesListNotePath", valuesListNotePath: "No.md" })], {
          extends: "Nobody",
        }),
      }),
    );
    expect(settings.problems[0]).to.match(/^The file class “Broken” is left out\. .*line/);
    expect(settings.problems.slice(1)).to.deep.equal([
      "The file class “Loop” gives “a” the unknown type “Colour”, so that is asked as text.",
      "The file class “Loop” has a field without a name, which is left out.",
      "The file class “Loop” is among its own ancestors.",
      "The file class “Orphan” extends “Nobody”, which is no class.",
      "The file class “Orphan” takes the options of “b” from “No.md”, which cannot be read.",
    ]);
    expect([namesIn(settings, "Loop"), namesIn(settings, "Orphan")]).to.deep.equal([["a"], ["b"]]);
  });

  it("keep the classes when the preset fields are of an unknown shape", async () => {
    const settings = await settingsOf(menuFiles({ Plant: [] }, { presetFields: { a: 1 } }));
    expect(settings.problems).to.deep.equal([`“${MENU}” has fields that are not a list.`]);
    expect(classIds(settings)).to.deep.equal(["inlet:class:Plant"]);
  });

  it("follow a change to a class or to a note of options", async () => {
    const soil = field("soil", "Select", { sourceType: "ValuesListNotePath", valuesListNotePath: "Soils.md" });
    const files = { ...menuFiles({ Plant: [soil, field("stage", "Cycle", values("sown"))] }), "Soils.md": "clay" };
    const { workspace, storage } = testVault(files);
    await workspace.settings();
    expect(["Kinds/New.md", "Soils.md", "Log.md"].map((path) => workspace.bearsOnSettings(path))).to.deep.equal([
      true,
      true,
      false,
    ]);
    storage.files.set("Soils.md", new TextEncoder().encode("clay\npeat"));
    await workspace.wrote(["Soils.md"]);
    expect((await workspace.settings()).metadataMenu.classes[0].fields[0].options).to.deep.equal(["clay", "peat"]);
  });
});

describe("a query that only names a source", () => {
  it("is read as a filter", () => {
    expect(filterOfQuery(`dv.pages('"My beds" and #wet AND -#old');`)).to.deep.equal({
      folders: ["My beds"],
      tags: ["wet"],
      excludeFolders: [],
      excludeTags: ["old"],
    });
    expect(filterOfQuery('dv.pages(`"A" or "B"`)').folders).to.deep.equal(["A", "B"]);
    expect(filterOfQuery("dv.pages()")).to.deep.equal({});
  });

  it("is left to be run where a filter cannot say the same", () => {
    const codes = [
      "dv.pages('#a or #b')",
      "dv.pages('#a').limit(1)",
      "dv.pages(`#${x}`)",
      "dv.pages('[[A]]')",
      "dv.pages('#a and')",
    ];
    expect(codes.map(filterOfQuery)).to.deep.equal(codes.map(() => undefined));
  });
});
