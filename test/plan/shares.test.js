import { expect } from "chai";
import { parse } from "yaml";
import { valuesOfShare } from "../../src/clip/share-values";
import { newShare } from "../../src/waiting/shares";
import { capture, template } from "../support/choices.js";
import { run, testVault } from "../support/vault.js";

const URL = "https://www.plot.example/leeks?id=7";
const LINK = `[Leek soup](${URL})`;
const TODAY = "2026-03-12.md";
const RECIPE = {
  "@type": ["Recipe"],
  name: "Leek soup",
  author: [{ "@id": "#desk" }],
  image: [{ "@type": "ImageObject", name: "A pot", url: "https://plot.example/a.jpg" }, "https://plot.example/b.jpg"],
  datePublished: "2026-01-05T23:30:00-08:00",
  recipeYield: ["4 servings", "4"],
  keywords: "winter, soup",
  isbn: "9780141439549",
  suitableForDiet: "https://schema.org/VeganDiet",
  supply: ["salt", { "@type": "PropertyValue", value: 2, unitText: "l", name: "stock" }],
  aggregateRating: { "@type": "AggregateRating", ratingValue: "4.5" },
  recipeIngredient: ["2 leeks, sliced", "1 potato"],
  recipeInstructions: [
    {
      "@type": "HowToSection",
      name: "Base",
      itemListElement: [{ "@type": "HowToStep", name: "1", text: "Boil #1 pot" }],
    },
  ],
};
const PAGE = {
  meta: [
    ["og:type", "article"],
    ["article:tag", "leeks"],
    ["article:tag", "frost"],
  ],
  schema: [
    { "@type": "WebSite", name: "Plot", slogan: "Dig" },
    { "@type": "Person", "@id": "#desk", name: "Desk, Plot" },
    RECIPE,
  ],
};

const clip = (presets = {}, page = PAGE) => ({
  ...{ shared: true, link: LINK, page },
  presets: { value: "Simmer.", title: "Leek soup", url: URL, author: "", site: "Plot", ...presets },
});
const shared = async (parts) => ({ shared: true, ...(await valuesOfShare(newShare(parts))) });
const propertiesOf = (note) => parse(/^---\n([^]*?)^---/m.exec(note)[1]);
const made = async (mold, files = {}, request = clip()) =>
  (await run({ "Mold.md": mold, ...files }, template(), request))["Out.md"];
const filled = async (yaml, ...more) => propertiesOf(await made(`---\n${yaml}\n---\n`, ...more));

