import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { CASE_FILES, needsBrowser, outcomes } from "../conformance/check.js";
import { alertOf, button, choose, eventually, field, makeVault, savedOf, useApp } from "./browser.js";

const cases = CASE_FILES.flatMap((name) =>
  JSON.parse(fs.readFileSync(new URL(`../conformance/${name}.json`, import.meta.url))),
).filter(needsBrowser);

async function takeStep(page, step) {
  if (step.press) {
    await button(page, step.press).click();
    return step.press === "Allow scripts" && button(page, step.press).waitFor({ state: "detached" });
  }
  if (step.fill) return field(page, step.fill).fill(step.text);
  if (step.into) await field(page, step.into).click();
  if (step.type) return page.keyboard.type(step.type);
  if (step.key) return page.keyboard.press(step.key);
  if (step.see) return page.getByText(step.see).filter({ visible: true }).first().waitFor();
  if (step.preview) return page.getByRole("region", { name: "Preview" }).filter({ hasText: step.preview }).waitFor();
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
    for (const { id, why, about = why, files, settings, choice, values = {}, now, steps = [], expect } of cases.filter(
      (each) => each.timezone === timezone,
    )) {
      it(`${id}: ${about}`, async () => {
        const vault = makeVault(files, settings);
        const before = vault.snapshot();
        const presets = Object.entries(values).map(([key, text]) => [`value-${key}`, text]);
        const address = choice ? `#${new URLSearchParams([["choice", choice], ["now", now], ...presets])}` : "";
        const page = await app.open(vault, address);
        for (const step of steps) await takeStep(page, step);
        if (!expect) return;
        if (!steps.some(({ press, saves }) => press === "Save" || saves)) await button(page, "Save").click();
        await savedOf(page).or(alertOf(page)).first().waitFor();
        const refusal = (await alertOf(page).isVisible()) ? await alertOf(page).innerText() : undefined;
        const { actual, expected } = outcomes(expect, refusal, before, vault.snapshot());
        assert.deepEqual(actual, expected);
      });
    }
  });
}
