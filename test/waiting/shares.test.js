import { expect } from "chai";
import { clockOf, parametersOf, readLink } from "../../src/waiting/run-link";
import { addressOf, titleOfShare } from "../../src/clip/share-values";
import { newShare, shareOfClip } from "../../src/waiting/shares";

describe("a link", () => {
  const wanted = { choice: "A b", presets: { "x,y": "1\n2" }, now: undefined, vault: undefined };
  const parameters = "choice=A%20b&value-x%2Cy=1%0A2";
  const forms = {
    fragment: `#${parameters}`,
    query: `?${parameters}`,
    "web+inlet address": `?link=${encodeURIComponent(`web+inlet://run?${parameters}`)}`,
    "bare web+inlet address": `?link=${encodeURIComponent(`web+inlet:${parameters}`)}`,
  };
  for (const [form, suffix] of Object.entries(forms)) {
    it(`is read from a ${form}`, () =>
      expect(readLink(parametersOf(`https://example.org/app/${suffix}`))).to.deep.equal(wanted));
  }

  it("sets the clock from a day, from an offset whose plus became a space, and from nothing else", () => {
    expect(new Date(clockOf("2026-03-11")).getHours()).to.equal(12);
    expect(clockOf("2026-03-11T10:00:00 02:00")).to.equal(Date.parse("2026-03-11T08:00:00Z"));
    expect(clockOf("1")).to.be.NaN;
  });
});

describe("a share", () => {
  const cases = [
    [{ url: "https://example.org/a", title: "T" }, "https://example.org/a", "T"],
    [{ text: "Read this (https://example.org/a)." }, "https://example.org/a", "Read this ()."],
    [{ title: "https://example.org/a_(b)" }, "https://example.org/a_(b)", "example.org/a_(b)"],
    [{ files: [new File([""], "IMG_1.jpg")] }, "", "IMG_1"],
    [{ text: "???" }, "", "Shared note"],
  ];
  for (const [parts, address, title] of cases) {
    it(`gets the title ${title}`, () =>
      expect([addressOf(newShare(parts)), titleOfShare(newShare(parts))]).to.deep.equal([address, title]));
  }

  it("keeps a clip that was cut short, as text", () =>
    expect(shareOfClip('{"title":"T","html":"<p>so far').text).to.contain("so far"));
});
