import { expect } from "chai";
import { readWebPage } from "../../src/clip/web-page";
import { shareOfClip } from "../../src/waiting/shares";
import { ADDRESS, clip, PROSE, selectPart, shareOf } from "../support/clips.js";

const pages = await (await fetch(new URL("pages.json", import.meta.url))).json();

const markdownOf = async (page) => (await clip(page)).markdown;
const katex = (tex) =>
  `<span class="katex"><span class="katex-mathml"><math><semantics><mi>x</mi><annotation encoding="application/x-tex">${tex}</annotation></semantics></math></span><span class="katex-html" aria-hidden="true">drawn</span></span>`;
const mathJax2 = (id, tex) =>
  `<span class="MathJax_Preview"></span><span class="MathJax" id="${id}-Frame">drawn</span><script type="math/tex" id="${id}">${tex}</script>`;

/** Each case is tried as a selection and in an article. */
function keeps(cases) {
  for (const [name, [html, expected]] of Object.entries(cases)) {
    it(name, async () => {
      expect(await markdownOf({ html }), "a selection").to.equal(expected);
      expect(await markdownOf({ html, page: true }), "an article").to.equal(expected);
    });
  }
}

describe("the pages of pages.json", () => {
  for (const { why, must, mustNot = [], ...page } of pages.filter(({ must }) => must)) {
    it(why, async () => {
      const markdown = await markdownOf(page);
      for (const pattern of must) expect(markdown).to.match(new RegExp(pattern, "m"));
      for (const pattern of mustNot) expect(markdown).not.to.match(new RegExp(pattern, "m"));
    });
  }
});

