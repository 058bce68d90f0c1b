import { expect } from "chai";
import fc from "fast-check";
import { capture, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const FRONT = "---\nrows: 2\ncrops: [oats, rye]\ntags: [a, b]\n---\n";
const vaultOf = (code) => testVault({ "Mold.md": `${FRONT}<% ${code} %>` }, template({}, "Days/Old/2026-03-01"));
const printed = async (code) => {
  const vault = vaultOf(code);
  await vault.save();
  return vault.read("Days/Old/2026-03-01.md").slice(FRONT.length);
};

describe("an expression that needs no approval", () => {
  for (const [code, wanted] of [
    ['tp.date.now("YYYY-MM-DD", -1, tp.file.title, "YYYY-MM-DD")', "2026-02-28"],
    ['tp.date.weekday("ddd D", 1, tp.file.title, "YYYY-MM-DD")', "Mon 2"],
    ['tp.date.now(format = "DD", offset = 2)', "14"],
    ['moment(tp.file.title).startOf("isoWeek").add(1, "d").format("MM-DD")', "02-24"],
    ['window.moment().diff(moment(tp.file.title), "days") + 1', "12"],
    ['moment("04-09", "MM-DD").format("YYYY")', "2026"],
    ['"[[" + tp.date.yesterday() + "]]"', "[[2026-03-11]]"],
    ["`Q${Math.ceil(Number(tp.file.title.slice(5, 7)) / 3)}`;", "Q1"],
    ['tp.file.folder(true).split("/").pop().toUpperCase()', "OLD"],
    ['"A b!".toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/(^-|-$)/g, "")', "a-b"],
    [String.raw`tp.file.title.match(/(\d{4})-\d{2}/)[1]`, "2026"],
    ['tp.frontmatter.crops.length > 1 ? tp.frontmatter.crops.join(" & ") : "one"', "oats & rye"],
    ["tp.frontmatter.crops.length", "2"],
    ['tp.frontmatter.depth ?? tp.frontmatter["rows"] * 1.5', "3"],
    ['["Sun", "Mon"][moment(tp.file.title).day()] // the day', "Sun"],
    ['tp.file.tags.join(" ")', "#a #b"],
    ['fileDate = moment(tp.file.title, "YYYY-MM-DD").subtract(1, "d").format("MM-DD")', "02-28"],
    ['moment(tp.file.title).add({ days: 1, "months": -1 }).set("hour", 9).format("MM-DD H")', "02-02 9"],
    ["moment(tp.file.title).from(moment.utc()) + moment.unix(0).weeks()", "11 days ago1"],
    ["Math.floor(moment.duration(moment().diff(tp.file.title)).asDays()) ** 2", "121"],
    ['tp.file.title.split(" ")[1]?.trim().length ?? tp.frontmatter?.depth?.a.b ?? "none"', "none"],
    ['tp.file.title.contains("03") && tp.file.folder(true).split("/").last().toLocaleLowerCase()', "old"],
    ['moment.duration(1)["_" + "locale"]', ""],
    ['tp.frontmatter["constr" + "uctor"] || "a"["__pro" + "to__"] || moment()["_" + "locale"]', ""],
  ])
    it(`${code} gives ${wanted}`, async () => expect(await printed(code)).to.equal(wanted));

  it("agrees with JavaScript on text and numbers", () => {
    const literal = fc.constantFrom("1", "-2", "0.5", '"a b"', '"7"', '""', "true", "null");
    const { code } = fc.letrec((tie) => ({
      code: fc.oneof(
        { maxDepth: 3 },
        literal,
        fc
          .tuple(tie("code"), fc.constantFrom("+", "-", "*", "%", "<", "==", "===", "&&", "||", "??"), tie("code"))
          .map((parts) => `(${parts.join(" ")})`),
        fc
          .tuple(tie("code"), tie("code"), tie("code"))
          .map(([test, one, other]) => `(!${test} ? ${one} : -(${other}))`),
        fc
          .tuple(tie("code"), fc.constantFrom("slice(1)", "padStart(3, 0)", "length", 'split(" ")[0]'))
          .map(([text, member]) => `String(${text}).${member}`),
      ),
    }));
    const property = fc.asyncProperty(code, async (each) => {
      expect(await printed(each)).to.equal(new Function(`return ${each}`)()?.toString() ?? "");
    });
    return fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("can print the fences of front matter, whose blanks are then fields", async () => {
    const files = { "Mold.md": '<% "---" %>\nrows:\n<% "---" %>\n' };
    expect(await run(files, template(), { answers: { "property:rows": "2" } })).to.deep.equal({
      "Out.md": "---\nrows: 2\n---\n",
    });
  });

  for (const [code, cause] of [
    ['"ab".repeat(1e9)', "more than 100000 characters"],
    ['"".padEnd(1e9)', "more than 100000 characters"],
    ['"a".repeat(9e4).replaceAll("a", "$`")', "characters"],
    ['"a".repeat(9e4).split("").join("b".repeat(9e4))', "characters"],
    ['"a".repeat(9e4).replace(/a*b/, "")', "more than 500 characters"],
    ['moment("1".repeat(9e4))', "more than 500 characters"],
    ["tp.frontmatter.depth.toFixed(1)", "Mold.md, line 6: “toFixed” cannot be used on nothing"],
    ['tp.date.now("D", 1, tp.file.folder(), "YYYY")', "“Old” is not a date"],
  ])
    it(`${code} is refused with its cause`, async () => expect(await reasonOf(printed(code))).to.contain(cause));
});

describe("an expression that must be allowed", () => {
  for (const code of [
    ...[
      '"".constructor',
      '"".constructor.constructor("return 1")()',
      'tp.file.title["constructor"]',
      "globalThis",
      "this",
    ],
    ...['fetch("x")', 'import("x")', "app.vault.getName()", "new Date()", "(() => 1)()", "x = 1", "tp.file.title.trim"],
    ...[
      '"a"["con" + "cat"]("b")',
      "String`a`",
      'moment.locale("de")',
      'moment().locale("de")',
      "moment()._d",
      "Math.random()",
      "tR = moment()",
      'moment({ _locale: "a" })',
      "moment({ constructor: 1 })",
      "moment({ get day() { fetch(1) } })",
      "moment({ ...tp })",
      '"aa".search("(a+)+b")',
    ],
    ...[
      '"aa".replace(/(a+)+b/, "")',
      '"aa".replace(/a*a*b/, "")',
      '"aa".match("(a+)+b")',
      String.raw`"aa".match(/(a)\1/)`,
    ],
    ...[
      'tp.file.selection().replace(/a/, "")',
      "tp.file.content.trim()",
      'tp.file.move("a")',
      "1); fetch((1",
      "1) + (2); (3",
    ],
  ])
    it(code, async () => {
      const { toAllow, changes } = await vaultOf(code).preview();
      expect([toAllow.length, JSON.stringify(changes)]).to.satisfy(
        ([count, shown]) => count === 1 && shown.includes("…"),
      );
    });
});

describe("a decoration", () => {
  const daily = (template) =>
    capture("x", { createFileIfItDoesntExist: { enabled: true, createWithTemplate: true, template } });

  it("from the web is left out, with a notice", async () => {
    const vault = testVault({ "Day.md": '[<% await tp.web.random_picture("9x9") %>]' }, daily("Day"));
    expect((await vault.save()).outcome.notices).to.deep.equal([
      "The template's random picture is left out, since it comes from the web.",
    ]);
    expect(vault.read("Log.md")).to.contain("[]");
  });

  for (const [what, files] of [
    ["is missing", {}],
    ["has a faulty tag", { "Day.md": '<% tp.date.now("D", 0, "soon", "YYYY") %>' }],
    ["has code", { "Day.md": "<%* app.commands.executeCommandById('x') %>" }],
  ])
    it(`that ${what} can be done without`, async () => {
      const vault = testVault(files, daily("Day"));
      const { key } = (await vault.preview()).fields.find(
        ({ label }) => label === "Create the note without its template",
      );
      await reasonOf(vault.save());
      await vault.save({ answers: { [key]: "true" } });
      expect(vault.read("Log.md")).to.equal("x");
    });
});

describe("a template's literal questions", () => {
  it("are two where two have one title", async () => {
    const files = { "Mold.md": '<% tp.system.prompt("Grams", "5") %>/<% tp.system.prompt("Grams", "1") %>' };
    expect(await run(files, template(), { answers: { "tp:Grams#2": "2" } })).to.deep.equal({ "Out.md": "5/2" });
  });

  it("can be answered with an empty item", async () => {
    const vault = testVault({ "Mold.md": 'a<% tp.system.suggester(["Urgent", "Plain"], ["!", ""]) %>' }, template());
    await vault.save({ answers: { [(await vault.preview()).fields[0].key]: "" } });
    expect(vault.read("Out.md")).to.equal("a");
  });
});
