import { expect } from "chai";
import { namedBlockValues } from "../../src/markdown/named-blocks";
import { readNoteFacts } from "../../src/markdown/note-facts";

const values = (note) => readNoteFacts(note).fields.map(({ name, text }) => [name, text]);

describe("what the index reads from a note", () => {
  it("finds tags, aliases, headings, block ids and tasks, but none inside code", () => {
    const facts = readNoteFacts(
      "---\ntags: a, b\naliases: [One]\n---\n# Top\n- [x] dig #c/d ^id\n```\n# no #no\n```\n`#no` #12 x#no\n",
    );
    expect(facts).to.deep.include({
      tags: ["a", "b", "c/d"],
      aliases: ["One"],
      headings: ["# Top"],
      blockIds: ["id"],
      tasks: ["xdig #c/d ^id"],
    });
  });

  it("names nested keys with dots, and reads an unquoted link as a link", () => {
    expect(values("---\nsync:\n  shelf: attic\nup: [[Home]]\n---\n")).to.deep.equal([
      ["sync", ""],
      ["sync.shelf", "attic"],
      ["up", "[[Home]]"],
    ]);
  });

  it("reads a fenced block and <br> as several lines of one field", () => {
    expect(values("a::\n```\none\nb:: no\n```\nc:: x<br>y\nd:: ```\nz\n```\ne:: 1\n")).to.deep.equal([
      ["a", "one\nb:: no"],
      ["c", "x\ny"],
      ["d", "z"],
      ["e", "1"],
    ]);
  });

  it("does not take the siblings of a list item for its list", () => {
    expect(values("- a::\n- other\n- b::\n  - inner\n")).to.deep.equal([
      ["a", ""],
      ["b", "inner"],
    ]);
  });

  it("reports broken front matter with its line and still reads the body", () => {
    const facts = readNoteFacts("---\na: 1\nb: c: d\n---\nsoil:: loam\n");
    expect(facts.problem.line).to.equal(3);
    expect(facts.fields.map(({ text }) => text)).to.deep.equal(["loam"]);
  });

  it("takes an rdf:type as the kind of its value", () => {
    const note =
      '---\nbio:\n  - rdf:type: rdf:html\n  - rdfs:label: "<b>x</b>"\nage:\n  rdf:type: xsd:integer\n  rdfs:label: "7"\n---\n';
    expect(readNoteFacts(note).fields).to.deep.equal([
      { name: "bio", text: "<b>x</b>", kind: "html", hinted: true },
      { name: "age", text: "7", kind: "number", hinted: true },
    ]);
  });

  it("gives the text of a section that holds no list", () => {
    expect(namedBlockValues("## Mood\n\ncalm\nand warm\n## Next\nno\n", "#mood")).to.deep.equal(["calm\nand warm"]);
  });
});
