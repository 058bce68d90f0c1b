import { expect } from "chai";
import { Refusal } from "../../src/base/refusal";
import { compileBody, compileModule } from "../../src/scripts/compile";

const unit = (source) => ({ hash: "", name: "a.js", source });

function exportsOf(source) {
  const exports = {};
  new Function("exports", "require", compileModule(unit(source)).code)(exports, (id) => ({ id }));
  return exports;
}

describe("compiling an ES module", () => {
  for (const gap of [" ", "  ", "\t", "\n", "\r\n", "/* default */", " // default\n"]) {
    it(`reads ${JSON.stringify(gap)} between the words, and keeps every line in its place`, () => {
      for (const value of [
        "() => 7",
        "(function () { return 7 })",
        "function () { return 7 }",
        "function f() { return 7 }",
      ]) {
        const source = `${["export", "default", value].join(gap)}\n${["export", "const", "last = 1"].join(gap)}`;
        const exports = exportsOf(source);
        expect([exports.default(), exports.last]).to.deep.equal([7, 1]);
        const lineOfLast = (text) => text.split("\n").findIndex((line) => line.includes("last = 1"));
        expect(lineOfLast(compileModule(unit(source)).code)).to.equal(lineOfLast(source));
      }
    });
  }

  it("keeps a nameless default apart from the statement after it", () => {
    expect(exportsOf("export default function () { return 7 }\n(() => {})()").default()).to.equal(7);
    expect(exportsOf("export default class { static a = 7 } [].at(0)").default.a).to.equal(7);
  });

  it("passes on what it imports", () => {
    const source =
      'import { id as a } from "one"; export { a as b }; export * as all from "two"; export * from "three"';
    expect(exportsOf(source)).to.deep.equal({ b: "one", all: { id: "two" }, id: "three" });
  });

  it("holds only a module to strict rules", () => {
    expect(exportsOf("#!/bin/node\nexports.a = 010")).to.deep.equal({ a: 8 });
    expect(() => compileModule(unit("a = 010\nexport { a }"))).to.throw(
      /^a\.js, line 1: syntax error: Invalid number\.$/,
    );
  });
});

describe("a syntax error", () => {
  for (const [source, message] of [
    ["\n1 +* 2", "a.js, line 2: syntax error: Unexpected token."],
    ["export const a = 1;\n\n)", "a.js, line 3: syntax error: Unexpected token."],
    ["let a;\nlet a;", "a.js, line 2: syntax error: Identifier 'a' has already been declared."],
  ]) {
    it(`is refused with its line in ${JSON.stringify(source)}`, () => {
      for (const compile of [compileModule, compileBody])
        expect(() => compile(unit(source)))
          .to.throw(Refusal)
          .with.property("message", message);
    });
  }
});
