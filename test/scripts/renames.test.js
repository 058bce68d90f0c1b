import { expect } from "chai";
import { reasonOf, testVault } from "../support/vault.js";
import { appSettings, changesOf, MACRO, resultOf, scriptOf } from "./script-runs.js";

const renaming = (from, to) => `await app.fileManager.renameFile(file("${from}"), "${to}");`;

describe("a rename by code", () => {
  it("updates every kind of link, and leaves code and other sites alone", async () => {
    const same =
      "`[[Kale]]` \\[[Kale]] <!-- [[Kale]] --> [[Kales]] [a](https://x.test/Kale.md)\n\n```\n[[Kale]]\n```\n";
    const note = (name, address) =>
      `---\nup: "[[${name}]]" # why\nall:\n  - '[[${name}|k]]'\nsaid: about [[Kale]]\n---\n` +
      `[[${name}#Pests|bugs]] ![[${name}#^a]] [${name}](${address}.md#Two%20words "t") [x](<${name}.md>)\n\n` +
      `| a |\n| - |\n| [[${name}\\|k]] |\n\n%% [[${name}]] %%\n\n${same}`;
    const changed = await changesOf(renaming("Kale.md", "Red kale.md"), {
      "Kale.md": "[[kale]] [[#Top]]",
      "Bed.md": note("Kale", "Kale"),
    });
    expect(changed).to.deep.equal({
      "Kale.md": undefined,
      "Red kale.md": "[[Red kale]] [[#Top]]",
      "Bed.md": note("Red kale", "Red%20kale"),
    });
  });

  it("updates the cards of a canvas, and keeps line ends", async () => {
    const canvas = (name) =>
      `{"nodes":[\n\t{"id":"a","type":"file","file":"Art/${name}.png"},\n\t{"id":"b","type":"text","text":"a\\n![[${name}.png|20]]"}]}`;
    const files = {
      "Art/a.png": "x",
      "Map.canvas": canvas("a"),
      "Bed.md": "one\r\n[![](Art/a.png)](https://x.test)\r\n",
    };
    expect(await changesOf(renaming("Art/a.png", "Art/b.png"), files)).to.include({
      "Map.canvas": canvas("b"),
      "Bed.md": "one\r\n[![](b.png)](https://x.test)\r\n",
    });
  });

  it("touches only the links that meant this file of a name", async () => {
    const files = { "A/Kale.md": "", "B/Kale.md": "", "A/One.md": "[[Kale]]", "B/Two.md": "[[Kale]] [[A/Kale|Kale]]" };
    const changed = await changesOf(renaming("A/Kale.md", "A/Leek.md"), files);
    expect(changed).to.include({ "A/One.md": "[[Leek]]", "B/Two.md": "[[Kale]] [[Leek|Leek]]" });
  });

  it("spells out the links that the new name makes ambiguous", async () => {
    const files = { "A/Kale.md": "", "B/Leek.md": "", "Bed.md": "[[Kale]] [[Leek]]" };
    expect((await changesOf(renaming("A/Kale.md", "A/Leek.md"), files))["Bed.md"]).to.equal("[[A/Leek]] [[B/Leek]]");
  });

  it("keeps the relative links of a moved note leading where they did", async () => {
    const files = {
      ...appSettings({ newLinkFormat: "relative" }),
      "A/Kale.md": "[b](../Bed.md)",
      "Bed.md": "[k](A/Kale.md)",
    };
    const changed = await changesOf(renaming("A/Kale.md", "A/B/Kale.md"), files);
    expect(changed).to.include({ "A/B/Kale.md": "[b](../../Bed.md)", "Bed.md": "[k](A/B/Kale.md)" });
  });

  it("moves a folder, and the objects that the script holds follow", async () => {
    const files = { ...appSettings({ newLinkFormat: "absolute" }), "A/In/Kale.md": "k", "Bed.md": "[[A/In/Kale]]" };
    const body = `const [folder, note] = [file("A"), file("A/In/Kale.md")]; ${renaming("A", "Z")}
      return [note.path, note.parent.parent === folder, folder.children.map((each) => each.path), file("A"), await app.vault.read(file("Bed.md"))];`;
    expect(await resultOf(body, files)).to.deep.equal(["Z/In/Kale.md", true, ["Z/In"], null, "[[Z/In/Kale]]"]);
    expect(await reasonOf(changesOf(renaming("A", "A/In/A"), files))).to.contain("into itself");
  });

  it("follows a note through two renames", async () => {
    const changed = await changesOf(renaming("A.md", "B.md") + renaming("B.md", "C.md"), {
      "A.md": "",
      "Bed.md": "[[A]]",
    });
    expect(changed["Bed.md"]).to.equal("[[C]]");
  });

  it("leaves links alone with vault.rename", async () => {
    const changed = await changesOf(`await app.vault.rename(file("A.md"), "B.md");`, { "A.md": "", "Bed.md": "[[A]]" });
    expect(changed).to.have.keys("A.md", "B.md");
  });

  it("reads no other note for one that the run has made", async () => {
    const body = `await app.vault.create("New.md", ""); await app.vault.create("List.md", "[[New]]"); ${renaming("New.md", "Kale.md")}`;
    const vault = testVault({ ...scriptOf(body), "Bed.md": "[[New]]" }, MACRO);
    const opened = [];
    const open = vault.storage.open.bind(vault.storage);
    vault.storage.open = (path) => opened.push(path) && open(path);
    await vault.allow();
    await vault.save();
    expect(vault.read("List.md")).to.equal("[[Kale]]");
    expect(opened).to.include("s.js").and.not.include("Bed.md");
  });

  it("is previewed though the search for its links takes longer than code may", async () => {
    const vault = testVault({ ...scriptOf(renaming("A.md", "B.md")), "A.md": "", "Bed.md": "[[A]]" }, MACRO);
    await vault.allow();
    const open = vault.storage.open.bind(vault.storage);
    // The search is held until a preview that starts later has used up its time.
    const endless = testVault(scriptOf("await new Promise(() => {});"), MACRO);
    await endless.allow();
    let overrun;
    vault.storage.open = async (path) => {
      if (path === "Bed.md") await (overrun ??= endless.trial());
      return open(path);
    };
    const { halt, changes } = await vault.trial();
    expect((await overrun).halt.reason).to.match(/more than 1 second/);
    expect([halt, changes.map(({ path }) => path).sort()]).to.deep.equal([undefined, ["A.md", "B.md", "Bed.md"]]);
  });
});
