import { expect } from "chai";
import { LIMITS } from "../../src/base/limits";
import { recordOfFile } from "../../src/catalog/note-record";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { capture, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const chain = (length, link) => Object.fromEntries(Array.from({ length }, (_, index) => link(index)));

describe("limits", () => {
  it("refuses a note that is too large, and indexes it by name only", async () => {
    const bytes = new Uint8Array(LIMITS.noteBytes + 1).fill(97);
    expect(await reasonOf(run({ "Log.md": bytes }, capture("x")))).to.contain("the limit is 32 MB");
    expect((await recordOfFile("Log.md", new File([bytes], "Log.md"))).problem.message).to.contain("32 MB");
  });

  it("refuses an attachment that is too large", async () => {
    const attachments = [{ id: "1", name: "film.mp4", blob: { size: LIMITS.attachmentBytes + 1 }, key: "value" }];
    expect(await reasonOf(run({ "Log.md": "" }, capture("x"), { attachments }))).to.contain("the limit is 200 MB");
  });

  const yamls = {
    "nested brackets": [`a: ${"[".repeat(5000)}`, "levels deep"],
    "nested indentation": [
      Array.from({ length: 200 }, (_, depth) => `${" ".repeat(depth)}a:`).join("\n"),
      "levels deep",
    ],
    "nested dashes": [`a:\n${"- ".repeat(5000)}x`, "levels deep"],
    "aliases that multiply": [
      `a0: &a0 [x]\n${Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join("\n")}`,
      "aliases",
    ],
    "too much text": [`a: ${"x".repeat(LIMITS.frontMatterLength)}`, "1 MB"],
    "an alias of itself": ["a: &a [*a]", "aliases"],
  };
  for (const [what, [yaml, cause]] of Object.entries(yamls)) {
    it(`names ${what} in front matter as the cause`, () =>
      expect(readNoteFacts(`---\n${yaml}\n---\n`).problem.message).to.contain(cause));
  }

  it("keeps 100 saves in the history", async () => {
    const vault = testVault({ "Log.md": "" }, capture("x"));
    for (let count = 0; count < 103; count++) await vault.save();
    expect(await vault.journal.entries("vault")).to.have.length(100);
  });

  it("includes to the stated depth and no further", async () => {
    const files = (depth) => ({
      "Mold.md": "{{TEMPLATE:0.md}}",
      ...chain(depth, (n) => [`${n}.md`, n + 1 < depth ? `{{TEMPLATE:${n + 1}.md}}` : "end"]),
    });
    expect(await run(files(LIMITS.includeDepth), template())).to.deep.equal({ "Out.md": "end" });
    expect(await reasonOf(run(files(LIMITS.includeDepth + 1), template()))).to.contain("nested more than 16");
  });

  it("refuses includes and globals that multiply", async () => {
    const files = {
      "Mold.md": "{{TEMPLATE:0.md}}",
      ...chain(12, (n) => [`${n}.md`, n < 11 ? `{{TEMPLATE:${n + 1}.md}}`.repeat(10) : "x"]),
    };
    expect(await reasonOf(run(files, template()))).to.contain("expands to more than");
    const globalVariables = chain(12, (n) => [`g${n}`, n < 11 ? `{{GLOBAL_VAR:g${n + 1}}}`.repeat(10) : "x"]);
    expect(
      await reasonOf(run({ "Log.md": "" }, { choices: [capture("{{GLOBAL_VAR:g0}}")], globalVariables })),
    ).to.contain("expands to more than");
  });
});
