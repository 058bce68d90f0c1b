import { expect } from "chai";
import fc from "fast-check";
import { FuzzyList } from "../../src/base/fuzzy";
import { Refusal } from "../../src/base/refusal";
import { Catalog } from "../../src/catalog/catalog";
import { recordOfBytes } from "../../src/catalog/note-record";
import { parseFormat } from "../../src/format/parse";
import { plainCallOf } from "../../src/format/plain-calls";
import { isTag } from "../../src/format/tree";
import { readProperties } from "../../src/markdown/front-matter";
import { parseInlineFields } from "../../src/markdown/inline-fields";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { setProperty } from "../../src/markdown/property-edit";
import { readAnyProperties, readSimpleProperties } from "../../src/markdown/property-values";
import { compileTemplate } from "../../src/scripts/template-program";
import { encode } from "../support/memory.js";
import { awkward, holds, madeOf } from "./arbitraries.js";

/** Gives `undefined` for a refusal, which is a named error. Any other error fails the test. */
function orRefusal(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal && error.message) return undefined;
    throw error;
  }
}

const yamlText = madeOf(
  [
    "a: ",
    "b c: ",
    "tags:",
    "\n",
    "\n",
    "\n  - ",
    "\n- ",
    "\n  ",
    "[",
    "]",
    "{",
    "}",
    ", ",
    '"',
    "'",
    " #",
    "&x ",
    "*x",
    "|",
    "!t ",
    "? ",
    "word",
    "12",
    "true",
    "~",
    "2031-04-09",
    "[[L]]",
    "\t",
    ":",
  ],
  16,
);

