import { expect } from "chai";
import fc from "fast-check";
import { SaveHistory } from "../../src/engine/history";
import { summariseSave, typedLines } from "../../src/engine/save-summary";
import { StoredJournal } from "../../src/vault/journal";
import { capture } from "../support/choices.js";
import { testVault } from "../support/vault.js";

const bytes = (text) => (text === null ? null : new TextEncoder().encode(text));
const change = (path, before, after) => ({ path, before: bytes(before), after: bytes(after) });
const gistOf = (one, answers = {}) => summariseSave([one], typedLines({ presets: {}, answers })).gist;

describe("a save's summary", () => {
  it("is the added text, without its bullet and the time of the save", () => {
    const added = change("Log.md", "é\r\nz\r\n", "é\r\n- 09:42 sow beans\r\n  and peas\r\nz\r\n");
    expect(gistOf(added, { value: "sow beans\nand peas" })).to.equal("sow beans\nand peas");
    expect(gistOf(change("Log.md", "", "- [ ] 10:30 dentist\n"), { value: "10:30 dentist" })).to.equal(
      "☐ 10:30 dentist",
    );
  });

  it("of a new note is its name and answers, while its template's text can still be searched", () => {
    const note = change("Fig.md", null, "---\ntype: plant\nbed: South\nsown:\n---\n# Fig\n## Care\n");
    const typed = typedLines({ presets: { value: "Fig" }, answers: { "property:bed": ["South"] } });
    expect(summariseSave([note], typed)).to.deep.equal({
      gist: "Fig\nbed: South",
      added: "type: plant\nbed: South\n# Fig\n## Care",
    });
  });

  it("of a task that made the day's note is its line, though the sentence's end became fields", () => {
    const note = change("Day.md", null, "# Day\n- [ ] Water hens\n- [ ] #task Water ferns ⏫ 📅 2026-03-13\n");
    expect(gistOf(note, { value: "Water ferns, tomorrow !high" })).to.equal("☐ #task Water ferns ⏫ 📅 2026-03-13");
  });

  it("holds exactly the line that was put between any others", () => {
    const lines = fc.array(fc.constantFrom("é\n", "è\n", "new\n", "a new line too\n", "\n"));
    fc.assert(
      fc.property(lines, lines, (above, below) => {
        const [before, after] = [[], ["a new line\n"]].map((middle) => [...above, ...middle, ...below].join(""));
        expect(gistOf(change("Log.md", before, after))).to.equal("a new line");
      }),
    );
  });

  it("is worked out once for an entry that has none, and goes with its entry", async () => {
    const journal = new StoredJournal();
    const vault = testVault({ "Log.md": "" }, capture("- figs\\n"), { journal });
    const { id } = await vault.save();
    const history = new SaveHistory(vault.workspace, journal);
    const [save] = await history.saves();
    expect([save.summary, (await history.summaryOf(save)).gist]).to.deep.equal([undefined, "figs"]);
    expect((await history.saves())[0].summary.gist).to.equal("figs");
    await journal.remove(id);
    await history.summaryOf(save);
    expect(await journal.summaries([id])).to.deep.equal([undefined]);
  });
});
