import { expect } from "chai";
import { inertText } from "../../src/markdown/inert-text";

describe("a line of a page's text", () => {
  const escaped = {
    "a tag": ["#leek and (#kale)", "\\#leek and (\\#kale)"],
    "a tag after a backslash": ["\\#leek", "\\\\\\#leek"],
    "a comment": ["50%% off", "50\\%\\% off"],
    "a highlight": ["a ==b== c", "a \\=\\=b\\=\\= c"],
    "struck text": ["~~b~~", "\\~\\~b\\~\\~"],
    "an embed": ["![[Diary]]", "!\\[\\[Diary\\]\\]"],
    "a formula": ["$x$", "\\$x\\$"],
    "a Templater tag": ["<%+ tp.file.title %>", "<\u200B%+ tp.file.title %>"],
    "a Templater tag spelled with entities": ["&lt;%+ 1 %>", "\\&lt;\u200B%+ 1 %>"],
    "an inline query": ["`= this.file`", "\\`= this.file\\`"],
    "an inline field": ["rating:: 5", "rating:\\: 5"],
    "a field in brackets": ["(rating:: 5)", "(rating:\u200B: 5)"],
    "a block id": ["Leeks ^top", "Leeks \\^top"],
    HTML: ["<img src=x> <!-- a", "\\<img src=x> \\<!-- a"],
    "front matter": ["---", "\\---"],
    "a heading": ["## Leeks", "\\## Leeks"],
    "a list": ["1. Leeks", "1\\. Leeks"],
    "two lines": [" Leeks\n> kale ", "Leeks > kale"],
  };
  for (const [thing, [text, expected]] of Object.entries(escaped))
    it(`does not become ${thing}`, () => expect(inertText(text)).to.equal(expected));

  it("stays as it is where its signs mean nothing", () => {
    const text = "#1 in C#: 5% of $4 & 2^8 < x = snake_case! https://example.org/#top?q=YQ==";
    expect(inertText(text)).to.equal(text);
  });
});
