import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { CASE_FILES, needsBrowser, outcomes } from "../conformance/check.js";
import { alertOf, button, choose, eventually, field, makeVault, savedOf, useApp } from "./browser.js";

const cases = CASE_FILES.flatMap((name) =>
  JSON.parse(fs.readFileSync(new URL(`../conformance/${name}.json`, import.meta.url))),
).filter(needsBrowser);

async function takeStep(page, step) {
  if (step.press) return button(page, step.press).click();
  if (step.fill) return field(page, step.fill).fill(step.text);
  if (step.choose) return choose(page, step.choose, step.value);
  await page.getByRole("combobox", { name: step.offers, exact: true }).press("ArrowDown");
  return eventually(
    () => page.getByRole("option").evaluateAll((all) => all.map(({ dataset }) => dataset.value).sort()),
    step.values.toSorted(),
  );
}

for (const timezone of new Set(cases.map((each) => each.timezone))) {
  describe(`conformance through the form, in ${timezone ?? "UTC"}`, () => {
    const app = useApp({ timezone });
    for (const { id, about, files, settings, choice, values = {}, now, steps = [], expect } of cases.filter(
      (each) => each.timezone === timezone,
    )) {
      it(`${id}: ${about}`, async () => {
        const vault = makeVault(files, settings);
        const before = vault.snapshot();
        const presets = Object.entries(values).map(([key, text]) => [`value-${key}`, text]);
        const page = await app.open(vault, `#${new URLSearchParams([["choice", choice], ["now", now], ...presets])}`);
        for (const step of steps) await takeStep(page, step);
        if (!expect) return;
        if (!steps.some(({ press }) => press === "Save")) await button(page, "Save").click();
        await savedOf(page).or(alertOf(page)).first().waitFor();
        const refusal = (await alertOf(page).isVisible()) ? await alertOf(page).innerText() : undefined;
        const { actual, expected } = outcomes(expect, refusal, before, vault.snapshot());
        assert.deepEqual(actual, expected);
      });
    }
  });
}
