import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { splitNote } from "../conformance/check.js";
import { capture, creating, macro, named, nested, script, template } from "../support/choices.js";
import { button, choose, eventually, field, link, makeVault, refusal, save, savedOf, undo, useApp } from "./browser.js";

const app = useApp();

async function allowed(files, choices, values) {
  const vault = makeVault({ "Log.md": "", ...files }, [choices].flat());
  const page = await app.open(vault, link("Run", values));
  await button(page, "Allow scripts").click();
  return { vault, page };
}

/** Runs a script, then captures a format. */
const withScript = (source, format, files = {}, more = {}) =>
  allowed({ "s.js": source, ...files }, macro(script("s.js", more), nested(capture(format))));

async function answer(page, label, text) {
  await button(page, "Continue").waitFor();
  await (Array.isArray(text) ? choose(page, label, text[0]) : field(page, label).fill(text));
  await button(page, "Continue").click();
}

describe("a script's variables", () => {
  it("become typed properties, nested ones too, and comma text in the body", async () => {
    const source = `module.exports = (qa) => { qa.variables = { title: "Frost: a history", by: ["Bo", "Nia"], year: 2017, notes: null,
      facts: { pages: [3, 10], jobs: [{ name: "read", done: true }], cited: null } }; };`;
    const mold = [
      "---",
      ...["title", "by", "year", "notes", "facts"].map((key) => `${key}: "{{VALUE:${key}}}"`),
      "---",
      "By {{VALUE:by}} ({{VALUE:year}})",
    ].join("\n");
    const { vault, page } = await allowed(
      { "s.js": source, "Mold.md": mold },
      macro(script("s.js"), nested(template())),
    );
    await save(page);
    assert.deepEqual(splitNote(vault.read("Out.md")), {
      properties: {
        title: "Frost: a history",
        by: ["Bo", "Nia"],
        year: 2017,
        notes: null,
        facts: { pages: [3, 10], jobs: [{ name: "read", done: true }], cited: null },
      },
      body: "By Bo,Nia (2017)",
    });
  });

  it("decide a conditional, whose own script is allowed up front", async () => {
    const condition = { mode: "variable", variableName: "wet", operator: "isTruthy" };
    const files = {
      "s.js": "module.exports = ({ variables }) => { variables.wet = true; };",
      "then.js": "module.exports = ({ app }) => app.vault.create('Wet.md', 'yes');",
    };
    const { vault, page } = await allowed(
      files,
      macro(script("s.js"), {
        type: "Conditional",
        condition,
        thenCommands: [script("then.js")],
        elseCommands: [nested(capture("dry"))],
      }),
    );
    await save(page);
    assert.deepEqual([vault.read("Wet.md"), vault.read("Log.md")], ["yes", ""]);
  });
});

