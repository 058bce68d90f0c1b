import { expect } from "chai";
import { lintFormat } from "../../src/format/lint";
import { splitNote } from "../conformance/check.js";
import { after, capture, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const properties = async (yaml, answers, files = {}) =>
  splitNote((await run({ "Mold.md": `---\n${yaml}\n---\n`, ...files }, template(), { answers }))["Out.md"]).properties;
const captured = async (format, answers, files = {}, more = {}) =>
  (await run({ "Log.md": "", ...files }, capture(format, more), { answers }))["Log.md"];

describe("an answer in front matter", () => {
  const cases = [
    ["makes an unquoted link a link", "a: [[{{VALUE}}]]", "Oats", { a: "[[Oats]]" }],
    ["survives a hash before it", "a: #{{VALUE}}", "wet", { a: "#wet" }],
    ["survives a colon in the template's own text", "a: Re: {{VALUE}}\nb: 1", "x", { a: "Re: x", b: 1 }],
    ["stays inside a block scalar", "a: |\n  {{VALUE}}\nb: 1", "x\nb: 2", { a: "x\nb: 2\n", b: 1 }],
    ["stays inside a comment", "a: 1 # {{VALUE}}", "x\nb: 2", { a: 1 }],
    ["can be a key", "{{VALUE}}: 1", "a: b", { "a: b": 1 }],
    ["cannot close the front matter", "a: {{VALUE}}", "x\n---\ny", { a: "x\n---\ny" }],
    ["keeps a leading zero", "a: {{VALUE}}", "007", { a: "007" }],
    ["keeps its commas where no list is known", "a: {{VALUE}}", "Cold, bright", { a: "Cold, bright" }],
    ["leaves no hole in a flow list when empty", "a: [{{VALUE}}, b]", "", { a: ["b"] }],
    ["fills a value of a flow map", "a: {b: {{VALUE}}, c: 1}", "x, y}", { a: { b: "x, y}", c: 1 } }],
    ["is a list under tags without any types.json", "tags: {{VALUE}}", "#a, b", { tags: ["#a", "b"] }],
  ];
  for (const [behaviour, yaml, value, wanted] of cases)
    it(behaviour, async () => expect(await properties(yaml, { value })).to.deep.equal(wanted));

  it("fills a token that Obsidian's property editor has rewritten as a nested key", async () => {
    const yaml = 'a:\n  "{ VALUE:wine }": \nb:\n  "{ DATE }":\nc:\n  "{ other }": 1';
    expect(await properties(yaml, { wine: "red" })).to.deep.equal({ a: "red", b: "2026-03-12", c: { "{ other }": 1 } });
  });

  it("is written as a list in each explicit format", async () => {
    const yaml =
      "a: {{VALUE:x,y|multi:linklist|name:n}}\nb: {{VALUE:x,y|multi|format:inline|name:n}}\nc:\n{{VALUE:x,y|multi|format:markdown|name:n}}";
    expect(await properties(yaml, { n: ["x", "y"] })).to.deep.equal({ a: ["[[x]]", "[[y]]"], b: "x,y", c: ["x", "y"] });
  });

  it("stays text where it does not fit the vault's type, with a message at its field", async () => {
    const files = { "Mold.md": "---\nrows: {{VALUE}}\n---\n", "A.md": "---\nrows: 3\n---\n" };
    const [field] = (await testVault(files, template()).preview({ answers: { value: "many" } })).fields;
    expect(field.caution).to.contain("not a number");
    expect(await properties("rows: {{VALUE}}", { value: "many" }, files)).to.deep.equal({ rows: "many" });
  });

  it("is quoted when a capture lands in an existing property", async () => {
    const text = await captured(
      "{{VALUE}}",
      { value: "a: b" },
      { "Log.md": "---\nstate: dry\n---\n" },
      after("state: ", { inline: true, replaceExisting: true }),
    );
    expect(text).to.equal('---\nstate: "a: b"\n---\n');
  });

  it("is refused where it would break the front matter that it supplies lines for", async () => {
    expect(await reasonOf(properties("a: 1\n{{VALUE}}", { value: "b: [" }))).to.contain("front matter");
  });
});

describe("an answer in an inline field", () => {
  it("cannot close its bracket", async () =>
    expect(await captured("[a:: {{VALUE}}] b", { value: "x] y" })).to.equal("[a:: x&#93; y] b"));
  it("keeps a link as it is", async () =>
    expect(await captured("(a:: {{VALUE}})", { value: "[[X|y]]" })).to.equal("(a:: [[X|y]])"));
  it("is left alone inside code", async () =>
    expect(await captured("```\\na:: {{VALUE}}\\n```", { value: "x\ny" })).to.equal("```\na:: x\ny\n```"));

  it("takes the block form where the setting asks for it", async () => {
    const files = { ".inlet.json": '{"settings":{"multilineFields":"block"}}' };
    expect(await captured("a:: {{VALUE}}\\n", { value: "x\n\ny" }, files)).to.equal('a:: @@@"\nx\n\ny\n"@@@\n');
  });
});

describe("tokens", () => {
  it("takes a date inside another token", async () =>
    expect(await captured("{{VALUE:d|default:{{DATE:YYYY}}}}", {})).to.equal("2026"));
  it("gives each random token its own text", async () =>
    expect(await captured("{{RANDOM:8}} {{RANDOM:8}}", {})).to.match(/^(\w{8}) (?!\1)\w{8}$/));

  it("uses the core plugin's formats for its own spellings in templates", async () => {
    const files = {
      "Mold.md": "{{date}} {{DATE}} {{time}}",
      ".obsidian/templates.json": '{"dateFormat":"D.M.YY","timeFormat":"H[h]"}',
    };
    expect((await run(files, template()))["Out.md"]).to.equal("12.3.26 2026-03-12 9h");
  });

  it("writes and reads dates in the language that is set", async () => {
    const files = { ".inlet.json": '{"settings":{"dateLocale":"de"}}' };
    expect(await captured("{{VDATE:d,dddd D. MMMM}}", { d: "morgen" }, files)).to.equal("Freitag 13. März");
  });

  const spellings = [
    ["03.04.2026", "en-US", "2026-04-03"],
    ["03/04/2026", "en-US", "2026-03-04"],
    ["03/04/2026", "en-GB", "2026-04-03"],
    ["25/04/26", "en-US", "2026-04-25"],
    ["2026年4月3日", "en-US", "2026-04-03"],
    ["٢٠٢٦-٠٤-٠٣", "en-US", "2026-04-03"],
    ["3 avril 2026", "en-US", "2026-04-03"],
    ["+7 days", "en-US", "2026-03-19"],
  ];
  for (const [typed, locale, day] of spellings) {
    it(`reads ${typed} in ${locale}, and shows how`, async () => {
      const { fields } = await testVault({ "Log.md": "" }, capture("{{VDATE:d}}")).preview({
        answers: { d: typed },
        locale,
      });
      expect(fields[0].reading).to.match(new RegExp(`^${day} · \\w+day, `));
    });
  }

  for (const typed of ["2026-02-30", "not today", "12"]) {
    it(`refuses ${typed} as a date`, async () =>
      expect(await reasonOf(captured("{{VDATE:d}}", { d: typed }))).to.contain("not a date"));
  }

  it("flags faulty, unknown and unclosed tokens for the editor", () => {
    const findings = lintFormat("{{DATE}} {{RANDOM:0}} {{VALU}} {{GLOBAL_VAR:x}} {{VALUE", []);
    expect(findings.map(({ from, severity }) => [from, severity])).to.deep.equal([
      [9, "error"],
      [22, "warning"],
      [31, "warning"],
      [48, "warning"],
    ]);
  });
});
