import { expect } from "chai";
import { Refusal } from "../../src/base/refusal";
import { SOURCES } from "../../src/settings/sources";
import { capture, named } from "../support/choices.js";
import { run, testVault } from "../support/vault.js";

const traits = { name: "Hens", owner: "the hens'", heading: "Hens", derived: true };

describe("a source of choices", () => {
  afterEach(() => delete SOURCES.hens);

  it("needs only its entry for its choices to be listed and run", async () => {
    const read = async ({ reader }) => [named("Feed", capture((await reader.text("feed.txt")).text))];
    SOURCES.hens = { ...traits, read };
    const files = { "feed.txt": "corn", "Log.md": "" };
    expect((await testVault(files).workspace.settings()).choices.at(-1)).to.deep.include({
      name: "Feed",
      origin: "hens",
      source: traits,
    });
    expect(await run(files, undefined, { choice: "Feed" })).to.deep.equal({ "Log.md": "corn" });
  });

  it("gives way to a written choice of the same name if it is derived", async () => {
    SOURCES.hens = { ...traits, read: () => [{ ...capture("derived"), id: "hens:run" }] };
    const file = JSON.stringify({ order: ["hens:run"] });
    expect(await run({ "Log.md": "", ".inlet.json": file }, capture("written"))).to.deep.equal({ "Log.md": "written" });
  });

  it("can refuse without taking the other sources with it", async () => {
    SOURCES.hens = { ...traits, read: () => Promise.reject(new Refusal("The hens' settings are damaged.")) };
    const { problems, choices } = await testVault({}, capture("x")).workspace.settings();
    expect(problems).to.deep.equal(["The hens' settings are damaged."]);
    expect(choices.map(({ name }) => name)).to.include.members(["Run", "Inbox"]);
  });
});
