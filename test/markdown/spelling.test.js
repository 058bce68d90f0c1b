import { expect } from "chai";
import { readProperties } from "../../src/markdown/front-matter";
import { removeProperty, setProperty } from "../../src/markdown/property-edit";
import { addToProperty, mergeProperties } from "../../src/markdown/property-merge";
import { template } from "../support/choices.js";
import { run } from "../support/vault.js";

const note = (yaml) => `---\n${yaml}\n---\n`;
const SPELLINGS = ["00742", "1.10", "+15551234567", "1234567890123456789", "0x1F", "1e3", "True", "'007'", '"a\\tb"'];

describe("an existing value", () => {
  for (const value of SPELLINGS) {
    it(`stays ${value} when its property is added to, edited around or merged`, () => {
      const list = note(`a:\n  - ${value}\n  - new`);
      expect(addToProperty(note(`a: ${value}`), "a", ["new"])).to.equal(list);
      expect(addToProperty(note(`a:\n  - ${value}`), "a", ["new"])).to.equal(list);
      expect(addToProperty(note(`a: [${value}]`), "a", ["new"])).to.equal(note(`a: [${value}, new]`));
      const parsed = readProperties(note(`a: ${value}`)).a;
      expect(setProperty(note(`a: ${value}`), "a", [parsed, "new"])).to.equal(list);
      expect(setProperty(note(`a:\n  b: ${value}\n  c: 1`), "a", { b: parsed, c: 2 })).to.equal(
        note(`a:\n  b: ${value}\n  c: 2`),
      );
      const merge = (yaml) => mergeProperties(note(yaml), note(`a: ${value}\nb: R&D`), () => true);
      expect(merge("a:\nb: R&D")).to.equal(note(`a: ${value}\nb: R&D`));
      expect(merge("b: R&D")).to.equal(note(`b: R&D\na: ${value}`));
      expect(merge("a: [x]\nb: R&D")).to.equal(note(`a: [x, ${value}]\nb: R&D`));
    });
  }

  it("stays a link, although YAML reads a bare one as a list", () => {
    expect(addToProperty(note("a: [[Ann]]"), "a", ["[[Bo]]"])).to.equal(note('a:\n  - "[[Ann]]"\n  - "[[Bo]]"'));
    expect(addToProperty(note("a:\n  - [[Ann]]"), "a", ["[[Ann]]", "x"])).to.equal(note("a:\n  - [[Ann]]\n  - x"));
    expect(mergeProperties(note("a:"), note("a: [[Ann]]"), () => false)).to.equal(note("a: [[Ann]]"));
  });

  it("is told from another by its spelling", () => {
    expect(addToProperty(note("a: [007]"), "a", ["007", "7"])).to.equal(note('a: [007, "7"]'));
    expect(setProperty(note("a: [007, x]"), "a", ["007"])).to.equal(note("a: [007]"));
  });

  it("is quoted where a list in brackets would split it", () => {
    expect(mergeProperties(note("a: [x]"), note("a: b, c"), () => true)).to.equal(note('a: [x, "b, c"]'));
  });
});

describe("tags", () => {
  for (const line of ["a, b", "a b", "a,b"]) {
    it(`on one line as “${line}” stay apart when one is added`, () => {
      expect(readProperties(addToProperty(note(`tags: ${line}`), "tags", ["#B", "c"])).tags).to.deep.equal([
        "a",
        "b",
        "c",
      ]);
    });
  }

  for (const place of ["tags: {{VALUE}}", "tags: [{{VALUE}}]", "tags:\n  - {{VALUE}}", 'tags: "{{VALUE}}"']) {
    it(`split at spaces in ${JSON.stringify(place)}`, async () => {
      const written = await run({ "Mold.md": note(place) }, template(), { answers: { value: "herb  wild, green" } });
      expect(readProperties(written["Out.md"]).tags).to.deep.equal(["herb", "wild", "green"]);
    });
  }
});

describe("front matter in braces", () => {
  it("becomes plain lines if it is empty", () => {
    expect(setProperty(note("{}"), "a", ["x"])).to.equal(note("a:\n  - x"));
  });

  it("stays JSON when a property is added, changed, extended, merged or removed", () => {
    const json = note('{\n  "a": 1.10,\n  "b": ["x"]\n}');
    expect(setProperty(json, "c d", "y")).to.equal(note('{\n  "a": 1.10,\n  "b": ["x"],\n  "c d": "y"\n}'));
    expect(setProperty(json, "a", { k: "v" })).to.equal(note('{\n  "a": {"k": "v"},\n  "b": ["x"]\n}'));
    expect(addToProperty(json, "b", ["y"])).to.equal(note('{\n  "a": 1.10,\n  "b": ["x", "y"]\n}'));
    expect(readProperties(mergeProperties(json, note("c:\n  - 2"), () => false))).to.deep.equal({
      a: 1.1,
      b: ["x"],
      c: [2],
    });
    expect(removeProperty(json, "a")).to.equal(note('{\n  "b": ["x"]\n}'));
    expect(removeProperty(json, "b")).to.equal(note('{\n  "a": 1.10\n}'));
  });

  it("stays on its line", () => {
    expect(setProperty(note("{a: 1}"), "b", "x, y")).to.equal(note('{a: 1, b: "x, y"}'));
  });
});
