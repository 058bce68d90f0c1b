import { expect } from "chai";
import { after, capture, creating, macro, named, nested, template } from "../support/choices.js";
import { editing, reasonOf, run, testVault } from "../support/vault.js";

const fieldsOf = async (files, settings, options) => (await testVault(files, settings).preview(options)).fields;
const labelsOf = async (...args) => (await fieldsOf(...args)).map(({ label }) => label);

describe("collecting a form", () => {
  it("asks in document order, and once for a name used twice", async () => {
    const files = {
      "Mold.md": "{{FIELD:soil}} {{TEMPLATE:Part.md}} {{VALUE:Name}} {{VDATE:due}}",
      "Part.md": "{{VALUE:deep}}",
    };
    const choice = template({ folder: { enabled: true, folders: ["{{VALUE:site}}"] } }, "{{VALUE:name}}");
    expect(await labelsOf(files, choice)).to.deep.equal(["name", "site", "soil", "deep", "due", "Note text"]);
  });

  it("puts the target and the heading before the content", async () => {
    const choice = capture("{{VALUE}}", { captureTo: "Hens/", ...after("", { promptHeading: true }) });
    const fields = await fieldsOf({ "Hens/Pip.md": "# Pip\n## Eggs\n" }, choice, {
      answers: { "__qa.captureTargetFilePath": "pip" },
    });
    expect(fields.map(({ label }) => label)).to.deep.equal(["Text", "Capture to", "Heading"]);
    expect(fields[2].options.map(({ value }) => value)).to.deep.equal(["# Pip", "## Eggs"]);
  });

  it("picks each widget by the token, then by the vault's type", async () => {
    const files = {
      "A.md": "---\nn: 1\nc: true\nd: 2031-04-09\nl: [x]\nt: x\n---\nsteps:: 4\n",
      "Mold.md":
        "---\nn: {{VALUE:n}}\nc: {{VALUE:c}}\nd: {{VALUE:d}}\nl: {{VALUE:l}}\nt: {{VALUE:t}}\nu: {{VALUE:u}}\n---\nsteps:: {{VALUE:s}}\n{{MVALUE}} {{VALUE:m|type:multiline}} {{VALUE:r|type:slider|min:0|max:5}}",
    };
    const widgets = (await fieldsOf(files, template())).map(({ widget, multi }) => (multi ? "chips" : widget));
    expect(widgets).to.deep.equal([
      "number",
      "checkbox",
      "date",
      "chips",
      "pick",
      "text",
      "number",
      "math",
      "textarea",
      "slider",
      "textarea",
    ]);
  });

  it("keeps an input that names the file as text, whatever property it also fills", async () => {
    const [field] = await fieldsOf({ "Mold.md": "---\naliases: {{VALUE}}\n---\n" }, template({}, "{{VALUE}}"));
    expect(field.widget).to.equal("text");
  });

  it("warns of an unknown type and asks for text", async () => {
    const { fields, warnings } = await testVault({ "Log.md": "" }, capture("{{VALUE:a|type:colour}}")).preview();
    expect(fields[0].widget).to.equal("text");
    expect(warnings[0]).to.contain("colour");
  });

  it("follows the multi-line setting for content but not for names", async () => {
    const fields = await fieldsOf(
      { "Mold.md": "{{VALUE:b}}" },
      { choices: [template({}, "{{VALUE:a}}")], inputPrompt: "multi-line" },
    );
    expect(fields.map(({ widget }) => widget)).to.deep.equal(["text", "textarea", "textarea"]);
  });

  it("gives a cleared date its default, unless it is optional", async () => {
    const changed = await run({ "Log.md": "" }, capture("{{VDATE:a,DD|tomorrow}}<{{VDATE:b,DD|tomorrow|optional}}>"), {
      answers: { a: "", b: "" },
    });
    expect(changed["Log.md"]).to.equal("13<>");
  });

  const refusals = [
    ["a blank date", "{{VDATE:d}}", {}, "needs a date"],
    ["a number out of range", "{{VALUE:n|type:number|max:5}}", { answers: { n: "6" } }, "at most 5"],
    ["text that is none of the options", "{{VALUE:a,b|name:n}}", { answers: { n: "c" } }, "not one of the options"],
    [
      "a note that is not there to pick",
      "{{FILE:Tools|name:t}}",
      { answers: { "FILE:name=t|folder=Tools": "Saw" } },
      "no note",
    ],
    ["a reserved name", "{{VALUE:__qa.x}}", {}, "reserved"],
    ["a link that answers whether to overwrite", "x", { presets: { "__qa.fileExists": "overwrite" } }, "reserved"],
  ];
  for (const [what, format, options, cause] of refusals) {
    it(`refuses ${what}`, async () =>
      expect(await reasonOf(run({ "Log.md": "", "Tools/Axe.md": "" }, capture(format), options))).to.contain(cause));
  }

  it("asks what to do with a note that exists, and does nothing until told", async () => {
    const files = { "Mold.md": "new", "Out.md": "old" };
    expect(await reasonOf(run(files, template()))).to.contain("already exists");
    expect(await run(files, template(), { answers: { "__qa.fileExists": "increment" } })).to.deep.equal({
      "Out1.md": "new",
    });
  });

  it("offers to create a missing note that the choice itself would not", async () => {
    expect(await reasonOf(run({}, capture("x")))).to.contain("does not exist");
    expect(await run({}, capture("x"), { answers: { "__qa.createNote": "true" } })).to.deep.equal({ "Log.md": "x" });
  });

  it("asks which of several folders, and keeps the note inside them", async () => {
    const choice = template({ folder: { enabled: true, folders: ["A", "B"] } });
    expect(await run({ "Mold.md": "x" }, choice, { answers: { "__qa.folder": "B/new" } })).to.deep.equal({
      "B/new/Out.md": "x",
    });
    expect(await reasonOf(run({ "Mold.md": "x" }, choice, { answers: { "__qa.folder": "C" } }))).to.contain("inside");
  });

  it("opens an existing note unchanged when it is picked in place of a new name", async () => {
    const vault = testVault(
      { "Mold.md": "x", "Old/Ash.md": "old" },
      template({ discoverExistingNotesBeforeCreate: true }, "{{VALUE}}"),
    );
    expect(await vault.save({ answers: { value: "Old/Ash.md" } })).to.deep.include({ id: undefined, paths: [] });
  });

  it("asks each step of a macro for its own unnamed value", async () => {
    const choice = macro(nested(capture("{{VALUE}}")), nested(capture("{{VALUE}}", { captureTo: "B", ...creating })));
    expect(await labelsOf({ "Log.md": "" }, choice)).to.deep.equal(["Text", "Text (Inner)"]);
    expect(await run({ "Log.md": "" }, choice, { answers: { value: "a", "value#2": "b" } })).to.deep.equal({
      "Log.md": "a",
      "B.md": "b",
    });
  });

  it("lists a broken choice with its reason, and runs the others", async () => {
    const settings = [named("Bad", capture("x", { captureTo: 7 })), null, { name: "Odd", type: "Poem" }, capture("x")];
    const problems = (await testVault({}, settings).workspace.settings()).choices.flatMap(
      ({ problem }) => problem ?? [],
    );
    expect(problems).to.have.length(3);
    expect(problems[0]).to.contain("captureTo");
    expect(await run({ "Log.md": "" }, settings)).to.deep.equal({ "Log.md": "x" });
  });
});

describe("the defaults of a FIELD", () => {
  const notes = { "Log.md": "", "A.md": "soil:: clay\n" };
  const valueOf = async (token, files = notes, options = {}) =>
    (await fieldsOf(files, capture(token), options)).at(-1).value;

  it("prefills the only value", async () => expect(await valueOf("{{FIELD:soil}}")).to.equal("clay"));
  it("prefills nothing among several", async () =>
    expect(await valueOf("{{FIELD:soil}}", { ...notes, "B.md": "soil:: loam" })).to.equal(""));
  it("prefers the token's default", async () => expect(await valueOf("{{FIELD:soil|default:peat}}")).to.equal("peat"));
  it("drops a default-empty default once there are values", async () =>
    expect(await valueOf("{{FIELD:soil|default:peat|default-empty:true}}")).to.equal("clay"));

  it("inherits from the current note", async () => {
    const { files, current } = editing("Here.md", "---\nSoil: [marl, silt]\n---\n|");
    expect(
      await valueOf("{{FIELD:soil|multi|default-from:active}}", { ...notes, ...files }, { current }),
    ).to.deep.equal(["marl", "silt"]);
  });
});
