import { expect } from "chai";
import { editing, reasonOf } from "../support/vault.js";
import { appSettings, changesOf, resultOf } from "./script-runs.js";

const NOTE = `---
tags: [crop, leaf]
up: ["[[Bed|home]]"]
---
# Kale #crop

See [[Bed#North]], ![[a.png]] and \`[[No]]\` [[Gone]]. ^Intro

- [x] sow
  more
	- thin ^thin
- [ ] pick

> [!note]
> [b](Bed.md)

^said
`;
const FILES = { "Kale.md": NOTE, "Bed.md": "[[Kale]] [[Kale]]", "a.png": "x" };
const spelled = ({ position: { start, end } }) => NOTE.slice(start.offset, end.offset);

describe("the metadata cache", () => {
  it("has each part of a note with its position", async () => {
    const cache = await resultOf(
      `const cache = app.metadataCache.getFileCache(file("Kale.md")); return cache.links && cache;`,
      FILES,
    );
    expect(cache.links.map(({ link, displayText }) => [link, displayText])).to.deep.equal([
      ["Bed#North", "Bed > North"],
      ["Gone", "Gone"],
      ["Bed.md", "b"],
    ]);
    expect(cache.embeds.map(spelled)).to.deep.equal(["![[a.png]]"]);
    expect(cache.frontmatterLinks).to.deep.equal([
      { key: "up.0", link: "Bed", original: "[[Bed|home]]", displayText: "home" },
    ]);
    expect(cache.frontmatterPosition.end).to.include({ line: 3, col: 3 });
    expect(cache.headings[0].position.start).to.include({ line: 4, col: 0 });
    expect(cache.tags.map(spelled)).to.deep.equal(["#crop"]);
    expect(cache.sections.map(({ type }) => type)).to.deep.equal([
      "yaml",
      "heading",
      "paragraph",
      "list",
      "callout",
      "paragraph",
    ]);
    expect(cache.listItems.map((item) => [spelled(item), item.parent, item.task])).to.deep.equal([
      ["- [x] sow\n  more", -8, "x"],
      ["- thin ^thin", 8, undefined],
      ["- [ ] pick", -8, " "],
    ]);
    expect(cache.blocks).to.have.keys("intro", "thin", "said");
    expect(spelled(cache.blocks.said)).to.equal("> [!note]\n> [b](Bed.md)");
  });

  it("keeps the tags of the text apart from those of the properties", async () => {
    const cache = `app.metadataCache.getFileCache(file("Kale.md"))`;
    expect(
      await resultOf(`return [${cache}.tags.map((each) => each.tag), obsidian.getAllTags(${cache})];`, FILES),
    ).to.deep.equal([["#crop"], ["#crop", "#leaf", "#crop"]]);
    expect(await resultOf(`return obsidian.getAllTags(${cache});`, FILES)).to.deep.equal(["#crop", "#leaf"]);
  });

  it("knows what links where, with the run's own writes", async () => {
    const body = `const cache = app.metadataCache; const before = cache.unresolvedLinks["Kale.md"];
      await app.vault.create("Gone.md", "[[Kale]]");
      const back = cache.getBacklinksForFile(file("Kale.md"));
      return [before, cache.resolvedLinks["Kale.md"], back.keys(), back.count(), DataviewAPI.page("Bed").file.inlinks.path];`;
    expect(await resultOf(body, FILES)).to.deep.equal([
      { Gone: 1 },
      { "Bed.md": 3, "Gone.md": 1, "a.png": 1 },
      ["Bed.md", "Gone.md"],
      3,
      ["Kale.md"],
    ]);
  });

  it("stops the run rather than hide links that were not foreseen", async () => {
    const body = `return app.metadataCache.getFileCache(file("Kale.md"))["lin" + "ks"];`;
    expect(await reasonOf(resultOf(body, FILES))).to.contain("needs Obsidian");
  });

  it("resolves a link from where it stands", async () => {
    const asked = [
      ["kale", "Long/x.md"],
      ["Kale", ""],
      ["../A/Kale", "Long/x.md"],
      ["/Kale", ""],
      ["", "A/Kale.md"],
      ["v1.2", ""],
    ];
    const body = `return ${JSON.stringify(asked)}.map((each) => app.metadataCache.getFirstLinkpathDest(...each));`;
    expect(await resultOf(body, { "A/Kale.md": "", "Long/Kale.md": "", "v1.2.md": "" })).to.deep.equal([
      "Long/Kale.md",
      "A/Kale.md",
      "A/Kale.md",
      null,
      "A/Kale.md",
      "v1.2.md",
    ]);
  });
});

describe("a link that code asks for", () => {
  const body = `const note = file("A/Red kale.md");
    return [app.fileManager.generateMarkdownLink(note, "B/x.md"), app.fileManager.generateMarkdownLink(note, note.path, "#Top", "up"), app.metadataCache.fileToLinktext(note, "B/x.md")];`;
  for (const [settings, links] of [
    [{}, ["[[Red kale]]", "[[#Top|up]]", "Red kale"]],
    [{ newLinkFormat: "absolute" }, ["[[A/Red kale]]", "[[#Top|up]]", "A/Red kale"]],
    [
      { newLinkFormat: "relative", useMarkdownLinks: true },
      ["[Red kale](../A/Red%20kale.md)", "[up](#Top)", "../A/Red kale"],
    ],
  ]) {
    it(`is in the style of ${JSON.stringify(settings)}`, async () => {
      expect(await resultOf(body, { ...appSettings(settings), "A/Red kale.md": "" })).to.deep.equal(links);
    });
  }
});

