import { expect } from "chai";
import { template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const vaultOf = (text) => testVault({ "Mold.md": text }, template());
const written = async (text, presets = {}) => (await run({ "Mold.md": text }, template(), { presets }))["Out.md"];
const asked = async (text, presets = {}) =>
  (await vaultOf(text).preview({ presets })).fields.filter(({ offered }) => !offered);
const CROP = 'await tp.system.prompt("Crop")';

describe("an expression with a question in it", () => {
  for (const [code, presets, wanted] of [
    [`(${CROP}).toUpperCase()`, { Crop: "kale" }, "KALE"],
    [String.raw`(${CROP}).replace(/\s+/g, "-")`, { Crop: "red <% 1 %>" }, "red-<%-1-%>"],
    [`(${CROP}) + "/" + (await tp.system.prompt("Bed", "north"))`, { Crop: "kale" }, "kale/north"],
    ['tp.system.prompt("Crop", tp.file.title)', {}, "Out"],
    ['(await tp.system.suggester(["One", "Two"], [1, 2], false, "Rows")) + 1', { Rows: "2" }, "3"],
    ['tp.system.suggester((item) => item, ["a", "b"], false, "Bed")', { Bed: "b" }, "b"],
    ['(await tp.system.multi_suggester(["a", "b"], ["a", "b"], false, "Beds")).join("+")', { Beds: ["a", "b"] }, "a+b"],
    ['tp.system.prompt("Name of " + tp.file.title)', { "Name of Out": "x" }, "x"],
  ])
    it(`needs no approval for ${code}`, async () => expect(await written(`<% ${code} %>`, presets)).to.equal(wanted));

  it("has its questions on the form in order, two of one wording apart", async () => {
    const fields = await asked(
      `<% (${CROP}).trim() %>{{VALUE:Bed}}<% ${CROP} %><% (await tp.system.clipboard()).trim() %>`,
    );
    expect(fields.map(({ label }) => label.slice(0, 3))).to.deep.equal(["Cro", "Bed", "Cro", "Cli"]);
  });

  it("shows a question only where its condition holds", async () => {
    const text = `<% (${CROP}) === "pea" ? tp.system.prompt("Height") : "" %>`;
    expect(await asked(text, { Crop: "kale" })).to.have.length(1);
    expect((await asked(text, { Crop: "pea" })).map(({ label }) => label)).to.deep.equal(["Crop", "Height"]);
  });

  it("puts a failure beside the answer that caused it", async () => {
    const { problem, fields } = await vaultOf(`<% (${CROP}).match(/a/)[0] %>`).preview();
    expect(problem.key).to.equal(fields[0].key);
  });

  for (const code of [
    'tp.system.prompt("Crop") + "s"',
    '(await tp.system.clipboard()).replace(/a/, "")',
    `(${CROP}).constructor`,
  ])
    it(`must be allowed for ${code}`, async () =>
      expect((await vaultOf(`<% ${code} %>`).preview()).toAllow).to.have.length(1));
});

describe("the expressions of one template", () => {
  it("share the limit on what they write", async () =>
    expect(await reasonOf(written('<% "a".repeat(6e4) %>'.repeat(2)))).to.contain("together write more than"));

  it("share a limit on their work", async () =>
    expect(await reasonOf(written('<% "a".repeat(9e4).length %>'.repeat(300)))).to.contain("too much work"));
});
