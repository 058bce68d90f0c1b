// Draws the icons and the screenshots in public/ from the built app: npm run images
// With a folder as its argument, it instead saves every screen there, wide and narrow, light and dark.
import fs from "node:fs";
import { launch } from "../test/e2e/browser.js";
import { SCREENS } from "../test/e2e/screens.js";

const [folder] = process.argv.slice(2);

/** @type {(viewport: { width: number, height: number }, options: object, pathOf: (screen: string) => string | undefined) => Promise<void>} */
async function photograph(viewport, options, pathOf) {
  const app = await launch({ viewport, ...options });
  const page = await app.page();
  for (const [name, reach] of Object.entries(SCREENS)) {
    await reach(page);
    const path = pathOf(name);
    if (path) await page.screenshot({ path, fullPage: folder !== undefined });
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

if (folder) {
  for (const width of [1280, 360]) {
    await Promise.all(
      ["light", "dark"].map((colorScheme) =>
        photograph({ width, height: 760 }, { colorScheme }, (name) => `${folder}/${name}-${width}-${colorScheme}.png`),
      ),
    );
  }
} else {
  await drawIcons();
  await photograph({ width: 1280, height: 800 }, {}, (name) =>
    name === "form" ? "public/screenshots/wide.png" : undefined,
  );
  await photograph({ width: 360, height: 740 }, { deviceScaleFactor: 2 }, (name) =>
    name === "launcher" ? "public/screenshots/narrow.png" : undefined,
  );
}
