import { expect } from "chai";
import { reasonOf, testVault } from "../support/vault.js";

const CROPS = {
  "Crops/Kale.md": "---\nrows: 4\nsown: 2026-02-01\npests: [moth]\nsoil: clay\ncolour: green\n---\n",
  "Crops/Leek.md": "---\nrows: 2\nsown: 2026-02-09\npests: [rust]\nsoil: silt\ncolour: white\n---\n",
  "Beds/North.md": "---\nsoil: loam\n---\n",
};
const CHOICE = "inlet:base:Crops.base#View";

/** JSON is YAML too. */
function vaultWith(filters, { view, files, ...base } = {}) {
  const text = JSON.stringify({ filters: { and: [filters].flat() }, views: [{ name: "View", ...view }], ...base });
  return testVault({ ...CROPS, ...files, "Crops.base": text });
}

const request = ({ answers, ...rest } = {}) => ({ choice: CHOICE, answers: { value: "Chard", ...answers }, ...rest });

/** Saves Chard, and gives its path and text with the warnings of its preview. */
async function saved(vault, options) {
  const { warnings } = await vault.preview(request(options));
  await vault.save(request(options));
  const [path, text] = Object.entries(vault.storage.snapshot()).find(([each]) => each.endsWith("Chard.md"));
  return { path, text, warnings };
}

const warningsOf = async (vault, options) => (await vault.preview(request(options))).warnings;
const properties = (...lines) => `---\n${lines.join("\n")}\n---\n`;

describe("the filters of a base's view", () => {
  it("set the folder, the tags and values of the vault's types", async () => {
    const vault = vaultWith(
      ['file.inFolder("Crops")', 'file.hasTag("#crop")', 'pests.contains("slug")', "hardy", '!file.hasTag("old")'],
      { view: { filters: 'soil == "a: b # {{DATE}}" && 3 == rows && sown == today()' } },
    );
    expect(await saved(vault)).to.deep.equal({
      path: "Crops/Chard.md",
      text: properties(
        ...["tags:", "  - crop", "pests:", "  - slug", "hardy: true"],
        ...['soil: "a: b # {{DATE}}"', "rows: 3", "sown: 2026-03-12"],
      ),
      warnings: [],
    });
  });

  it("take the first alternative, unless another filter has chosen", async () => {
    const either = ['kind.containsAny(link("Root"), link("Leaf"))', { or: ['soil == "clay"', 'soil == "silt"'] }];
    expect((await saved(vaultWith(either))).text).to.equal(properties("kind:", '  - "[[Root]]"', "soil: clay"));
    const view = { filters: { and: ['kind.contains(link("Leaf"))', 'soil == "silt"'] } };
    expect((await saved(vaultWith(either, { view }))).text).to.equal(
      properties("kind:", '  - "[[Leaf]]"', "soil: silt"),
    );
  });

  it("set nothing that they rule out", async () => {
    const filters = [{ not: ['soil == "clay"', 'file.inFolder("Beds")'] }, 'colour != "red"', "sown.isEmpty()"];
    expect(await saved(vaultWith(filters))).to.deep.equal({ path: "Chard.md", text: "", warnings: [] });
  });

  it("find a folder by a part of its path, and keep the deeper of two", async () => {
    const files = { "Garden/Herbs/Dill.md": "" };
    expect((await saved(vaultWith('file.folder.contains("Herbs")', { files }))).path).to.equal("Garden/Herbs/Chard.md");
    const nested = ['file.path.startsWith("Crops/New/")', 'file.inFolder("Crops")'];
    expect((await saved(vaultWith(nested))).path).to.equal("Crops/New/Chard.md");
  });

  it("count through a formula", async () => {
    const vault = vaultWith(["formula.heavy", "formula.plants > 20"], {
      formulas: { heavy: 'soil == "clay"', plants: "rows * 6" },
    });
    expect(await warningsOf(vault)).to.deep.equal([
      "This note will not appear in “Crops”: the formula “plants” must be more than 20.",
    ]);
    const { text, warnings } = await saved(vault, { answers: { "property:rows": "4" } });
    expect([text, warnings]).to.deep.equal([properties("soil: clay", "rows: 4"), []]);
  });
});

describe("the columns of a base's view", () => {
  const view = { order: ["file.name", "note.rows", "sown", "pests", 'note["colour"]', "formula.plants"] };

  it("are typed fields under their display names, before what the filters have set", async () => {
    const vault = vaultWith('soil == "clay"', { view, properties: { "note.rows": { displayName: "Rows sown" } } });
    const { fields } = await vault.preview(request());
    expect(fields.map(({ label, widget, offered }) => `${label} ${widget} ${offered ?? ""}`.trim())).to.deep.equal([
      ...["Name text", "Folder pick", "Rows sown number blank", "sown date blank", "pests pick blank"],
      ...["colour pick blank", "Note text textarea text", "soil pick set"],
    ]);
    const answers = { "property:rows": "2.5", "property:sown": "tomorrow", "property:pests": ["[[Slug]]"] };
    expect((await saved(vault, { answers })).text).to.equal(
      properties("soil: clay", "rows: 2.5", "sown: 2026-03-13", "pests:", '  - "[[Slug]]"', "colour:"),
    );
  });

  it("offer the values of the notes in the view, and the vault's if those have none", async () => {
    const offered = async (filter) => {
      const vault = vaultWith(filter, { view });
      const { source } = (await vault.preview(request())).fields.find(({ label }) => label === "colour");
      return (await vault.suggest(source)).map(({ value }) => value);
    };
    expect(await offered('soil == "silt"')).to.deep.equal(["white"]);
    expect(await offered(["rows > 3", "list(bed).contains(this)"])).to.deep.equal(["green"]);
    expect(await offered('soil == "peat"')).to.deep.equal(["green", "white"]);
  });
});

