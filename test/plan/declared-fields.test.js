import { expect } from "chai";
import { reportFields } from "../../src/catalog/field-report";
import { propertyRows, withPropertyEdit } from "../../src/engine/notes";
import { capture, template } from "../support/choices.js";
import { classNote, field, menuFiles, offered, values } from "../support/metadata-menu.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const stage = (...list) => field("stage", "Select", values(...list));
const presets = (...presetFields) => menuFiles({}, { presetFields });
const fieldOf = async (vault, label, options) =>
  (await vault.preview(options)).fields.find((each) => each.label === label);

const CLASSES = {
  Named: [stage("by name")],
  Tagged: classNote([stage("by tag")], { tagNames: "wet" }),
  Placed: classNote([stage("by folder")], { filesPaths: ["Beds"] }),
  All: [stage("global")],
};

describe("a FIELD token with a declared field", () => {
  it("offers its options before the values in use, and guesses none", async () => {
    const files = { ...presets(stage("sown", "ripe")), "A.md": "stage:: lost", "Log.md": "" };
    const vault = testVault(files, capture("{{FIELD:stage}}"));
    expect(await offered(vault, "stage")).to.deep.equal(["sown", "ripe", "lost"]);
    expect((await fieldOf(vault, "stage")).value).to.equal("");
  });

  it("offers them in a file name too", async () => {
    const vault = testVault({ ...presets(stage("sown")), "Mold.md": "x" }, template({}, "{{FIELD:stage}}"));
    expect(await offered(vault, "stage")).to.deep.equal(["sown"]);
  });

  it("goes by the target's class, then by its filter's, then by all classes", async () => {
    const classes = { Named: CLASSES.Named, Placed: CLASSES.Placed };
    const options = (log, token) =>
      offered(testVault({ ...menuFiles(classes), "Log.md": log }, capture(token)), "stage");
    expect(await options("---\nfileClass: Named\n---\n", "{{FIELD:stage|folder:Beds}}")).to.deep.equal(["by name"]);
    expect(await options("", "{{FIELD:stage|folder:Beds}}")).to.deep.equal(["by folder"]);
    expect(await options("", "{{FIELD:stage}}")).to.deep.equal(["by name", "by folder"]);
  });

  it("takes a range and a date format", async () => {
    const files = {
      ...presets(field("rows", "Number", { min: 1, step: 2 }), field("on", "Date", { dateFormat: "D.M.YY" })),
      "Log.md": "",
    };
    const choice = capture("{{FIELD:rows}} {{FIELD:on}}");
    expect(await fieldOf(testVault(files, choice), "rows")).to.include({ widget: "number", min: 1, step: 2 });
    const answers = { "FIELD:rows": "3", "FIELD:on": "tomorrow" };
    expect(await run(files, choice, { answers })).to.deep.equal({ "Log.md": "3 13.3.26" });
  });
});

describe("a template's property with a declared field", () => {
  for (const [how, asked] of [
    ["that it leaves blank", "stage:"],
    ["that a question fills", "stage: {{VALUE:stage}}"],
  ]) {
    it(`${how} goes by the note's class, tag and folder, then the global class, then the preset`, async () => {
      const options = (lines, name, globalFileClass) => {
        const files = menuFiles(CLASSES, { globalFileClass, presetFields: [stage("preset")] });
        return offered(testVault({ ...files, "Mold.md": `---\n${asked}\n${lines}` }, template({}, name)), "stage");
      };
      expect(await options("fileClass: Named\ntags: [wet]\n---\n", "Beds/Out", "All")).to.deep.equal(["by name"]);
      expect(await options("---\n#wet", "Beds/Out", "All")).to.deep.equal(["by tag"]);
      expect(await options("---\n", "Beds/North/Out", "All")).to.deep.equal(["by folder"]);
      expect(await options("---\n", "Bedside/Out", "All")).to.deep.equal(["global"]);
      expect(await options("---\n", "Out", null)).to.deep.equal(["preset"]);
    });
  }

  it("follows the class that is answered in the form", async () => {
    for (const [line, key] of [
      ["fileClass: {{VALUE:kind}}", "kind"],
      ["fileClass: All", "property:fileClass"],
    ]) {
      const vault = testVault({ ...menuFiles(CLASSES), "Mold.md": `---\n${line}\nstage:\n---\n` }, template());
      expect(await offered(vault, "stage", { answers: { [key]: "Named" } })).to.deep.equal(["by name"]);
    }
  });

  it("keeps the label that a base gives it", async () => {
    const base = `filters: file.inFolder("Beds")\nproperties: { note.stage: { displayName: Growth } }
views: [{ type: table, name: All, order: [stage] }]`;
    const vault = testVault({ ...menuFiles(CLASSES), "Crops.base": base });
    expect(await offered(vault, "Growth", { choice: "inlet:base:Crops.base#All" })).to.deep.equal(["by folder"]);
  });

  it("has no declaration in a folder that the plugin leaves out", async () => {
    const files = menuFiles({}, { presetFields: [field("rows", "Number")], fileClassExcludedFolders: ["Shed/"] });
    const vault = testVault({ ...files, "Mold.md": "---\nrows: {{VALUE:n}}\nROWS:\n---\n" }, template({}, "Shed/Out"));
    expect([(await fieldOf(vault, "n")).widget, (await fieldOf(vault, "ROWS")).widget]).to.deep.equal(["text", "text"]);
  });

  it("ranks above types.json and below the user's override", async () => {
    const files = {
      ...presets(field("code", "Number")),
      ".obsidian/types.json": '{"types":{"code":"text"}}',
      "Mold.md": "---\ncode: {{VALUE:code}}\n---\n",
    };
    const saved = async (more) => (await run({ ...files, ...more }, template(), { answers: { code: "7" } }))["Out.md"];
    expect(await saved({})).to.equal("---\ncode: 7\n---\n");
    expect(await saved({ ".inlet.json": '{"version":1,"fields":{"code":{"type":"text"}}}' })).to.equal(
      '---\ncode: "7"\n---\n',
    );
  });

  it("does not hold the template's own value to the range, and does not ask for what is computed", async () => {
    const files = {
      ...presets(field("rows", "Number", { min: 1 }), field("sum", "Formula")),
      "Mold.md": "---\nrows: 0\nsum:\n---\n",
    };
    const { fields, problem } = await testVault(files, template()).preview();
    expect([fields.map(({ label }) => label), problem]).to.deep.equal([["Note text", "rows"], undefined]);
  });
});