describe("a clip keeps", () => {
  keeps({
    "each formula of MathJax 2 with its own source": [
      `<p>Both ${mathJax2("a", "a^2")} and ${mathJax2("b", "b_1")} grow.</p>`,
      "Both $a^2$ and $b_1$ grow.",
    ],
    "a displayed formula": ['<script type="math/tex; mode=display">e = mc^2</script>', "$$\ne = mc^2\n$$"],
    MathML: ["<p>Take <math><mfrac><mi>a</mi><mn>2</mn></mfrac></math> of it.</p>", "Take $\\frac{a}{2}$ of it."],
    "raised and lowered digits": [
      "<p>Add 1<sup>1</sup>/<sub>2</sub> cups to 10<sup>3</sup> seeds.</p>",
      "Add 1<sup>1</sup>/<sub>2</sub> cups to 10<sup>3</sup> seeds.",
    ],
    "raised digits in a heading": [
      "<h2>Sow 10<sup>3</sup> seeds</h2><p>Then wait.</p>",
      "## Sow 10<sup>3</sup> seeds\n\nThen wait.",
    ],
    "the few words that lead to code": ["<div>Run this:</div><pre>sow()</pre>", "Run this:\n\n```\nsow()\n```"],
    "code without the line numbers beside it": [
      '<figure class="highlight sh"><table><tr><td class="gutter"><pre><span class="line">1</span></pre></td><td class="code"><pre><span class="line">sow</span></pre></td></tr></table></figure>',
      "```sh\nsow\n```",
    ],
    "a callout": [
      '<div class="markdown-alert markdown-alert-warning"><p class="markdown-alert-title">Warning</p><p>Frost kills.</p></div>',
      "> [!warning] Warning\n> Frost kills.",
    ],
    "joiners in emoji and Persian": [
      "<p>The 👩\u200D🌾 wrote می\u200Cخواهم in 1400 ه\u200D. ش.</p>",
      "The 👩\u200D🌾 wrote می\u200Cخواهم in 1400 ه\u200D. ش.",
    ],
    "the space before a word that starts with a full stop": ["<p>Use .NET for .5 of it.</p>", "Use .NET for .5 of it."],
    "the numbers of a list around a list": [
      "<ol><li>Dig</li><ol><li>deep</li></ol><li>Sow</li></ol>",
      "1. Dig\n\t1. deep\n2. Sow",
    ],
    "the formulas of a table with spans": [
      `<table><tr><th>Bed</th><th>Area</th></tr><tr><td rowspan="2">North</td><td>${katex("a^2")}</td></tr><tr><td>4</td></tr></table>`,
      "| Bed | Area |\n| --- | --- |\n| North | $a^2$ |\n|  | 4 |",
    ],
    "the cells around a table in a table apart": [
      "<table><tr><td>North</td><td>South</td><td><table><tr><th>a</th><th>b</th></tr><tr><td>1</td><td>2</td></tr></table></td></tr></table>",
      "North\n\nSouth\n\n| a | b |\n| --- | --- |\n| 1 | 2 |",
    ],
    "an image that only a noscript names": [
      '<figure><img src="data:image/gif;base64,R0lGODlhAQABAAAAACw=" alt="Bed"><noscript><img src="/bed.jpg" alt="Bed"></noscript></figure>',
      "![Bed](https://plot.example/bed.jpg)",
    ],
    "a list by role, with the list in it": [
      '<div role="list"><div role="listitem">Leeks</div><div role="listitem">Kale<div role="list"><div role="listitem">Curly</div></div></div></div>',
      "- Leeks\n- Kale\n\t- Curly",
    ],
    "all that a list by role holds beside its items": [
      '<div role="list"><p>Two crops.</p><div><div role="listitem"><p>Leeks stand.</p><p class="content">Kale too.</p></div></div></div>',
      "Two crops.\n\nLeeks stand.\n\nKale too.",
    ],
    "a table by role": [
      '<div role="table"><div role="row"><b role="columnheader">Bed</b><b role="columnheader">Rows</b></div><div role="row"><i role="cell">1</i><i role="cell">2</i></div></div>',
      "| Bed | Rows |\n| --- | --- |\n| 1 | 2 |",
    ],
    "short lists that follow each other": [
      "<ul><li>a</li><li>b</li></ul><ol><li>c</li><li>d</li></ol>",
      "- a\n- b\n1. c\n2. d",
    ],
    "the callouts of documentation sites": [
      '<div class="theme-admonition theme-admonition-tip alert alert--success"><div class="admonitionHeading_x">Hint</div><div><p>Use fleece.</p></div></div><details class="warning"><summary>Frost</summary><p>It kills.</p></details>',
      "> [!tip] Hint\n> Use fleece.\n\n> [!warning] Frost\n> It kills.",
    ],
    "the blank lines of code, without its line numbers": [
      '<pre><span class="linenos">1</span>dig\n\n\n<b>sow</b>\n\n\n</pre><pre><code><span class="line">a</span>\n<span class="line"></span>\n<span class="line"></span>\n<span class="line">b</span></code></pre>',
      "```\ndig\n\n\nsow\n```\n```\na\n\n\nb\n```",
    ],
    "a video as an embed": [
      '<iframe src="https://www.youtube.com/embed/abc123"></iframe>',
      "![](https://www.youtube.com/watch?v=abc123)",
    ],
    "a short sentence with a link to the section above": [
      '<p>See <a href="/garden">the garden</a> too.</p>',
      "See [the garden](https://plot.example/garden) too.",
    ],
  });

  it("a formula whose source is only in MathJax 3's own list", async () => {
    const prepare = (view) => {
      const typesetRoot = view.document.querySelector("mjx-container");
      const math = [{ math: "\\sqrt{x}", display: false, typesetRoot, inputJax: { name: "TeX" } }];
      view.MathJax = { startup: { document: { math } } };
    };
    const html = "<p>Take <mjx-container><svg></svg></mjx-container> of it.</p>";
    expect(await markdownOf({ html, page: true, prepare })).to.equal("Take $\\sqrt{x}$ of it.");
  });

  it("formulas that are still source, and the prices beside them", async () => {
    const head = '<script type="text/plain">MathJax = {}</script>';
    const html = "<p>If $n$ beds take $n^2$ days, pay $5 or $6.</p>";
    for (const page of [true, false])
      expect(await markdownOf({ head, html, page })).to.equal("If $n$ beds take $n^2$ days, pay \\$5 or \\$6.");
  });

  it("code with a date in it, just under the title", async () => {
    const head = '<title>Leeks</title><meta name="author" content="Ann">';
    const html = "<h1>Leeks</h1><pre><code>sown: 2026-01-05\n</code></pre>";
    expect(await markdownOf({ head, html, page: true })).to.equal("```\nsown: 2026-01-05\n```");
  });

  it("the text of a page whose script has its own `Text` and `Element`", async () => {
    const prepare = (view) => {
      selectPart(view);
      view.Text = view.Element = view.Node = class {};
    };
    expect(await markdownOf({ html: "<p>Sow.</p>", prepare })).to.equal("Sow.");
  });

  it("the text of a web component", async () => {
    const html = '<plot-note><template shadowrootmode="open"><p>Sow <slot></slot> now.</p></template>kale</plot-note>';
    expect(await markdownOf({ html, page: true })).to.equal("Sow kale now.");
  });
});

