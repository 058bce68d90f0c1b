// The pictures of the manual, the welcome screen and the manifest. Each starts in the launcher of a new demo vault, and leads to what is shown.
import { button, choose, field, option, section } from "../test/e2e/browser.js";
import { openChoice } from "../test/e2e/screens.js";

/** @typedef {import("playwright-core").Page} Page */
/**
 * @typedef {object} Picture
 * @property {number} height
 * @property {number} [width]
 * @property {number} [scale]
 * @property {"light" | "dark"} [colorScheme]
 * @property {number} [quality] Of a WebP file.
 * @property {boolean} [isWhole] Keeps the header and the sides.
 * @property {(page: Page) => Promise<Page | void>} reach Gives a page if it has opened another.
 */

const ARTICLE = `<!doctype html><meta charset="utf-8"><title>Pruning a pear tree</title>
  <meta name="description" content="What to cut in late winter.">
  <meta property="article:published_time" content="2026-02-20T10:00:00Z">
  <article><h2>Three cuts</h2><p>Work on a dry day, <strong>before the buds swell</strong>.</p>
  <ol><li>Dead wood</li><li>Branches that cross</li><li>Upright shoots</li></ol></article>`;

/** @type {(page: Page, text: string) => Promise<void>} */
const previewed = (page, text) => page.getByRole("region", { name: "Preview" }).filter({ hasText: text }).waitFor();

/** @type {(page: Page, text: string) => Promise<void>} */
async function capture(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await page.locator("main li", { hasText: text }).waitFor();
}

/** @type {(page: Page) => Promise<void>} */
async function fillPlant(page) {
  await openChoice(page, "Plant");
  await field(page, "Name").fill("Chard");
  await choose(page, "bed", "East");
  await field(page, "sown").fill("last sunday");
  await field(page, "rows").fill("2");
  await field(page, "hardy").check();
}

/** @type {(page: Page) => Promise<void>} */
async function showPlant(page) {
  await fillPlant(page);
  await previewed(page, "true");
}

/** @type {(page: Page) => Promise<void>} */
async function fillTask(page) {
  await openChoice(page, "Add a task");
  await field(page, "Task").fill("Water the seedlings every week friday !high");
  await page.getByRole("button", { name: /^Keep as text: “!high/ }).waitFor();
}

/** @type {Record<string, Picture>} */
const MANUAL = {
  launcher: {
    height: 474,
    async reach(page) {
      await page.keyboard.type("The first swallows are back");
      await page.getByRole("option", { name: /Add as a task/ }).waitFor();
    },
  },
  form: {
    height: 776,
    async reach(page) {
      await openChoice(page, "Book");
      await field(page, "Title").fill("Emma");
      await choose(page, "Author", "Jane Austen");
      await field(page, "Pages").fill("474");
      await field(page, "Started").fill("last sunday");
      await field(page, "Thoughts").fill("Everyone is wrong about everyone.");
      await previewed(page, "Everyone is wrong");
    },
  },
  template: {
    height: 660,
    async reach(page) {
      await showPlant(page);
      await field(page, "water").click();
      await option(page, "weekly").waitFor();
    },
  },
  task: {
    height: 560,
    async reach(page) {
      await fillTask(page);
      await previewed(page, "⏫");
    },
  },
  board: {
    height: 460,
    async reach(page) {
      await openChoice(page, "Garden jobs");
      await field(page, "Card").fill("Net the currants");
      await field(page, "Date").fill("saturday");
      await previewed(page, "2026-03-14");
    },
  },
  base: {
    height: 520,
    async reach(page) {
      await openChoice(page, "Library");
      await field(page, "Name").fill("Daniel Deronda");
      await choose(page, "author", "George Eliot");
      await field(page, "pages").fill("850");
      await previewed(page, "850");
    },
  },
  clip: {
    height: 740,
    async reach(page) {
      await section(page, "Settings");
      const address = await page.getByRole("link", { name: "Clip to Inlet" }).getAttribute("href");
      const context = page.context();
      const site = "https://example.org/pears";
      await context.route(site, (route) => route.fulfill({ contentType: "text/html", body: ARTICLE }));
      await page.goto(site);
      await page.evaluate(() => getSelection().selectAllChildren(document.querySelector("article")));
      const code = decodeURIComponent(address.slice("javascript:".length));
      const [opened] = await Promise.all([context.waitForEvent("page"), page.evaluate(code)]);
      await previewed(opened, "Upright shoots");
      return opened;
    },
  },
  code: {
    height: 660,
    async reach(page) {
      await openChoice(page, "Pick my next book");
      await page.getByText("Read the code").click();
      await page.getByText("module.exports").waitFor();
    },
  },
  editor: {
    height: 632,
    async reach(page) {
      await section(page, "Notes");
      await option(page, "Books/Persuasion.md").click();
      await field(page, "rating").waitFor();
      await page.getByText("The letter near the end").waitFor();
    },
  },
  "choice-editor": {
    height: 780,
    async reach(page) {
      await section(page, "Choices");
      await page.getByTitle("Edit Journal entry").click();
      await field(page, "What happened?").fill("Sowed the chard");
      await page.locator("ins", { hasText: "Sowed the chard" }).waitFor();
    },
  },
  history: {
    height: 580,
    async reach(page) {
      await capture(page, "The first swallows are back");
      await fillTask(page);
      await button(page, "Save").click();
      await page.locator("main li", { hasText: "Water the seedlings" }).waitFor();
      await section(page, "History");
      await page.locator("summary").first().click();
      await page.locator("ins").first().waitFor();
    },
  },
  phone: {
    width: 360,
    height: 642,
    isWhole: true,
    async reach(page) {
      await fillPlant(page);
      await page.locator(".bar", { hasText: "Chard" }).waitFor();
    },
  },
};

/** @type {(colorScheme: "light" | "dark") => [string, Picture][]} */
const welcome = (colorScheme) => [
  [
    `public/screenshots/welcome-wide-${colorScheme}.webp`,
    { width: 880, height: 548, scale: 1.5, quality: 70, colorScheme, reach: showPlant },
  ],
  [
    `public/screenshots/welcome-narrow-${colorScheme}.webp`,
    { width: 360, height: 468, scale: 2, quality: 70, isWhole: true, colorScheme, reach: MANUAL.phone.reach },
  ],
];

/**
 * Each picture by its file. `welcome.ts` and `vite.config.ts` state the sizes of those in public/.
 * @type {Record<string, Picture>}
 */
export const PICTURES = Object.fromEntries([
  ...Object.entries(MANUAL).map(([name, picture]) => [`docs/images/${name}.webp`, { quality: 90, ...picture }]),
  ...welcome("light"),
  ...welcome("dark"),
  ["public/screenshots/wide.png", { width: 1280, height: 800, isWhole: true, reach: MANUAL.form.reach }],
  ["public/screenshots/narrow.png", { width: 360, height: 740, scale: 2, isWhole: true, reach: async () => undefined }],
]);
