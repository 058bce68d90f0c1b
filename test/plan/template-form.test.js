import { expect } from "chai";
import { parse } from "yaml";
import { capture, ifExists, macro, nested, template } from "../support/choices.js";
import { editing, reasonOf, run, testVault } from "../support/vault.js";

const CROPS = {
  "Crops/Kale.md": "---\nrows: 4\nhardy: true\nsown: 2026-02-01\npests: [moth]\nsoil: clay\n---\nwater:: daily\n",
  "Pots/Fig.md": "---\nsoil: peat\n---\n",
  "Pots/Bay.md": "---\nsoil: peat\n---\n",
  ".obsidian/templates.json": '{"folder":"Molds"}',
};
const properties = (answers) =>
  Object.fromEntries(Object.entries(answers).map(([name, answer]) => [`property:${name}`, answer]));
const fieldsOf = async (mold, choice = template(), options = {}) =>
  (await testVault({ ...CROPS, "Mold.md": mold }, choice).preview(options)).fields;
const offered = async (...args) =>
  (await fieldsOf(...args)).map(({ label, offered: kind, widget, multi, value }) =>
    [label, kind, widget + (multi ? "s" : ""), value].join(" ").trim(),
  );
const made = async (mold, answers, choice = template()) =>
  (await run({ ...CROPS, "Mold.md": mold }, choice, { answers }))["Out.md"];

describe("a template's blanks", () => {
  it("are fields with the widgets of their types, then the note's text, then what is set", async () => {
    const mold = "---\nstage: idea\nrows:\nhardy:\nsown: ''\npests:\n  - \nsoil:\ncover:\nalso: []\n---\nwater::\n";
    expect(await offered(mold)).to.deep.equal([
      ...["rows blank number", "hardy blank checkbox", "sown blank date", "pests blank picks", "soil blank pick"],
      ...["cover blank text", "also blank picks", "water blank pick", "Note text text textarea", "stage set text idea"],
    ]);
  });

  it("leave out what a question fills, nested values, and code", async () => {
    const mold = "---\nsoil: {{VALUE:s}}\nbed: <% tp.system.prompt('Bed') %>\nsync:\n  id:\n---\n```\na::\n```\n";
    expect((await fieldsOf(mold)).map(({ label }) => label)).to.deep.equal(["s", "Bed", "Note text"]);
  });

  it("count a cursor, and another plugin's token, as blank", async () => {
    const mold =
      '---\nsoil: <% tp.file.cursor(1) %>\nby: "{{author}}"\nrows: {{pages}}\n---\nwater:: <% tp.file.cursor(2) %>\n';
    expect(
      await made(mold, { ...properties({ soil: "silt", by: "Ann", rows: "2", water: "no" }), "note text": "x" }),
    ).to.equal('---\nsoil: silt\nby: "Ann"\nrows: 2\n---\nwater:: no\nx\n');
  });

  it("are typed, not picked, where the values in use are sentences", async () => {
    const files = { "A.md": `---\nsummary: ${"word ".repeat(12)}\n---\n`, "Mold.md": "---\nsummary:\n---\n" };
    expect((await testVault(files, template()).preview()).fields[0].widget).to.equal("text");
  });

  it("offer the values of the target folder first", async () => {
    const vault = testVault(
      { ...CROPS, "Mold.md": "---\nsoil:\n---\n" },
      template({ folder: { enabled: true, folders: ["Crops"] } }),
    );
    const [{ source }] = (await vault.preview()).fields;
    expect((await vault.suggest(source)).map(({ value }) => value)).to.deep.equal(["clay", "peat"]);
  });

  for (const mold of [
    "---\r\nrows:  \r\npests: [ ]\r\nhardy: False # why\r\nid: 007\r\n---\r\nwater::  \r\n",
    '---\n{"rows": null, "soil": "clay"}\n---\n',
    "---\nup: [[Home]]\ntags: a, b\nbroken: a: b\n---",
  ]) {
    it(`change no byte of ${JSON.stringify(mold)} while each keeps what it shows`, async () => {
      const shown = Object.fromEntries((await fieldsOf(mold)).map(({ key, value }) => [key, value]));
      expect([await made(mold, {}), await made(mold, shown)]).to.deep.equal([mold, mold]);
    });
  }

  it("keep awkward answers as values", async () => {
    const answers = { soil: "a: b #c", cover: "[[Pic]]", pests: ["x, y", "[[Z]]"], rows: "2.50", hardy: "false" };
    const note = await made("---\nsoil:\ncover:\npests:\nrows:\nhardy:\n---\n", properties(answers));
    expect(parse(note.slice(4, -4))).to.deep.equal({ ...answers, rows: 2.5, hardy: false });
  });

  it("can be filled beside a property that cannot be read", async () => {
    expect(await made("---\nodd: a: b\nrows:\n---\n", properties({ rows: "3" }))).to.equal(
      "---\nodd: a: b\nrows: 3\n---\n",
    );
  });

  it("come with a warning if the template's properties cannot be read", async () => {
    const { warnings } = await testVault({ "Mold.md": "---\nrows:\nodd: a: b\n---\n" }, template()).preview();
    expect(warnings.join()).to.contain("cannot be read at line 3");
  });

  it("keep an answer inside its inline field, and tell two of one name apart", async () => {
    const mold = "- [ ] a [due:: ]\n- [ ] b [due::]\n";
    expect((await fieldsOf(mold)).map(({ label }) => label)).to.deep.equal(["due", "due (2)", "Note text"]);
    expect(await made(mold, properties({ due: "x]", "due#2": "1\n2" }))).to.equal(
      "- [ ] a [due:: x&#93;]\n- [ ] b [due:: 1<br>2]\n",
    );
  });

  it("belong to one note each in a macro", async () => {
    const choice = macro(nested(template({}, "A")), nested(template({}, "B")));
    const files = await run({ "Mold.md": "---\nn:\n---\n" }, choice, { answers: properties({ n: "1", "n#2": "2" }) });
    expect(files).to.deep.equal({ "A.md": "---\nn: 1\n---\n", "B.md": "---\nn: 2\n---\n" });
  });

  it("are offered by a capture that creates its note, after the capture's own text", async () => {
    const choice = capture("{{VALUE}}", {
      prepend: true,
      createFileIfItDoesntExist: { enabled: true, createWithTemplate: true, template: "Mold" },
    });
    expect(await offered("---\nmood:\n---\n", choice)).to.deep.equal(["Text  text", "mood blank text"]);
  });

  it("are marked as not written where the existing note has a value", async () => {
    const vault = testVault(
      { "Mold.md": "---\na:\nb:\n---\n", "Out.md": "---\na: old\n---\n" },
      template(ifExists("appendBottom")),
    );
    expect((await vault.save({ answers: properties({ a: "new", b: "new" }) })).unwritten).to.deep.equal(["property:a"]);
    expect(vault.read("Out.md")).to.equal("---\na: old\nb: new\n---\n");
  });
});

