import { expect } from "chai";
import fc from "fast-check";
import { scanBlocks } from "../../src/markdown/block-scan";
import { spellHeading } from "../../src/markdown/blocks";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { Outline } from "../../src/markdown/outline";
import { captureEverywhere } from "../corpus/capture-everywhere.js";
import { holds } from "./arbitraries.js";

const MARGINS = ["> ", ">", ">\t", "- ", "-\t", "* ", "1. ", "2) ", " ", "  ", "   ", "    ", "\t"];
const LINES = [
  ...["", "", "", "text", "text", "# One", "## Two ##", "#", "#tag", "===", "---", "-", "***", "1.", "[a]: /b"],
  ...["```", "```js", "````", "~~~", "``` a`b", "%%", "%% a", "a %%", "%% a %%", "## Two %% a", "`%%`"],
  ...[
    "$$",
    "$$ a",
    "a $$",
    "$$a$$",
    "<!--",
    "-->",
    "<!-- a -->",
    "a <!--",
    "<div>",
    "</div>",
    "<br/>",
    "<pre>",
    "</pre>",
  ],
  ...["k:: ```", "k::", 'k:: @@@"', '"@@@', "| a | b |", "| - | - |"],
];

const margin = fc.oneof(fc.constant([]), fc.array(fc.constantFrom(...MARGINS), { maxLength: 3 }));
const line = fc.tuple(margin, fc.constantFrom(...LINES)).map(([marks, text]) => marks.join("") + text);
const notes = fc.array(line, { maxLength: 40, size: "max" }).map((lines) => lines.join("\n"));

describe("the index's scanner", () => {
  it("finds the blocks and headings that the outline finds", async () => {
    const seen = new Set();
    await holds(notes, async (body) => {
      const outline = new Outline(`\n${body}`);
      expect(scanBlocks(outline.lines)).to.deep.equal(outline.blocks);
      const named = outline.headings.filter(({ text }) => text !== "");
      expect(readNoteFacts(outline.text).headings).to.deep.equal(named.map(spellHeading));
      for (const { kind, depth, first, last } of outline.blocks) {
        seen.add(`${kind}${depth > 0 ? " nested" : ""}`).add(kind === "heading" && last > first ? "underlined" : kind);
      }
    });
    const kinds = ["heading", "fence", "indented", "comment", "math", "html"];
    expect([...seen]).to.include.members([...kinds, ...kinds.map((kind) => `${kind} nested`), "underlined", "value"]);
  });
});

// markdown-it has no blocks for `%%`, so blank lines keep it from joining them to other lines.
const PARTS = [
  ...["## H", "# H", "  ## H", "H\n===", "H\n---", "> ## H\n> text", "- ## H\n  text", "> H\n> ===", "", "", "text"],
  ...[
    "- a",
    "  - b",
    "1. a",
    "3. a",
    "> q",
    "---",
    "***",
    "    code",
    "```\n# no\n```",
    "- a\n  ```\n  # no",
    "[a]: /b\n",
  ],
  ...["<!--\n## no\n-->", "%%\n## no\n\n%%\n", "\n%% a %%\n", "<div>\n</div>", "<br/>", "\n| a |\n| - |\n| b |\n"],
];
const ENDINGS = ["", "\n", "\n\n```\nopen", "\n\n%%\nopen\n", "\n\n<!--\nopen\n", "\n\n<pre>\nopen"];

describe("a capture under any heading", () => {
  it("is in sight and in its section for another parser, and changes no other heading, code, HTML or table", async () => {
    let captures = 0;
    await holds(
      fc.array(fc.constantFrom(...PARTS), { maxLength: 8 }),
      fc.constantFrom(...ENDINGS),
      async (parts, end) => {
        const note = `# Top\n${parts.map((part, index) => part.replace("H", `H${index}`)).join("\n")}${end}`;
        const results = await captureEverywhere(note);
        expect(
          results.filter(({ verdict }) => verdict !== "ok"),
          note,
        ).to.deep.equal([]);
        captures += results.length;
      },
    );
    expect(captures).to.be.above(400);
  });
});
