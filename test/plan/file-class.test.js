import { expect } from "chai";
import { classNote, field, menuFiles, offered, values } from "../support/metadata-menu.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const choice = "inlet:class:Plant";
const plant = (fields, more) => menuFiles({ Plant: classNote(fields, { filesPaths: "Beds", ...more }) });

/** The lines that the class's fields get in the new note. */
async function written(fields, answers, files = {}) {
  const changed = await run({ ...plant(fields), ...files }, undefined, {
    choice,
    answers: { value: "Kale", ...answers },
  });
  return changed["Beds/Kale.md"].replace(/^---\nfileClass: Plant\n|\n---\n$/g, "");
}

describe("the form of a file class", () => {
  it("asks for the name and each field by its type, but for none that is computed", async () => {
    const types = ["Input", "Number", "Boolean", "Select", "Multi", "Date", "Time", "File", "Formula", "Lookup"];
    const { fields } = await testVault(plant(types.map((type) => field(type, type)))).preview({ choice });
    expect(fields.map(({ label, widget, multi }) => `${label} ${widget}${multi ? "s" : ""}`)).to.deep.equal([
      ...["Name text", "Input text", "Number number", "Boolean checkbox", "Select pick", "Multi picks", "Date date"],
      ...["Time time", "File pick", "Note text textarea"],
    ]);
  });

  it("writes each answer as its type, and leaves the others blank", async () => {
    const fields = [
      ...[
        field("code", "Input"),
        field("rows", "Number"),
        field("wet", "Boolean"),
        field("beds", "Multi", values("a, b", "c")),
      ],
      ...[
        field("stars", "Select", values("1", "2")),
        field("why: #1", "Input"),
        field("blank", "Multi"),
        field("sum", "Formula"),
      ],
    ];
    const answers = { code: "007", rows: "2,5", wet: "true", beds: ["a, b", "c"], stars: "2", "why: #1": "x: [y" };
    expect(await written(fields, answers)).to.equal(
      'code: "007"\nrows: 2.5\nwet: true\nbeds:\n  - a, b\n  - c\nstars: 2\n"why: #1": "x: [y"\nblank: \nsum:',
    );
  });

  it("writes dates and times in their declared form", async () => {
    const fields = [
      field("sown", "Date", { dateFormat: "DD/MM/YYYY" }),
      field("due", "Date", { dateFormat: "DD/MM/YYYY" }),
      field("seen", "DateTime"),
      field("day", "Date", { defaultInsertAsLink: true, linkPath: "Days/{{YYYY}}/" }),
      field("at", "Time"),
      field("till", "Time"),
    ];
    const answers = {
      sown: "03/04/2026",
      due: "2026-05-06",
      seen: "2026-05-06T07:08",
      day: "tomorrow",
      at: "3pm",
      till: "17",
    };
    expect(await written(fields, answers)).to.equal(
      'sown: 03/04/2026\ndue: 06/05/2026\nseen: 2026-05-06 07:08\nday: "[[Days/2026/2026-03-13]]"\nat: 15:00\ntill: 17:00',
    );
  });

  it("refuses a number outside its range", async () => {
    const saving = written([field("rows", "Number", { min: "1", max: 5 })], { rows: "9" });
    expect(await reasonOf(saving)).to.equal("“rows” must be at most 5.");
  });

  it("offers only the declared notes and media, and writes a typed name as a link", async () => {
    const fields = [
      field("by", "MultiFile", { dvQueryString: `dv.pages('"People"')` }),
      field("photo", "Media", { folders: ["Pics"], embed: true }),
    ];
    const files = {
      "People/Nia.md": "",
      "People/Bo.md": "",
      "Bo.md": "",
      "Pics/a.png": "",
      "Pics/About.md": "",
      "b.png": "",
    };
    const vault = testVault({ ...plant(fields), ...files });
    expect(await offered(vault, "by", { choice })).to.deep.equal(["[[People/Bo]]", "[[Nia]]"]);
    expect(await offered(vault, "photo", { choice })).to.deep.equal(["![[a.png]]"]);
    expect(await written(fields, { by: ["[[Nia]]", "Ada"], photo: "a.png" }, files)).to.equal(
      'by:\n  - "[[Nia]]"\n  - "[[Ada]]"\nphoto: "![[a.png]]"',
    );
  });

  it("asks for the children of a map and the parts of a pattern, and takes YAML", async () => {
    const fields = [
      ...[
        field("bed", "Object"),
        field("row", "Number", {}, { path: "bed" }),
        field("side", "Input", {}, { path: "bed" }),
      ],
      ...[field("crops", "ObjectList"), field("kg", "Number", {}, { path: "crops" }), field("more", "YAML")],
      field("size", "Input", { template: '{{amount}} {{unit:["cm","m"]}}' }),
    ];
    const answers = { "bed.row": "3", "crops.kg": "1,5", more: "a: [1]", "size: amount": "40", "size: unit": "cm" };
    expect(await written(fields, answers)).to.equal(
      "bed:\n  row: 3\ncrops:\n  - kg: 1.5\nmore:\n  a:\n    - 1\nsize: 40 cm",
    );
    expect(await written(fields, {})).to.equal("bed: \ncrops: \nmore: \nsize: ");
  });

  it("keeps a field named value apart from the note's name", async () => {
    expect(await written([field("Value", "Number")], { "property:Value": "4" })).to.equal("Value: 4");
  });

  it("names the class under the vault's alias, and asks for the folder if the class has none", async () => {
    const answers = { value: "Kale", "__qa.folder": "Shed", "note text": "Hardy." };
    expect(
      await run(menuFiles({ Plant: [] }, { fileClassAlias: "kind" }), undefined, { choice, answers }),
    ).to.deep.equal({
      "Shed/Kale.md": "---\nkind: Plant\n---\nHardy.",
    });
  });

  it("starts with the first of several folders", async () => {
    const { fields } = await testVault(plant([], { filesPaths: ["Beds", "Pots"] })).preview({ choice });
    expect(fields.find(({ label }) => label === "Folder")).to.deep.include({
      value: "Beds",
      options: [{ value: "Beds" }, { value: "Pots" }],
    });
  });

  it("says so when a copy's class is gone", async () => {
    const copy = { id: "run", name: "Run", type: "Template", templateSource: "class", fileClass: "Gone" };
    expect((await testVault({}, copy).preview()).problem.message).to.include("has no file class “Gone”");
  });
});
