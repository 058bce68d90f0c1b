import { expect } from "chai";
import { resultOf } from "./script-runs.js";

const FILES = Object.fromEntries(
  Array.from({ length: 300 }, (_, index) => [`Beds/${index}.md`, `---\nrows: ${index}\n---\n`]),
);
const PATHS = "app.vault.getMarkdownFiles().map(({ path }) => path)";

describe("the files that code sees", () => {
  it("are the same objects, in the same order, whichever it asks for first", async () => {
    const body = `const early = file("Beds/270.md"); await app.vault.create("Beds/new.md", "");
      return [${PATHS}, app.vault.getFiles().includes(early), early.parent.children.length];`;
    const paths = await resultOf(`return ${PATHS};`, FILES);
    expect(await resultOf(body, FILES)).to.deep.equal([[...paths, "Beds/new.md"], true, 301]);
  });

  it("each have their own properties and size, one at a time or in bulk", async () => {
    const body = `return Array.from({ length: 300 }, (_, index) => file("Beds/" + (299 - index) + ".md"))
      .map((each) => [each.path, app.metadataCache.getFileCache(each).frontmatter.rows, each.stat.size]);`;
    const expected = Object.entries(FILES).map(([path, text], index) => [path, index, text.length]);
    expect(await resultOf(body, FILES)).to.deep.equal(expected.toReversed());
  });

  it("do not come back once removed", async () => {
    const body = `await app.vault.adapter.remove("Beds/7.md"); return [file("Beds/7.md"), file("Beds").children.length];`;
    expect(await resultOf(body, FILES)).to.deep.equal([null, 299]);
  });
});
