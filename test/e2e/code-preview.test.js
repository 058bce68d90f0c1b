import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { capture, macro, nested, script, template } from "../support/choices.js";
import { button, eventually, field, link, listen, makeVault, save, savedOf, useApp, writeFiles } from "./browser.js";

const app = useApp();
const previewOf = (page, hasText) => page.getByRole("region", { name: "Preview" }).filter({ hasText });

async function open(body, steps = []) {
  const source = `module.exports = async ({ app, quickAddApi: q, obsidian }) => {
    const out = (text) => app.vault.create("Out.md", String(text));\n${body}\n};`;
  const vault = makeVault({ "Log.md": "", "s.js": source }, [macro(script("s.js"), ...steps)]);
  return { vault, before: vault.snapshot(), page: await app.open(vault, link("Run")) };
}

async function allowed(...args) {
  const opened = await open(...args);
  await button(opened.page, "Allow scripts").click();
  return opened;
}

describe("a form with allowed code", () => {
  it("takes keys typed without a pause into questions that only the answers before them bring", async () => {
    const { vault, page } = await allowed(`const crop = await q.inputPrompt("Crop");
      out([crop, crop && await q.inputPrompt("Sort of " + crop), await q.inputPrompt("Bed", "", "East")]);`);
    await field(page, "Crop").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("kale\nNero\n");
    await savedOf(page).waitFor();
    assert.equal(vault.read("Out.md"), "kale,Nero,East");
  });

  it("keeps the answer to a question through a reload, and takes a default with Enter", async () => {
    const { vault, page } = await allowed('app.vault.adapter.append("Log.md", await q.inputPrompt("Bed", "", "East"))');
    await field(page, "Bed").and(page.locator(":focus")).press("Enter");
    await savedOf(page).waitFor();
    await page.goto(app.address + link("Run"));
    await field(page, "Bed").fill("West");
    await previewOf(page, "EastWest").waitFor();
    await page.reload();
    await previewOf(page, "EastWest").waitFor();
    await save(page);
    assert.equal(vault.read("Log.md"), "EastWest");
  });

  it("keeps the time that it shows when the vault changes", async () => {
    const mold = '<%* tR += `${await app.vault.adapter.read("Bed.md")} at ${Date.now()} end` %>';
    const vault = makeVault({ "Mold.md": mold, "Bed.md": "leeks" }, [template()]);
    const page = await app.open(vault, "#choice=Run");
    await button(page, "Allow scripts").click();
    const timeBeside = async (crop) =>
      /at \d+ end/.exec(await page.getByText(new RegExp(`${crop} at \\d+ end`)).innerText())[0];
    const first = await timeBeside("leeks");
    writeFiles(vault.dir, { "Bed.md": "kale" });
    assert.equal(await timeBeside("kale"), first);
  });

  it("lets a template's loop of picks be ended with Skip", async () => {
    const mold =
      '<%* for (let tag; (tag = await tp.system.suggester(["a", "b"], ["a", "b"], false, "Tag")); ) tR += tag %>';
    const vault = makeVault({ "Mold.md": mold }, [template()]);
    const page = await app.open(vault, link("Run"));
    await button(page, "Allow scripts").click();
    await field(page, "Tag").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("b\n");
    await field(page, "Tag (2)").waitFor();
    await button(page, "Save").click();
    await button(page, "Skip").click();
    await savedOf(page).waitFor();
    assert.equal(vault.read("Out.md"), "b");
  });

  it("goes on taking keys while the code loops, keeps the last preview, and raises no alert", async () => {
    const { page } = await allowed('const text = await q.inputPrompt("Text"); while (text.endsWith("!")); out(text);');
    await field(page, "Text").fill("calm");
    await previewOf(page, "calm").waitFor();
    await field(page, "Text").pressSequentially("!!!");
    assert.equal(await field(page, "Text").inputValue(), "calm!!!");
    assert.equal(await previewOf(page, /calm|stops here/).count(), 1);
    await previewOf(page, "takes more than 1 second").waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
    await field(page, "Text").fill("done");
    await previewOf(page, "done").waitFor();
  });
});

describe("the guards of a preview", () => {
  let mock;
  const requests = [];
  before(async () => {
    mock = await listen((request, response) => {
      requests.push(request.url);
      response.writeHead(200, { "access-control-allow-origin": "*" }).end("3");
    });
  });
  after(() => mock.stop());

  it("keep code from storage and from every way to the network, also where the network is allowed", async () => {
    const { vault, before, page } = await open(`const url = "${mock.origin}/";
      const viaEvents = (start) => new Promise((resolve, reject) => Object.assign(start(), { onload: resolve, onopen: resolve, onerror: reject }));
      const tries = [() => indexedDB.open("inlet-vaults"), () => navigator.storage.getDirectory(), () => caches.keys(),
        () => import(url), () => importScripts(url), () => WorkerGlobalScope.prototype.fetch.call(self, url),
        () => viaEvents(() => new WebSocket(url.replace("http", "ws")))];
      const results = await Promise.all(tries.map(async (attempt) => { try { await attempt(); return "open"; } catch { return "closed"; } }));
      await out("all " + [...new Set(results), origin]);
      await q.utility.setClipboard("taken");
      await obsidian.request(url + "rain");`);
    await app.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(() => navigator.clipboard.writeText("mine"));
    await page.getByLabel("Allow the network for s.js").check();
    await button(page, "Allow scripts").click();
    await previewOf(page, "uses the network").filter({ hasText: "all closed,null" }).waitFor();
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    assert.deepEqual([requests, vault.snapshot(), await copied()], [[], before, "mine"]);
    await save(page);
    assert.deepEqual(requests.splice(0), ["/rain"]);
    await eventually(copied, "taken");
  });

  it("run no tag that reaches beyond a plain expression before it is allowed", async () => {
    const tags = [
      `fetch("${mock.origin}/")`,
      `"".constructor.constructor("return fetch('${mock.origin}/')")()`,
      `moment()["const" + "ructor"]["constructor"]("return 1")()`,
      `import("${mock.origin}/")`,
    ];
    const molds = tags.map((tag, index) => [`Mold ${index}.md`, `<% ${tag} %>`]);
    const steps = molds.map(([templatePath]) => nested(template({ templatePath }, `Out ${templatePath}`)));
    const vault = makeVault({ ...Object.fromEntries(molds), "Log.md": "" }, [
      macro(...steps, nested(capture("<% 6 * 7 %>"))),
    ]);
    const page = await app.open(vault, link("Run"));
    await previewOf(page, "42").waitFor();
    assert.deepEqual(
      [await page.locator(".allow pre").count(), await page.locator("iframe").count(), requests],
      [4, 0, []],
    );
  });
});
