// Draws the icons, and the pictures in public/screenshots/ and docs/images/, from the built app: npm run images
// With names, it draws only those pictures. With --screens FOLDER, it saves every screen there, in two widths and themes.
import fs from "node:fs";
import { parseArgs } from "node:util";
import { button, indexed, launch, NOW } from "../test/e2e/browser.js";
import { SCREENS } from "../test/e2e/screens.js";
import { PICTURES } from "./pictures.js";

/**
 * Starts the clock at `now`, and slows it so much that the minute stays while saves keep their order.
 * @type {(times: { now: number, since: number }) => void}
 */
function holdClock({ now, since }) {
  const Real = Date;
  const read = () => now + Math.floor((performance.timeOrigin + performance.now() - since) / 20);
  globalThis.Date = new Proxy(Real, {
    construct: (_, values, target) => Reflect.construct(Real, values.length > 0 ? values : [read()], target),
    get: (_, key) => (key === "now" ? read : Reflect.get(Real, key)),
  });
}

/**
 * The screen below its header, without the empty sides.
 * @type {() => { x: number, y: number, width: number, height: number }}
 */
function contentBox() {
  const { left, width } = document.querySelector(".page").getBoundingClientRect();
  const { bottom } = document.querySelector("header").getBoundingClientRect();
  const margin = Math.min(left, 24);
  return { x: left - margin, y: bottom, width: width + 2 * margin, height: innerHeight - bottom };
}

/** @type {(path: string, picture: import("./pictures.js").Picture) => Promise<void>} */
async function draw(path, { width = 1000, height, scale = 1, colorScheme = "light", quality, isWhole, reach }) {
  const app = await launch({
    viewport: { width, height },
    deviceScaleFactor: scale,
    colorScheme,
    reducedMotion: "reduce",
    args: ["--disable-lcd-text"],
  });
  try {
    // Playwright's own clock does not reach the worker, which dates the demo vault and each save.
    const clock = `(${holdClock})(${JSON.stringify({ now: Date.parse(NOW), since: Date.now() })});`;
    await app.context.addInitScript(clock);
    await app.context.route("**/assets/vault-*.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: clock + (await response.text()) });
    });
    const first = await app.page();
    await button(first, "Try the demo vault").click();
    await indexed(first);
    const page = (await reach(first)) ?? first;
    await page.mouse.move(0, 0);
    await page.evaluate(() => scrollTo(0, 0));
    const clip = isWhole ? undefined : await page.evaluate(contentBox);
    await page.screenshot({ path, clip, quality, animations: "disabled" });
  } finally {
    await app.close();
  }
}

/** @type {(folder: string, width: number, colorScheme: string) => Promise<void>} */
async function drawScreens(folder, width, colorScheme) {
  const app = await launch({ viewport: { width, height: 760 }, colorScheme });
  const page = await app.page();
  for (const [name, reach] of Object.entries(SCREENS)) {
    await reach(page);
    await page.screenshot({ path: `${folder}/${name}-${width}-${colorScheme}.png`, fullPage: true });
  }
  await app.close();
}

/** @type {() => Promise<void>} */
async function drawIcons() {
  const svg = fs.readFileSync("public/icons/icon.svg", "utf8");
  // A maskable icon fills its square and keeps its drawing inside the middle four fifths.
  const maskable = svg.replace('rx="14"', "").replace("<g ", '<g transform="translate(6.4 6.4) scale(.8)" ');
  const app = await launch();
  const page = await app.context.newPage();
  for (const [name, size, source] of [
    ["icon", 192, svg],
    ["icon", 512, svg],
    ["maskable", 512, maskable],
  ]) {
    await page.setViewportSize({ width: size, height: size });
    await page.setContent(`<body style="margin:0">${source.replace("<svg ", '<svg style="display:block" ')}`);
    await page.screenshot({ path: `public/icons/${name}-${size}.png`, omitBackground: true });
  }
  await app.close();
}

const { values, positionals } = parseArgs({ options: { screens: { type: "string" } }, allowPositionals: true });

if (values.screens) {
  for (const width of [1280, 360])
    await Promise.all(["light", "dark"].map((colorScheme) => drawScreens(values.screens, width, colorScheme)));
} else {
  const isAll = positionals.length === 0;
  if (isAll) await drawIcons();
  for (const [path, picture] of Object.entries(PICTURES))
    if (isAll || positionals.some((name) => path.includes(`/${name}`))) await draw(path, picture);
}
