import { expect } from "chai";
import { acceptedKeys } from "../../src/ui/run/accepted";
import { capture, creating, macro, named, nested, script, template } from "../support/choices.js";
import { reasonOf, replying, testVault } from "../support/vault.js";

const source = (body) => `module.exports = async ({ app, quickAddApi: q, variables, abort }) => {
  const out = (text) => app.vault.create("Out.md", String(text));\n${body}\n};`;

/** A form with its code allowed, as a user goes through it. */
async function formOf(files, choices, options = {}, parts = {}) {
  const vault = testVault({ "Log.md": "", ...files }, [choices].flat(), parts);
  const request = { ...options, answers: {} };
  await vault.allow(request);
  const form = {
    vault,
    request,
    preview: await vault.trial(request),
    labels: () => form.preview.fields.filter(({ offered }) => !offered).map(({ label }) => label),
    field: (label) => form.preview.fields.find((each) => each.label === label),
    shown(path = "Out.md") {
      const change = form.preview.changes.find((each) => each.path === path);
      return change?.lines.flatMap(({ kind, text }) => (kind === "added" ? [text] : [])).join("\n");
    },
    async fill(label, answer) {
      request.answers = { ...request.answers, [form.field(label).key]: answer };
      form.preview = await vault.trial(request);
    },
    async save(...replies) {
      const dialog = replying(...replies);
      const saved = await vault.save({ ...request, dialog, accepted: acceptedKeys(form.preview, request.answers) });
      return { ...saved, asked: dialog.asked };
    },
  };
  return form;
}

const scripted = (body, ...steps) => formOf({ "s.js": source(body) }, macro(script("s.js"), ...steps));

