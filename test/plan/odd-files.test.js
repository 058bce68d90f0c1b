import { expect } from "chai";
import { after, capture, creating, ifExists, template } from "../support/choices.js";
import { encode } from "../support/memory.js";
import { QUICKADD, reasonOf, run, testVault } from "../support/vault.js";

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  [...Array(text.length).keys()].forEach((index) => view.setUint16(index * 2, text.charCodeAt(index), littleEndian));
  return new Uint8Array(view.buffer);
}

/** The ways in which the same text is saved. */
const FORMS = {
  "a byte-order mark": (text) => encode(`\uFEFF${text}`),
  CRLF: (text) => encode(text.replaceAll("\n", "\r\n")),
  "CR alone": (text) => encode(text.replaceAll("\n", "\r")),
  "spaces after the fences": (text) => encode(text.replace(/^---$/gm, "--- \t")),
  "tabs for indentation": (text) => encode(text.replace(/^ {2}/gm, "\t")),
  "UTF-16 LE": (text) => utf16(`\uFEFF${text}`, true),
  "UTF-16 BE": (text) => utf16(`\uFEFF${text}`, false),
  "UTF-16 without a mark": (text) => utf16(text, true),
};

const NOTE = "---\ntags:\n  - 庭\nsoil: clay\n---\n## שלום 🌱\n- a\n\n## Next\n";
const ENTRY = capture("- {{VALUE}} {{FIELD:soil}}\\n", after("## שלום 🌱", { insertAtEnd: true }));
const options = { answers: { value: "雨" } };

describe("files as people really have them", () => {
  for (const [form, save] of Object.entries(FORMS)) {
    it(`captures into a note with ${form}, and keeps it in that form`, async () => {
      const vault = testVault({ "Log.md": save(NOTE) }, ENTRY);
      await vault.save(options);
      expect(vault.storage.files.get("Log.md")).to.deep.equal(save(NOTE.replace("- a\n", "- a\n- 雨 clay\n")));
    });

    it(`reads a template and every settings file with ${form}`, async () => {
      const json = (value) => save(JSON.stringify(value, null, 2));
      const vault = testVault({
        "Mold.md": save("---\ncrops:\n  - {{VALUE}}\nrows: '{{VALUE:n}}'\n---\n{{GLOBAL_VAR:g}} {{time}}\n"),
        [QUICKADD]: json({ choices: [template()] }),
        ".obsidian/types.json": json({ types: { crops: "multitext" } }),
        ".obsidian/app.json": json({ newFileLocation: "folder", newFileFolderPath: "New" }),
        ".obsidian/templates.json": json({ timeFormat: "H" }),
        ".inlet.json": json({
          version: 1,
          fields: { rows: { type: "number" } },
          settings: { globalVariables: { g: "é" } },
        }),
      });
      const { changes } = await vault.preview({ presets: { value: "a, b", n: "3" } });
      expect(changes[0].path).to.equal("New/Out.md");
      expect(changes[0].note).to.deep.equal({
        properties: { crops: ["a", "b"], rows: 3 },
        body: [{ kind: "added", text: "é 9" }],
      });
    });

    it(`captures into a canvas with ${form}`, async () => {
      const canvas = (text) => JSON.stringify({ nodes: [{ id: "t", type: "text", text }] }, null, 2);
      const vault = testVault(
        { "B.canvas": save(canvas("a")) },
        capture("b", { captureTo: "B.canvas", captureToCanvasNodeId: "t", prepend: true }),
      );
      await vault.save();
      expect(vault.storage.files.get("B.canvas")).to.deep.equal(save(canvas("a\nb")));
    });
  }

  it("keeps each line's own ending in a mixed file, across two edits", async () => {
    const files = { "Mold.md": "---\nb: 2\n---\nnew\n", "Out.md": "---\r\na: 1\n---\r\none\ntwo\r\nthree\r\n" };
    expect((await run(files, template(ifExists("appendBottom"))))["Out.md"]).to.equal(
      "---\r\na: 1\nb: 2\r\n---\r\none\ntwo\r\nthree\r\n\r\nnew\r\n",
    );
  });

  it("takes the last of two equal keys", async () => {
    const options = await testVault({ "A.md": "---\na: 1\na: 2\n---\n" }).suggest({ kind: "field", name: "a" });
    expect(options.map(({ value }) => value)).to.deep.equal(["2"]);
  });

  it("finds names and anchors in NFD and in another letter case, and makes no twin", async () => {
    const path = "Cafés/Crème.MD".normalize("NFD");
    const choice = capture("x\\n", { captureTo: "cafés/crème", ...creating, ...after("## Été") });
    expect(await run({ [path]: "## Été\n".normalize("NFD") }, choice)).to.deep.equal({
      [path]: "## Été\nx\n".normalize("NFD"),
    });
  });

  it("puts a new note into the folder that exists in another spelling", async () => {
    expect(
      await run({ "Trees/A.md": "", "mold.MD": "x" }, template({ folder: { enabled: true, folders: ["trees"] } })),
    ).to.deep.equal({ "Trees/Out.md": "x" });
  });

  it("finds Obsidian's settings in a renamed folder", async () => {
    const files = { "Log.md": "", ".config/plugins/quickadd/data.json": JSON.stringify({ choices: [capture("x")] }) };
    expect(await run(files)).to.deep.equal({ "Log.md": "x" });
  });

  it("refuses a legacy code page by name, and leaves the note alone", async () => {
    const bytes = new Uint8Array([0x63, 0x61, 0x66, 0xe9, 0x0a]);
    const vault = testVault({ "Log.md": bytes }, capture("x"));
    expect(await reasonOf(vault.save())).to.match(/Log\.md.*legacy code page/);
    expect(vault.storage.files.get("Log.md")).to.deep.equal(bytes);
  });

  it("names a damaged settings file and still offers the built-in choices", async () => {
    const { problems, choices } = await testVault({ [QUICKADD]: '{"choices": [' }).workspace.settings();
    expect(problems[0]).to.contain("data.json” is not valid JSON");
    expect(choices.map(({ name }) => name)).to.include("Daily note");
  });

  const names = [
    ["con", "con-"],
    ["~draft~", "draft"],
    ["..hidden", "hidden"],
    ["👩‍💻 log", "👩💻 log"],
    ["a  b", "a  b"],
    ["é".repeat(200), "é".repeat(115)],
  ];
  for (const [typed, name] of names) {
    it(`makes a name that can be written of ${typed.slice(0, 12)}`, async () => {
      expect(await run({ "Mold.md": "" }, template({}, "{{VALUE}}"), { answers: { value: typed } })).to.have.keys(
        `${name}.md`,
      );
    });
  }
});