describe("a capture to a declared property", () => {
  it("offers the options of the target's class", async () => {
    const choice = capture("{{VALUE:now}}", { property: { enabled: true, name: "stage", mode: "set" } });
    const vault = testVault({ ...menuFiles(CLASSES), "Log.md": "---\nfileClass: Named\n---\n" }, choice);
    expect(await offered(vault, "now")).to.deep.equal(["by name"]);
  });
});

describe("options that come from code", () => {
  const query = (valuesFromDVQuery) => field("crop", "Select", { sourceType: "ValuesFromDVQuery", valuesFromDVQuery });
  const notes = { "Crops/Kale.md": "bed:: north", "Crops/Leek.md": "bed:: south", "A.md": "crop:: Rye" };
  const vaultWith = (preset) =>
    testVault({ ...presets(preset), ...notes, "Mold.md": "---\nbed:\ncrop:\n---\n" }, template());
  const allow = async (vault) => {
    for (const { hash, name } of (await vault.preview()).mayAllow)
      await vault.workspace.approvals.put({ version: 1, hash, name });
  };

  it("are offered only while it is allowed, and never hold up a save", async () => {
    const vault = vaultWith(query(`dv.pages('"Crops"').map((page) => page.file.name)`));
    const { toAllow, mayAllow } = await vault.preview();
    expect([toAllow, mayAllow.map(({ name }) => name)]).to.deep.equal([[], ["Options of “crop”"]]);
    expect(await offered(vault, "crop")).to.deep.equal(["Rye"]);
    await allow(vault);
    expect(await offered(vault, "crop")).to.deep.equal(["Kale", "Leek", "Rye"]);
    vault.workspace.approvals.get = async () => undefined;
    expect(await offered(vault, "crop")).to.deep.equal(["Rye"]);
    await vault.save({ answers: { "property:crop": "Oat" } });
    expect(vault.read("Out.md")).to.equal("---\nbed:\ncrop: Oat\n---\n");
  });

  it("can depend on the form's other answers", async () => {
    const dvQueryString = "dv.pages().where((page) => page.bed === current.bed)";
    const vault = vaultWith(field("crop", "File", { dvQueryString }));
    await allow(vault);
    expect(await offered(vault, "crop", { answers: { "property:bed": "south" } })).to.deep.equal(["[[Leek]]", "Rye"]);
  });

  it("cannot write, and a failure is told at the field", async () => {
    const vault = vaultWith(query('await app.vault.create("Made.md", "x")'));
    await allow(vault);
    expect(await offered(vault, "crop")).to.deep.equal(["Rye"]);
    expect((await fieldOf(vault, "crop")).caution).to.match(/^The code for its options failed/);
    expect(vault.read("Made.md")).to.equal(undefined);
  });
});

describe("declared fields outside forms", () => {
  it("are in the report of fields, also before a note uses them", async () => {
    const { workspace } = testVault(menuFiles({ Named: CLASSES.Named, Placed: CLASSES.Placed }));
    const { metadataMenu } = await workspace.settings();
    const typeIn = (scope) =>
      reportFields(workspace.catalog, scope, { overrides: {}, declared: {} }, metadataMenu).fields.find(
        ({ name }) => name === "stage",
      ).type;
    expect(workspace.catalog.typeOf("version")).to.equal(undefined);
    expect(typeIn("").source).to.equal("declared");
    expect(typeIn("").declared).to.deep.include({ classes: ["Named", "Placed"], options: ["by name", "by folder"] });
    expect(typeIn("Beds").declared.classes).to.deep.equal(["Placed"]);
  });

  it("type the properties of an open note", async () => {
    const { workspace } = testVault(
      menuFiles({ Plant: classNote([field("rows", "Number", { max: 5 })], { filesPaths: "Beds" }) }),
    );
    const text = "---\nrows:\n---\n";
    expect((await propertyRows(workspace, text, "Beds/Kale.md"))[0].field).to.include({ widget: "number", max: 5 });
    expect(await reasonOf(withPropertyEdit(workspace, text, "rows", "6", "en", "Beds/Kale.md"))).to.equal(
      "“rows” must be at most 5.",
    );
  });
});
