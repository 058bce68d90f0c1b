// Runs every choice of the given vaults through the built app, on copies and with no network, and counts what saves.
// node test/bench/vaults.js [--allow] [--create] [--show] [--only PATTERN] FOLDER...
// --only runs the choices whose ids match, in place of QuickAdd's.
// --create ticks "Create the missing note" where a form offers it. --show prints what each run wrote.
// Without --allow it prints the code that the choices ask to run, so that it can be read first.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { alertOf, button, indexed, launch, link, savedOf, scratch, snapshot, undo } from "../e2e/browser.js";

const { values: flags, positionals } = parseArgs({
  options: {
    allow: { type: "boolean" },
    create: { type: "boolean" },
    show: { type: "boolean" },
    only: { type: "string" },
  },
  allowPositionals: true,
});
const RAW =
  /\{\{(VALUE|NAME|V?DATE|TIME|FIELD|FILE|TITLE|TEMPLATE|MACRO|LINKCURRENT|SELECTED|GLOBAL_VAR)\b[^{}]*}}|<%(?!\+)/gi;
const count = (text = "") => text.match(RAW)?.length ?? 0;

/** The form's preview, once its code has run. */
async function settledPreview(page) {
  await page.waitForFunction(() => {
    const { previewer } = document.querySelector("inlet-run")?.run ?? {};
    return !previewer?.sketching && !previewer?.trying;
  });
  return page.evaluate(() => document.querySelector("inlet-run")?.run.preview);
}

/** Whether the same files changed as the preview showed, each to its size and with its lines in their order. */
function isAsShown({ changes, awaitsCode }, before, after) {
  const changed = Object.keys({ ...before, ...after }).filter(
    (file) => before[file] !== after[file] && !file.endsWith("/"),
  );
  const holds = ({ path: file, status, size, lines = [] }) => {
    if (status === "removed") return after[file] === undefined;
    let from = 0;
    const kept = lines.filter(({ kind }) => kind === "added" || kind === "same");
    return (
      Buffer.byteLength(after[file] ?? "") === size &&
      kept.every(({ text }) => (from = after[file].indexOf(text, from)) >= 0)
    );
  };
  return !awaitsCode && changed.length === changes.length && changes.every(holds);
}

/** Answers what is still blank: a picker with its first option, a date with a day, text with a sample. */
async function fillForm(page) {
  for (const done = new Set(); ;) {
    await page.waitForTimeout(120);
    await settledPreview(page);
    const fields = await page
      .locator("inlet-run inlet-field")
      .evaluateAll((all) => all.map(({ field, value }) => ({ ...field, value: value ?? field.value })));
    const next = fields.find(
      ({ key, value, widget, offered, follows }) =>
        !done.has(key) && !offered && !follows && widget !== "checkbox" && value.length === 0,
    );
    if (!next) return;
    done.add(next.key);
    const box = page.locator("inlet-run inlet-field").nth(fields.indexOf(next)).locator("input, textarea").first();
    if (next.widget === "pick" && (next.required || !next.custom)) {
      await box.press("ArrowDown");
      await page.waitForTimeout(150);
      const options = page.getByRole("option").filter({ visible: true });
      if (await options.count()) await options.first().click();
      else await box.fill("Sample");
    } else
      await box.fill(
        { date: "tomorrow", number: "3" }[next.widget] ??
          (/date/i.test(next.label) ? "2026-03-12" : `Sample ${done.size}`),
      );
  }
}

async function drive(page, result) {
  for (let round = 0; round < 40; round++) {
    await fillForm(page);
    const create = page.getByLabel("Create the missing note");
    if (flags.create && (await create.isVisible()) && !(await create.isChecked())) {
      await create.check();
      result.created = true;
      // Its template can bring questions and code.
      continue;
    }
    if (await button(page, "Allow scripts").isVisible()) {
      result.needsApproval = true;
      if (!flags.allow)
        return Object.assign(result, {
          outcome: "not allowed",
          code: await page.locator(".allow pre").allTextContents(),
        });
      await button(page, "Allow scripts").click();
      continue;
    }
    if (await savedOf(page).isVisible()) return Object.assign(result, { outcome: "saved" });
    if (await alertOf(page).isVisible())
      return Object.assign(result, { outcome: "refused", reason: await alertOf(page).innerText() });
    if (await button(page, "Continue").isVisible()) {
      result.asksLate = true;
      await button(page, "Continue").click();
    } else if (!result.preview) {
      await fillForm(page);
      result.preview = await settledPreview(page);
      await button(page, "Save").click();
    }
    await savedOf(page)
      .or(alertOf(page))
      .or(button(page, "Continue"))
      .or(button(page, "Allow scripts"))
      .first()
      .waitFor({ timeout: 30_000 });
  }
  return Object.assign(result, { outcome: "refused", reason: "It asks without end." });
}

