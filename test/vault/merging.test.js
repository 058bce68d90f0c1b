import { expect } from "chai";
import { saveNote } from "../../src/engine/note-files";
import { capture, creating } from "../support/choices.js";
import { reasonOf, testVault } from "../support/vault.js";

const utf16 = (text) => [0xff, 0xfe, ...[...text].flatMap((letter) => [letter.charCodeAt(0), 0])];

async function committed(before, after, now, path = "Log.md") {
  const vault = testVault({ [path]: before });
  const { workspace, storage } = vault;
  const old = storage.files.get(path);
  storage.put(path, after);
  const changes = [{ path, before: old, after: storage.files.get(path) }];
  storage.put(path, old);
  const id = await workspace.writing(() => workspace.commit({ changes, folders: [] }, "Edit"));
  storage.put(path, now);
  return { ...vault, undo: () => workspace.undo(id) };
}

describe("Undo after other changes", () => {
  for (const start of ["", "old", "old\n", "# Log\n\n"]) {
    for (const format of ["- {{VALUE}}\\n", "{{VALUE}}"]) {
      for (const prepend of [true, false]) {
        it(`takes back the first of two captures of ${format} at the ${prepend ? "end" : "top"} of ${JSON.stringify(start)}`, async () => {
          const [both, only] = [0, 1].map(() => testVault({ "Log.md": start }, capture(format, { prepend })));
          const { id } = await both.save({ answers: { value: "first" } });
          for (const vault of [both, only]) await vault.save({ answers: { value: "second" } });
          await both.workspace.undo(id);
          // The blank line that the second capture put before itself depends on what it followed.
          expect(both.read("Log.md").match(/.+/g)).to.deep.equal(only.read("Log.md").match(/.+/g));
        });
      }
    }
  }

  it("keeps the mark, and gives a line that comes back its own ending", async () => {
    const vault = await committed("\uFEFFa\r\nb\nc\r\nd\r\n", "\uFEFFa\r\nc\r\nd\r\n", "\uFEFFa\r\nc\r\nD\r\n");
    await vault.undo();
    expect(vault.read("Log.md")).to.equal("\uFEFFa\r\nb\nc\r\nD\r\n");
  });

  it("keeps the encoding and the line ends that the file has been given since", async () => {
    const vault = await committed("a\nb\nc\n", "a\nc\n", utf16("a\r\nc\r\nd\r\n"));
    await vault.undo();
    expect([...vault.storage.files.get("Log.md")]).to.deep.equal(utf16("a\r\nb\r\nc\r\nd\r\n"));
  });

  const REFUSED = {
    "an entry that has been edited": ["a\n", "a\nnew\n", "a\nnew, edited\n"],
    "an entry that has been moved": ["a\nb\nc\n", "new\na\nb\nc\n", "a\nb\nc\nnew\n"],
    "a file that is not text": ["\0\0a\nb\n", "\0\0a\nb\nc\n", "\0\0A\nb\nc\n", "a.bin"],
    "a merge that would break JSON": ["[\n1,\n2\n]", "[\n2\n]", "[\n]", "a.canvas"],
  };
  for (const [what, [before, after, now, path = "Log.md"]] of Object.entries(REFUSED)) {
    it(`refuses ${what}`, async () => {
      const vault = await committed(before, after, now, path);
      expect(await reasonOf(vault.undo())).to.contain("in the same place");
      expect(vault.read(path)).to.equal(now);
    });
  }

  it("does not delete a created note that has been edited", async () => {
    const vault = testVault({}, capture("made\\n", creating));
    const { id } = await vault.save();
    vault.storage.put("Log.md", "made\nmine\n");
    expect(await reasonOf(vault.workspace.undo(id))).to.contain("Undo would delete it");
    expect(vault.read("Log.md")).to.equal("made\nmine\n");
  });
});

describe("saving the editor's text", () => {
  it("merges a change elsewhere, in the file's own form", async () => {
    const vault = testVault({ "Log.md": "\uFEFFa\r\nb\nc\r\ntheirs\n" });
    const { text } = await saveNote(vault.workspace, "Log.md", "a\nb\nc\n", "mine\nb\nc\n", false);
    expect([text, vault.read("Log.md")]).to.deep.equal(["mine\nb\nc\ntheirs\n", "\uFEFFmine\r\nb\nc\r\ntheirs\n"]);
  });

  it("refuses an overlap", async () => {
    const vault = testVault({ "Log.md": "theirs\n" });
    expect(await reasonOf(saveNote(vault.workspace, "Log.md", "a\n", "mine\n", false))).to.contain(
      "lines that you edited",
    );
    expect(vault.read("Log.md")).to.equal("theirs\n");
  });
});
