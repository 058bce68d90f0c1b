import { expect } from "chai";
import fc from "fast-check";
import { evaluate } from "../../src/bases/evaluate";
import { parseExpression } from "../../src/bases/expression";
import { fileOfText } from "../../src/bases/files";
import { filesNamedIn, linkTargets } from "../../src/markdown/link-resolution";

const KALE = `---
rows: 4
soil: clay
hardy: true
sown: 2026-02-01
bed: "[[North bed|north]]"
pests: [moth, "[[Aphid]]"]
tags: [crop/leaf]
seed lot: B7
water:
  days: 3
---
Next to [[Leek]]. #winter
height:: 40
`;
const files = [
  fileOfText("Crops/Kale.md", KALE),
  fileOfText("Beds/North bed.md", "---\nsoils: [clay, loam]\n---\n[[Kale]]"),
  fileOfText("Crops/Leek.md", ""),
];
const named = filesNamedIn(files.map(({ path }) => path));
const world = {
  now: new Date("2026-03-12T09:42:00Z"),
  resolve: (address, from) => linkTargets(address, from, named)[0],
  file: (path) => files.find((file) => file.path === path),
};
const formulas = { plants: "rows * 6", many: "formula.plants > 20", loop: "formula.loop + formula.loop" };
const valueOf = (text) => evaluate(parseExpression(text), { world, formulas, file: files[0], host: files[1] });
const expectAll = (value, texts) => texts.forEach((text) => expect(valueOf(text), text).to.equal(value));

describe("an expression of a base", () => {
  it("reads properties by their types, and no inline fields", () => {
    expectAll(true, ["rows >= 4 && hardy", 'note["seed lot"] == "B7"', "note.water.days == 3", "height == null"]);
    expectAll(false, ['soil == "silt"', "rows > 4", 'file.hasProperty("height")']);
  });

  it("compares links by the file that they lead to", () => {
    expectAll(true, ['bed == link("Beds/North bed.md")', "list(bed).contains(this)", 'pests.contains(link("Aphid"))']);
    expectAll(true, ['file.hasLink("Leek")', "this.file.hasLink(file)", "this.soils.contains(soil)"]);
    expectAll(false, ['bed == link("Other/North bed")', 'file.hasLink("Kale")']);
  });

  it("counts a nested tag as its parent, and a tag of the body only for the file", () => {
    expectAll(true, ['tags.contains("crop")', 'file.hasTag("x", "#CROP")', 'file.tags.contains("winter")']);
    expectAll(false, ['tags.contains("winter")', 'file.hasTag("cro")', 'file.inFolder("Crop")']);
  });

  it("does sums with dates on the run's clock", () => {
    expectAll(true, ['sown > now() - "60d"', 'sown + "1M" == date("2026-03-01")', 'sown < "2026-02-02"']);
    expectAll(true, ["today() == now()", 'file.name.contains("KAL")']);
    expect(valueOf("(today() - sown).days")).to.equal(39);
  });

  it("follows formulas, and the items of a list", () => {
    expect(valueOf("formula.many")).to.equal(true);
    expect(valueOf("[1, 2, 3].filter(value > 1).map(value * rows).reduce(acc + value, 0)")).to.equal(20);
  });

  it("gives nothing for a method of a missing property", () => {
    expectAll(null, ['shade.contains("x")', "shade > 1"]);
    expectAll(true, ["shade.isEmpty()", '!shade.contains("x")']);
  });

  it("cannot tell what it does not know, unless the rest decides", () => {
    expectAll(undefined, ["empty(soil)", "file.backlinks.isEmpty()", "soil ==", "rows ? 1 : 2", 'rows == "4"']);
    expectAll(undefined, ["!empty(soil)", "empty(soil) && hardy", "formula.unknown", 'soil.startsWith("CL")']);
    expect([valueOf("empty(soil) || hardy"), valueOf("empty(soil) && !hardy")]).to.deep.equal([true, false]);
  });

  it("reaches nothing of JavaScript", () => {
    expectAll(undefined, ["soil.constructor", 'soil.constructor("x")', "file.__proto__", "toString()", "pests.pop()"]);
  });

  it("gives up on what would take too long or grow too large", () => {
    expectAll(undefined, [
      "formula.loop",
      '"ab".repeat(1000000000)',
      '"a".repeat(99).split("").reduce([acc, acc], 1)',
      '/(a+)+$/.matches("a".repeat(50) + "b")',
      `${"(".repeat(4000)}1${")".repeat(3999)}`,
      `${"!".repeat(500)}hardy`,
    ]);
    expect(valueOf("/^(clay|silt)$/.matches(soil)")).to.equal(true);
  });

  it("never throws", () => {
    const atom = fc.constantFrom("rows", "soil", "sown", "bed", "pests", "tags", "file", "this", "note", "null", "-1");
    const name = fc.constantFrom("contains", "slice", "repeat", "round", "format", "sort", "join", "split", "hasLink");
    const operator = fc.constantFrom("+", "-", "*", "/", "==", "<");
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        atom,
        fc
          .tuple(tie("expression"), name, tie("expression"))
          .map(([of, method, given]) => `(${of}).${method}(${given})`),
        fc.tuple(tie("expression"), operator, tie("expression")).map((parts) => parts.join(" ")),
      ),
    }));
    fc.assert(
      fc.property(fc.oneof(expression, fc.string()), (text) => void valueOf(text)),
      { numRuns: 2000 },
    );
  });
});
