import { expect } from "chai";
import { answersTo } from "../../src/markdown/field-names";
import { namedBlockValues } from "../../src/markdown/named-blocks";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { SchemaCounts } from "../../src/schema/inference";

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

  it("takes emoji, flags and symbols into a tag, but no punctuation", () => {
    const tags = ["trip/🇯🇵", "👍🏽", "🏴\u{E0067}\u{E0062}\u{E007F}", "a→b", "5€", "30°"];
    expect(readNoteFacts(`${tags.map((tag) => `#${tag}`).join(" ")} #end. #sum+1 #末。`).tags).to.deep.equal([
      ...tags,
      ...["end", "sum", "末"],
    ]);
  });

  it("finds underlined headings, and none in comments, formulas or quotes", () => {
    const note = "One\n===\n%%\n# no\nk:: 1\n%%\n<!--\n# no\nno:: 1\n-->\n$$\n# no\n$$\n> # no\n\nTwo\n---\n";
    expect([readNoteFacts(note).headings, values(note)]).to.deep.equal([["# One", "## Two"], [["k", "1"]]]);
  });

  it("reads a name in backticks, a date after a no-break space, and a bar in a cell", () => {
    expect(values("`a`:: 1\n[`b`:: 2]\n- [ ] c 📅\u00A02031-04-09\n\n| [d:: e\\|f] |\n| - |\n")).to.deep.equal([
      ["a", "1"],
      ["b", "2"],
      ["due", "2031-04-09"],
      ["d", "e|f"],
    ]);
  });

  it("lets a field answer to its name without an emoji, and with hyphens", () => {
    const wanted = ["🌱 soil type", "Soil Type", "soil-type", "soil", "type"];
    expect(wanted.filter((name) => answersTo("🌱 Soil Type", name))).to.deep.equal(wanted.slice(0, 3));
    const counts = new SchemaCounts();
    counts.count(readNoteFacts("🌱 Row Count:: 3"), 1);
    expect(counts.typeOf("row-count").type).to.equal("number");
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
