import { expect } from "chai";
import { capture, creating, macro, named, nested, script, template } from "../support/choices.js";
import { editing, reasonOf, replying, run } from "../support/vault.js";

describe("the result of a macro", () => {
  const resultOf = async (call, ...sources) => {
    const files = Object.fromEntries(
      sources.map((source, index) => [`${"abc"[index]}.js`, `module.exports = ${source}`]),
    );
    const yard = named("Yard", macro(...Object.keys(files).map((path) => script(path))));
    return (await run(files, [capture(`[{{MACRO:${call}}}]`, creating), yard], { allowed: true }))["Log.md"];
  };
  const RAIN = '{ rain: () => "wet" }';

  it("is the last script's, even if that is nothing", async () =>
    expect(await resultOf("Yard", '() => "a"', "() => {}")).to.equal("[]"));

  it("is the member's, from whichever script exports it", async () =>
    expect(await resultOf("Yard::rain", '() => "no rain"', RAIN, '() => "c"')).to.equal("[wet]"));

  it("is the member itself if that is no function", async () =>
    expect(await resultOf("Yard::beds", "{ beds: { north: 1 } }")).to.equal('[{"north":1}]'));

  it("needs the script's name where two export the member", async () => {
    expect(await reasonOf(resultOf("Yard::rain", RAIN, RAIN))).to.contain("“a” and “b” each export “rain”");
    expect(await resultOf("Yard::b::rain", RAIN, '{ rain: () => "b" }')).to.equal("[b]");
  });

  it("is refused where none does", async () =>
    expect(await reasonOf(resultOf("Yard::snow", RAIN, RAIN))).to.contain("None of the macro's scripts"));
});

describe("a template that code starts", () => {
  const made = (mold, files, dialog) => run({ "Mold.md": mold, ...files }, template(), { allowed: true, dialog });
  const INCLUDE = '<% tp.file.include("[[Part]]") %>';

  for (const part of ["<% tp.file.title %> <% tp.frontmatter.crop %>", "<%* tR += `${tp.file.title} ${tp.crop}` %>"])
    it(`shares the tp of the one that includes it, in ${part}`, async () => {
      const mold = `<%* tp.crop = tp.frontmatter.crop = "kale"; await tp.file.rename("New") %>${INCLUDE}`;
      expect(await made(mold, { "Part.md": part })).to.deep.equal({ "New.md": "Out kale" });
    });

  it("can hand values back through tp", async () => {
    expect(await made(`${INCLUDE}<% tp.rows %>`, { "Part.md": "<%* tp.rows = 2 %>" })).to.deep.equal({ "Out.md": "2" });
  });

  it("asks its question each time that it is included", async () => {
    const written = await made(INCLUDE + INCLUDE, { "Part.md": '<% tp.system.prompt("Crop") %>' }, replying("a", "b"));
    expect(written).to.deep.equal({ "Out.md": "ab" });
  });

  it("has its tags run by create_new when code has read it, but never those of an answer", async () => {
    const read = 'await app.vault.read(tp.file.find_tfile("Part"))';
    const mold = `<%* await tp.file.create_new(${read}, "A"); await tp.file.create_new(await tp.system.prompt("B"), "B") %>`;
    const written = await made(mold, { "Part.md": "<% tp.file.title %>" }, replying("<% 1 + 1 %>"));
    expect(written).to.include({ "A.md": "A", "B.md": "<% 1 + 1 %>" });
  });

  it("is refused if it is missing, or creates itself for ever", async () => {
    const creates = (name) => `<%* await tp.file.create_new(tp.file.find_tfile("${name}")) %>`;
    expect(await reasonOf(made(creates("Gone")))).to.contain("was not found");
    expect(await reasonOf(made(creates("Mold")))).to.contain("deep");
  });
});

describe("applying a template to the current note", () => {
  const applied = async (note, options = "", part = "{{VALUE}}<%* tR += 1 %>") => {
    const { files, current } = editing("Leek.md", note);
    const source = `module.exports = ({ quickAddApi }) => quickAddApi.applyTemplateToActiveFile("Part", ${options})`;
    const all = { ...files, "Part.md": part, "s.js": source };
    return (await run(all, macro(script("s.js")), { current, allowed: true }))["Leek.md"];
  };

  for (const [note, options, wanted] of [
    ["|\n", "", "Leek1"],
    ["a|b", "", "ab\nLeek1"],
    ["a|b", '{ mode: "top" }', "Leek1\nab"],
    ["a|b", '{ mode: "cursor" }', "aLeek1b"],
    ["a|b", '{ mode: "replace" }', "Leek1"],
  ])
    it(`turns ${JSON.stringify(note)} into ${JSON.stringify(wanted)}`, async () =>
      expect(await applied(note, options)).to.equal(wanted));

  it("keeps the properties that the note has set", async () => {
    expect(await applied("---\na: 1\n---\n|", "", "---\na: 2\nb: 3\n---\n")).to.equal("---\na: 1\nb: 3\n---\n");
  });

  it("refuses an unknown mode", async () =>
    expect(await reasonOf(applied("|", '{ mode: "side" }'))).to.contain("“side”"));
});

describe("Templater's suggester with nothing to pick from", () => {
  const picking = (rest, throws = false) =>
    capture(`<%* const bed = await tp.system.suggester([], [], ${throws}, "Bed") %><% ${rest} %>`, creating);
  const allowed = { allowed: true };

  it("gives null, so that the template's own fallback works", async () =>
    expect((await run({}, picking('bed ?? "none"'), allowed))["Log.md"]).to.equal("none"));

  it("is named as the cause if the template then fails", async () =>
    expect(await reasonOf(run({}, picking("bed.name"), allowed))).to.contain("nothing to pick from for “Bed”"));

  it("stops the run if it is set to throw", async () =>
    expect(await reasonOf(run({}, picking('bed ?? "none"', true), allowed))).to.contain("nothing to pick from"));
});

describe("a link to the current note", () => {
  const linkAfter = async (step) => {
    const { files, current } = editing("Kale.md", "|");
    const source = `module.exports = ({ app }) => ${step};`;
    const steps = macro(script("s.js"), nested(capture("{{LINKCURRENT}}", creating)));
    return (await run({ ...files, "Beds/Keep.md": "", "s.js": source }, steps, { allowed: true, current }))["Log.md"];
  };

  it("stays short after the run has moved that note", async () =>
    expect(await linkAfter('app.vault.rename(app.workspace.getActiveFile(), "Beds/Kale.md")')).to.equal("[[Kale]]"));

  it("has its folder once the run has made a namesake", async () => {
    const step =
      'app.vault.rename(app.workspace.getActiveFile(), "Beds/Kale.md").then(() => app.vault.create("Old/Kale.md", ""))';
    expect(await linkAfter(step)).to.equal("[[Beds/Kale]]");
  });
});
