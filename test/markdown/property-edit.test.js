import { expect } from "chai";
import { removeProperty, setProperty } from "../../src/markdown/property-edit";
import { addToProperty, mergeProperties } from "../../src/markdown/property-merge";

const note = (yaml) => `---\n${yaml}---\nbody\n`;

describe("editing one property", () => {
  const cases = [
    [
      "keeps comments, spacing and quoting",
      "# top\na:   'x' # why\nb: [1,  2]\n",
      (text) => setProperty(text, "a", "it's"),
      "# top\na:   'it''s' # why\nb: [1,  2]\n",
    ],
    [
      "fills an empty value before its comment",
      "a: # why\nb: 1\n",
      (text) => setProperty(text, "a", 2),
      "a: 2 # why\nb: 1\n",
    ],
    [
      "adds a new property last",
      "a: 1\n",
      (text) => setProperty(text, "b c", ["x", "y: z"]),
      'a: 1\nb c:\n  - x\n  - "y: z"\n',
    ],
    [
      "finds the name in any letter case",
      "Status: old\n",
      (text) => setProperty(text, "status", "new"),
      "Status: new\n",
    ],
    ["changes the last of two equal keys", "a: 1\na: 2\n", (text) => setProperty(text, "a", 3), "a: 1\na: 3\n"],
    ["replaces a block scalar", "a: |\n  one\n  two\nb: 1\n", (text) => setProperty(text, "a", "x"), "a: x\nb: 1\n"],
    [
      "adds to a block list in its own indentation",
      "a:\n- 'x' # first\nb: 1\n",
      (text) => addToProperty(text, "a", ["x", "y"]),
      "a:\n- 'x' # first\n- y\nb: 1\n",
    ],
    ["adds to a flow list", "a: ['x'] # c\n", (text) => addToProperty(text, "a", ["y, z"]), "a: ['x', \"y, z\"] # c\n"],
    ["turns one value into a list", "a: x # c\n", (text) => addToProperty(text, "a", ["y"]), "a: # c\n  - x\n  - y\n"],
    [
      "removes one item and keeps the lines of the others",
      "a:\n  - x\n  # about y\n  - y\n",
      (text) => setProperty(text, "a", ["y"]),
      "a:\n  # about y\n  - y\n",
    ],
    ["removes a property with all its lines", "a:\n  - x\nb: 1\n", (text) => removeProperty(text, "a"), "b: 1\n"],
    [
      "leaves YAML-LD keys as they are",
      '"@context": https://schema.org\n"@type": Book\nrdf:type: x\nn: 1\n',
      (text) => setProperty(text, "n", 2),
      '"@context": https://schema.org\n"@type": Book\nrdf:type: x\nn: 2\n',
    ],
    [
      "keeps the spelling of merged values",
      "a: 1\n",
      (text) => mergeProperties(text, note("v: 1.10\nz: 007\n"), () => false),
      "a: 1\nv: 1.10\nz: 007\n",
    ],
  ];
  for (const [behaviour, before, edit, after] of cases)
    it(behaviour, () => expect(edit(note(before))).to.equal(note(after)));

  it("gives a note without front matter some", () => {
    expect(setProperty("body\n", "a", true)).to.equal(note("a: true\n"));
  });

  it("refuses broken front matter and names the line", () => {
    expect(() => setProperty(note("a: 1\nb: c: d\n"), "a", 2)).to.throw(/line 3/);
  });

  it("refuses an edit that an alias would carry into another property", () => {
    expect(() => setProperty(note("a: &x 1\nb: *x\n"), "a", 2)).to.throw(/other properties/);
  });
});
