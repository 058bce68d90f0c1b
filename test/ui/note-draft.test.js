import { EditorState } from "@codemirror/state";
import { expect } from "chai";
import fc from "fast-check";
import { NoteDraft } from "../../src/ui/note/note-draft";
import { takeOver } from "../../src/waiting/draft-owners";
import { DraftSlot } from "../../src/waiting/draft-slot";
import { draftsOf, getDraft, removeDraft } from "../../src/waiting/drafts";

const BASE = "a line of the log\n".repeat(3000);

async function editing() {
  const vaultId = crypto.randomUUID();
  const slot = await DraftSlot.open(vaultId, "note", () => true);
  const note = { vaultId, id: slot.id, state: EditorState.create({ doc: BASE }), wholeWrites: 0, properties: {} };
  const keep = slot.keep.bind(slot);
  slot.keep = (...args) => ++note.wholeWrites && keep(...args);
  const content = () => ({
    kind: "note",
    path: "Log.md",
    base: BASE,
    doc: note.state.doc,
    properties: note.properties,
  });
  const draft = new NoteDraft(slot, content);
  note.edit = (changes) => {
    const transaction = note.state.update({ changes });
    note.state = transaction.state;
    draft.track(transaction.changes);
    return draft.keep();
  };
  note.isKept = async () => ((await getDraft(slot.id))?.text ?? BASE) === note.state.doc.toString();
  return note;
}

describe("the draft of a long note", () => {
  it("is stored whole once, and still holds each key and the panel's text", async () => {
    const note = await editing();
    for (const [index, insert] of [..."typed"].entries()) {
      note.properties = { soil: insert };
      await note.edit({ from: 900 + index, insert });
      expect(await note.isKept()).to.equal(true);
    }
    const [draft, ...others] = await draftsOf(note.vaultId);
    expect([note.wholeWrites, others, draft.properties]).to.deep.equal([1, [], { soil: "d" }]);
    expect(draft.text).to.equal(note.state.doc.toString());
    await takeOver(note.id);
    expect(await note.isKept()).to.equal(true);
  });

  it("holds the text after any edits, however near or far apart", async () => {
    const from = fc.oneof(fc.nat(12), fc.nat(BASE.length), fc.constant(Infinity));
    const edits = fc.array(fc.tuple(from, fc.nat(4), fc.string({ maxLength: 4 })), { maxLength: 8 });
    const check = async (all) => {
      const note = await editing();
      const within = (offset) => Math.min(offset, note.state.doc.length);
      await Promise.all(
        all.map(([at, gone, insert]) => note.edit({ from: within(at), to: within(at + gone), insert })),
      );
      expect(await note.isKept()).to.equal(true);
      await removeDraft(note.id);
    };
    await fc.assert(fc.asyncProperty(edits, check), { numRuns: 30 });
  }).timeout(30_000);

  it("is stored whole again if it was removed meanwhile, and goes when the edits are taken back", async () => {
    const note = await editing();
    await note.edit({ from: 0, insert: "a" });
    await removeDraft(note.id);
    await note.edit({ from: 1, insert: "b" });
    expect(await note.isKept()).to.equal(true);
    await note.edit({ from: 0, to: 2 });
    expect(await draftsOf(note.vaultId)).to.deep.equal([]);
  });
});