describe("a footnote survives", () => {
  const NOTES = {
    "with its later paragraphs": [
      '<sup id="fnref:1"><a href="#fn:1">1</a></sup>',
      '<div class="footnotes"><ol><li id="fn:1"><p>Note.</p><p>More.</p><pre><code>a\nb</code></pre></li></ol></div>',
      "\n\n\tMore.\n\n\t```\n\ta\n\tb\n\t```",
    ],
    "from Sphinx": [
      '<a class="footnote-reference" href="#f1"><span class="fn-bracket">[</span>1<span class="fn-bracket">]</span></a>',
      '<aside class="footnote-list"><aside class="footnote" id="f1"><span class="label"><span class="fn-bracket">[</span><a href="#id1">1</a><span class="fn-bracket">]</span></span><p>Note.</p></aside></aside>',
    ],
    "from docutils": [
      '<a class="footnote-reference" href="#f1">[1]</a>',
      '<table class="footnote" id="f1"><tr><td class="label"><a href="#id1">[1]</a></td><td>Note.</td></tr></table>',
    ],
    "from the margin": [
      '<label class="sidenote-number"></label><input type="checkbox"><span class="sidenote">Note.</span>',
    ],
  };
  for (const [name, [mark, tail, more = ""]] of Object.entries(NOTES)) {
    it(name, async () => {
      for (const page of [true, false]) {
        const markdown = await markdownOf({ html: `<p>Hardy.${mark}</p>`, tail, page });
        expect(markdown.replace(/\n{3,}/, "\n\n"), `page: ${page}`).to.equal(`Hardy.[^1]\n\n[^1]: Note.${more}`);
      }
    });
  }
});

