import { expect } from "chai";
import fc from "fast-check";
import { lintFormat } from "../../src/format/lint";
import { parseFormat } from "../../src/format/parse";
import { BLANK_QUESTION, distinct, questionFault, questionToken } from "../../src/format/question";

const question = (parts) => ({ ...BLANK_QUESTION, name: "Mood", ...parts });

function inputOf(parts) {
  const text = questionToken(question(parts));
  const tree = parseFormat(text, { origin: "", escapes: true });
  expect([tree.length, lintFormat(text, [])], text).to.deep.equal([1, []]);
  return tree[0].input;
}

const SYNTAX = ["|", ",", '"', "“", "”", "{", "}", "{{DATE}}", "<%", "%>", "\\n", "\\u007C", "```js quickadd", ":"];
const awkward = fc
  .array(fc.constantFrom(...SYNTAX, " ", "a", "optional", "value", "title", "é"), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join("").trim())
  .filter(Boolean);

describe("a question's token", () => {
  for (const [parts, token] of [
    [{}, "{{VALUE:Mood}}"],
    [{ kind: "lines", optional: true }, "{{VALUE:Mood|type:multiline|optional}}"],
    [{ kind: "one", options: ["a", "", "b, c", "a"], defaults: ["a"] }, '{{VALUE:a,"b, c"|name:Mood|default:a}}'],
    [{ kind: "slider", min: "1", max: "5" }, "{{VALUE:Mood|type:slider|min:1|max:5}}"],
    [{ kind: "date", defaults: ["today"] }, "{{VDATE:Mood,YYYY-MM-DD|default:today}}"],
    [{ kind: "property" }, "{{FIELD:Mood}}"],
    [{ kind: "note", folder: "People" }, "{{FILE:People|link|label:Mood}}"],
  ]) {
    it(`is as plain as ${token}`, () => expect(questionToken(question(parts))).to.equal(token));
  }

  it("asks with the name and the default as they were typed, whatever they hold", () => {
    const kinds = fc.constantFrom("text", "lines", "date", "time", "property");
    fc.assert(
      fc.property(kinds, awkward, awkward, fc.boolean(), (kind, name, start, optional) => {
        expect(inputOf({ kind, name, defaults: [start], optional })).to.include({
          label: name,
          default: start,
          optional,
        });
      }),
      { numRuns: 500 },
    );
  });

  it("offers the options as they were typed, whatever they hold", () => {
    const lists = fc.uniqueArray(awkward, { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom("one", "several"), awkward, lists, (kind, name, options) => {
        const input = inputOf({ kind, name, options, defaults: options.slice(1) });
        expect(input.options.map(({ value }) => value)).to.deep.equal(distinct(options));
        expect([input.label, input.default]).to.deep.equal([name, kind === "one" ? options[1] : options.slice(1)]);
      }),
      { numRuns: 500 },
    );
  });

  it("is not written while the question is incomplete", () => {
    expect(questionFault(question({ name: " " }))).to.match(/needs a name/);
    expect(questionFault(question({ kind: "one", options: ["a", "a", ""] }))).to.match(/two options/);
    expect(questionFault(question({ kind: "slider", min: "1" }))).to.match(/smallest and a largest/);
    expect(questionFault(question({ kind: "number", max: "5", defaults: ["6"] }))).to.match(/between/);
    expect(questionFault(question({ kind: "number" }))).to.equal(undefined);
  });
});
