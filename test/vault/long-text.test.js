import { expect } from "chai";
import fc from "fast-check";
import { decodeText, encodeText } from "../../src/vault/encoding";
import { sameBytes } from "../../src/vault/storage";

const TEXT = Array.from({ length: 4000 }, (_, index) => `- ${index} Größe 東京 🌱 of the bed\n`).join("");
const utf8 = (text) => new TextEncoder().encode(text);

describe("an edit of a long text", () => {
  for (const [name, mark, lineEnd] of [
    ["LF", "", "\n"],
    ["CRLF and a byte-order mark", "\uFEFF", "\r\n"],
  ]) {
    it(`is encoded and read back as a short one is, with ${name}`, () => {
      const stored = (text) => utf8(mark + text.replaceAll("\n", lineEnd));
      const original = decodeText(stored(TEXT), "Log.md");
      const offset = fc.oneof(fc.nat(TEXT.length), fc.constantFrom(0, TEXT.length));
      const insert = fc.string({ unit: fc.constantFrom("a", "é", "\n", "🌱", "\uD83C") });
      const check = (from, to, inserted) => {
        const edited = TEXT.slice(0, from) + inserted + TEXT.slice(to);
        const bytes = encodeText(edited, original);
        if (edited.length > 0) expect(sameBytes(bytes, stored(edited))).to.equal(true);
        expect(decodeText(bytes, "Log.md")).to.deep.equal(decodeText(bytes.slice(), "Log.md"));
      };
      fc.assert(fc.property(offset, offset, insert, check), { numRuns: 60 });
    });
  }
});
