import { expect } from "chai";
import { capture, creating, ifExists, macro, nested, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const MOLD = { "Mold.md": "new\n" };
const named = (value) => ({ answers: { value } });

describe("a name that has to be cleaned", () => {
  const ways = {
    overwrite: template(ifExists("overwrite"), "{{VALUE}}"),
    append: template(ifExists("appendBottom"), "{{VALUE}}"),
    ask: template({}, "{{VALUE}}"),
    capture: capture("x", { captureTo: "{{VALUE}}", ...creating }),
  };
  for (const [way, choice] of Object.entries(ways)) {
    for (const name of ["C#", "C?", "[C]", "c.", "C\u200B"]) {
      it(`never leads from ${JSON.stringify(name)} to another note, with ${way}`, async () => {
        expect(await reasonOf(run({ ...MOLD, "C.md": "old\n" }, choice, named(name)))).to.contain(
          "another note, “C.md”",
        );
      });
    }
  }

  it("never leads to a note in another folder", async () => {
    const choice = template({ ...ifExists("overwrite"), folder: { enabled: true, folders: ["{{VALUE}}"] } });
    expect(await reasonOf(run({ ...MOLD, "C/Out.md": "old\n" }, choice, named("C#")))).to.contain("another note");
  });

  it("takes a free name where the choice makes a new note each time", async () => {
    const choice = template(ifExists("duplicateSuffix"), "{{VALUE}}");
    const files = { "Mold.md": "[[{{VALUE}}]]", "C.md": "old\n" };
    expect(await run(files, choice, named("C#"))).to.deep.equal({ "C (1).md": "[[C (1)]]" });
  });

  it("still finds the note that a time gives", async () => {
    const choice = capture("x", { captureTo: "At {{TIME}}", prepend: true, tight: true });
    expect(await run({ "At 09 42.md": "old\n" }, choice)).to.deep.equal({ "At 09 42.md": "old\nx" });
  });

  it("is told beside the field that it came from, or else in the preview", async () => {
    const asked = await testVault(MOLD, template({}, "{{VALUE}}")).preview(named("Bed 4: kale"));
    expect(asked.fields[0].caution).to.contain("becomes “Bed 4 kale”");
    const fixed = await testVault(MOLD, template({}, "Log: {{DATE}}")).preview();
    expect(fixed.notices[0]).to.contain("becomes “Log 2026-03-12”");
    expect((await testVault(MOLD, template({}, "{{VALUE}}")).preview(named(" Kale "))).fields[0].caution).to.equal(
      undefined,
    );
  });

  const create = nested(template({}, "{{DATE:YYYY}} {{VALUE:title}}"));
  for (const [format, written] of [
    ["[[{{DATE:YYYY}} {{VALUE:title}}]] {{VALUE:title}}", "[[2026 C notes]] C#: notes"],
    ["![[2026 {{VALUE:title}}#Top|{{VALUE:title}}]]", "![[2026 C notes#Top|C#: notes]]"],
    ["[x](<2026 {{VALUE:title}}.md>)", "[x](<2026 C notes.md>)"],
    ["[[{{VALUE:title}}]]", "[[C#: notes]]"],
  ]) {
    it(`is followed by ${format} only if that leads to the note, before or after it is made`, async () => {
      const link = nested(capture(format));
      for (const steps of [
        [create, link],
        [link, create],
      ]) {
        const changed = await run({ ...MOLD, "Log.md": "" }, macro(...steps), { answers: { title: "C#: notes" } });
        expect(changed).to.deep.equal({ "2026 C notes.md": "new\n", "Log.md": written });
      }
    });
  }

  it("lets a later step write into the note that the run has just made", async () => {
    const steps = macro(nested(template({}, "{{VALUE:t}}")), nested(capture("more\\n", { captureTo: "{{VALUE:t}}" })));
    expect(await run(MOLD, steps, { answers: { t: "Why?" } })).to.deep.equal({ "Why.md": "more\nnew\n" });
  });
});

describe("a target that the browser hides", () => {
  for (const [target, cause] of [
    ["Why?.md", "it holds ?"],
    ["Log: {{DATE}}", "it holds :"],
    ["\u{1F469}\u200D\u{1F4BB} Work/Log.md", "invisible character"],
    ["Old./Log.md", "starts or ends"],
    ["aux.md", "starts or ends"],
  ]) {
    it(`is refused with that cause, and gets no twin: ${target}`, async () => {
      for (const files of [{}, { "Why.md": "an essay\n" }]) {
        expect(await reasonOf(run(files, capture("x", { captureTo: target, ...creating })))).to.contain(cause);
      }
    });
  }

  it("is refused when a link names it, and when it is a template", async () => {
    const presets = { "__qa.captureTargetFilePath": "Why?.md" };
    expect(await reasonOf(run({}, capture("x", { captureTo: "", ...creating }), { presets }))).to.contain("hides");
    expect(await reasonOf(run({}, template({ templatePath: "Why?.md" })))).to.contain("hides");
  });

  it("is used where the storage shows it", async () => {
    expect(await run({ "Why?.md": "" }, capture("x", { captureTo: "Why?.md" }))).to.deep.equal({ "Why?.md": "x" });
  });
});
