import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { button, eventually, field, listen, makeVault, save, section, undo, useApp } from "./browser.js";

const app = useApp();

const RECIPE = {
  "@type": "Recipe",
  name: "Leek soup",
  recipeYield: 4,
  recipeIngredient: ["2 leeks, sliced", "1 potato"],
};
const PAGE = `<!doctype html><meta charset="utf-8"><title>Leek soup | Plot Weekly</title>
  <meta property="og:site_name" content="Plot Weekly"><meta name="author" content="Plot desk">
  <meta property="article:published_time" content="2026-01-05T10:00:00Z">
  <script type="application/ld+json">${JSON.stringify(RECIPE)}</script><p>Simmer it.</p>`;

describe("a clip and the vault", () => {
  let site;
  before(async () => {
    site = await listen((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(PAGE));
  });
  after(() => site.stop());

  /** Gives the app's first tab, and a function that clips the page's paragraph into a new one. */
  async function clipper(vault) {
    const home = await app.open(vault);
    await section(home, "Settings");
    const address = await home.getByRole("link", { name: "Clip to Inlet" }).getAttribute("href");
    const page = await app.context.newPage();
    const clip = async (path) => {
      await page.goto(site.origin + path);
      await page.evaluate(() => getSelection().selectAllChildren(document.querySelector("p")));
      const code = decodeURIComponent(address.slice("javascript:".length));
      return (await Promise.all([app.context.waitForEvent("page"), page.evaluate(code)]))[0];
    };
    return { home, clip };
  }

  it("keep the page's facts, know its address again, and leave Undo in History once the tab is closed", async () => {
    const vault = makeVault({ "Old.md": "#soup" });
    const { home, clip } = await clipper(vault);
    const first = await clip("/soup");
    await button(first, "soup").click();
    await save(first);
    const note = vault.read("Clippings/Leek soup.md");
    assert.match(note, /\nauthor: Plot desk\npublished: 2026-01-05\ntags:\n {2}- soup\n---\nSimmer it\.\n$/);

    const second = await clip("/soup?utm_source=mail#top");
    await second.getByText("already has this address").waitFor();
    await button(second, "Add the selection to it").click();
    await save(second);
    assert.equal(vault.read("Clippings/Leek soup.md"), `${note}\nSimmer it.\n`);
    await Promise.all([second.waitForEvent("close"), button(second, "Close this tab").click({ noWaitAfter: true })]);
    await section(home, "History");
    await undo(home);
    assert.equal(vault.read("Clippings/Leek soup.md"), note);
  });

  it("fill the user's own template, which is remembered for the page's type until it is forgotten", async () => {
    const vault = makeVault({ "Templates/Dish.md": "---\nrecipeYield:\nrecipeIngredient:\n---\n" });
    const { home, clip } = await clipper(vault);
    const rules = () => JSON.parse(vault.read(".inlet.json") ?? "{}").settings?.shareTypes;
    const first = await clip("/soup");
    await first.getByRole("combobox", { name: "Send to" }).selectOption({ label: "Dish" });
    await button(first, "Always for Recipe pages").click();
    await eventually(rules, { Recipe: "inlet:template:Templates/Dish.md" });

    const second = await clip("/other");
    await field(second, "recipeYield").waitFor();
    await save(second);
    assert.equal(
      vault.read("Leek soup.md"),
      `---\nrecipeYield: 4\nrecipeIngredient:\n  - 2 leeks, sliced\n  - 1 potato\n---\nSimmer it. [Leek soup](${site.origin}/other)\n`,
    );
    await button(home, "Forget the choice for Recipe pages").click();
    await eventually(rules, {});
  });
});
