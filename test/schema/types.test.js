import { expect } from "chai";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { resolveType } from "../../src/schema/authority";
import { SchemaCounts } from "../../src/schema/inference";
import { readNumber } from "../../src/schema/numbers";

function schemaOf(...notes) {
  const counts = new SchemaCounts();
  for (const note of notes) counts.count(readNoteFacts(note), 1);
  return counts;
}

const shapeOf = (name, ...yamls) => {
  const { type, repeated } = schemaOf(...yamls.map((yaml) => `---\n${yaml}\n---\n`)).typeOf(name);
  return repeated ? `${type}[]` : type;
};

describe("inferring a field's type", () => {
  const cases = [
    ["numbers, with empty ones ignored", ["a: 1", "a: 2.5", "a:"], "number"],
    ["checkboxes", ["a: true", "a: false"], "checkbox"],
    ["dates", ["a: 2031-04-09", 'a: "2031-04-10"'], "date"],
    ["dates with a time", ["a: 2031-04-09T18:05"], "datetime"],
    ["links", ['a: "[[X]]"'], "link"],
    ["mixed values as text", ["a: true", "a: 3"], "text"],
    ["only empty values as text", ["a:", "a:"], "text"],
    ["a leading zero as text", ["a: 00420"], "text"],
    ["a list by its items", ["a: [1, 2]", "a: 3"], "number[]"],
    ["a mixed list as text", ['a: [12, true, "[[X]]"]'], "text[]"],
    ["a map as nested", ["a:\n  b: 1"], "nested"],
  ];
  for (const [what, yamls, shape] of cases) it(`reads ${what}`, () => expect(shapeOf("a", ...yamls)).to.equal(shape));

  it("types the children of a nested field", () => expect(shapeOf("a.b", "a:\n  b: 1")).to.equal("number"));

  it("derives tasks and headings as repeated fields", () => {
    const schema = schemaOf("# H\n- [ ] a [due:: 2031-04-09]\n- [x] b [due:: 2031-04-10]\n");
    expect(schema.typeOf("file.tasks")).to.deep.equal({ type: "checkbox", repeated: true, source: "derived" });
    expect(schema.typeOf("file.headings")).to.deep.equal({ type: "text", repeated: true, source: "derived" });
    expect(schema.typeOf("due").repeated).to.equal(false);
  });

  it("lets an override beat types.json, and that beat the notes", () => {
    const inferred = (name) => schemaOf("a:: 1\n").typeOf(name);
    expect(resolveType("a", { overrides: {}, declared: {}, inferred })).to.include({
      type: "number",
      source: "inferred",
    });
    expect(resolveType("a", { overrides: {}, declared: { A: "text" }, inferred })).to.include({
      type: "text",
      source: "types.json",
    });
    expect(resolveType("a", { overrides: { a: { type: "date" } }, declared: { a: "text" }, inferred })).to.include({
      type: "date",
      source: "override",
    });
  });
});

describe("reading a typed number", () => {
  const cases = [
    ["2,5", "en", "2.5"],
    ["1,250", "en", "1250"],
    ["1,250", "de", "1.250"],
    ["1.250,5", "en", "1250.5"],
    ["1 250.50", "en", "1250.50"],
    ["٤٢", "en", "42"],
    ["１２．５", "en", "12.5"],
    ["−.5", "en", "-0.5"],
    ["007", "en", "7"],
    ["1,2,3", "en", undefined],
    ["four", "en", undefined],
  ];
  for (const [typed, locale, number] of cases)
    it(`reads ${typed} in ${locale} as ${number}`, () => expect(readNumber(typed, locale)).to.equal(number));
});