describe("on any text", () => {
  it("the token parser loses no character, or refuses by name", () =>
    holds(
      madeOf(
        [
          "{{",
          "}}",
          "{{",
          "}}",
          "VALUE",
          "VDATE",
          "DATE",
          "FIELD",
          "FILE",
          "RANDOM",
          "TIME",
          ":",
          "|",
          ",",
          "+",
          "-3",
          '"',
          "type:slider",
          "text:",
          "startof:",
          "multi",
          "x",
        ],
        20,
      ),
      async (text) => {
        const tree = orRefusal(() => parseFormat(text, { origin: "test" }));
        if (tree && !/\r|<%|\{\{[^}]*\{\{/.test(text))
          expect(tree.map((node) => node.raw ?? node).join("")).to.equal(text);
      },
    ));

  it("the Templater parser gives a program that compiles, or refuses by name", () =>
    holds(
      madeOf(
        [
          "<%",
          "<%*",
          "<%_",
          "%>",
          "-%>",
          "%>",
          "tp.file.title",
          "tp.date.now(",
          '"',
          "`",
          ")",
          "{",
          "}",
          "if (x) ",
          "//",
          "/*",
          "\n",
          "{{VALUE}}",
          " ",
        ],
        16,
      ),
      awkward,
      async (text, answer) => {
        const tree = parseFormat(text, { origin: "test" });
        tree.filter(isTag).forEach(plainCallOf);
        const parts = tree.map((node) =>
          typeof node === "string" || isTag(node) ? node : { value: "", text: "", origin: "answer" },
        );
        const program = orRefusal(() => compileTemplate({ hash: "", name: "test" }, parts, () => answer));
        if (program) expect(() => new (async () => undefined).constructor(program.module.code)).to.not.throw();
      },
    ));

  it("the front matter parser gives properties that can be edited, or refuses by name", () =>
    holds(yamlText, awkward, async (yaml, value) => {
      const note = `---\n${yaml}\n---\nbody`;
      expect(readNoteFacts(note).fields).to.be.an("array");
      const edited = orRefusal(() => setProperty(note, "a", value));
      if (edited && !("A" in readProperties(note)))
        expect(readProperties(edited)).to.deep.equal({ ...readProperties(note), a: value });
    }));

  it("the inline field parser gives fields that lie within the line", () =>
    holds(
      madeOf(
        [
          "::",
          ":: ",
          "[",
          "]",
          "(",
          ")",
          "[[",
          "]]",
          "`",
          "**",
          "\\",
          "- ",
          "> ",
          "key",
          " ",
          "@@@",
          "%% ",
          "\n",
          "```\n",
          "    ",
        ],
        24,
      ),
      async (text) => {
        for (const line of text.split("\n")) {
          for (const { name, raw, from, to } of parseInlineFields(line))
            expect([name !== "", line.slice(from, to).trim()]).to.deep.equal([true, raw]);
        }
        expect(readNoteFacts(text).fields.every(({ name }) => name !== "")).to.equal(true);
      },
    ));
});

describe("the fast path for front matter", () => {
  const scalar = madeOf(
    [
      "word",
      "12",
      "1.10",
      "true",
      "null",
      "~",
      "2031-04-09",
      '"q"',
      "'q'",
      '""',
      " ",
      "é",
      "a:b",
      "#",
      " #",
      "-",
      ":",
      ",",
      "[",
      "]",
      "{",
      "?",
      "*",
      "\u00A0",
    ],
    3,
  );
  const key = fc.constantFrom("a", "b c", "tags", "12", "true", "x.y", "é", "a ", "null", "0x1F");
  const pair = fc.tuple(key, scalar).map(([name, text]) => `${name}: ${text}`);
  const child = fc.tuple(fc.constantFrom("  ", "  ", "  ", " ", "  - "), pair).map((parts) => `\n${parts.join("")}`);
  const line = fc.oneof(
    pair,
    fc.tuple(key, fc.array(child, { maxLength: 3 })).map(([name, children]) => `${name}:${children.join("")}`),
    fc.tuple(key, fc.array(scalar, { maxLength: 3 })).map(([name, items]) => `${name}: [${items.join(", ")}]`),
    fc
      .tuple(key, fc.constantFrom("", "  "), fc.array(scalar, { maxLength: 3 }))
      .map(([name, indent, items]) => `${name}:${items.map((item) => `\n${indent}- ${item}`).join("")}`),
  );

  it("agrees with the yaml package wherever it answers", async () => {
    let answered = 0;
    await holds(
      fc.oneof(
        { weight: 4, arbitrary: fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n")) },
        yamlText,
      ),
      async (yaml) => {
        const fast = readSimpleProperties(`${yaml}\n`);
        if (fast) expect(fast).to.deep.equal(readAnyProperties(`${yaml}\n`));
        answered += Number(fast !== undefined);
      },
    );
    expect(answered).to.be.above(20);
  });
});

describe("working incrementally", () => {
  it("gives the schema of a rescan after any edits and deletions", () => {
    const note = madeOf(["a:: 1\n", "a:: x\n", "b:: true\n", "b:: 1, 2\n", "A::\n", "- [ ] t\n", "# H\n"], 4);
    return holds(fc.array(fc.tuple(fc.constantFrom("1.md", "2.md", "3.md"), fc.option(note))), async (edits) => {
      const [edited, rescanned] = [new Catalog(), new Catalog()];
      for (const [path, text] of edits)
        text === null ? edited.remove(path) : edited.putNote(recordOfBytes(path, encode(text), 0));
      for (const record of edited.notes.values()) rescanned.putNote(record);
      const schemaOf = ({ schema }) => JSON.parse(JSON.stringify(Object.fromEntries(schema.fields)));
      expect(schemaOf(edited)).to.deep.equal(schemaOf(rescanned));
    });
  });

  it("finds while typing what a fresh search finds", () =>
    holds(fc.array(madeOf([..."abc -/", "é"], 8)), madeOf([..."abc -"], 5), async (items, query) => {
      const typed = new FuzzyList(items, String);
      for (let length = 1; length < query.length; length++) typed.search(query.slice(0, length), 50);
      expect(typed.search(query, 50)).to.have.members(new FuzzyList(items, String).search(query, 50));
    }));
});
