import { expect } from "chai";
import { targetKind } from "../../src/engine/capture-target";
import { choiceFault } from "../../src/engine/choice-faults";
import { noteImage } from "../../src/engine/note-images";
import { editSettings } from "../../src/engine/settings-writer";
import { readChoice } from "../../src/settings/choice";
import { run, testVault } from "../support/vault.js";

const DAILY = { ".obsidian/daily-notes.json": '{"folder":"Days","template":"Day"}', "Day.md": "# Day\n" };
const FILES = {
  ...DAILY,
  "Log.md": "## Log\n",
  "Books/A.md": "",
  "Both.md": "",
  "Both/B.md": "",
  "Bad.md": "{{RANDOM:0}}",
};

const capture = (more) => ({ type: "Capture", captureTo: "Log.md", ...more });
const writing = (format) => ({ format: { enabled: true, format } });
const after = (line) => ({ insertAfter: { enabled: true, after: line } });
const macro = (...commands) => ({ type: "Macro", macro: { commands } });

describe("a capture's target", () => {
  for (const [captureTo, kind] of Object.entries({
    "Days/{{DATE}}": "daily",
    "/days/{{date:YYYY-MM-DD}}.md": "daily",
    "Days/{{DATE:YYYY-MM}}.md": "written",
    "Log.md": "note",
    Both: "note",
    New: "note",
    Books: "folder",
    "Later/": "folder",
    "#book": "tag",
    "#book|folder:Books": "written",
    "property:type=book": "written",
    "": "any",
  })) {
    it(`reads “${captureTo}” as ${kind}`, async () => {
      expect(await targetKind(testVault(FILES).workspace, readChoice(capture({ captureTo })))).to.equal(kind);
    });
  }

  it("follows the daily note's settings of today, also in a macro", async () => {
    const daily = capture({ toDailyNote: true, prepend: true, tight: true, ...writing("x") });
    for (const choice of [daily, macro({ type: "NestedChoice", choice: daily })])
      expect(await run(DAILY, { ...choice, name: "Run" })).to.deep.equal({ "Days/2026-03-12.md": "# Day\nx" });
  });
});

describe("a choice that is about to be saved", () => {
  const faultOf = (choice) => {
    const { workspace, runs } = testVault(FILES);
    return choiceFault(workspace, runs, readChoice({ id: "me", name: "Me", ...choice }));
  };

  for (const [what, choice] of Object.entries({
    "blank text": capture({ listItem: true }),
    "a date to ask for": capture(writing("{{VDATE:due}}")),
    "a note to pick": capture({ captureTo: "Books/" }),
    "a note that an answer names": capture({ captureTo: "Books/{{VALUE:book}}.md" }),
    "a heading that an answer names": capture(after("## {{VALUE:part}}")),
    "the current note": capture({ captureToActiveFile: true, ...after("## Any") }),
    "a link to the current note": capture({ appendLink: true }),
    "a name to ask for": { type: "Template", templatePath: "Day" },
    "a template that an answer names": { type: "Template", templatePath: "{{VALUE:which}}" },
    "a selection to cut": macro({ type: "EditorCommand", editorCommandType: "Cut" }),
  })) {
    it(`can run although it waits for ${what}`, async () => expect(await faultOf(choice)).to.equal(undefined));
  }

  for (const [choice, cause] of [
    [capture(writing(" ")), /nothing to write/],
    [capture({ captureTo: "Books/", ...writing("{{RANDOM:0}}") }), /from 1 to 100/],
    [capture({ captureTo: "Gone.md" }), /does not create it/],
    [capture({ listItem: true, ...after("## Gone") }), /## Gone/],
    [capture(after("")), /names no line/],
    [capture({ captureToActiveFile: true, property: { enabled: true } }), /names no property/],
    [capture({ createFileIfItDoesntExist: { enabled: true, createWithTemplate: true, template: "Gone" } }), /Gone.md/],
    [{ type: "Template" }, /no template/],
    [{ type: "Template", templatePath: "Bad" }, /“\{\{RANDOM:0}}” cannot be used/],
    [macro(), /no steps/],
    [macro({ type: "Wait" }, { type: "UserScript", path: "gone.js" }), /^Step 2: The script/],
    [macro({ type: "Choice", choiceId: "me" }), /without end/],
  ]) {
    it(`cannot run: ${cause.source}`, async () => expect(await faultOf(choice)).to.match(cause));
  }
});

describe("moving a choice", () => {
  it("leaves the vault's templates out of the stored order", async () => {
    const vault = testVault({ "Templates/Bed.md": "" });
    await editSettings(vault.workspace, { kind: "move-choice", id: "inlet:inbox", by: -1 }, "Move");
    const { order } = JSON.parse(vault.read(".inlet.json"));
    expect(order[0]).to.equal("inlet:inbox");
    expect(order).not.to.include("inlet:template:Templates/Bed.md");
  });
});

describe("a note's image", () => {
  const files = { "a.png": "root", "Trips/a.png": "near", "Art/b.JPG": "far", ".hidden/c.png": "", "d.html": "" };

  for (const [address, found] of Object.entries({
    "a.png": "image/png near",
    "../a.png": "image/png root",
    "/a.png": "image/png root",
    "b.jpg": "image/jpeg far",
    "../../a.png": undefined,
    ".hidden/c.png": undefined,
    "d.html": undefined,
  })) {
    it(`at ${address} is ${found ?? "not shown"}`, async () => {
      const image = await noteImage(testVault(files).workspace, address, "Trips/Rome.md");
      expect(image && `${image.type} ${await image.text()}`).to.equal(found);
    });
  }
});