describe("a template's set properties", () => {
  it("show what a token works out, and can be changed or cleared", async () => {
    expect(await offered("---\nmade: {{date}}\n---\n")).to.include("made set date 2026-03-12");
    const mold = "---\nsown: {{date}}\ntags: [crop]\n---\n";
    expect(await offered(mold)).to.include.members(["sown set date 2026-03-12", "tags set picks crop"]);
    expect(await made(mold, properties({ sown: "yesterday", tags: [] }))).to.equal(
      "---\nsown: 2026-03-11\ntags: []\n---\n",
    );
  });
});

describe("the note's text", () => {
  for (const [name, mold, wanted] of [
    ["goes to the first cursor", "<% tp.file.cursor(2) %>\n# A\n<% tp.file.cursor(1) %>\n", "\n# A\nx\n"],
    ["follows the last line", "Body\n", "Body\nx\n"],
    ["gets a line of its own", "Body", "Body\nx"],
    ["fills an open bullet", "## Notes\n- ", "## Notes\n- x"],
    ["stays out of the front matter", "---\na: <% tp.file.cursor() %>\n---", "---\na: \n---\nx"],
    ["stays out of a table", "| a |\n| - |\n| b |\n", "| a |\n| - |\n| b |\n\nx\n"],
  ])
    it(name, async () => expect(await made(mold, { "note text": "x" })).to.equal(wanted));

  it("is not offered for a board", async () =>
    expect(await fieldsOf("---\nkanban-plugin: board\n---\n")).to.have.length(1));
});

describe("a value named title", () => {
  it("is the note's name unless it is answered", async () => {
    expect([await made("# {{VALUE:title}}", {}), await made("# {{VALUE:title}}", { title: "T" })]).to.deep.equal([
      "# Out",
      "# T",
    ]);
  });

  it("stays blank in a capture's entry", async () => {
    expect(await run({ "Log.md": "" }, capture("[{{VALUE:title}}]"))).to.deep.equal({ "Log.md": "[]" });
  });
});

