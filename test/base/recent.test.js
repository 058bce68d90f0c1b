import { expect } from "chai";
import { rememberingRecent } from "../../src/base/recent";

describe("remembering recent results", () => {
  it("forgets the text that was asked for longest ago, and keeps no long one", () => {
    const computed = [];
    const lengthOf = rememberingRecent(2, (text) => computed.push(text[0]) && text.length);
    const long = "x".repeat(10_000);
    expect(["a", "bb", "a", "c", "a", "bb", long, long].map(lengthOf)).to.deep.equal([1, 2, 1, 1, 1, 2, 1e4, 1e4]);
    expect(computed.join("")).to.equal("abcbxx");
  });
});
