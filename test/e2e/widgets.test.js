import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { button, field, indexed, link, makeVault, save, savedOf, useApp } from "./browser.js";

const app = useApp();

const cooks = `---\ncook: [Ines Varga, ${Array.from({ length: 30 }, (_, index) => `Cook ${index}`).join(", ")}]\n---\n`;

async function openForm(format, captureTo = "Log.md") {
  const choice = { id: "c", name: "Run", type: "Capture", captureTo, format: { enabled: true, format } };
  const vault = makeVault({ "Log.md": "", "Cooks.md": cooks }, [
    { ...choice, createFileIfItDoesntExist: { enabled: true } },
  ]);
  const page = await app.open(vault, link("Run"));
  await indexed(page);
  await page.locator("inlet-field :focus").waitFor();
  return { vault, page };
}

/** Presses what is in an array, and types the rest with no pause. */
async function keys(page, ...strokes) {
  for (const stroke of strokes)
    await (Array.isArray(stroke) ? page.keyboard.press(...stroke) : page.keyboard.type(stroke));
}

describe("the widgets of a form", () => {
  it("are filled by fast typing, with no arrow key and no mouse", async () => {
    const { vault, page } = await openForm("{{VALUE:dish}}/{{FIELD:cook}}/{{VALUE:raw,baked,fried|name:state}}");
    await keys(page, "pie", ["Tab"], "ine", ["Enter"], ["Tab"], "bak", ["Enter"], ["Enter"]);
    await savedOf(page).waitFor();
    assert.equal(vault.read("Log.md"), "pie/Ines Varga/baked");
  });

  it("add a line on Shift+Enter, but not to a name, and still save on Enter", async () => {
    const { vault, page } = await openForm("{{VALUE:what}}", "{{VALUE:name}}.md");
    await field(page, "name").focus();
    await keys(page, "Be", ["Shift+Enter"], "d");
    const box = field(page, "what");
    const { height } = await box.boundingBox();
    await box.focus();
    await keys(page, "one", ["Shift+Enter"], "two");
    await page.getByRole("region", { name: "Preview" }).getByText("two").waitFor();
    assert.ok((await box.boundingBox()).height > height);
    await keys(page, ["Enter"]);
    await savedOf(page).waitFor();
    assert.equal(vault.read("Bed.md"), "one\ntwo");
  });

  it("float a list on a phone's screen, clear of Save, and move nothing", async () => {
    const { vault, page } = await openForm("{{VALUE:a}}{{VALUE:b}}{{FIELD:cook}}{{VALUE:c}}");
    await page.setViewportSize({ width: 360, height: 420 });
    await field(page, "cook").focus();
    const place = () => field(page, "c").evaluate((box) => box.getBoundingClientRect().top + scrollY);
    const before = await place();
    await keys(page, "Coo");
    const list = await page.getByRole("listbox").boundingBox();
    assert.equal(await place(), before);
    assert.ok(list.y >= 0 && list.height > 88 && list.x + list.width <= 360);
    assert.ok(list.y + list.height < (await button(page, "Save").boundingBox()).y);
    await save(page);
    assert.equal(vault.read("Log.md"), "Coo");
  });

  it("clear a list with nothing to choose out of the way of the next field", async () => {
    const { vault, page } = await openForm("{{FIELD:cook}}/{{VDATE:day}}");
    await field(page, "cook").fill("A name that is so long that its row lies over the next field");
    await field(page, "day").click();
    await button(page, "Tomorrow").click();
    await save(page);
    assert.match(vault.read("Log.md"), /^A name .* field\/2026-03-13$/);
  });
});