describe("a template as a choice", () => {
  const folderOf = async (files, settings) => {
    const { fields } = await testVault({ ...CROPS, ...files }, settings).preview({
      choice: "inlet:template:Molds/Crop.md",
    });
    expect(fields.slice(0, 2).map(({ label }) => label)).to.deep.equal(["Name", "Folder"]);
    return fields[1].value;
  };
  const like = { "Molds/Crop.md": "---\nrows:\nsown: {{date}}\nsoil:\n---\n" };

  it("starts in the folder of the notes that are like it", async () => expect(await folderOf(like)).to.equal("Crops"));
  it("starts in the folder that another choice uses it for", async () => {
    const choice = template({ templatePath: "Molds/Crop", folder: { enabled: true, folders: ["Field"] } });
    expect(await folderOf(like, choice)).to.equal("Field");
  });
  it("starts in the folder that is named after it", async () =>
    expect(await folderOf({ "Molds/Crop.md": "x" })).to.equal("Crops"));

  it("starts where new notes go if the notes that are like it are scattered", async () => {
    const scattered = Object.fromEntries(["A", "B", "C"].map((folder) => [`${folder}/n.md`, "---\nseen: 1\n---\n"]));
    const app = { ".obsidian/app.json": '{"newFileLocation":"folder","newFileFolderPath":"New"}' };
    const vault = testVault({ ...scattered, ...app, "Templates/T.md": "---\nseen:\n---\n" });
    expect((await vault.preview({ choice: "T" })).fields[1].value).to.equal("New");
  });

  it("keeps a slash in its name from making a folder", async () => {
    const options = { choice: "Crop", answers: { value: "Row 1/2" } };
    const { changes, fields } = await testVault({ ...CROPS, ...like }).preview(options);
    expect([changes[0].path, fields[0].caution]).to.deep.equal([
      "Crops/Row 1 2.md",
      "“Row 1/2” cannot be a name as it is, so it becomes “Row 1 2”.",
    ]);
  });

  it("takes no link from a built-in choice", async () => {
    const files = await run({ ...CROPS, "Molds/daily note.md": "x" }, undefined, {
      choice: "daily note",
      presets: { value: "a" },
    });
    expect(files).to.deep.equal({ "2026-03-12.md": "- 09:42 a\n" });
  });

  it("is found in a folder named for templates, and under a name with a token in it", async () => {
    const options = { choice: "inlet:template:_templates/Days/{{date}}.md", presets: { value: "N" } };
    expect(await run({ "_templates/Days/{{date}}.md": "x" }, undefined, options)).to.deep.equal({ "N.md": "x" });
  });

  it("says once that the name is taken, and keeps its fields meanwhile", async () => {
    const options = { choice: "Crop", presets: { value: "Kale" } };
    const { fields, notices, problem } = await testVault({ ...CROPS, ...like }).preview(options);
    expect(fields.map(({ label }) => label)).to.include.members(["Note already exists", "rows"]);
    expect([problem.message, notices]).to.deep.equal([
      "“Crops/Kale.md” already exists. Say what should happen to it.",
      [],
    ]);
  });
});

describe("New note", () => {
  it("takes its folder's template", async () => {
    const rules = { trigger_on_file_creation: true, folder_templates: [{ folder: "Crops", template: "Mold" }] };
    const files = {
      "Mold.md": "---\nrows:\n---\n",
      ".obsidian/plugins/templater-obsidian/data.json": JSON.stringify(rules),
    };
    const answers = { value: "Leek", "__qa.folder": "Crops", "property:rows": "2", "note text": "x" };
    expect(await run(files, undefined, { choice: "New note", answers })).to.deep.equal({
      "Crops/Leek.md": "---\nrows: 2\n---\nx\n",
    });
  });

  for (const choice of ["New note", "From a template", "New note like…"])
    it(`is what ${choice} makes in an empty folder`, async () => {
      expect(await run({}, undefined, { choice, answers: { value: "A", "note text": "x" } })).to.deep.equal({
        "A.md": "x\n",
      });
    });
});

describe("Insert a template", () => {
  const inserted = async (marked, mold) => {
    const { files, current } = editing("Here.md", marked);
    const options = { choice: "inlet:insert-template", current, answers: { template: "Molds/S.md" } };
    return (await run({ ...CROPS, ...files, "Molds/S.md": mold }, undefined, options))["Here.md"];
  };
  it("writes at the cursor", async () => expect(await inserted("a|b", "{{time}}")).to.equal("a09:42b"));
  it("starts several lines on a line of their own", async () =>
    expect(await inserted("- a|", "x::\ny\n")).to.equal("- a\nx::\ny\n"));
  it("keeps selected text that the template has no place for", async () =>
    expect(await inserted("a|b|c", "X")).to.equal("abXc"));
  it("wraps the selection", async () =>
    expect(await inserted("a|b|c", "(<% tp.file.selection() %>)")).to.equal("a(b)c"));
  it("says what to do in an empty folder", async () => {
    expect(await reasonOf(run({}, undefined, { choice: "inlet:insert-template" }))).to.contain("no templates yet");
  });
});
