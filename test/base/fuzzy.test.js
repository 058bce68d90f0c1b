import { expect } from "chai";
import { FuzzyList } from "../../src/base/fuzzy";

const search = (texts, query, limit = 10) => new FuzzyList(texts, String).search(query, limit);

describe("a fuzzy list", () => {
  it("puts the start of a later word before the inside of a word, however many of those there are", () => {
    expect(search(["Joanna", "Hanna", "Lee Ann"], "ann", 2)).to.deep.equal(["Lee Ann", "Joanna"]);
  });

  it("ranks a wikilink by what is inside its brackets", () => {
    const links = ["Lee Ann", "[[Ann Lee]]", "[[Ann]]"];
    expect(search(links, "ann")).to.deep.equal(["[[Ann]]", "[[Ann Lee]]", "Lee Ann"]);
    expect(search(links, "[[ann l")[0]).to.equal("[[Ann Lee]]");
  });
});