describe("the preview of allowed code", () => {
  it("is what Save writes, with every clock and source of chance, and writes nothing itself", async () => {
    const form = await scripted(`
      const before = Date.now();
      await sleep(30);
      await app.vault.create("Other.md", "");
      globalThis.count = (globalThis.count ?? 0) + 1;
      await out([Math.random(), before, new Date().toISOString(), Date(), moment().valueOf(), crypto.randomUUID(),
        crypto.getRandomValues(new Uint32Array(2)), count].join("|"));`);
    expect(form.vault.read("Out.md")).to.equal(undefined);
    expect(form.shown()).to.match(/\|1773308520000\|2026-03-12T09:42:00.031Z\|.*\|[\da-f]{8}-[\da-f]{4}-4.*\|1$/);
    await form.save();
    expect(form.vault.read("Out.md")).to.equal(form.shown());
  });

  it("has the run's clock in performance.now and in a formatter that is given no date", async () => {
    const form = await scripted(`const year = new Intl.DateTimeFormat("en", { dateStyle: "short" });
      await sleep(5);
      out([performance.now(), year.format(), year.formatToParts()[2].value, [1e9].map(year.format)].join(" "));`);
    expect(form.shown()).to.equal("5 3/12/26 12 1/12/70");
  });

  it("sees the vault's metadata in each pass after a pause, and as it is now once a note has changed", async () => {
    const body = 'await out(await q.inputPrompt("Bed") + app.metadataCache.getCache("A.md").frontmatter.soil)';
    const form = await formOf({ "s.js": source(body), "A.md": "---\nsoil: clay\n---\n" }, macro(script("s.js")));
    const shownAfterPause = async (answer) => {
      await new Promise((resolve) => setTimeout(resolve));
      await form.fill("Bed", answer);
      return form.shown();
    };
    expect([await shownAfterPause("1"), await shownAfterPause("2")]).to.deep.equal(["1clay", "2clay"]);
    await form.vault.storage.write("A.md", new TextEncoder().encode("---\nsoil: sand\n---\n"));
    await form.vault.workspace.wrote(["A.md"]);
    expect(await shownAfterPause("3")).to.equal("3sand");
    await form.save();
    expect(form.vault.read("Out.md")).to.equal("3sand");
  });

  it("goes on past a rename to a name that is still blank, which Save refuses", async () => {
    const mold = `<%* await tp.file.rename(await tp.system.prompt("Title")); tR += await tp.system.prompt("Bed") %>`;
    const form = await formOf({ "Mold.md": mold }, template());
    await form.fill("Bed", "East");
    expect([form.shown(), form.preview.warnings]).to.deep.equal(["East", ["The note needs a name."]]);
    expect(await reasonOf(form.save())).to.contain("The note needs a name.");
    await form.fill("Title", "Kale");
    await form.save();
    expect(form.vault.read("Kale.md")).to.equal("East");
  });

  it("has a field for a token that an inline script returns, and names a blank option", async () => {
    const code = 'return await this.quickAddApi.suggester(["", "!"], ["", "!"], true) + "{{VALUE:crop}}"';
    const form = await formOf({}, capture(`\`\`\`js quickadd\n${code}\n\`\`\``));
    expect(form.field("Choose").options.map(({ label }) => label)).to.deep.equal(["(blank)", "!"]);
    await form.fill("Choose", "!");
    await form.fill("crop", "{{DATE}}s");
    expect((await form.save()).asked).to.deep.equal([]);
    expect(form.vault.read("Log.md")).to.equal("!{{DATE}}s");
  });

  it("draws other numbers for another form", async () => {
    const shown = async (seed) =>
      (
        await formOf({ "s.js": source("out(Math.random() + ' ' + crypto.randomUUID())") }, macro(script("s.js")), {
          seed,
        })
      )
        .shown()
        .split(" ");
    const [one, other] = [await shown(1), await shown(2)];
    expect(one.filter((each) => other.includes(each))).to.deep.equal([]);
  });

  it("lets code that waits for the clock come to its end", async () => {
    const form = await scripted("for (const end = Date.now() + 20; Date.now() < end; ); out('done');");
    await form.save();
    expect(form.vault.read("Out.md")).to.equal("done");
  });

  it("follows the branch that the code decides, and fills in a macro's result", async () => {
    const condition = { mode: "variable", variableName: "wet", operator: "isTruthy" };
    const branches = { thenCommands: [nested(capture("{{MACRO:Sky}}"))], elseCommands: [nested(capture("dry"))] };
    const form = await formOf({ "s.js": source("variables.wet = true"), "sky.js": source("return 'rain'") }, [
      macro(script("s.js"), { type: "Conditional", condition, ...branches }),
      named("Sky", macro(script("sky.js"))),
    ]);
    expect([form.shown("Log.md"), form.preview.awaitsCode]).to.deep.equal(["rain", false]);
  });

  it("runs nothing that has not been allowed, and offers what it comes upon", async () => {
    const files = { "Mold.md": '<% tp.file.include("[[" + "Part]]") %>', "Part.md": "<%* tR += 6 * 7 %>" };
    const vault = testVault(files, template());
    expect((await vault.preview()).canTry).to.equal(false);
    expect((await vault.trial()).halt.reason).to.match(/Mold.md” has not been allowed/);
    const { preview } = await formOf(files, template());
    expect(preview.toAllow.map(({ name }) => name)).to.deep.equal(["Part.md"]);
    expect(JSON.stringify(preview.changes)).not.to.include("42");
  });

  for (const [what, body, reason, isFault] of [
    ["fails", "null.x", /^s\.js, line 4: Cannot read/, true],
    ["aborts", "abort('No rain')", /^No rain$/, true],
    ["loops", "for (;;);", /more than 1 second/, false],
    ["sleeps", "await sleep(2000)", /more than 1 second/, false],
    ["catches its request", "await fetch('http://127.0.0.1/').catch(() => out('offline'))", /network/, false],
    ["writes to the settings", "await app.vault.adapter.write('.obsidian/app.json', '')", /off limits/, true],
  ]) {
    it(`stops where code ${what}, keeps the other fields, and does not refuse the save`, async () => {
      const form = await scripted(
        `await app.vault.create("First.md", "early");\n${body}`,
        nested(capture("{{VALUE:crop}}")),
      );
      const { halt, problem, awaitsCode } = form.preview;
      expect(halt.reason).to.match(reason);
      expect([halt.isFault, problem, awaitsCode]).to.deep.equal([isFault, undefined, true]);
      expect([form.shown("First.md"), form.shown(), form.labels()]).to.deep.equal(["early", undefined, ["crop"]]);
    });
  }

  it("does not wait for an index that is still being built", async () => {
    const form = await formOf(
      { "s.js": source("out(1)") },
      macro(script("s.js")),
      {},
      { scanStarts: new Promise(() => {}) },
    );
    expect(form.preview.halt).to.deep.include({ isFault: false });
    expect(form.preview.halt.reason).to.match(/still reading/);
  });

  it("drops a pass that a later one has overtaken", async () => {
    const form = await scripted("const text = await q.inputPrompt('Text'); while (text === 'stale'); out(text);");
    const withText = (text) => form.vault.trial({ answers: { [form.field("Text").key]: text } });
    const [stale, fresh] = await Promise.all([withText("stale"), withText("fresh")]);
    expect([stale, fresh.halt, fresh.changes[0].lines[0].text]).to.deep.equal([undefined, undefined, "fresh"]);
  });

  it("reads the clipboard from a field, and leaves the system's to Save", async () => {
    const form = await scripted("out(await q.utility.getClipboard())");
    expect(form.labels()).to.deep.equal(["Clipboard"]);
    await form.fill("Clipboard", "pasted");
    await form.save();
    expect([form.shown(), form.vault.read("Out.md")]).to.deep.equal(["pasted", "pasted"]);
    const untouched = await scripted("out(await q.utility.getClipboard())");
    await untouched.save();
    expect(untouched.vault.read("Out.md")).to.equal("copied");
  });
});

