import { expect } from "chai";
import { splitNote } from "../conformance/check.js";
import { capture, creating, macro, named, nested, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const BOOKS = {
  "Books/A.md":
    "---\ntitle: A\nauthor: Eliot\nrating: 4\nread: true\ntags: [book, old]\nsync:\n  id: 1\n---\n# A\n## Quotes\n",
  "Books/B.md":
    "---\ntitle: B\nauthor: Austen\nrating: 5\nread: false\ntags: [book]\nsync:\n  id: 2\n---\n# B\n## Quotes\n",
  "Books/C.md": "---\ntitle: C\nauthor: Eliot\nrating: 3\ntags: [book]\n---\n# C\n## Quotes\n",
  "Books/D.md": "---\ntitle: D\nauthor: Eliot\nlent to: Bo\ntags: [book]\n---\n# D\n",
  "Films/E.md": "---\nauthor: Nobody\nrating: PG\n---\n",
};

describe("the choices that every vault has", () => {
  it("adds a timed line to the daily note, made as daily-notes.json says", async () => {
    const files = {
      ".obsidian/daily-notes.json": '{"folder":"Days/","format":"YYYY/MM-DD","template":"T/Day"}',
      "T/Day.md": "# {{title}}\n",
    };
    expect(await run(files, [], { choice: "Daily note", presets: { value: "up" } })).to.deep.equal({
      "Days/2026/03-12.md": "# 03-12\n- 09:42 up\n",
    });
  });

  it("adds a line or a task to the inbox", async () => {
    expect(await run({}, [], { choice: "Inbox", answers: { value: "a" } })).to.deep.equal({ "Inbox.md": "- a\n" });
    expect(
      await run({ "Inbox.md": "- a" }, [], { choice: "Inbox", answers: { value: "b", kind: "Task" } }),
    ).to.deep.equal({ "Inbox.md": "- a\n- [ ] b\n" });
  });

  it("runs any template of the template folder, with its inputs", async () => {
    const files = { ".obsidian/templates.json": '{"folder":"T"}', "T/Bed.md": "{{title}}: {{VALUE:crop}}" };
    expect(
      await run(files, [], {
        choice: "From a template",
        answers: { template: "T/Bed.md", value: "East", crop: "kale" },
      }),
    ).to.deep.equal({ "East.md": "East: kale" });
  });

  it("yields its name to a choice of the vault's own", async () => {
    expect(await run({ "Log.md": "" }, named("Inbox", capture("mine")), { choice: "Inbox" })).to.deep.equal({
      "Log.md": "mine",
    });
  });
});

describe("New note like…", () => {
  const like = (scope, answers) => ({ choice: "New note like…", answers: { like: scope, ...answers } });

  it("asks for the usual properties in their order, typed by those notes alone", async () => {
    const vault = testVault(BOOKS, []);
    const { fields } = await vault.preview(like("Books"));
    expect(fields.map(({ label, widget }) => `${label}:${widget}`)).to.deep.equal([
      "Like the notes in:pick",
      "Name:text",
      "author:pick",
      "rating:number",
      "read:checkbox",
      "tags:pick",
      "Note text:textarea",
    ]);
    expect((await vault.suggest(fields[2].source)).map(({ value }) => value)).to.deep.equal(["Eliot", "Austen"]);
  });

  for (const scope of ["Books", "#book"]) {
    it(`writes a note like those in ${scope}, beside them`, async () => {
      const changed = await run(
        BOOKS,
        [],
        like(scope, { value: "Emma", author: "Austen", rating: "4,5", "note text": "Witty." }),
      );
      expect(splitNote(changed["Books/Emma.md"])).to.deep.equal({
        properties: { title: "Emma", author: "Austen", rating: 4.5, read: false, tags: ["book"] },
        body: "# Emma\n\nWitty.\n\n## Quotes\n",
      });
    });
  }

  it("says so when there is nothing to learn from", async () =>
    expect(await reasonOf(run(BOOKS, [], like("Songs", { value: "x" })))).to.contain("no notes"));
});

describe("a capture into a property", () => {
  const note = "---\n# mine\nrating:  3 # of 5\ntags: [a]\n---\nbody\n";
  const into = (name, mode, value) =>
    run({ "Log.md": note }, capture("{{VALUE}}", { property: { enabled: true, name, mode } }), { answers: { value } });

  it("sets it, typed", async () =>
    expect((await into("rating", "set", "4"))["Log.md"]).to.equal(note.replace("3 #", "4 #")));
  it("adds what the list lacks", async () =>
    expect((await into("tags", "add", "a, b"))["Log.md"]).to.equal(note.replace("[a]", "[a, b]")));
});

describe("attachments", () => {
  const attachments = [{ id: "1", name: "shot#1.png", blob: new Blob(["png"]), key: "value" }];

  it("go to the attachment folder under a free name, embedded after their answer", async () => {
    const files = {
      "Days/Log.md": "",
      "Days/img/shot 1.png": "old",
      ".obsidian/app.json": '{"attachmentFolderPath":"./img"}',
    };
    const changed = await run(files, capture("| {{VALUE}} |\\n", { captureTo: "Days/Log" }), {
      answers: { value: "see" },
      attachments,
    });
    expect(changed).to.deep.equal({ "Days/Log.md": "| see ![[shot 1 (1).png]] |\n", "Days/img/shot 1 (1).png": "png" });
  });

  it("are embedded at the end where their answer is only in the name", async () => {
    const changed = await run({ "Mold.md": "text" }, template({}, "{{VALUE}}"), {
      answers: { value: "N" },
      attachments,
    });
    expect(changed["N.md"]).to.equal("text\n![[shot 1.png]]");
  });
});

describe("macros without code", () => {
  const conditional = (operator, expectedValue) => ({
    type: "Conditional",
    condition: { mode: "variable", variableName: "n", operator, valueType: "number", expectedValue },
    thenCommands: [nested(capture("yes"))],
    elseCommands: [nested(capture("no"))],
  });

  it("take the branch that a variable decides", async () => {
    expect(await run({ "Log.md": "" }, macro(conditional("greaterThan", "9")), { presets: { n: "10" } })).to.deep.equal(
      { "Log.md": "yes" },
    );
    expect(await run({ "Log.md": "" }, macro(conditional("equals", "9")), { presets: { n: "10" } })).to.deep.equal({
      "Log.md": "no",
    });
  });

  it("skip a step that needs Obsidian only when told to, and say so", async () => {
    const vault = testVault({ "Log.md": "" }, macro({ type: "Obsidian", name: "Toggle bold" }, nested(capture("x"))));
    expect(await reasonOf(vault.save())).to.contain("Toggle bold");
    expect((await vault.save({ answers: { "__qa.skip.step0": "true" } })).outcome.notices[0]).to.contain("Skipped");
    expect(vault.read("Log.md")).to.equal("x");
  });

  it("refuse to run each other without end", async () => {
    expect(await reasonOf(run({}, macro({ type: "Choice", name: "Run", choiceId: "macro" })))).to.contain(
      "without end",
    );
  });

  it("are choices of their own where no choice names them", async () => {
    const settings = { choices: [], macros: [{ id: "m", name: "Run", commands: [nested(capture("x", creating))] }] };
    expect(await run({}, settings)).to.deep.equal({ "Log.md": "x" });
  });
});

describe("Templater without code", () => {
  it("gives a new, empty note the template of its deepest folder", async () => {
    const templater = {
      trigger_on_file_creation: true,
      folder_templates: [
        { folder: "/", template: "T/Any.md" },
        { folder: "Days", template: "T/Day.md" },
      ],
    };
    const files = {
      ".obsidian/plugins/templater-obsidian/data.json": JSON.stringify(templater),
      "T/Any.md": "any",
      "T/Day.md": "# <% tp.file.title %>",
    };
    expect(await run(files, capture("x", { captureTo: "Days/2026/One", prepend: true, ...creating }))).to.deep.equal({
      "Days/2026/One.md": "# One\nx",
    });
  });

  it("leaves the target's own tags alone unless the choice asks, and never runs the entry's", async () => {
    const files = { "Log.md": "<% tp.file.title %>" };
    const options = { answers: { value: "<% tp.file.title %>" } };
    expect((await run(files, capture("{{VALUE}}", { prepend: true }), options))["Log.md"]).to.equal(
      "<% tp.file.title %>\n<% tp.file.title %>",
    );
    expect(
      (await run(files, capture("{{VALUE}}", { prepend: true, templater: { afterCapture: "wholeFile" } }), options))[
        "Log.md"
      ],
    ).to.equal("Log\n<% tp.file.title %>");
  });

  it("trims white space, reads front matter and leaves dynamic tags", async () => {
    const files = {
      "Mold.md":
        "---\nbed: East\n---\na \n <%_ tp.frontmatter.bed -%>\n\n<% tp.date.weekday('ddd', 1) %> <%+ tp.file.title %>",
    };
    expect((await run(files, template()))["Out.md"]).to.equal("---\nbed: East\n---\naEast\nMon <%+ tp.file.title %>");
  });

  it("refuses to save code that has not been allowed", async () => {
    expect(await reasonOf(run({ "Mold.md": "<%* tR += 1 %>" }, template()))).to.contain("Allow scripts");
  });
});