const app = await launch();
const results = [];
const shownCode = new Set();
for (const folder of positionals) {
  const dir = scratch("vault");
  fs.cpSync(folder, dir, { recursive: true });
  const before = snapshot(dir);
  const page = await app.open({ dir });
  await indexed(page);
  await page.getByRole("link", { name: "Choices" }).click();
  await page.locator("inlet-choices li").first().waitFor();
  for (const more = page.getByRole("button", { name: /^Show \d+ more/ }); flags.only && (await more.count());)
    await more.first().click();
  const rows = await page
    .locator("inlet-choices li")
    .evaluateAll((all) => all.map((row) => row.dataset).map(({ id, type, origin }) => ({ id, type, origin })));
  const isWanted = ({ id, origin }) => (flags.only ? new RegExp(flags.only).test(id) : origin === "quickadd");
  for (const { id, type } of rows.filter((row) => row.type !== "Multi" && isWanted(row))) {
    await page.goto(`${app.address}blank`);
    await page.goto(app.address + link(id));
    await indexed(page);
    const result = { type: type || "Broken" };
    await button(page, "Save").and(page.locator(":enabled")).or(alertOf(page)).first().waitFor();
    const name = await page.getByRole("heading", { level: 1 }).innerText();
    await drive(page, result).catch((error) =>
      Object.assign(result, { outcome: "hung", reason: error.message.split("\n")[0] }),
    );
    const changed = Object.entries(snapshot(dir)).filter(
      ([file, text]) => before[file] !== text && !file.endsWith("/"),
    );
    if (changed.some(([file, text]) => count(text) > count(before[file]) || count(file))) result.outcome = "left raw";
    result.isExact = result.outcome === "saved" && !result.asksLate && isAsShown(result.preview, before, snapshot(dir));
    if (await button(page, "Undo").first().isVisible()) await undo(page);
    if (JSON.stringify(snapshot(dir)) !== JSON.stringify(before)) result.outcome = "not undone";
    results.push(result);
    console.log(
      [
        path.basename(folder),
        result.type,
        name,
        result.needsApproval ? "code" : "-",
        result.outcome,
        result.reason ?? (result.asksLate ? "asks after Save" : result.isExact ? "" : "not as previewed"),
      ].join("\t"),
    );
    if (flags.show)
      for (const [file, text] of changed) console.log(`    ${file}: ${JSON.stringify(text.slice(-1500))}`);
    for (const code of (result.code ?? []).filter((each) => !shownCode.has(each)))
      console.log(shownCode.add(code) && code.replace(/^/gm, "    | "));
  }
  await app.reset();
}
await app.close();

const share = (label, some) =>
  console.log(`${label}: ${some.filter(({ outcome }) => outcome === "saved").length} of ${some.length} saved`);
const isPlain = ({ type, needsApproval }) => (type === "Capture" || type === "Template") && !needsApproval;
share("Template and Capture, no approval", results.filter(isPlain));
share(
  "Template and Capture, with code",
  results.filter((result) => result.type !== "Macro" && !isPlain(result)),
);
share(
  "Macros",
  results.filter(({ type }) => type === "Macro"),
);
share("All", results);
console.log(
  `Of those, with nothing asked after Save and as previewed: ${results.filter(({ isExact }) => isExact).length}`,
);
share(
  "Of those, with a missing note created, no approval",
  results.filter((result) => result.created && isPlain(result)),
);
share(
  "Of those, with a missing note created, the others",
  results.filter((result) => result.created && !isPlain(result)),
);
