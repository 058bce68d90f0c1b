import { expect } from "chai";
import fc from "fast-check";
import { diffLines } from "../../src/engine/change-view";

const numbered = (from, to) => Array.from({ length: to - from }, (_, index) => `line ${from + index}\n`).join("");
const countIn = (text) => (text === "" ? 0 : text.replace(/\n$/, "").split("\n").length);

describe("the view of a change", () => {
  it("shows three neighbours on each side in a long note, and counts the rest", () => {
    const lines = diffLines(numbered(0, 9000), `${numbered(0, 5000)}new\n${numbered(5000, 9000)}`);
    expect(lines.map(({ text }) => text).join()).to.equal(
      "4997 more lines,line 4997,line 4998,line 4999,new,line 5000,line 5001,line 5002,3997 more lines",
    );
  });

  it("accounts for each line of both texts, in its place", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "a\n"), maxLength: 40, size: "max" });
    const check = (head, removed, added, tail) => {
      const [before, after] = [head + removed + tail, head + added + tail];
      const lines = diffLines(before, after);
      for (const [whole, other] of [
        [before, "added"],
        [after, "removed"],
      ]) {
        let at = 0;
        for (const { kind, text } of lines.filter(({ kind }) => kind !== other)) {
          if (kind === "gap") at += parseInt(text);
          else expect(text).to.equal(whole.split("\n")[at++]);
        }
        expect(at).to.equal(countIn(whole));
      }
    };
    fc.assert(fc.property(text, text, text, text, check), { numRuns: 1000 });
  });
});
