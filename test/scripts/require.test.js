import { expect } from "chai";
import { capture, creating, macro, named, script, template } from "../support/choices.js";
import { reasonOf, replying, run, testVault } from "../support/vault.js";

const CHOICES = [capture("{{MACRO:Get}}", creating), named("Get", macro(script("Scripts/s.js")))];
const LIB = { "lib/beds.js": 'module.exports = "North"' };
const BASE = "app.vault.adapter.basePath";
const resultOf = async (source, files = LIB) =>
  (await run({ ...files, "Scripts/s.js": source }, CHOICES, { allowed: true }))["Log.md"];
const giving = (expression) => `module.exports = () => ${expression}`;

describe("requiring a script of the vault", () => {
  for (const source of [
    giving('require("../lib/beds")'),
    giving('require("./lib/beds.js")'),
    giving(`window.require(${BASE} + "/lib/beds.js")`),
    giving("require(`${app.vault.adapter.getBasePath()}/lib/beds.js`)"),
    giving('require(require("node:path").join(__dirname, "..", "lib", "beds.js"))'),
    `const { basePath } = app.vault.adapter; const file = basePath + "\\\\lib\\\\beds.js"; ${giving("require(file)")}`,
    `const load = (name) => require(${BASE} + "/lib/" + name + ".js"); ${giving('load("beds")')}`,
    `delete require.cache[require.resolve("../lib/beds")]; ${giving('require("../lib/beds")')}`,
    'import beds from "../lib/beds.js"; export default () => beds',
    'module.exports = async () => (await import("../lib/beds.js")).default',
  ])
    it(`needs one approval for ${source}`, async () => expect(await resultOf(source)).to.equal("North"));

  it("loads each of a circle of scripts once, with JSON and ES modules among them", async () => {
    const files = {
      "lib/a.js": 'exports.early = 1; exports.b = require("./b"); globalThis.loads = (globalThis.loads ?? 0) + 1',
      "lib/b/index.js":
        'import { early } from "../a.js"; import rows from "../rows.json"; export const sum = early + rows[0]',
      "lib/rows.json": "[2]",
    };
    expect(await resultOf(giving('require("../lib/a").b.sum + "/" + (require("../lib/a.js"), loads)'), files)).to.equal(
      "3/1",
    );
  });

  it("works in templates, their user scripts and inline scripts", async () => {
    const files = {
      ...LIB,
      ".obsidian/plugins/templater-obsidian/data.json": '{"user_scripts_folder":"User"}',
      "User/bed.js": 'const bed = require("../lib/beds"); module.exports = () => bed',
      "Mold.md": '<% tp.user.bed() %> <% require("./lib/beds") %>\n```js quickadd\nreturn require("./lib/beds")\n```',
    };
    expect(await run(files, template(), { allowed: true })).to.deep.equal({ "Out.md": "North North\nNorth" });
  });

  it("names the required script's line in an error", async () => {
    const files = { "lib/a.js": '\nthrow new Error("dry")' };
    expect(await reasonOf(resultOf(giving('require("../lib/a")'), files))).to.contain("lib/a.js, line 2: dry");
  });

  const unforeseen = (lead) => ({
    "lib/beds.js": 'app.vault.create("Ran.md", ""); module.exports = "North"',
    "Scripts/s.js": `module.exports = ${lead} () => require("../lib/b-e-d-s".replaceAll("-", ""))`,
  });

  it("asks in the middle of the run for one that could not be foreseen, and runs it only if allowed", async () => {
    const vault = testVault(unforeseen("async"), CHOICES);
    await vault.allow();
    expect(await reasonOf(vault.save())).to.contain("stopped");
    expect(vault.read("Ran.md")).to.equal(undefined);
    const allow = async ([{ hash, name }]) => (await vault.workspace.approvals.put({ version: 1, hash, name }), true);
    await vault.save({ dialog: { ...replying(), allow } });
    expect(vault.read("Log.md")).to.equal("North");
  });

  it("says why where it can neither foresee nor wait", async () => {
    expect(await reasonOf(run(unforeseen(""), CHOICES, { allowed: true }))).to.contain("must be written out");
  });

  it("asks again once a required script is edited, and does not load it to find inputs", async () => {
    const inputs = (id) => `exports.quickadd = { inputs: [{ id: "${id}", type: "text" }] }; exports.entry = () => {}`;
    const files = { "a.js": inputs("rows"), "s.js": 'module.exports = require("./a")' };
    const vault = testVault(files, macro(script("s.js")));
    await vault.allow();
    expect((await vault.preview()).fields.map(({ key }) => key)).to.deep.equal(["rows"]);
    const edited = testVault({ ...files, "a.js": inputs("beds") }, macro(script("s.js")));
    const { hash, name } = (await edited.preview()).toAllow[0];
    await edited.workspace.approvals.put({ version: 1, hash, name, network: false });
    const { toAllow, fields } = await edited.preview();
    expect([toAllow.map(({ name }) => name), fields]).to.deep.equal([["a.js"], []]);
  });

  for (const path of [".obsidian/plugins/a/data.json", "lib/../.secret/a.js", "../a.json", "Note.md"])
    it(`does not load ${path}`, async () => {
      const files = { ".obsidian/plugins/a/data.json": "1", ".secret/a.js": "", "a.json": "1", "Note.md": "1" };
      const source = `module.exports = async () => require(${BASE} + "/${path}")`;
      expect(await reasonOf(resultOf(source, files))).to.contain("Cannot find module");
    });
});

describe("Node's modules", () => {
  it("has path", async () => {
    const calls = `[p.join("a", "", "../b/", "c.md"), p.dirname("a"), p.dirname("/a/b/"), p.basename("a/b.md", ".md"),
      p.extname(".a"), p.relative("a/b", "a/c"), p.resolve("/a", "b", ".."), p.normalize("/../a//"), p.format(p.parse("/a.b"))]`;
    expect(await resultOf(`const p = require("path"); ${giving(`${calls}.join(" ")`)}`)).to.equal(
      "b/c.md . /a b  ../c /a /a/ /a.b",
    );
  });

  it("names a system command before Save, and stops at its use though that is caught", async () => {
    const source = `const { execSync } = require("child_process"); ${giving('{ try { execSync("date") } catch { return "no" } }')}`;
    const { fields } = await testVault({ "s.js": source }, macro(script("s.js"))).preview();
    expect(fields[0].help).to.contain("a system command");
    expect(await reasonOf(run({ "s.js": source }, macro(script("s.js")), { allowed: true }))).to.contain(
      "child_process",
    );
  });
});