describe("a selection", () => {
  const between = (from, start, to, end) => (view) => {
    const textOf = (selector) => view.document.querySelector(selector).firstChild;
    view.getSelection().setBaseAndExtent(textOf(from), start, textOf(to), end);
  };

  it("keeps its first and last headings, and what an article would lose as clutter", async () => {
    const html =
      '<h1>Leeks</h1><p><time>5 January 2026</time></p><nav class="share">Share this</nav><p>By Ann</p><h2>Next</h2>';
    expect(await markdownOf({ html })).to.equal("## Leeks\n\n5 January 2026\n\nShare this\n\nBy Ann\n\n## Next");
  });

  it("leaves out what is not shown", async () =>
    expect(await markdownOf({ html: '<p>Leeks</p><p hidden>Kale</p><p class="hidden">Beet</p>' })).to.equal(
      "Leeks\n\nBeet",
    ));

  it("brings the notes of its marks, and no others", async () => {
    const html =
      '<p>Hardy.<sup class="reference"><a href="#cite_note-b">[2]</a></sup> Sweet.<a href="#n3"><sup>3</sup></a></p>';
    const tail =
      '<ol><li id="cite_note-a">Other.</li><li id="cite_note-b"><a href="#cite_ref-b">^</a> To minus ten.</li></ol><p><a name="n3">3.</a> After frost.</p>';
    expect(await markdownOf({ html, tail })).to.equal(
      "Hardy.[^1] Sweet.[^2]\n\n[^1]: To minus ten.\n\n[^2]: After frost.",
    );
  });

  it("keeps the numbers of the items that it cuts out of a list", async () => {
    const html = '<ol><li>Dig</li><li id="a">Sow</li><li id="b">Water well</li></ol>';
    expect(await markdownOf({ html, prepare: between("#a", 0, "#b", 5) })).to.equal("2. Sow\n3. Water");
  });

  it("takes the whole of a formula that it ends in", async () => {
    const html = `<p id="a">Take ${katex("a^2")} of it.</p>`;
    expect(await markdownOf({ html, prepare: between("#a", 0, ".katex-html", 2) })).to.equal("Take $a^2$");
  });

  it("puts a link around blocks on their first line", async () =>
    expect(await markdownOf({ html: '<a href="pie"><div><p>Leek pie</p><p>Forty minutes.</p></div></a>' })).to.equal(
      "[Leek pie](https://plot.example/garden/pie)\n\nForty minutes.",
    ));

  it("keeps the link of a card on its heading", async () =>
    expect(await markdownOf({ html: '<a href="pie"><div><h3>Leek pie</h3></div><p>Forty minutes.</p></a>' })).to.equal(
      "### [Leek pie](https://plot.example/garden/pie)\n\nForty minutes.",
    ));

  it("keeps the lines that only a style shows", async () =>
    expect(await markdownOf({ html: '<div style="white-space: pre-wrap">Dig\nSow</div>' })).to.equal("Dig  \nSow"));

  it("is taken from the field that has the focus", async () => {
    const prepare = ({ document }) => {
      document.querySelector("textarea").focus();
      document.querySelector("textarea").setSelectionRange(4, 11);
    };
    expect(await markdownOf({ html: "<textarea>Dig #a\nSow. No</textarea>", prepare })).to.equal("\\#a  \nSow.");
  });

  it("is taken from the frame that has the focus", async () => {
    const prepare = (view) => {
      const frame = view.document.body.appendChild(view.document.createElement("iframe"));
      frame.contentDocument.body.innerHTML = '<p id="part">Inner.</p>';
      frame.focus();
      selectPart(frame.contentWindow);
    };
    expect(await markdownOf({ html: "<p>Outer.</p>", prepare })).to.equal("Inner.");
  });

  it("is none if it is only white space", async () =>
    expect((await shareOf('<p id="a">Dig in</p>', between("#a", 3, "#a", 4))).isPage).to.equal(true));

  it("does not open with front matter", async () =>
    expect(await markdownOf({ html: "<hr><p>tags: x</p><hr>" })).to.equal("***\n\ntags: x\n\n---"));
});

