import { expect } from "chai";
import { capture, ifExists, template } from "../support/choices.js";
import { testVault } from "../support/vault.js";

const MOLD =
  "---\nsummary: {{VALUE:summary}}\ntags: {{VALUE:tags}}\nplace: {{VALUE:place}}\nmood: {{VALUE:mood}}\n---\n{{VALUE:mood}}\n";
const NOTE = "---\nsummary: old\ntags: [a]\nplace: shed\nmood: calm\n---\nBody\n";
const answers = { value: "Ann", summary: "new", tags: "b", place: "shed", mood: "glad" };

async function unwritten(mode, files = { "Ann.md": NOTE }) {
  const vault = testVault({ ...files, "Mold.md": MOLD }, template(ifExists(mode), "{{VALUE}}"));
  const marked = (await vault.preview({ answers })).fields.filter((field) => field.unwritten).map(({ key }) => key);
  expect((await vault.save({ answers })).unwritten).to.deep.equal(marked);
  return marked;
}

describe("an answer that a save would not write", () => {
  it("is marked if its only place is a property that the note already has", async () => {
    expect(await unwritten("appendBottom")).to.deep.equal(["summary"]);
  });

  it("is marked if the note is left as it is", async () => {
    expect(await unwritten("doNothing")).to.deep.equal(["summary", "tags", "place", "mood"]);
  });

  it("does not exist for a new or overwritten note", async () => {
    expect([await unwritten("doNothing", {}), await unwritten("overwrite")]).to.deep.equal([[], []]);
  });

  it("is named if a link brings it and the choice does not ask for it", async () => {
    const vault = testVault({ "Log.md": "" }, capture("{{VALUE:what}}"));
    const { warnings } = await vault.preview({ presets: { What: "kept", wht: "lost" } });
    expect(warnings).to.deep.equal([
      "The link's value for “wht” is not written, since this choice does not ask for it.",
    ]);
  });
});