describe("the questions of allowed code", () => {
  const EVERY_KIND = `out([await q.inputPrompt("Text", "", "kale"), await q.wideInputPrompt("Long"),
    await q.datePrompt("Day", { dateFormat: "D.M." }), await q.checkboxPrompt(["a", "b"], ["b"], "Some"),
    (await q.requestInputs([{ id: "rows", type: "number" }])).rows, await q.format("{{VALUE:bed}}")].join("|"))`;

  it("are fields in their order, which take their defaults or blank, and are not asked again", async () => {
    const form = await scripted(EVERY_KIND);
    expect([form.labels(), form.shown()]).to.deep.equal([["Text", "Long", "Day", "Some", "rows", "bed"], "kale|||b||"]);
    await form.fill("Day", "tomorrow");
    await form.fill("bed", "East");
    expect((await form.save()).asked).to.deep.equal([]);
    expect([form.shown(), form.vault.read("Out.md")]).to.deep.equal(["kale||13.3.|b||East", "kale||13.3.|b||East"]);
  });

  it("are asked one by one if none was touched", async () => {
    const form = await scripted(EVERY_KIND);
    const { asked } = await form.save("pea", "x", "today", ["a"], "2", "West");
    expect([asked, form.vault.read("Out.md")]).to.deep.equal([form.labels(), "pea|x|12.3.|a|2|West"]);
  });

  it("stand where the run comes to them, among a template's own prompts and a macro's steps", async () => {
    const mold = `<%* const a = await tp.system.prompt("A") %><% tp.system.prompt("B") %><%* await tp.system.prompt("C" + "") %>`;
    const form = await formOf(
      { "s.js": source("await q.inputPrompt('Middle')"), "Mold.md": mold },
      macro(nested(capture("{{VALUE:first}}")), script("s.js"), nested(template({}, "{{VALUE:title}}"))),
      { presets: { title: "Out" } },
    );
    expect(form.labels()).to.deep.equal(["first", "Middle", "title", "A", "B", "C"]);
  });

  it("are all there while the note still has no name", async () => {
    const form = await formOf(
      { "Mold.md": '<%* tR += await tp.system.prompt("Crop") %>' },
      template({}, "{{VALUE:title}}"),
    );
    expect(form.labels()).to.deep.equal(["title", "Crop"]);
  });

  it("keep their answers apart when one wording is asked twice and the first comes and goes", async () => {
    const form = await scripted(`const ask = () => q.inputPrompt("Name");
      const first = (await q.yesNoPrompt("Two?")) ? await ask() : "none"; out(first + "," + await ask());`);
    await form.fill("Name", "last");
    await form.fill("Two?", "Yes");
    expect([form.labels(), form.shown()]).to.deep.equal([["Two?", "Name", "Name (2)"], ",last"]);
    await form.fill("Name", "early");
    await form.fill("Two?", "No");
    expect(form.shown()).to.equal("none,last");
    const { unwritten } = await form.save();
    expect(unwritten.map((key) => form.request.answers[key])).to.deep.equal(["early"]);
  });

  it("do not take the answer to another wording, or a pick from other options", async () => {
    const form = await scripted(`const crop = await q.inputPrompt("Crop");
      const items = [{ name: crop + " one" }, { name: crop + " two" }];
      out([await q.inputPrompt("Sort of " + crop), (await q.suggester((each) => each.name, items, "Bed")).name]);`);
    await form.fill("Crop", "kale");
    await form.fill("Sort of kale", "Nero");
    await form.fill("Bed", "#2");
    expect(form.shown()).to.equal("Nero,kale two");
    await form.fill("Crop", "pea");
    expect(form.shown()).to.equal(",");
  });

  it("keep their answers when a token before them in the tag grows", async () => {
    const form = await formOf({}, capture('<%* tR += "{{VALUE:bed}}" + await tp.system.prompt("Crop") %>'));
    await form.fill("Crop", "kale");
    await form.fill("bed", "North ");
    expect(form.shown("Log.md")).to.equal("North kale");
  });

  it("grow with a loop that ends on a blank", async () => {
    const form = await scripted(
      "const all = []; for (let one; (one = await q.inputPrompt('Item')); ) all.push(one); out(all);",
    );
    await form.fill("Item", "hoe");
    await form.fill("Item (2)", "rake");
    expect(form.labels()).to.deep.equal(["Item", "Item (2)", "Item (3)"]);
    await form.save();
    expect(form.vault.read("Out.md")).to.equal("hoe,rake");
  });

  it("are one field where code asks until it gets an answer", async () => {
    const form = await scripted("let name; while (!name) name = await q.inputPrompt('Name'); out(name);");
    expect(form.labels()).to.deep.equal(["Name"]);
    expect(form.preview.halt.reason).to.match(/until “Name”/);
    await form.fill("Name", "Bo");
    expect([form.labels(), form.shown(), form.preview.halt]).to.deep.equal([["Name"], "Bo", undefined]);
  });

  it("are asked at Save where the form had not shown them yet, or has no usable answer", async () => {
    const form = await scripted(`const crop = await q.inputPrompt("Crop");
      out([crop, crop && await q.inputPrompt("Rows"), await q.suggester(["a", "b"], ["a", "b"], "Bed")]);`);
    form.request.answers = { [form.field("Crop").key]: "kale" };
    expect((await form.save("3", "b")).asked).to.deep.equal(["Rows", "Bed"]);
    expect(form.vault.read("Out.md")).to.equal("kale,3,b");
  });

  it("are asked one after the other when code asks them at once", async () => {
    const form = await scripted("out(await Promise.all(['A', 'B'].map((each) => q.inputPrompt(each))))");
    expect(form.labels()).to.deep.equal(["A", "B"]);
    await form.save("1", "2");
    expect(form.vault.read("Out.md")).to.equal("1,2");
  });

  it("include those of a started choice, and a value that a script might have set but did not", async () => {
    const form = await formOf({ "s.js": source("if (!q) variables.bed = 1; await q.executeChoice('Other')") }, [
      macro(script("s.js"), nested(capture("{{VALUE:bed}}"))),
      named("Other", capture("{{VALUE|label:Item}}", { captureTo: "Out.md", ...creating })),
    ]);
    await form.fill("Item", "twine");
    await form.fill("bed", "East");
    await form.save();
    expect([form.vault.read("Out.md"), form.vault.read("Log.md")]).to.deep.equal(["twine", "East"]);
  });

  it("leave a later step its unnamed value when a branch before it asks for one", async () => {
    const condition = { mode: "script", scriptPath: "s.js" };
    const inBranch = nested(capture("{{VALUE|label:Why}}", { captureTo: "Out.md", ...creating }));
    const form = await formOf(
      { "s.js": source("return true") },
      macro({ type: "Conditional", condition, thenCommands: [inBranch] }, nested(capture("{{VALUE|label:Entry}}"))),
    );
    await form.fill("Entry", "weeded");
    expect([form.labels(), form.shown("Log.md"), form.field("Why").value]).to.deep.equal([
      ["Why", "Entry"],
      "weeded",
      "",
    ]);
  });

  it("show a message in the preview, and the text of a yes or no beside its field", async () => {
    const form = await scripted(
      "await q.infoDialog('Frost', 'Cover up'); out(await q.yesNoPrompt('Sure?', 'It is cold'))",
    );
    expect([form.preview.notices, form.field("Sure?").help]).to.deep.equal([["Frost: Cover up"], "It is cold"]);
  });
});
