import { expect } from "chai";
import { capture, creating, macro, named, nested, script, template } from "../support/choices.js";
import { editing, reasonOf, run, testVault } from "../support/vault.js";

const command = (commandId) => ({ type: "Obsidian", name: "Step", commandId });
const jot = (text) => capture(text, { captureToActiveFile: true, activeFileWritePosition: "bottom" });
const REPLACE = "templater-obsidian:replace-in-file-templater";
const DAILY = {
  ".obsidian/daily-notes.json": JSON.stringify({ folder: "Days", template: "Day" }),
  "Day.md": "# {{title}}\n",
};
const inNote = (path) => ({ current: { path }, allowed: true });

const WAYS = {
  "a macro's step": (files, ids, last, others = []) => [files, [macro(...ids.map(command), ...last), ...others]],
  "a script's call": (files, ids, last, others = []) => [
    {
      ...files,
      "s.js": `module.exports = () => { ${ids.map((id) => `app.commands.executeCommandById("${id}");`).join("")} }`,
    },
    [macro(script("s.js"), ...last), ...others],
  ],
};

for (const [way, setUp] of Object.entries(WAYS)) {
  describe(`a command as ${way}`, () => {
    it("makes the daily note from its template, and runs a choice in it", async () => {
      const given = setUp(DAILY, ["daily-notes", "quickadd:choice:Jot"], [], [named("Jot", jot("hoed"))]);
      expect((await run(...given, { allowed: true }))["Days/2026-03-12.md"]).to.match(/^# 2026-03-12\n+hoed$/);
    });

    it("goes to the nearest daily note that exists", async () => {
      const files = { ...DAILY, "Days/2026-03-01.md": "", "Days/2026-03-09.md": "", "Days/2026-03-20.md": "" };
      for (const [id, day] of [
        ["prev", "09"],
        ["next", "20"],
      ]) {
        const given = setUp(
          { ...files, "Days/2026-03-12.md": "" },
          ["daily-notes", `daily-notes:goto-${id}`],
          [nested(jot("x"))],
        );
        expect(await run(...given, { allowed: true })).to.have.keys(`Days/2026-03-${day}.md`);
      }
    });

    it("replaces the tags of the current note, with all code allowed at once", async () => {
      const given = setUp({ "A.md": "<% tp.file.title %> {{DATE}} <%* tR += tp.config.run_mode %>" }, [REPLACE], []);
      expect(await run(...given, inNote("A.md"))).to.deep.equal({ "A.md": "A {{DATE}} 3" });
    });

    it("inserts a template at the cursor", async () => {
      const { files, current } = editing("A.md", "a|b");
      const given = setUp({ ...files, "T.md": "<% tp.file.title %>" }, ["templater-obsidian:T.md"], []);
      expect(await run(...given, { current, allowed: true })).to.deep.equal({ "A.md": "aAb" });
    });

    it("creates a note from a template, and goes on in it", async () => {
      const files = { "Untitled.md": "", "T.md": '<% tp.file.title %><%* await tp.file.rename("Kale") %>' };
      const given = setUp(files, ["templater-obsidian:create-T.md"], [nested(jot("x"))]);
      expect(await run(...given, { allowed: true })).to.deep.equal({ "Kale.md": "Untitled 1\nx" });
    });

    it("deletes the current note", async () => {
      const given = setUp({ "A.md": "a" }, ["app:delete-file"], [nested(capture("gone", creating))]);
      expect(await run(...given, inNote("A.md"))).to.deep.equal({ "A.md": undefined, "Log.md": "gone" });
    });

    it("needs no Skip if it only arranges panes or saves", async () => {
      const ids = ["workspace:split-vertical", "editor:focus-right", "editor:save-file", "global-search:open"];
      expect((await testVault(...setUp({}, ids, [])).preview()).fields).to.deep.equal([]);
    });

    it("is named before Save if it is another plugin's", async () => {
      const { fields } = await testVault(...setUp({}, ["obsidian-git:push"], [])).preview();
      expect(fields[0].help).to.match(/Obsidian's command/);
    });
  });
}

describe("commands", () => {
  it("have ended before an async script goes on, even those of a script that they start", async () => {
    const files = {
      ...DAILY,
      "s.js": `module.exports = async () => {
        const ran = app.commands?.executeCommandById("quickadd:choice:Inner");
        await app.vault.append(app.workspace.getActiveFile(), String(ran));
      }`,
      "inner.js":
        'module.exports = async () => { app.commands.executeCommandById("daily-notes"); await app.vault.create("B.md", "") }',
    };
    const written = await run(files, [macro(script("s.js")), named("Inner", macro(script("inner.js")))], {
      allowed: true,
    });
    expect(written).to.deep.equal({ "Days/2026-03-12.md": "# 2026-03-12\ntrue", "B.md": "" });
  });

  it("never run the tags in an answer", async () => {
    const value = '<% 1 + 1 %> and <%* tR += "x" %>';
    const choice = macro(nested(jot("{{VALUE:text}}")), command(REPLACE));
    const written = await run({ "A.md": "<% 2 + 2 %>\n" }, choice, {
      current: { path: "A.md" },
      presets: { text: value },
    });
    expect(written["A.md"]).to.match(/^4\n/).and.contain(value);
  });

  it("stop a note that replaces its own tags for ever", async () => {
    const files = { "A.md": `<%* app.commands.executeCommandById("${REPLACE}") %>` };
    expect(await reasonOf(run(files, macro(command(REPLACE)), inNote("A.md")))).to.contain("without end");
  });

  it("stop the run when one fails, though the script catches it", async () => {
    const files = {
      "s.js":
        'module.exports = async () => { try { app.commands.executeCommandById("quickadd:choice:Gone") } catch {} }',
    };
    expect(await reasonOf(run(files, macro(script("s.js")), { allowed: true }))).to.contain("Gone");
  });

  it("take no template from a hidden folder", async () => {
    const files = { ".obsidian/plugins/a/data.json": "{}" };
    const choice = macro(command("templater-obsidian:create-.obsidian/plugins/a/data.json"));
    expect(await reasonOf(run(files, choice))).to.contain("hidden");
  });
});

describe("a system command of Templater", () => {
  it("is named before Save, and stops the run", async () => {
    const settings = JSON.stringify({ templates_pairs: [["weather", "curl example.org"]] });
    const files = { ".obsidian/plugins/templater-obsidian/data.json": settings, "Mold.md": "<% tp.user.weather() %>" };
    expect((await testVault(files, template()).preview()).warnings.join()).to.contain("the system command “weather”");
    expect(await reasonOf(run(files, template(), { allowed: true }))).to.contain("system command tp.user.weather");
  });
});
