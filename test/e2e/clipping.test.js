import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, describe, it } from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { capture } from "../support/choices.js";
import { button, eventually, field, link, listen, makeVault, QUICKADD, save, section, useApp } from "./browser.js";

const app = useApp();

const PROSE = "Pears fruit on spurs that are two years old or more, so a hard cut every winter costs a harvest. "
  .repeat(4)
  .trim();
const ARTICLE = `<!doctype html><meta charset="utf-8"><title>Pears / a guide</title><meta name="author" content="Garden club">
  <nav><a href="/">Home</a> <a href="/shop">Shop</a></nav>
  <article><p>${PROSE}</p><div id="part"><h2>Cuts</h2>
  <p>See <a href="../tools?a=1">the tools</a>, <a href="javascript:x()">not this</a> and &lt;script&gt; {{DATE}}.</p>
  <ul><li>Dead wood<ol><li>first</li></ol></li><li>Crossing</li></ul>
  <table><tr><th>Month</th><th>Job</th></tr><tr><td>Jan</td><td>cut | tie</td></tr></table>
  <pre><code class="language-sh">prune --hard\n  *all*</code></pre><p><img src="pear.png" alt="A pear" width="400" height="300"></p></div></article>
  <footer>Sign up for the newsletter</footer>`;

const markdown = (origin) =>
  `## Cuts\n\nSee [the tools](${origin}/tools?a=1), not this and \\<script> {{DATE}}.\n\n- Dead wood\n\t1. first\n- Crossing\n\n| Month | Job |\n| --- | --- |\n| Jan | cut \\| tie |\n\n\`\`\`sh\nprune --hard\n  *all*\n\`\`\`\n\n![A pear](${origin}/trees/pear.png)`;

/** Markup that would call the site, or mark the window that it ran in, wherever it came alive. */
const traps = (origin) => {
  const run = "top.ran = true";
  const image = (name) => `<img src="${origin}/${name}" onerror="${run}" onload="${run}">`;
  const quoted = (name) => image(name).replaceAll('"', "&quot;");
  return {
    head: `<!doctype html><head><base href="${origin}/"><meta http-equiv="refresh" content="0;url=${origin}/refresh">
      <meta name="description" content="${quoted("meta")}"><meta property="og:image" content="${origin}/cover">
      <link rel="stylesheet" href="${origin}/sheet"><link rel="preload" as="image" href="${origin}/preload">
      <style>@import "${origin}/import";</style><script src="${origin}/katex.js"></script><script>${run}</script>
      <script type="application/ld+json">${JSON.stringify({ "@context": `${origin}/context`, name: `</textarea>${image("ld")}` })}</script>`,
    html: `<article><p>${PROSE}<sup><a href="#n">1</a></sup></p>${image("image")}<noscript>${image("noscript")}</noscript>
      <iframe src="${origin}/frame" srcdoc="${quoted("srcdoc")}"></iframe><video src="${origin}/video" poster="${origin}/poster" autoplay></video>
      <svg onload="${run}"><image href="${origin}/drawing"/></svg><object data="${origin}/object"></object>
      <p><span class="MathJax" data-mathml="<math><mtext>${quoted("mathml")}</mtext></math>">x</span></p>
      <table><tr><td colspan="2">${image("cell")}</td></tr><tr><td>a</td><td>b</td></tr></table></article>`,
    notes: `<div data-mark="#n">Note ${image("note")}</div>`,
  };
};

const HEADERS = {
  "a strict CSP": { "content-security-policy": "default-src 'none'" },
  "Trusted Types": { "content-security-policy": "require-trusted-types-for 'script'; trusted-types 'none'" },
  COOP: { "cross-origin-opener-policy": "same-origin" },
  "no pop-ups": { "content-security-policy": "sandbox allow-scripts allow-modals allow-same-origin" },
};

