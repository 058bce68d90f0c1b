import { expect } from "chai";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal";
import { sharedEnds } from "../../src/markdown/line-ends";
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
  after("## Jobs"),
  after("## Jobs", { insertAtEnd: true }),
  after("## Jobs", { createIfNotFound: true, createIfNotFoundLocation: "ordered" }),
  { insertBefore: { enabled: true, before: "## Jobs", createIfNotFound: true } },
];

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

  it("reads back equal, but for outer white space, from any inline field, and makes no other", () =>
    holds(
      answer,
      fc.constantFrom("a:: {{VALUE}}", "- **a**:: {{VALUE}}", "> x [a:: {{VALUE}}] y", "- [ ] x (a:: {{VALUE}})"),
      fc.constantFrom("br", "block"),
      async (value, line, multilineFields) => {
        // These are no values to the index: a placeholder, a list, a quoted string and the word for nothing.
        fc.pre(!/\{\{|<%|,|^\s*"|^\s*null\s*$/.test(value));
        const files = {
          "Mold.md": `before:: 1\n\n${line}\n\nafter:: 2\n`,
          ".inlet.json": JSON.stringify({ settings: { multilineFields } }),
        };
        const { fields } = readNoteFacts((await run(files, template(), { answers: { value } }))["Out.md"]);
        expect(fields.map(({ name, text }) => [name, text.trim()])).to.deep.equal([
          ["before", "1"],
          ["a", value.trim()],
          ["after", "2"],
        ]);
      },
    ));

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
      const saved = await orRefusal(vault.save({ answers: { value } }));
      const { start, end } = sharedEnds(before, vault.storage.files.get("Log.md"));
      expect(start + end).to.equal(before.length);
      if (saved?.id) await vault.workspace.undo(saved.id);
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