describe("in Obsidian, a clip's text stays text", () => {
  keeps({
    "in a paragraph": [
      "<p>Tag #leek, %%hide%%, ==mark==, [[link]], $a$ and rating:: 5 in C# at #1.</p>",
      "Tag \\#leek, \\%\\%hide\\%\\%, \\=\\=mark\\=\\=, \\[\\[link\\]\\], \\$a\\$ and rating:\\: 5 in C# at #1.",
    ],
    "in a heading and a caption": [
      '<h2>On #leek</h2><figure><img src="/a.jpg" alt="#kale %%"><figcaption>A #beet bed</figcaption></figure>',
      "## On \\#leek\n\n![\\#kale \\%\\%](https://plot.example/a.jpg)\n\nA \\#beet bed",
    ],
    "in the title of a callout": [
      '<div class="callout" data-callout="tip"><div class="callout-title"><div class="callout-title-inner">On #leek</div></div><div class="callout-content"><p>Sow %%now.</p></div></div>',
      "> [!tip] On \\#leek\n> Sow \\%\\%now.",
    ],
    "in a table that stays HTML": [
      '<table><tr><th colspan="2">#leek %%</th></tr><tr><td>&lt;%+ 1 %&gt;</td><td><code>= 1</code></td></tr></table>',
      '<table><tbody><tr><th colspan="2">&#35;leek &#37;&#37;</th></tr><tr><td>&#60;\u200B%+ 1 %&#62;</td><td><code>\u200B= 1</code></td></tr></tbody></table>',
    ],
    "where it is a Templater tag, in code too": [
      "<p>Write &lt;%* go() %&gt; or <code>&lt;% go() %&gt;</code> or &amp;lt;%+ go() %&gt; here.</p>",
      "Write <\u200B%\\* go() %> or `<\u200B% go() %>` or \\&lt;\u200B%+ go() %> here.",
    ],
    "where it is an inline query": [
      "<p>Write <code>$= dv.go()</code> or <code>=</code> here.</p><pre><code>= this.file</code></pre>",
      "Write `\u200B$= dv.go()` or `=` here.\n\n```\n\u200B= this.file\n```",
    ],
    "where a formula tries to end early": [
      `<p>Take ${katex("a$ `$= go()` \\text{if $b$")} of it.</p>`,
      "Take $a\\( `\\)= go()` \\text{if \\(b\\)$ of it.",
    ],
    "where an exclamation mark would embed a link": [
      '<p>Look at this!<a href="/a">Leeks</a> are in the bed at last.</p>',
      "Look at this\\![Leeks](https://plot.example/a) are in the bed at last.",
    ],
    "and highlights, formulas, code and addresses are not escaped": [
      `<p>Sow <mark>kale</mark> by <code>#a == $b %% c::d</code> and ${katex("a == \\#b")} as <a href="/a?b==$c$#d">shown</a> here.</p>`,
      "Sow ==kale== by `#a == $b %% c::d` and $a == \\#b$ as [shown](https://plot.example/a?b==$c$#d) here.",
    ],
  });

  it("where it is a block that a plugin runs", async () => {
    const labels = {
      dataviewjs: "js",
      dataview: "",
      "js quickadd": "js",
      tasks: "",
      base: "",
      query: "",
      rust: "rust",
    };
    for (const [label, kept] of Object.entries(labels)) {
      const html = `<pre><code data-lang="${label}">go()</code></pre>`;
      expect(await markdownOf({ html }), label).to.equal(`\`\`\`${kept}\ngo()\n\`\`\``);
    }
  });

  it("and no link or frame runs code or calls an app", async () => {
    const html =
      '<p><a href="obsidian://new?file=a">One</a> <a href="javascript:go()">two</a></p><iframe src="/map" title="Map"></iframe>';
    expect(await markdownOf({ html })).to.equal("One two\n\n[Map](https://plot.example/map)");
  });
});

describe("a page's title", () => {
  const TITLES = {
    "Pruning old pear trees - Part 2": "Pruning old pear trees - Part 2",
    "Pears / a guide": "Pears / a guide",
    "Pruning old pear trees - The Plot": "Pruning old pear trees",
    "Pruning old pear trees | Gardening": "Pruning old pear trees",
  };
  for (const [whole, title] of Object.entries(TITLES))
    it(`is “${title}” for “${whole}” on a site that gives no name`, async () =>
      expect((await clip({ head: `<title>${whole}</title>`, html: "<p>Cut.</p>" })).title).to.equal(title));

  const named = '<meta property="og:site_name" content="The Plot">';
  for (const [whole, title] of [
    ["The Plot: Pears", "Pears"],
    ["Pears: a guide » The Plot", "Pears: a guide"],
    ["梨｜The Plot", "梨"],
    ["Pears • plot.example", "Pears"],
    ["Pears: the plot thickens", "Pears: the plot thickens"],
  ])
    it(`is “${title}” for “${whole}” on a site with a name`, async () =>
      expect((await clip({ head: `<title>${whole}</title>${named}`, html: "<p>Cut.</p>" })).title).to.equal(title));
});

