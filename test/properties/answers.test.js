import { expect } from "chai";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal";
import { decodeInlineValue, parseInlineFields } from "../../src/markdown/inline-fields";
import { sharedEnds } from "../../src/markdown/line-ends";
import { MultilineReader } from "../../src/markdown/multiline-fields";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { splitNote } from "../conformance/check.js";
import { after, capture, creating, template } from "../support/choices.js";
import { run, testVault } from "../support/vault.js";
import { awkward, holds, noteText } from "./arbitraries.js";

const answer = awkward.filter((text) => text.trim() !== "" && !text.includes("\r"));
const orRefusal = (promise) => promise.catch((error) => (error instanceof Refusal ? undefined : Promise.reject(error)));

const YAML_PLACES = [
  ["a: {{VALUE}}", (text) => text],
  ['a: "{{VALUE}}"', (text) => text],
  ["a: '{{VALUE}}' # note", (text) => text],
  ["a: x {{VALUE}} y", (text) => `x ${text} y`],
  ['a: "x {{VALUE}}"', (text) => `x ${text}`],
  ["a:\n  - first\n  - {{VALUE}}", (text) => ["first", text]],
  ['a: [first, "{{VALUE}}"]', (text) => ["first", text]],
  ["a:\n  b: {{VALUE|type:text}}", (text) => ({ b: text })],
  ["a: {b: {{VALUE|type:text}}}", (text) => ({ b: text })],
  ["a: |-\n  x\n  {{VALUE}}", (text) => `x\n${text}`],
];

const PLACES = [
  {},
  { prepend: true },
  { task: true },
  after("## Jobs", { createIfNotFound: true }),
  after("## Jobs", { createIfNotFound: true, createIfNotFoundLocation: "bottom", insertAtEnd: true }),
  after("## Jobs", { createIfNotFound: true, createIfNotFoundLocation: "ordered" }),
  { insertBefore: { enabled: true, before: "## Jobs", createIfNotFound: true } },
];