describe("a note that would not appear in its view", () => {
  it("is saved, with a warning before and after that names the filter", async () => {
    const vault = vaultWith([
      '!file.name.contains("char")',
      "rows > 2",
      { or: ["sown < today()", "!shade.isEmpty()"] },
    ]);
    const warning =
      "This note will not appear in “Crops”: its name must not contain “char”; “rows” must be more than 2; " +
      "“sown” must be before 2026-03-12, or “shade” must not be empty.";
    const { warnings, problem } = await vault.preview(request());
    expect([warnings, problem]).to.deep.equal([[warning], undefined]);
    expect((await vault.save(request())).outcome.notices).to.deep.equal([warning]);
    expect(vault.read("Chard.md")).to.equal(properties("rows:", "sown:"));
  });

  it("is noticed when the user changes what a filter has set", async () => {
    const vault = vaultWith(['file.inFolder("Crops")', 'soil == "clay"']);
    expect(await warningsOf(vault, { answers: { "__qa.folder": "Beds", "property:soil": "silt" } })).to.deep.equal([
      "This note will not appear in “Crops”: it must be in the folder “Crops”; “soil” must be “clay”.",
    ]);
  });

  it("is not guessed at where a filter cannot be evaluated", async () => {
    expect(await warningsOf(vaultWith(["thrives(soil)", { xor: ["a"] }]))).to.deep.equal([
      'Inlet cannot evaluate the filters “thrives(soil)”, “{"xor":["a"]}”, so this note may not appear in “Crops”.',
    ]);
    expect(await warningsOf(vaultWith({ or: ["thrives(soil)", 'soil == "clay"'] }))).to.deep.equal([]);
  });
});

describe("a view that is about the note it is shown in", () => {
  it("asks for that note under the property's name, starting with the current one", async () => {
    const vault = vaultWith("list(bed).contains(this)", { properties: { bed: { displayName: "Bed" } } });
    const current = { path: "Beds/North.md" };
    const { fields } = await vault.preview(request({ current }));
    expect(fields.find(({ key }) => key === "this")).to.include({ label: "Bed", value: "Beds/North.md" });
    expect(await warningsOf(vault)).to.deep.equal(["Without “Bed”, this note may not appear in “Crops”."]);
    const { text, warnings } = await saved(vault, { current });
    expect([text, warnings]).to.deep.equal([properties('bed: "[[North]]"'), []]);
  });

  it("links to a note that does not exist yet, and by its path to one that has a namesake", async () => {
    const filter = "list(bed).contains(this)";
    expect(await saved(vaultWith(filter), { presets: { this: "South" } })).to.deep.include({
      text: properties('bed: "[[South]]"'),
      warnings: [],
    });
    const vault = vaultWith(filter, { files: { "North.md": "" } });
    expect((await saved(vault, { answers: { this: "Beds/North.md" } })).text).to.contain("[[Beds/North]]");
  });

  it("takes values from that note, and puts a link that is wanted anywhere into the text", async () => {
    const vault = vaultWith(["file.hasLink(this.file)", "soil == this.soil"]);
    expect(await saved(vault, { answers: { this: "North", "note text": "Sown thinly." } })).to.deep.include({
      text: `${properties("soil: loam")}[[North]]\nSown thinly.\n`,
      warnings: [],
    });
  });
});

describe("a base's own settings for new notes", () => {
  const filters = ['file.hasTag("crop")', 'soil == "clay"'];
  const withTemplate = (text) =>
    vaultWith(filters, {
      ...{ newItemFolder: "Crops/New", newItemTemplate: "Templates/Crop.md", view: { order: ["rows", "sown"] } },
      files: { "Templates/Crop.md": text },
    });

  it("give the folder, and a template that the filters' values join", async () => {
    const vault = withTemplate(
      "---\ntags: [plant]\nsoil: silt\nsown: {{DATE}}\nrows: {{VALUE:rows}}\n---\n# {{title}}\n",
    );
    expect(await saved(vault, { answers: { rows: "3" } })).to.deep.equal({
      path: "Crops/New/Chard.md",
      text: `${properties("tags: [plant, crop]", "soil: clay", "sown: 2026-03-12", "rows: 3")}# Chard\n`,
      warnings: [],
    });
  });

  it("keep one front matter, wherever the template's code stands", async () => {
    const expected = `${properties("tags:", "  - crop", "soil: clay", "rows:", "sown:")}Body\n`;
    for (const text of ["<%* const a = 1 -%>\n---\ntags:\n---\nBody\n", '<% "---" %>\ntags:\n---\nBody\n', "Body\n"]) {
      const vault = withTemplate(text);
      await vault.allow(request());
      expect((await saved(vault)).text, text).to.equal(expected);
    }
  });

  it("do without a template that is missing", async () => {
    const { text, warnings } = await saved(vaultWith('soil == "clay"', { newItemTemplate: "[[Gone]]" }));
    expect(text).to.equal(properties("soil: clay"));
    expect(warnings.join()).to.contain("“Gone.md”, does not exist");
  });

  it("are refused in a copied choice whose view is gone", async () => {
    const copy = {
      id: "c",
      name: "Run",
      type: "Template",
      templateSource: "base",
      base: { path: "A.base", view: "B" },
    };
    expect(await reasonOf(testVault({ "A.base": "" }, copy).save({ answers: { value: "x" } }))).to.equal(
      "The base “A.base” has no view “B”.",
    );
  });
});
