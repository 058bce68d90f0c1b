import { expect } from "chai";
import { isBlankDraft, leftOverOf, passagesOf, strayAnswers } from "../../src/waiting/draft-text";

const run = (parts) => ({ kind: "run", choiceId: "c", presets: {}, answers: {}, attachments: [], ...parts });

describe("a draft's text", () => {
  it("is blank if it is white space, a cleared preset, a link's folder or an untouched note", () => {
    const blank = [
      run({ answers: { a: " \n", b: [] }, prompts: [{ topic: "t", answers: { a: "" }, labels: {} }] }),
      run({ presets: { a: "x" }, answers: { a: "" } }),
      run({ presets: { "__qa.folder": "Beds" } }),
      { kind: "note", path: "A.md", base: "a", text: "a", properties: { soil: " " } },
    ];
    expect(blank.map(isBlankDraft)).to.deep.equal([true, true, true, true]);
    expect(isBlankDraft(run({ presets: { a: "x" } }))).to.equal(false);
  });

  it("is stray where its input is gone, but not where a link gave it to a script", () => {
    const draft = run({
      presets: { old: "1", variable: "2" },
      answers: { here: "3", gone: "4" },
      labels: { old: "Old" },
    });
    expect(strayAnswers(draft, ["here"])).to.deep.equal({ old: "1", gone: "4" });
  });

  it("is cut down by a save to what was not written, typed or preset, with its files", () => {
    const attachments = [{ key: "a" }, { key: "c" }];
    const draft = run({ presets: { a: "1" }, answers: { b: "2", c: "3" }, attachments, unwritten: ["a", "b"] });
    const leftOver = leftOverOf({ ...draft, labels: { a: "Soil" } });
    expect(passagesOf(leftOver)).to.deep.equal([
      { label: "Soil", text: "1" },
      { label: "b", text: "2" },
    ]);
    expect(leftOver.attachments).to.deep.equal([{ key: "a" }]);
  });
});
