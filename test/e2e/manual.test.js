import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import MarkdownIt from "markdown-it";
import { ROOT } from "../../scripts/commands.mjs";
import { PICTURES } from "../../scripts/pictures.js";
import { button, eventually, field, indexed, savedOf, section, useApp } from "./browser.js";

const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");
const filesIn = (folder, pattern) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => path.posix.join(folder, name));

const PAGES = ["README.md", "CONTRIBUTING.md", ...filesIn("docs", /\.md$/)];
const tokensOf = (file) => new MarkdownIt().parse(read(file), {});
const inlinesOf = (file, type) =>
  tokensOf(file).flatMap(({ children }) => children?.filter((token) => token.type === type) ?? []);

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file) {
  const headings = tokensOf(file).filter((_, index, all) => all[index - 1]?.type === "heading_open");
  return headings.map(({ content }) =>
    content
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function exists(file, anchor) {
  return fs.existsSync(path.join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));
}

const resolved = (page, address) => (address ? path.posix.join(path.posix.dirname(page), address) : page);

describe("the docs", () => {
  it("link only to files and headings that exist, and the README to every page", () => {
    const links = PAGES.flatMap((page) =>
      inlinesOf(page, "link_open")
        .map((link) => link.attrGet("href"))
        .filter((href) => !href.startsWith("https:"))
        .map((href) => ({ page, file: resolved(page, href.split("#")[0]), anchor: href.split("#")[1] })),
    );
    assert.deepEqual(
      links.filter(({ file, anchor }) => !exists(file, anchor)),
      [],
    );
    const listed = links.filter(({ page }) => page === "README.md").map(({ file }) => file);
    assert.deepEqual(
      PAGES.filter((page) => !listed.includes(page)),
      ["README.md"],
    );
  });

  it("have every page that the code names", () => {
    const sources = ["src", "workers", "cli", "types", "scripts", "test"].flatMap((folder) =>
      filesIn(folder, /\.(ts|js|mjs)$/),
    );
    const named = sources.flatMap((file) => [...read(file).matchAll(/(?<![\w/])(docs\/[\w-]+\.md)(?:#([\w-]+))?/g)]);
    assert.deepEqual(
      named.filter(([, file, anchor]) => !exists(file, anchor)).map(([text]) => text),
      [],
    );
  });

  it("show each picture that `npm run images` draws for them and no other, with a description", () => {
    const images = PAGES.flatMap((page) => inlinesOf(page, "image").map((image) => ({ page, image })));
    const shown = new Set(images.map(({ page, image }) => resolved(page, image.attrGet("src"))));
    const drawn = Object.keys(PICTURES).filter((file) => file.startsWith("docs/"));
    assert.deepEqual([...shown].sort(), drawn.sort());
    assert.deepEqual(filesIn("docs/images", /./).sort(), drawn);
    assert.ok(images.every(({ image }) => image.content.length > 20));
  });
});

describe("a newcomer", () => {
  const app = useApp();

  for (const width of [1280, 360]) {
    it(`sees a picture at ${width} px that has its room before it loads, and fetches none once they have a vault`, async () => {
      const page = await app.context.newPage();
      await page.setViewportSize({ width, height: 760 });
      const held = [];
      await page.route("**/screenshots/*", (route) => void held.push(route));
      await page.goto(app.address, { waitUntil: "domcontentloaded" });
      await eventually(() => held.length, 1);
      const picture = page.getByRole("img");
      const room = await picture.boundingBox();
      await held.pop().continue();
      await eventually(() => picture.evaluate((img) => img.naturalWidth > 0), true);
      assert.deepEqual(await picture.boundingBox(), room);

      await button(page, "Try the demo vault").click();
      await indexed(page);
      await page.reload();
      await indexed(page);
      assert.deepEqual(held, []);
    });
  }

  it("can follow the tour, key by key", async () => {
    const page = await app.page();
    const { keyboard } = page;
    const previewed = (text) => page.getByRole("region", { name: "Preview" }).filter({ hasText: text }).waitFor();
    const today = page.getByRole("region", { name: "Captured today" });
    await button(page, "Try the demo vault").click();
    await indexed(page);

    await keyboard.type("The first swallows are back\n");
    await today.getByText("The first swallows are back").waitFor();

    await keyboard.type("plant\n");
    await field(page, "Name").waitFor();
    await keyboard.type("Chard");
    await field(page, "bed").click();
    await page.getByRole("option", { name: /^East/ }).click();
    await field(page, "sown").pressSequentially("last sunday");
    await field(page, "rows").pressSequentially("2");
    await previewed(/Plants\/Chard\.md.*East.*\d{4}-\d\d-\d\d.*rows\D*2/s);
    await keyboard.press("Control+Enter");
    await savedOf(page).filter({ hasText: "Chard" }).waitFor();

    await keyboard.type("add a task\n");
    await field(page, "Task").waitFor();
    await keyboard.type("Water the seedlings every week friday !high");
    await previewed(/- \[ \] Water the seedlings ⏫ 🔁 every week .*📅/);
    await keyboard.press("Enter");
    await today.getByText("Water the seedlings").waitFor();

    await keyboard.press("Control+z");
    await eventually(() => field(page, "Task").inputValue(), "Water the seedlings every week friday !high");
    await keyboard.press("Escape");
    await page.getByRole("heading", { name: "Drafts" }).waitFor();
    await section(page, "History");
    await page.locator("summary", { hasText: "Chard" }).waitFor();

    await section(page, "Choices");
    await button(page, "New capture").click();
    await button(page, "A line in today's daily note").click();
    await eventually(() => field(page, "Name").inputValue(), "Journal");
    await field(page, "Name").fill("Weather");
    await button(page, "Add a question").first().click();
    await field(page, "Name of the question").pressSequentially("Degrees");
    await field(page, "Kind").selectOption("A number");
    await button(page, "Add").click();
    await field(page, "Degrees").waitFor();
    await button(page, "Save").click();
    await page.getByTitle("Edit Weather").waitFor();
    await keyboard.press("Control+k");
    await field(page, "Capture or search").waitFor();
    await keyboard.type("weather\n");
    await field(page, "Degrees").waitFor();
    await keyboard.type("Sunny");
    await keyboard.press("Tab");
    await keyboard.type("14");
    await previewed(/- \d\d:\d\d Sunny 14/);
    await keyboard.press("Enter");
    await today.getByText("Sunny 14").waitFor();
  });
});