/** Answers that are written as typed, and that the index reads as notation: their values. */
const NOTATION = {
  '"hi"': ["hi"],
  "1, 2": ["1", "2"],
  "[[A]], [[B]]": ["[[A]]", "[[B]]"],
  "cold, wet": ["cold, wet"],
  null: [""],
  "{{DATE}}": [],
};
const MAY_BE_NOTATION = /\{\{[^]*}}|<%|^\s*(?:["#\d[!-]|true|false|null)[^]*,|^\s*"[^]*"\s*$|^\s*null\s*$|^\s*,/i;

/** The text of the field on the third line, before it is read as a value. */
function fieldText(note) {
  const lines = note.split("\n");
  const [{ raw, bracketed }] = parseInlineFields(lines[2]);
  return (bracketed ? undefined : new MultilineReader(lines).read(2, raw)?.value) ?? decodeInlineValue(raw);
}

describe("any answer", () => {
  it("reads back equal from any place in front matter, and changes no other property", () =>
    holds(answer, fc.constantFrom(...YAML_PLACES), async (value, [yaml, wanted]) => {
      const files = {
        "Mold.md": `---\nbefore: 1\n${yaml}\nafter: [2]\n---\nbody\n`,
        ".obsidian/types.json": '{"types":{"a":"text"}}',
      };
      const note = (await run(files, template(), { answers: { value } }))["Out.md"];
      expect(splitNote(note)).to.deep.equal({
        properties: { before: 1, a: wanted(value), after: [2] },
        body: "body\n",
      });
    }));

  it("is the text of any inline field, but for outer white space, and makes no other", () =>
    holds(
      fc.oneof({ weight: 9, arbitrary: answer }, fc.constantFrom(...Object.keys(NOTATION))),
      fc.constantFrom("a:: {{VALUE}}", "- **a**:: {{VALUE}}", "> x [a:: {{VALUE}}] y", "- [ ] x (a:: {{VALUE}})"),
      fc.constantFrom("br", "block"),
      async (value, line, multilineFields) => {
        const files = {
          "Mold.md": `before:: 1\n\n${line}\n\nafter:: 2\n`,
          ".inlet.json": JSON.stringify({ settings: { multilineFields } }),
        };
        const note = (await run(files, template(), { answers: { value } }))["Out.md"];
        expect(fieldText(note).trim()).to.equal(value.trim());
        const found = readNoteFacts(note).fields.map(({ name, text }) => [name, text.trim()]);
        expect(found.filter(([name]) => name !== "a")).to.deep.equal([
          ["before", "1"],
          ["after", "2"],
        ]);
        if (!MAY_BE_NOTATION.test(value)) expect(found.slice(1, -1)).to.deep.equal([["a", value.trim()]]);
      },
    ));

  for (const [value, values] of Object.entries(NOTATION)) {
    it(`is indexed as ${JSON.stringify(values)} if it is ${value} in an inline field`, async () => {
      const note = (await run({ "Mold.md": "a:: {{VALUE}}" }, template(), { answers: { value } }))["Out.md"];
      expect([note, readNoteFacts(note).fields.map(({ text }) => text)]).to.deep.equal([`a:: ${value}`, values]);
    });
  }

  it("reads back equal from a canvas, and changes nothing else in it", () =>
    holds(answer, fc.boolean(), async (value, isTemplate) => {
      const canvas = (text) => ({
        nodes: [
          { id: "t", type: "text", text },
          { id: "u", type: "text", text: "other" },
        ],
        edges: [],
      });
      const files = { "Mold.canvas": JSON.stringify(canvas("x {{VALUE}}")), "B.canvas": JSON.stringify(canvas("")) };
      const choice = isTemplate
        ? template({ templatePath: "Mold.canvas" })
        : capture("x {{VALUE}}", { captureTo: "B.canvas", captureToCanvasNodeId: "t" });
      const [written] = Object.values(await run(files, choice, { answers: { value } }));
      expect(JSON.parse(written)).to.deep.equal(canvas(`x ${value}`));
    }));

  it("gives a path that stays inside the vault and that the browser accepts, or a refusal", () =>
    holds(
      awkward,
      fc.constantFrom(
        template({}, "{{VALUE}}"),
        template({ folder: { enabled: true, folders: ["{{VALUE}}"] } }),
        capture("x", { captureTo: "{{VALUE}}", ...creating }),
      ),
      async (value, choice) => {
        const changed = (await orRefusal(run({ "Mold.md": "x" }, choice, { answers: { value } }))) ?? {};
        for (const name of Object.keys(changed).flatMap((path) => path.split("/"))) {
          expect(name).to.not.match(/^$|^[\s.~]|[\s.~]$|[:"?*<>|\\\p{Cc}\p{Cf}#^[\]]/u);
        }
      },
    ));
});

describe("any capture", () => {
  it("only inserts, and Undo restores every byte", () =>
    holds(noteText, answer, fc.constantFrom(...PLACES), async (note, value, place) => {
      const vault = testVault({ "Log.md": note }, capture("- {{VALUE}}\\n", place));
      const before = vault.storage.files.get("Log.md");
      const saved = await vault.save({ answers: { value } });
      const written = vault.storage.files.get("Log.md");
      const { start, end } = sharedEnds(before, written);
      expect(start + end).to.equal(before.length);
      expect(written.length).to.be.above(before.length);
      for (const line of value.split("\n")) expect(vault.read("Log.md")).to.contain(line);
      await vault.workspace.undo(saved.id);
      expect(vault.storage.files.get("Log.md")).to.deep.equal(before);
    }));

  it("saves the text that the preview showed", () =>
    holds(answer, fc.nat(), async (value, seed) => {
      const vault = testVault(
        {},
        capture("---\\na: {{VALUE}}\\n---\\n{{RANDOM:6}} {{DATE:x}} {{VALUE}}.\\n", creating),
      );
      const { changes } = await vault.preview({ answers: { value }, seed });
      await vault.save({ answers: { value }, seed });
      expect(vault.read("Log.md")).to.equal(changes[0].lines.map(({ text }) => `${text}\n`).join(""));
    }));
});
