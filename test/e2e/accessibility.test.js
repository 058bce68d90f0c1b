import assert from "node:assert/strict";
import { describe, it } from "node:test";
import axe from "axe-core";
import { useApp } from "./browser.js";
import { misfits } from "./fit.js";
import { SCREENS } from "./screens.js";

const app = useApp({ reducedMotion: "reduce" });

function measure() {
  const shown = (element) => element.checkVisibility({ opacityProperty: true });
  // Fields may be lower on a wide screen with a mouse.
  const least = (element) => (innerWidth >= 860 && element.closest(".field") ? 35.5 : 43.5);
  const targets = [
    ...document.querySelectorAll("button, nav a, select, summary, [role=option], input:not([type=checkbox])"),
  ].filter(shown);
  return {
    focusLost: document.activeElement === document.body,
    moving: [...document.querySelectorAll("*")].some(
      (element) => getComputedStyle(element).transitionDuration !== "0s",
    ),
    small: targets
      .filter((element) => (element.closest(".combo") ?? element).getBoundingClientRect().height < least(element))
      .map(({ outerHTML }) => outerHTML.slice(0, 80)),
  };
}

// 640 px is what a 1280 px window gives the page at 200% zoom.
const VIEWS = [
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
  ["dark", 640],
];

describe("every screen", () => {
  for (const [colorScheme, width] of VIEWS) {
    it(`passes axe, keeps the focus, holds still and fits, in ${colorScheme} at ${width} px`, async () => {
      const page = await app.page();
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 760 });
      const faults = [];
      for (const [screen, reach] of Object.entries(SCREENS)) {
        await reach(page);
        if (await page.evaluate(() => !window.axe)) await page.evaluate(`(() => { ${axe.source} })(), 0`);
        const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
        faults.push(...violations.map(({ id, nodes }) => `${screen}: ${id} at ${nodes[0].target}`));
        faults.push(...(await page.evaluate(misfits)).map((fault) => `${screen}: ${fault}`));
        const { small, ...flags } = await page.evaluate(measure);
        faults.push(
          ...[...small, ...Object.keys(flags).filter((name) => flags[name])].map((fault) => `${screen}: ${fault}`),
        );
      }
      assert.deepEqual(faults, []);
    });
  }
});