describe("a page's values", () => {
  const VALUES = {
    "schema:name": "Leek soup",
    "schema:@WebSite:name": "Plot",
    "schema:slogan": "Dig",
    "schema:author": ["Desk, Plot"],
    "schema:author[0].name": "Desk, Plot",
    "schema:recipeIngredient": ["2 leeks, sliced", "1 potato"],
    "schema:recipeInstructions[*].itemListElement.text": ["Boil #1 pot"],
    "schema:aggregateRating.ratingValue": 4.5,
    "schema:datePublished": "2026-01-05",
    "schema:keywords": ["winter", "soup"],
    "schema:isbn": "9780141439549",
    "schema:aggregateRating": 4.5,
    "schema:suitableForDiet": "VeganDiet",
    "schema:supply": ["salt", "2 l stock"],
    "schema:nothing": null,
    "meta:OG:type": "article",
    "meta:property:article:tag": ["leeks", "frost"],
  };
  for (const [name, value] of Object.entries(VALUES))
    it(`give ${name} with its type`, async () => expect((await filled(`x: {{VALUE:${name}}}`)).x).to.deep.equal(value));

  it("keep a list's items whole when one is added", async () => {
    const vault = testVault({ "Mold.md": "---\nx: {{VALUE:schema:recipeIngredient}}\n---\n" }, template());
    const [field] = (await vault.preview(clip())).fields;
    expect([field.multi, field.value]).to.deep.equal([true, RECIPE.recipeIngredient]);
  });

  it("stay text in the body, where a list can be a list too", async () => {
    const mold = "{{VALUE:description}}\n{{VALUE:schema:recipeIngredient}}\n{{VALUE:url}}";
    expect(await made(mold, {}, clip({ description: "#soup [[x]] ==y==" }))).to.equal(
      `\\#soup \\[\\[x\\]\\] \\=\\=y\\=\\=\n- 2 leeks, sliced\n- 1 potato\n${URL}`,
    );
  });

  it("give a list the mark of its line, and commas within a line", async () => {
    const list = "{{VALUE:meta:article:tag}}";
    expect(await made(`> 1. ${list}\n\n- [ ] ${list}\n\nOn ${list}`)).to.equal(
      "> 1. leeks\n> 2. frost\n\n- [ ] leeks\n- [ ] frost\n\nOn leeks, frost",
    );
  });

  it("are read without the HTML that a site has left in them, and with the page's own day", async () => {
    const data = {
      "@type": "Recipe",
      name: "Mac &amp; cheese",
      text: "<p>Stir</p><p>1 < 2</p>",
      url: "https://a.example/?a&copy;",
    };
    const head = `<meta property="article:published_time" content="January 5, 2026 11:30 pm"><script type="application/ld+json">${JSON.stringify(data)}</script>`;
    const { page, presets } = await shared({ head, html: "<p>x</p>", url: URL });
    expect(page.schema).to.deep.equal([{ ...data, name: "Mac & cheese", text: "Stir 1 < 2" }]);
    expect(presets.published).to.equal("2026-01-05");
  });

  it("give a day however the page spells it", async () => {
    for (const day of ["2026/1/5", "2026.01.05", "2026年1月5日", "20260105", "1767607200"]) {
      const { presets } = await shared({ head: `<meta name="date" content="${day}">`, html: "<p>x</p>", url: URL });
      expect(presets.published, day).to.equal("2026-01-05");
    }
  });

  it("put no Templater tag into a property", async () => {
    const page = { meta: [], schema: [{ "@type": "Book", genre: "<% tp.x() %>" }] };
    expect(await made("---\ngenre:\n---\n", {}, clip({}, page)))
      .to.include("tp.x()")
      .and.not.include("<%");
  });
});

describe("a template's blank properties", () => {
  it("take the values of the page's subject, and of nothing around it", async () => {
    expect(
      await filled("name:\nslogan:\nimage:\nrecipeingredient: []\nsource:\nisbn: own\nrecipeYield:"),
    ).to.deep.equal({
      ...{ name: "Leek soup", slogan: null, image: "https://plot.example/a.jpg", source: URL, isbn: "own" },
      ...{ recipeingredient: RECIPE.recipeIngredient, recipeYield: ["4 servings", "4"] },
    });
  });

  it("take them in the types that the vault has", async () => {
    const other = '---\nrecipeYield: 2\nauthor:\n  - "[[Bo]]"\nkeywords: one\ndatePublished: 2020-01-01T10:00\n---\n';
    expect(await filled("recipeYield:\nauthor:\nkeywords:\ndatePublished:", { "Other.md": other })).to.deep.equal({
      ...{ recipeYield: 4, author: ["[[Desk, Plot]]"], keywords: "winter, soup", datePublished: "2026-01-05T23:30" },
    });
  });

  it("stay blank once the user has cleared them", async () => {
    expect(await filled("name:", {}, { ...clip(), answers: { "property:name": "" } })).to.deep.equal({ name: null });
  });
});

describe("Web clip", () => {
  const choice = "Web clip";
  const none = { meta: [], schema: [] };
  const clipped = async (files, request) =>
    propertiesOf((await run(files, [], { choice, ...request }))["Clippings/Leek soup.md"]);
  const OLD = {
    "Clippings/Kale.md": "---\nsource: https://plot.example/kale\nstatus: unread\ntags: [clip]\n---\n",
    "Notes.md": "#soup #slow-cooking #cars #garden/frost",
  };

  it("adds only the facts that the page has", async () => {
    const base = { source: URL, date: "2026-03-12" };
    expect(await clipped(OLD, clip({}, none))).to.deep.equal(base);
    const facts = { author: "Plot desk", published: "2026-01-05", description: "true" };
    expect(await clipped({}, clip(facts, none))).to.deep.equal({ ...base, ...facts });
  });

  it("suggests the vault's tags and values that fit the page or its site", async () => {
    const { fields } = await testVault(OLD).preview({ choice, ...clip({ value: "It is about slow cooking." }) });
    const suggested = Object.fromEntries(
      fields.filter((field) => field.suggested).map((field) => [field.label, field.suggested]),
    );
    expect(suggested.status).to.deep.equal(["unread"]);
    expect(suggested.tags).to.have.members(["clip", "soup", "garden/frost", "slow-cooking"]);
    expect((await clipped(OLD, { ...clip(), answers: { "property:tags": ["soup"] } })).tags).to.deep.equal(["soup"]);
  });
});