describe("the bookmarklet", () => {
  let site;
  const requests = [];
  before(async () => {
    site = await listen((request, response) => {
      requests.push(request.url);
      if (request.url.endsWith("with=traps")) {
        const { head, html } = traps(site.origin);
        const headers = { "content-type": "text/html", ...HEADERS["Trusted Types"] };
        return response.writeHead(200, headers).end(head.replace(/<meta http-equiv.*?>/, "") + html);
      }
      if (!request.url.startsWith("/trees/")) return response.writeHead(404).end();
      response
        .writeHead(200, {
          "content-type": "text/html",
          ...HEADERS[new URL(request.url, site.origin).searchParams.get("with")],
        })
        .end(ARTICLE);
    });
  });
  after(() => site.stop());

  /** Takes the bookmarklet from the settings page, and gives a function that runs it on the article. */
  async function visit(vault, headers, choice) {
    const settings = await app.open(vault);
    await section(settings, "Settings");
    if (choice) await field(settings, "The bookmarklet opens").selectOption(choice);
    const address = await settings.getByRole("link", { name: `Clip to ${choice ?? "Inlet"}` }).getAttribute("href");
    await settings.close();
    const page = await app.context.newPage();
    await page.goto(`${site.origin}/trees/pears?with=${encodeURIComponent(headers)}`);
    const cdp = await app.context.newCDPSession(page);
    // As a bookmark does: outside the page's CSP, and with a user gesture.
    const click = () =>
      cdp.send("Runtime.evaluate", {
        expression: decodeURIComponent(address.slice("javascript:".length)),
        userGesture: true,
      });
    const clip = async () => (await Promise.all([app.context.waitForEvent("page"), click()]))[0];
    return {
      page,
      click,
      clip,
      select: (selector) =>
        page.evaluate((selector) => getSelection().selectAllChildren(document.querySelector(selector)), selector),
    };
  }

  for (const headers of ["a strict CSP", "Trusted Types", "COOP"]) {
    it(`clips a selection to clean Markdown under ${headers}, and loads nothing from the site`, async () => {
      const vault = makeVault();
      const { page, clip, select } = await visit(vault, headers);
      await select("#part");
      requests.length = 0;
      await save(await clip());
      assert.equal(
        vault.read("Clippings/Pears a guide.md").replace(/date: .*/, "date:"),
        `---\nsource: ${page.url()}\ndate:\nauthor: Garden club\n---\n${markdown(site.origin)}\n`,
      );
      assert.deepEqual(
        requests.filter((url) => url !== "/favicon.ico"),
        [],
      );
    });
  }

  it("clips the article when nothing is selected, into a chosen choice", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("{{VALUE:author}}: {{VALUE}}")]);
    await save(await (await visit(vault, "a strict CSP", "Run")).clip());
    assert.ok(vault.read("Log.md").startsWith(`Garden club: ${PROSE}\n\n## Cuts`));
    assert.doesNotMatch(vault.read("Log.md"), /Shop|newsletter/);
  });

  it("runs and loads nothing that a clip holds, even without the app's own policy", async () => {
    const vault = makeVault();
    const page = await app.open(vault);
    await (await app.context.newCDPSession(page)).send("Page.setBypassCSP", { enabled: true });
    for (const isPage of [true, false]) {
      const clip = JSON.stringify({ title: `Traps ${isPage}`, url: site.origin, ...traps(site.origin), isPage });
      await page.goto("about:blank");
      requests.length = 0;
      await page.goto(`${app.address}#${new URLSearchParams({ clip })}`);
      await save(page);
      const note = vault.read(`Clippings/Traps ${isPage}.md`);
      assert.ok(note.includes(`![](${site.origin}/image)`), note);
      assert.doesNotMatch(note.slice(note.indexOf(PROSE)), /top\.ran|<(script|iframe|object)/);
      assert.equal(await page.evaluate(() => window.ran), undefined);
      assert.deepEqual(requests, []);
    }
  });

  it("copies a whole page under Trusted Types without running or loading any of it again", async () => {
    const { page, clip } = await visit(makeVault(), "traps");
    await page.waitForLoadState("networkidle");
    await page.evaluate(() => delete window.ran);
    requests.length = 0;
    assert.match(await field(await clip(), "Text").inputValue(), /^Pears fruit/);
    assert.equal(await page.evaluate(() => window.ran), undefined);
    assert.deepEqual(
      requests.filter((url) => url !== "/favicon.ico"),
      [],
    );
  });

  it("keeps a selection inside code as code", async () => {
    const { clip, select } = await visit(makeVault(), "");
    await select("code");
    assert.equal(await field(await clip(), "Text").inputValue(), "```sh\nprune --hard\n  *all*\n```");
  });

  it("says so when the pop-up is blocked, or the selection is too large", async () => {
    const { page, click, select } = await visit(makeVault(), "no pop-ups");
    const messages = [];
    page.on("dialog", (dialog) => messages.push(dialog.message()) && dialog.dismiss());
    await click();
    await page.evaluate(() => document.querySelector("#part").append("word ".repeat(400_000)));
    await select("#part");
    await click();
    assert.match(messages.join("\n"), /blocked the new window[^]*selection is too large/);
  });
});

describe("a browser without folder access", () => {
  it("explains itself, and works on an imported zip that can be exported again", async () => {
    const page = await app.context.newPage();
    await page.addInitScript(() => delete window.showDirectoryPicker && delete Window.prototype.showDirectoryPicker);
    await page.goto(app.address + link("Run", { value: "new & old" }));
    await page.getByText("This browser cannot open folders").waitFor();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Import a zip").click()]);
    const zip = zipSync({
      "Yard/Log.md": strToU8("old"),
      [`Yard/${QUICKADD}`]: strToU8(JSON.stringify({ choices: [capture("{{VALUE}}")] })),
    });
    await chooser.setFiles({ name: "Yard.zip", mimeType: "application/zip", buffer: Buffer.from(zip) });
    await save(page);
    const handedOver = page.getByRole("link", { name: "Send to Obsidian" });
    await eventually(
      () => handedOver.getAttribute("href"),
      "obsidian://new?file=Log&content=new%20%26%20old&append=true",
    );
    await section(page, "Settings");
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export as a zip").click()]);
    assert.equal(
      Buffer.from(unzipSync(fs.readFileSync(await download.path()))["Yard/Log.md"]).toString(),
      "new & old\nold",
    );
  });
});