describe("a script's inputs", () => {
  it("join the one form, of every type, marked as from the script", async () => {
    const source = `export default { async entry({ variables: v }) { v.line = [v.bed, v.due, v.state, v.rows, v.soil, v.tags, v.memo].join("|"); } };
      export const quickadd = { inputs: [
        { id: "bed", label: "Bed", type: "text", defaultValue: "East", description: "Where it grows" },
        { id: "due", label: "Due", type: "date", dateFormat: "DD.MM." },
        { id: "state", type: "dropdown", options: ["Todo", "Done"] }, { id: "rows", type: "number" },
        { id: "soil", type: "field-suggest" }, { id: "memo", type: "textarea" },
        { id: "tags", type: "suggester", options: ["#a", "#b"], suggesterConfig: { multiSelect: true } } ] };`;
    const { vault, page } = await withScript(source, "{{VALUE:line}}", { "A.md": "soil:: clay" });
    await field(page, "Due").fill("tomorrow");
    await field(page, "rows").fill("3");
    await choose(page, "soil", "clay");
    await choose(page, "tags", "#a");
    await choose(page, "tags", "#b");
    assert.equal(await page.getByText("(from script)").count(), 7);
    await save(page);
    assert.equal(vault.read("Log.md"), "East|13.03.|Todo|3|clay|#a, #b|");
  });

  it("can be requested while it runs, with options from Dataview", async () => {
    const source = `export default async function entry({ quickAddApi, app }) {
      const dv = app.plugins.plugins.dataview?.api;
      const options = dv.pages().where((p) => p.type === "bed").sort((p) => p.size, "desc").map((p) => p.file.name).array();
      const { bed } = await quickAddApi.requestInputs([{ id: "bed", label: "Bed", type: "suggester", options }]);
      await app.vault.create("Seen.md", [options, dv.page(bed).size, dv.pages('#old or "Beds" and -#old').file.name.sort().join(",")].join(" "));
    }`;
    const files = {
      "Beds/East.md": "---\ntype: bed\n---\nsize:: 2",
      "Beds/West.md": "type:: bed\nsize:: 10",
      "Shed.md": "#old",
    };
    const { vault, page } = await withScript(source, "{{VALUE:bed}}", files);
    await button(page, "Save").click();
    await answer(page, "Bed", ["East"]);
    await savedOf(page).waitFor();
    assert.deepEqual([vault.read("Log.md"), vault.read("Seen.md")], ["East", "West,East 2 East,West"]);
  });

  it("come from each kind of prompt, and can start another choice", async () => {
    const source = `module.exports = async ({ quickAddApi: api }) => {
      const text = await api.inputPrompt("Text");
      const item = await api.suggester((each) => each.name, [{ name: "One", n: 1 }, { name: "Two", n: 2 }], "Item");
      const ticked = await api.checkboxPrompt(["a", "b"], ["b"]);
      const sure = await api.yesNoPrompt("Sure?");
      await api.executeChoice("Other", { line: [text, item.n, ticked, sure, await api.format("{{DATE:YY}}"), api.date.tomorrow("D")].join() });
    };`;
    const { vault, page } = await allowed({ "s.js": source }, [
      macro(script("s.js")),
      named("Other", capture("{{VALUE:line}} {{VALUE:more}}")),
    ]);
    await button(page, "Save").click();
    await answer(page, "Text", "{{DATE}}");
    await answer(page, "Item", ["#2"]);
    await answer(page, "Choose", ["a"]);
    await answer(page, "Sure?", ["Yes"]);
    await answer(page, "more", "end");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "{{DATE}},2,b,a,true,26,13 end");
  });
});

describe("scripts", () => {
  it("run a named export with their settings, from a note, and through {{MACRO}}", async () => {
    const note =
      "Notes\n```js\nmodule.exports = { settings: { options: { a: { defaultValue: 1 }, b: { defaultValue: 2 } } }, sum: (_, s) => s.a + s.b, other() {} };\n```\n";
    const { vault, page } = await allowed({ "S.md": note }, [
      capture("={{MACRO:Sum::sum}}"),
      named("Sum", macro(script("S.md", { settings: { b: 40 } }))),
    ]);
    await save(page);
    assert.equal(vault.read("Log.md"), "=41");
  });

  it("use the vault, its metadata and Obsidian's helpers, as one plan that Undo reverses", async () => {
    const source = `const { normalizePath, parseYaml, stringifyYaml, Notice, TFile } = require("obsidian");
      module.exports = async function () {
        const { vault, metadataCache, fileManager } = this.app;
        const file = vault.getAbstractFileByPath(normalizePath("/Beds//East.md"));
        const { rows } = metadataCache.getFileCache(file).frontmatter;
        await fileManager.processFrontMatter(file, (properties) => { properties.rows = rows + 1; delete properties.old; });
        await fileManager.renameFile(file, "Done/East.md");
        await vault.delete(vault.getFileByPath("Gone.md"));
        vault.adapter.write("Log.md", stringifyYaml(parseYaml("a: [1]")) + file.path + (file instanceof TFile));
        new Notice("Moved " + app.plugins.plugins["nldates-obsidian"].parseDate("tomorrow").formattedString);
      };`;
    const { vault, page } = await allowed(
      { "s.js": source, "Gone.md": "x", "Beds/East.md": "---\n# c\nrows: 1\nold: x\n---\n" },
      macro(script("s.js")),
    );
    const before = vault.snapshot();
    await save(page);
    assert.match(await savedOf(page).innerText(), /Moved 2026-03-13/);
    assert.deepEqual(
      [vault.read("Done/East.md"), vault.read("Log.md"), vault.has("Gone.md")],
      ["---\n# c\nrows: 2\n---\n", "a:\n  - 1\nDone/East.mdtrue", false],
    );
    await undo(page);
    assert.deepEqual(vault.snapshot(), before);
  });
});