describe("a note with a share's address", () => {
  const holders = async (line) =>
    (await testVault({ "Old.md": `${line}\n` }).preview({ choice: "Web clip", ...clip() })).sameAddress;

  it("is found whatever the tracking, the fragment, the scheme and the property", async () => {
    for (const line of [
      "---\nsource: http://plot.example/leeks/?utm_source=x&id=7&fbclid=1#top\n---",
      `---\nlinks:\n  - "[Soup](${URL})"\n---`,
      `url:: ${URL}`,
    ])
      expect(await holders(line), line).to.deep.equal(["Old.md"]);
  });

  it("is found by a link in its text, or an address that ends a sentence", async () => {
    for (const line of [`- 09:42 Simmer. ${LINK}`, `See ${URL}.`])
      expect(await holders(line), line).to.deep.equal(["Old.md"]);
  });

  it("is found however a link spells the signs of its path", async () => {
    const request = { choice: "Web clip", ...clip({ url: "https://plot.example/K%C3%B6hl_(a)" }) };
    for (const line of ["[a](https://plot.example/Köhl_%28a%29)", "[a](https://plot.example/K%c3%b6hl_\\(a\\))"])
      expect((await testVault({ "Old.md": line }).preview(request)).sameAddress, line).to.deep.equal(["Old.md"]);
  });

  it("is the one about the page, where others only link to it", async () => {
    const vault = testVault({ "Log.md": LINK, "Old.md": `url:: ${URL}` });
    expect((await vault.preview({ choice: "Web clip", ...clip() })).sameAddress).to.deep.equal(["Old.md"]);
  });

  it("is no note of another page", async () => {
    for (const other of [
      "https://plot.example/leeks?id=70",
      "https://plot.example/leeks",
      "https://myplot.example/leeks?id=7",
    ])
      expect(await holders(`url:: ${other}`), other).to.deep.equal([]);
  });

  it("keeps its own footnotes apart from those of the selection", async () => {
    const request = { ...clip({ value: "New[^1]\n\n[^1]: two" }), answers: { "__qa.captureTargetFilePath": "Old.md" } };
    const old = `---\nurl: ${URL}\n---\nOld[^1]\n\n[^1]: one\n`;
    expect(await run({ "Old.md": old }, [], { choice: "inlet:add-to-note", ...request })).to.deep.equal({
      "Old.md": `${old}\nNew[^2]\n\n[^2]: two\n`,
    });
  });

  it("takes the selection without a second link, and with no warning", async () => {
    const old = "---\nsource: https://plot.example/leeks?id=7#a\n---\nOld\n";
    const vault = testVault({ "Old.md": old });
    const request = { choice: "inlet:add-to-note", ...clip(), answers: { "__qa.captureTargetFilePath": "Old.md" } };
    expect((await vault.preview(request)).warnings).to.deep.equal([]);
    await vault.save(request);
    expect(vault.read("Old.md")).to.equal(`${old}\nSimmer.\n`);
  });
});

describe("a clip as an entry", () => {
  const board = "kanban-plugin: board\n";
  const noteWith = (yaml) => `---\n${yaml}---\n\n## Do\n\n- [ ] Old[^1]\n\n[^1]: one\n`;
  const ENTRIES = {
    "a list item": ["Daily note", TODAY, "a: b\n"],
    "a task": ["inlet:task", TODAY, "a: b\n"],
    "a card": ["inlet:board:Board.md", "Board.md", board],
  };
  for (const [kind, [choice, path, yaml]] of Object.entries(ENTRIES)) {
    const saved = async (note) =>
      (await run({ [path]: note }, [], { choice, ...clip({ value: "New[^1]\n\n[^1]: two" }) }))[path];

    it(`has its link, and footnotes after the note's own, in ${kind}`, async () =>
      expect(await saved(noteWith(yaml)))
        .to.include(LINK)
        .and.include("New[^2]")
        .and.include("[^2]: two")
        .and.include("Old[^1]"));

    it(`has no link in ${kind} of a note about its page`, async () =>
      expect(await saved(noteWith(`${yaml}source: ${URL}\n`)))
        .to.include("New")
        .and.not.include(LINK));
  }
});

