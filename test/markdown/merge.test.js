import { expect } from "chai";
import fc from "fast-check";
import { mergeText } from "../../src/markdown/merge";

describe("a three-way merge", () => {
  const MERGES = {
    "distant lines": ["a\nb\nc\n", "A\nb\nc\n", "a\nb\nC\n", "A\nb\nC\n"],
    "neighbouring lines": ["a\nb\n", "A\nb\n", "a\nB\n", "A\nB\n"],
    "an edit of an open last line and a line after it": ["a", "a!", "a\nb", "a!\nb"],
    "two insertions at one place": ["a\n", "a\nmine", "a\ntheirs\n", "a\ntheirs\nmine"],
    "two insertions into an empty note": ["", "mine", "theirs", "theirs\nmine"],
    "a new final line break and a new line": ["a", "a\n", "a\nb", "a\nb\n"],
    "the same change on both sides, once": ["a\nb\nc\n", "A\nb\nc\n", "A\nb\nC\n", "A\nb\nC\n"],
    "a removal and a line after it": ["a\nx\n", "a\n", "a\nx\ny\n", "a\ny\n"],
    "a removal of everything and a line after it": ["x", "", "x\ny", "y"],
    "a removal and an insertion that share a blank line": ["h\n\nx\n", "h\n", "h\n\ny\n\nx\n", "h\n\ny\n"],
    "new front matter and a new first line": ["a\n", "---\nk: 1\n---\na\n", "top\na\n", "---\nk: 1\n---\ntop\na\n"],
    "two new properties": ["---\n---\n", "---\na: 1\n---\n", "---\nb: 2\n---\n", "---\nb: 2\na: 1\n---\n"],
    "lines with their own endings": ["a\r\nb\nc\r\n", "a\r\nB\nc\r\n", "a\nb\nC\r\n", "a\nB\nC\r\n"],
  };
  for (const [what, [base, mine, theirs, merged]] of Object.entries(MERGES))
    it(`joins ${what}`, () => expect(mergeText(base, mine, theirs)).to.equal(merged));

  const OVERLAPS = {
    "two edits of one line": ["a\n", "mine\n", "theirs\n"],
    "an edit of a removed line": ["a\nb\n", "a\n", "a\nB\n"],
    "an insertion inside a removed passage": ["a\nb\nc\n", "c\n", "a\nx\nb\nc\n"],
    "two values for one new property": ["---\nk: 0\n---\n", "---\nk: 0\na: 1\n---\n", "---\nk: 0\na: 2\n---\n"],
    "two new front matters": ["x\n", "---\na: 1\n---\nx\n", "---\nb: 2\n---\nx\n"],
  };
  for (const [what, versions] of Object.entries(OVERLAPS))
    it(`refuses ${what}`, () => expect(mergeText(...versions)).to.equal(undefined));

  it("applies any changes that two sides make to different lines", () => {
    const fate = fc.constantFrom("keep", "mine", "theirs");
    const line = fc.record({ fate, count: fc.nat(2), end: fc.constantFrom("\n", "\r\n") });
    const holds = (lines) => {
      const version = (...sides) =>
        lines
          .flatMap(({ fate, count, end }, index) =>
            sides.includes(fate)
              ? Array.from({ length: count }, (_, part) => `${fate} ${index}.${part}${end}`)
              : [`line ${index}${end}`],
          )
          .join("");
      expect(mergeText(version(), version("mine"), version("theirs"))).to.equal(version("mine", "theirs"));
    };
    fc.assert(fc.property(fc.array(line, { maxLength: 12 }), holds), { seed: 1, numRuns: 500 });
  });

  it("never drops a new line, however often lines repeat", () => {
    const text = (...own) =>
      fc.array(fc.constantFrom("a", "b", "", ...own), { maxLength: 7 }).map((all) => all.join("\n"));
    const count = (within, word) => within.split(word).length - 1;
    let merges = 0;
    const holds = (base, mine, theirs) => {
      const merged = mergeText(base, mine, theirs);
      if (merged === undefined) return;
      merges++;
      expect([count(merged, "M"), count(merged, "T")]).to.deep.equal([count(mine, "M"), count(theirs, "T")]);
    };
    fc.assert(fc.property(text(), text("M"), text("T"), holds), { seed: 1, numRuns: 1000 });
    expect(merges).to.be.above(200);
  });
});