describe("Templater's code", () => {
  it("asks for a title, renames the note and fills front matter from inside it", async () => {
    const mold = `---\n<%* let title = tp.file.title;\nif (title.startsWith("Out")) { title = await tp.system.prompt("Name"); await tp.file.rename(title); } -%>\ntitle: <% \`\${title}\` %>\ncontext: {{FIELD:context}}\nkind: [<% tp.system.suggester(["A", "B"], ["x/a", "x/b"], false, "Kind") %>]\n---\n# <%* tR += title %>\n`;
    const { vault, page } = await allowed({ "Mold.md": mold }, template());
    await field(page, "context").fill("[[Club]]");
    await choose(page, "Kind", "x/b");
    await field(page, "Name").waitFor();
    await button(page, "Save").click();
    await answer(page, "Name", "Lind: Bo");
    await savedOf(page).waitFor();
    assert.deepEqual(splitNote(vault.read("Lind Bo.md")), {
      properties: { title: "Lind: Bo", context: "[[Club]]", kind: ["x/b"] },
      body: "# Lind: Bo\n",
    });
    assert.equal(vault.has("Out.md"), false);
  });

  it("runs control flow across tags, includes, user scripts, new notes and hooks", async () => {
    const files = {
      ".obsidian/plugins/templater-obsidian/data.json": '{"user_scripts_folder":"js"}',
      "js/shout.js": "module.exports = (text) => text.toUpperCase();",
      "Part.md": "## One\nno\n## Two\n<% tp.file.title.length %>",
      "Seed.md": "seed of <% tp.file.title %>",
      "Mold.md": [
        '<%"---"%>\nn: 1\n<%"---"%>',
        '<%* for (const name of ["Log.md", "No.md"]) { if (await tp.file.exists(name)) { -%>\nhas <% name %>\n<%* } else { -%>\nlacks <% tp.user.shout(name) %>\n<%* } } -%>',
        '<% tp.file.include("[[Part#Two]]") %>',
        '<%* await tp.file.create_new(tp.file.find_tfile("Seed"), "Pip", false, "New");',
        "tp.hooks.on_all_templates_executed(() => this.app.fileManager.processFrontMatter(tp.config.target_file, (p) => { p.n++; })); return %>never",
      ].join("\n"),
    };
    const { vault, page } = await allowed(files, template());
    await save(page);
    assert.deepEqual(
      [vault.read("Out.md"), vault.read("New/Pip.md")],
      ["---\nn: 2\n---\nhas Log.md\nlacks NO.MD\n## Two\n3\n", "seed of Pip"],
    );
  });

  it("treats an answer as data in a template string and outside any string", async () => {
    const { vault, page } = await allowed(
      {},
      capture("<% `${1}{{VALUE}}` %>|<% {{VALUE}} %>|<% {{VALUE:n}} + 1 %>", creating),
      { value: "${app}`\\", n: "2" },
    );
    await save(page);
    await eventually(() => vault.read("Log.md"), "1${app}`\\|${app}`\\|3");
  });
});

describe("text that code hands on", () => {
  for (const include of ['<% tp.file.include("[[Top]]") %>', '<%* tR += await tp.file.include("[[Top]]") %>']) {
    it(`keeps an answer a value when its template is included by ${include}`, async () => {
      const files = {
        "Mold.md": `${include}\noven: hot\n---\n`,
        "Top.md": '---\ndish: <% tp.system.prompt("Dish") %>',
      };
      const { vault, page } = await allowed(files, template());
      await button(page, "Save").click();
      await answer(page, "Dish", "Pie: plum # best");
      await savedOf(page).waitFor();
      assert.deepEqual(splitNote(vault.read("Out.md")).properties, { dish: "Pie: plum # best", oven: "hot" });
    });
  }

  it("links to a note under the name that it had to be given", async () => {
    const mold = '<%* const name = "Bed 4: kale"; await tp.file.rename(name); tR += `[[${name}]]` %>';
    const { vault, page } = await allowed({ "Mold.md": mold }, template());
    await save(page);
    assert.equal(vault.read("Bed 4 kale.md"), "[[Bed 4 kale]]");
    assert.match(await savedOf(page).innerText(), /becomes “Bed 4 kale”/);
  });

  it("does not write into another note by way of a cleaned name", async () => {
    const source = 'module.exports = ({ app }) => app.vault.adapter.write("Why?.md", "x");';
    const { vault, page } = await allowed({ "s.js": source, "Why.md": "essay" }, macro(script("s.js")));
    assert.match(await refusal(page), /another file/);
    assert.equal(vault.read("Why.md"), "essay");
  });
});