describe("a share's link", () => {
  const daily = async (parts, more) =>
    (await run({}, [], { choice: "Daily note", ...(await shared(parts)), ...more }))[TODAY];
  const SHARE = { title: "Leek soup", text: "Simmer.", url: URL };

  it("follows its text in a built-in choice, also once that is edited", async () => {
    expect(await daily(SHARE)).to.equal(`- 09:42 Simmer. ${LINK}\n`);
    expect(await daily(SHARE, { answers: { value: "one\ntwo" } })).to.equal(`- 09:42 one\n  two\n\n  ${LINK}\n`);
    const task = await run({}, [], { choice: "inlet:task", ...(await shared({ ...SHARE, text: "Cook it tomorrow" })) });
    expect(task[TODAY]).to.equal(`- [ ] Cook it ${LINK} 📅 2026-03-13\n`);
  });

  it("stands for a bare address, and is not added to a text that has it", async () => {
    expect(await daily({ title: "Leek soup", text: URL })).to.equal(`- 09:42 ${LINK}\n`);
    expect(await daily({ url: URL })).to.equal(`- 09:42 ${URL}\n`);
    expect(await daily({ title: "Leek soup", text: `See ${URL}` })).to.equal(`- 09:42 See ${URL}\n`);
  });

  it("stays a link whatever its title and address hold", async () => {
    expect(await daily({ title: "[a] #b", text: "x", url: "https://plot.example/a_(b)" })).to.equal(
      "- 09:42 x [\\[a\\] \\#b](https://plot.example/a_%28b%29)\n",
    );
  });

  it("is left out of the user's own choice, with a warning", async () => {
    const vault = testVault({ "Log.md": "" }, capture("{{VALUE}}"));
    expect((await vault.preview(await shared(SHARE))).warnings.join()).to.include("leaves out the address");
  });

  it("follows the text in a new note, which the title names", async () => {
    const request = { choice: "New note", ...(await shared(SHARE)) };
    expect(await run({}, [], request)).to.deep.equal({ "Leek soup.md": `Simmer. ${LINK}\n` });
    expect((await testVault().preview(request)).warnings).to.deep.equal([]);
    expect(await run({}, [], { choice: "New note", ...(await shared({ text: "Buy twine" })) })).to.deep.equal({
      "Buy twine.md": "",
    });
  });

  it("is not added to a template that has a property for the address", async () => {
    const files = { "Templates/Dish.md": "---\nurl:\n---\n# {{VALUE}}\n" };
    expect(await run(files, [], { choice: "Dish", ...clip() })).to.deep.equal({
      "Leek soup.md": `---\nurl: ${URL}\n---\n# Leek soup\nSimmer.\n`,
    });
  });
});

describe("schema.org as a note's context", () => {
  const typesIn = async (context) => {
    const yaml = `${context}\nnumberOfPages: "412"\ndatePublished: 1871\ngenre: novel\nprice: free\nendDate:`;
    const { workspace } = testVault({ "Book.md": `---\n${yaml}\n---\n` });
    await workspace.settings();
    return ["numberOfPages", "datePublished", "genre", "price", "endDate"].map((name) => {
      const { type, repeated } = workspace.catalog.typeOf(name);
      return repeated ? "list" : type;
    });
  };

  it("types its common properties, where their values fit", async () => {
    for (const context of [
      '"@context": https://schema.org',
      '"@context":\n  "@vocab": http://schema.org/',
      '"@context": [https://schema.org/]',
    ])
      expect(await typesIn(context), context).to.deep.equal(["number", "date", "list", "text", "date"]);
  });

  it("types nothing under another context", async () => {
    expect(await typesIn('"@context": https://schema.org.example/')).to.deep.equal([
      "text",
      "number",
      "text",
      "text",
      "text",
    ]);
  });

  it("types a template's blank properties", async () => {
    const vault = testVault(
      { "Mold.md": '---\n"@context": https://schema.org\nnumberOfPages:\ndatePublished:\n---\n' },
      template(),
    );
    const { fields } = await vault.preview();
    expect(fields.slice(0, 2).map(({ widget }) => widget)).to.deep.equal(["number", "date"]);
  });
});
