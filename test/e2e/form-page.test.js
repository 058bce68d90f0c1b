import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { capture, template } from "../support/choices.js";
import {
  alertOf,
  button,
  eventually,
  field,
  link,
  makeVault,
  openVault,
  refusal,
  save,
  section,
  useApp,
} from "./browser.js";
import { misfits } from "./fit.js";

const app = useApp({ hasTouch: true });
const PHONE = { width: 360, height: 740 };
const NAMES = ["bed", "soil", "rows", "depth", "water", "feed", "light", "source", "variety"];
const MOLD = `---\n${NAMES.map((name) => `${name}:\n`).join("")}plot: north\n---\n`;

const plants = (files = {}) =>
  makeVault({ "Mold.md": MOLD, ...files }, [template({ fileExistsBehavior: { kind: "prompt" } }, "Plants/{{VALUE}}")]);

async function openAt(size, vault, suffix) {
  const page = await app.page(suffix);
  await page.setViewportSize(size);
  await openVault(page, vault.dir);
  return page;
}

/** Whether it is on the screen from top to bottom, with nothing over it. */
const isClear = (locator) =>
  locator.evaluate((element) => {
    const { left, width, top, bottom } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + width / 2, y)));
  });

const timesSaid = async (page, words) => (await page.locator("body").innerText()).split(words).length - 1;

describe("a form on a laptop", () => {
  it("shows ten fields with its heading and Save, and names blank properties once", async () => {
    const page = await openAt({ width: 1280, height: 800 }, plants(), link("Run", { value: "Kale" }));
    const parts = [...["Name", ...NAMES].map((name) => field(page, name)), page.locator("h1"), button(page, "Save")];
    for (const part of parts) assert.ok(await isClear(part), String(part));
    const preview = await page.getByRole("region", { name: "Preview" }).innerText();
    assert.match(preview, /Left blank: bed, soil, rows/);
    assert.doesNotMatch(preview, /empty/);
  });

  it("says a name clash once, before and after it refuses", async () => {
    const page = await app.open(plants({ "Plants/Kale.md": "" }), link("Run", { value: "Kale" }));
    await field(page, "Note already exists").waitFor();
    assert.equal(await timesSaid(page, "Kale.md"), 1);
    assert.match(await refusal(page), /already exists/);
    assert.equal(await timesSaid(page, "Kale.md"), 1);
  });
});

describe("a form on a phone", () => {
  it("fills the screen, names its destination on Save, and has a preview that Esc and Back close", async () => {
    const vault = plants();
    const page = await openAt(PHONE, vault, link("Run", { value: "Kale" }));
    await button(page, "Save").getByText("to Plants/Kale").waitFor();
    const preview = page.getByRole("region", { name: "Preview" });
    assert.deepEqual([await page.getByRole("navigation").isVisible(), await preview.isVisible()], [false, false]);
    await field(page, "bed").fill("east");
    for (const close of [() => page.keyboard.press("Escape"), () => page.goBack()]) {
      await button(page, "Preview").tap();
      await preview.getByText("east").waitFor();
      await close();
      await button(page, "Preview").and(page.locator(":focus")).waitFor();
      await page.waitForFunction(() => !navigation.currentEntry.index || navigation.canGoForward);
      assert.equal(await button(page, "Discard draft").count(), 0);
    }
    await save(page);
    assert.match(vault.read("Plants/Kale.md"), /^bed: east$/m);
    const { y, height } = await page.getByRole("navigation").boundingBox();
    assert.equal(y + height, PHONE.height);
  });

  it("shows a warning without scrolling, however long the form is", async () => {
    const base = `views: [{ name: Large, filters: rows > 3, order: [${NAMES}] }]`;
    const page = await openAt(PHONE, makeVault({ "Crops.base": base }), link("Crops", { value: "Kale" }));
    await eventually(() => isClear(page.getByText("This note will not appear in “Crops”")), true);
  });

  it("keeps Save, the refusal and its field above a keyboard that covers the page", async () => {
    const questions = NAMES.map((name) => `{{VALUE:${name}}}`).join("");
    const vault = makeVault({ "Log.md": "" }, [capture(`${questions} {{VDATE:due}}`)]);
    const page = await openAt(PHONE, vault, link("Run"));
    await field(page, "due").fill("whenever");
    await page.evaluate(() => {
      Object.defineProperty(visualViewport, "height", { value: 400 });
      visualViewport.dispatchEvent(new Event("resize"));
    });
    await refusal(page);
    for (const part of [button(page, "Save"), alertOf(page), field(page, "due")]) {
      await eventually(() => isClear(part), true);
      const { y, height } = await part.boundingBox();
      assert.ok(y + height <= 400, String(part));
    }
  });
});

describe("a notice", () => {
  it("is in view far down a page, moves nothing, and gives way to the field that has the focus", async () => {
    const page = await openAt(PHONE, makeVault({ "Log.md": "" }, [capture("{{VALUE}}")]), "");
    await section(page, "Settings");
    const box = field(page, "Ask one question at a time");
    await box.waitFor();
    await app.context.grantPermissions(["clipboard-write"]);
    const copy = page.getByRole("button", { name: /^Copy/ });
    await copy.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const before = await copy.boundingBox();
    await copy.tap();
    const notice = page.getByRole("status").getByText("Copied");
    assert.deepEqual([await isClear(notice), await copy.boundingBox()], [true, before]);
    const aliases = field(page, "Date aliases");
    await aliases.evaluate((element) => {
      scrollBy(0, element.getBoundingClientRect().bottom - innerHeight + 70);
      element.focus({ preventScroll: true });
    });
    await eventually(async () => [await isClear(aliases), await isClear(notice)], [true, true]);
  });
});

describe("the check that a screen fits", () => {
  it("finds what sticks out, is cut off or is broken within a word", async () => {
    const page = await app.page("blank");
    await page.setViewportSize(PHONE);
    await page.setContent(`<p style="width: 30px; overflow-wrap: anywhere">rhubarb</p>
      <p style="width: 30px; overflow: hidden">parsnip</p><p style="width: 400px">kale</p>`);
    assert.deepEqual(await page.evaluate(misfits), [
      "the page scrolls sideways",
      "“rhubarb” is broken",
      "“parsnip” is cut off",
    ]);
  });
});
