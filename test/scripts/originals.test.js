import { expect } from "chai";
import { capture, creating, macro, named, nested, script, template } from "../support/choices.js";
import { editing, reasonOf, replying, run } from "../support/vault.js";
import { resultOf } from "./script-runs.js";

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

describe("a question of Templater's that is skipped", () => {
  const made = (code, ...replies) =>
    run({ "Mold.md": `<%* ${code} %>` }, template(), { allowed: true, dialog: replying(...replies) });

  it("gives null, which ends a loop", async () => {
    const code = 'for (let tag; (tag = await tp.system.suggester(["a", "b"], ["a", "b"])) !== null; ) tR += tag';
    expect(await made(code, "b", "a", null)).to.deep.equal({ "Out.md": "ba" });
  });

  it("gives null for text, also with a default, and no items for several picks", async () => {
    const asks = 'await tp.system.prompt("Bed", "East"), await tp.system.multi_suggester(["a"], ["a"])';
    expect(await made(`tR += JSON.stringify([${asks}])`, null, null)).to.deep.equal({ "Out.md": "[null,[]]" });
  });

  it("cannot be one that is set to throw", async () =>
    expect(await reasonOf(made('await tp.system.prompt("Bed", "", true)', null))).to.contain("cannot be skipped"));

  it("leaves no note behind if the template then deletes its own", async () => {
    const code = 'if (!(await tp.system.prompt("Title"))) await app.vault.trash(tp.config.target_file)';
    expect(await made(code, null)).to.deep.equal({});
  });
});

describe("a token in what a script returns", () => {
  const inline = (code) => `\`\`\`js quickadd\n${code}\n\`\`\``;
  const logged = async (format, files, ...replies) => {
    const choices = [capture(format, creating), named("Yard", macro(script("s.js")))];
    return (await run(files, choices, { allowed: true, dialog: replying(...replies) }))["Log.md"];
  };

  it("is filled if the script's author wrote it, or its start", async () => {
    const files = { "s.js": 'module.exports = () => "{{DATE:YYYY}}"', "Part.md": "{{DATE:MM}}" };
    const format = `{{MACRO:Yard}}-${inline('const name = "Part"; return `{{TEMPLATE:${name}.md}}`')}`;
    expect(await logged(format, files)).to.equal("2026-03");
  });

  it("stays text if it came with an answer", async () => {
    const format = inline('return "{{DATE:YYYY}} " + await this.quickAddApi.inputPrompt("Text")');
    expect(await logged(format, {}, "{{DATE}}")).to.equal("2026 {{DATE}}");
  });

  it("stays text if it came with an answer, even one that the script spells too", async () => {
    const format = inline(
      '// {{DATE}} {{TEMPLATE:Other.md}}\nconst t = "{{TEMPLATE:"; return this.quickAddApi.inputPrompt("Text")',
    );
    const typed = "{{DATE}} {{TEMPLATE:Part.md}}";
    expect(await logged(format, { "Part.md": "x" }, typed)).to.equal(typed);
  });

  it("is not filled for ever by a template that returns itself", async () => {
    const format = inline('return "a{{TEMPLATE:Part.md}}"');
    expect(await logged(format, { "Part.md": format })).to.equal("aa{{TEMPLATE:Part.md}}");
  });
});

describe("a script of the ordinary kind", () => {
  it("has a list that it quoted for YAML written as that list", async () => {
    const files = {
      "s.js": `module.exports = ({ variables }) => { variables.a = '"[[A, B]]", "C"'; variables.b = '["x", 2]' }`,
      "Mold.md": "---\na: [{{VALUE:a}}, d]\nb: {{VALUE:b}}\n---\n",
    };
    const written = await run(files, macro(script("s.js"), nested(template())), { allowed: true });
    expect(written["Out.md"]).to.equal('---\na: ["[[A, B]]", C, d]\nb:\n  - x\n  - 2\n---\n');
  });

  it("gets what QuickAdd, Templater and Obsidian give", async () => {
    const body = `const { quickadd: { api }, "templater-obsidian": { templater } } = app.plugins.plugins;
      const made = await templater.create_new_note_from_template(file("Part.md"), "Beds", "East", false);
      const values = (options) => api.fieldSuggestions.getFieldValues("soil", options);
      alert(new obsidian.Notice("a") && "b");
      return [await app.vault.read({ path: made.path }), api.date.tomorrow(""), app.vault.config.attachmentFolderPath,
        await values(), await values({ includeInline: true })];`;
    const files = { "Part.md": "<% tp.file.title %>", "A.md": "soil:: clay" };
    expect(await resultOf(body, files)).to.deep.equal(["East", "2026-03-13", "/", [], ["clay"]]);
  });

  it("finds files and folders in the vault's map, also those that it has just made", async () => {
    const body = `const before = Object.keys(app.vault.fileMap).filter((path) => path.startsWith("Beds"));
      await app.vault.create("Beds/West.md", "");
      return [before.sort(), app.vault.fileMap.Beds.children.length, app.vault.fileMap["Beds/West.md"].basename];`;
    expect(await resultOf(body, { "Beds/East.md": "" })).to.deep.equal([["Beds", "Beds/East.md"], 2, "West"]);
  });

  it("is missed by its step's name if the step has no path", async () => {
    const step = { type: "UserScript", name: "Sow" };
    expect(await reasonOf(run({}, macro(step)))).to.equal("The step “Sow” names no script.");
  });

  for (const [body, cause] of [
    ['throw { message: "No bed" }', "s.js: No bed"],
    ["throw { status: 404 }", "It failed with status: 404."],
    ['return app.plugins.plugins.quickadd.settings.folder === "a"', "quickadd.settings.folder needs Obsidian"],
    ["return app.appId", "app.appId needs Obsidian"],
    ['try { confirm("Sure?") } catch {}', "confirm needs Obsidian"],
    ['localStorage.getItem("a")', "localStorage needs Obsidian"],
  ])
    it(`is stopped in plain words by ${body}`, async () => expect(await reasonOf(resultOf(body))).to.contain(cause));
});