describe("a page's facts", () => {
  const jsonLd = (text) => `<script type="application/ld+json">${text}</script>`;
  const head = `<title>Leeks 👩\u200D🌾 | Plot Weekly</title><meta property="og:site_name" content="Plot Weekly">
    <meta name="author" content="Ann"><meta name="description" content="On #leeks"><meta property="og:image" content="/a.jpg">
    ${jsonLd("{ damaged")}${jsonLd('{"@graph":[{"@type":"Recipe","datePublished":"2026-01-05"},{"@type":"Person"}]}')}`;

  for (const page of [true, false]) {
    it(`come with ${page ? "an article" : "a selection"}`, async () =>
      expect(await clip({ head, html: "<p>Sow.</p>", tail: jsonLd('[{"@type":"Book"}]'), page })).to.deep.equal({
        markdown: "Sow.",
        title: "Leeks 👩\u200D🌾",
        author: "Ann",
        site: "Plot Weekly",
        published: "2026-01-05",
        description: "On #leeks",
        image: "https://plot.example/a.jpg",
        meta: [
          ["og:site_name", "Plot Weekly"],
          ["author", "Ann"],
          ["description", "On #leeks"],
          ["og:image", "/a.jpg"],
        ],
        schema: [{ "@type": "Recipe", datePublished: "2026-01-05" }, { "@type": "Person" }, { "@type": "Book" }],
      }));
  }

  const graph = [
    { "@type": "Article", author: { "@id": "#ann" }, image: { "@id": "#cover" } },
    { "@type": "Person", "@id": "#ann", name: "Ann" },
    { "@type": "ImageObject", "@id": "#cover", url: "/a.jpg" },
  ];
  const PLACES = {
    "references of JSON-LD": [
      { head: jsonLd(JSON.stringify({ "@graph": graph })) },
      { image: "https://plot.example/a.jpg" },
    ],
    "Dublin Core": [
      { head: '<meta name="DC.creator" content="Ann"><meta name="DC.date" content="2026">' },
      { published: "2026" },
    ],
    "the byline beside a selection": [
      { tail: '<header><a rel="author" href="/ann">Ann</a> <time datetime="2026-01-05">Monday</time></header>' },
      { published: "2026-01-05" },
    ],
  };
  for (const [place, [parts, facts]] of Object.entries(PLACES))
    it(`are read from ${place}`, async () =>
      expect(await clip({ html: "<p>Sow.</p>", ...parts })).to.include({ author: "Ann", ...facts }));

  it("are empty where the page has none", async () => {
    const page = await clip({ head: '<meta name="author" content="Ann">', html: "<time>2026-01-05</time>" });
    expect(page).to.include({ title: "", author: "Ann", site: "", published: "", description: "", image: "" });
  });

  it("are read from the clip of an earlier bookmarklet", async () => {
    const sent = { title: "Leeks | Plot", author: "Ann", site: "Plot", html: `<article><p>${PROSE}</p></article>` };
    for (const isPage of [true, false]) {
      const { head, notes, ...stored } = shareOfClip(JSON.stringify({ ...sent, isPage }));
      expect([head, notes]).to.deep.equal(["", ""]);
      expect(await readWebPage(stored, ADDRESS)).to.include({
        markdown: PROSE,
        title: "Leeks",
        author: "Ann",
        site: "Plot",
      });
    }
  });
});

describe("a page too large for an address", () => {
  const bulk = "x".repeat(2_000_000);
  const optional = {
    "a site's data": `<script type="text/plain">window._preloads = "${bulk}"</script>`,
    attributes: `<p data-state="${bulk}"></p>`,
    drawings: `<svg><desc>${bulk}</desc></svg>`,
    "JSON-LD": `<script type="application/ld+json">"${bulk}"</script>`,
  };
  for (const [part, tail] of Object.entries(optional)) {
    it(`is clipped without ${part}`, async () => {
      const head = '<meta name="author" content="Ann">';
      expect(await clip({ head, html: "<p>Sow.</p>", tail, page: true })).to.include({
        markdown: "Sow.",
        author: "Ann",
      });
    });
  }

  it("is refused if its text alone is too large", async () =>
    expect(await shareOf(`<p id="part" style="content-visibility: hidden">${bulk}</p>`, selectPart)).to.contain(
      "selection is too large",
    ));
});