describe("files, as code names them", () => {
  it("are found again by the path that made them", async () => {
    const body = `for (const path of ["North .md", "Why?.md"]) { await app.vault.create(path, "a"); await app.vault.append(file(path), await app.vault.adapter.read(path)); }`;
    expect(await changesOf(body)).to.deep.equal({ "North .md": "aa", "Why.md": "aa" });
  });

  it("leave no current note once it is deleted", async () => {
    const { files, current } = editing("Bed.md", "old|");
    const body = `await app.vault.trash(app.workspace.getActiveFile()); return [app.workspace.getActiveFile(), app.workspace.activeEditor];`;
    expect(await resultOf(body, files, { current })).to.deep.equal([null, null]);
  });
});

describe("the workspace", () => {
  it("has one pane, whose editor keeps up with edits and writes", async () => {
    const { files, current } = editing("Bed.md", "one |two|");
    const body = `const { workspace } = app; const view = workspace.getActiveViewOfType(obsidian.MarkdownView); const { editor } = view;
      if (!(view instanceof obsidian.MarkdownView) || view.getMode() !== "source") return;
      editor.replaceRange("zero ", { line: 0, ch: 0 }); editor.replaceSelection("2");
      await app.vault.append(view.file, " three");
      editor.setLine(0, editor.getLine(0) + "!");
      await view.leaf.setViewState(view.leaf.getViewState()); await view.save();
      workspace.iterateAllLeaves((leaf) => leaf.detach()); workspace.leftSplit.collapse(); workspace.trigger("x");`;
    expect(await changesOf(body, files, { current })).to.deep.equal({ "Bed.md": "zero one 2 three!" });
  });

  it("makes the note of a link that leads nowhere", async () => {
    const files = appSettings({ newFileLocation: "folder", newFileFolderPath: "In" });
    expect(
      await resultOf(`await app.workspace.openLinkText("Leek#Top", ""); return app.workspace.getActiveFile();`, files),
    ).to.equal("In/Leek.md");
  });
});

describe("a member that is not provided", () => {
  const owners = [
    "app",
    "app.vault",
    "app.vault.adapter",
    "app.metadataCache",
    "app.fileManager",
    "app.workspace",
    "app.workspace.activeLeaf",
    "app.workspace.activeLeaf.view",
    "app.plugins",
    "DataviewAPI",
    "obsidian",
  ];

  it("is undefined if Obsidian lacks it too", async () => {
    expect(await resultOf(`return [${owners}].filter((owner) => owner.madeUp !== undefined).length;`)).to.equal(0);
  });

  it("stops the run if Obsidian has it, even when caught", async () => {
    expect(await reasonOf(changesOf(`try { app.vault.on("create", () => 1); } catch {}`))).to.contain(
      "app.vault.on needs Obsidian",
    );
  });
});

describe("Obsidian's helpers", () => {
  it("read links, properties and text", async () => {
    const body = `return [obsidian.parseLinktext("A#B#C"), obsidian.parseFrontMatterTags({ Tags: ["a", "#b"] }), obsidian.parseFrontMatterAliases({}), "{0}!".format("a"), Math.clamp(5, 1, 3), obsidian.stripHeadingForLink("a: [[b]]")];`;
    expect(await resultOf(body)).to.deep.equal([{ path: "A", subpath: "#B#C" }, ["#a", "#b"], null, "a!", 3, "a b"]);
  });
});

describe("MetaEdit", () => {
  it("reads and sets properties and inline fields, in the order asked", async () => {
    const body = `const { update, createYamlProperty, getPropertyValue } = app.plugins.plugins.metaedit.api;
      update("rows", 3, "Bed.md"); update("soil", "loam", "Bed.md"); update("soil.ph", 1, "Bed.md"); update("state", "sown", file("Bed.md"));
      createYamlProperty("rows", 9, "Bed.md");
      await createYamlProperty("was", await getPropertyValue("state", "Bed.md"), "Bed.md");`;
    const changed = await changesOf(body, {
      "Bed.md": "---\nrows: 2\n---\nsoil:: clay\n- a [state:: new] b\n```\nsoil:: x\n```\n",
    });
    expect(changed["Bed.md"]).to.equal(
      "---\nrows: 3\nwas: sown\n---\nsoil:: loam\n- a [state:: sown] b\n```\nsoil:: x\n```\n",
    );
  });
});

describe("Moment in code", () => {
  it("has every language, and stays in English until it is told otherwise", async () => {
    expect(await resultOf(`return [moment().locale("hu").format("dddd"), moment().format("dddd")];`)).to.deep.equal([
      "csütörtök",
      "Thursday",
    ]);
    expect(await resultOf(`return moment("12 maaliskuuta", "D MMMM", "fi").month();`)).to.equal(2);
  });

  it("is sent no language if the code names none", async () => {
    expect(await resultOf(`return moment["loc" + "ales"]();`)).to.deep.equal(["en"]);
  });
});
