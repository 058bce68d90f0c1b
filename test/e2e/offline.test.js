import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { capture, creating, macro, nested, script } from "../support/choices.js";
import {
  alertOf,
  button,
  DIST,
  eventually,
  field,
  indexed,
  link,
  makeVault,
  openVault,
  save,
  savedOf,
  scratch,
  section,
  undo,
  useApp,
} from "./browser.js";

const dist = scratch("dist");
fs.cpSync(DIST, dist, { recursive: true });
const app = useApp({ serviceWorkers: "allow", base: "/some/path/", dist });

/** One visit, after which the server is gone. */
async function visitOnce(vault) {
  const page = await (vault ? app.open(vault) : app.page());
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  await app.server.stop();
  return page;
}

/** Posts as the share sheet does, and closes the tab before the app has seen the share. */
async function share(page, fields, file) {
  await page.evaluate(
    async ([fields, file]) => {
      const body = new FormData();
      for (const [name, text] of Object.entries(fields)) body.append(name, text);
      if (file) body.append("files", new File([new Uint8Array(file.bytes)], file.name, { type: "image/png" }));
      await fetch("share", { method: "POST", body, redirect: "manual" });
    },
    [fields, file],
  );
}

const PAGE = {
  title: "Pears/Apples: a guide",
  text: "Prune {{DATE}} <% tp.file.title %>\nin winter https://example.org/pears",
};
const clipOf = (vault) => vault.read("Clippings/Pears Apples a guide.md").replace(/\d{4}-\d\d-\d\d/, "DAY");
const CLIP = `---\nsource: https://example.org/pears\ndate: DAY\n---\n${PAGE.text}\n`;

describe("the installed app, under a base path", () => {
  it("has no installability error, and asks only for its own files", async () => {
    const others = [];
    app.context.on("request", (request) => request.url().startsWith(app.address) || others.push(request.url()));
    const page = await app.open(makeVault());
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const cdp = await app.context.newCDPSession(page);
    assert.deepEqual((await cdp.send("Page.getInstallabilityErrors")).installabilityErrors, []);
    const { errors, data } = await cdp.send("Page.getAppManifest");
    const { icons, screenshots } = JSON.parse(data);
    assert.deepEqual([errors, others], [[], []]);
    for (const { src, sizes } of [...icons, ...screenshots]) {
      const png = fs.readFileSync(`${dist}/${src}`);
      assert.equal(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`, sizes);
    }
  });

  it("works offline after one visit, with the parts that load lazily", async () => {
    const vault = makeVault({ "s.js": "module.exports = ({ variables }) => { variables.n = 6 * 7; };" }, [
      macro(script("s.js"), nested(capture("{{VALUE:n}} {{VDATE:d}} {{MVALUE}}", { ...creating, openFile: true }))),
    ]);
    await (await visitOnce(vault)).close();
    const page = await app.page(`?${link("Run", { d: "tomorrow", mvalue: "x^2" }).slice(1)}`);
    await page.locator("math").waitFor();
    await button(page, "Allow scripts").click();
    await save(page);
    await eventually(() => field(page, "Note text").innerText(), "42 2026-03-13 x^2");
  });

  it("shows a newcomer the picture for their theme and width, offline too, and keeps no other screenshot", async () => {
    await (await visitOnce()).close();
    const page = await app.page();
    const shown = () =>
      page
        .getByRole("img")
        .evaluateAll((all) => all.map((img) => img.naturalWidth > 0 && img.currentSrc.split("/").pop()));
    await eventually(shown, ["welcome-wide-light.webp"]);
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(shown, ["welcome-wide-dark.webp"]);
    await page.setViewportSize({ width: 360, height: 740 });
    await eventually(shown, ["welcome-narrow-dark.webp"]);
    await page.evaluate(() => (document.documentElement.dataset.theme = "light"));
    await eventually(shown, ["welcome-narrow-light.webp"]);
    assert.doesNotMatch(fs.readFileSync(`${dist}/service.js`, "utf8"), /screenshots\/(?!welcome)/);
  });

  it("offers an update without reloading, and the half-filled form survives taking it", async () => {
    const page = await app.open(makeVault({ "Log.md": "" }, [capture("{{VALUE}}")]), link("Run"));
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
    await field(page, "Text").fill("half a thought");
    fs.appendFileSync(`${dist}/service.js`, "\n// the next release");
    await page.evaluate(async () => {
      window.isFirstLoad = true;
      await (await navigator.serviceWorker.getRegistration()).update();
    });
    await button(page, "Update").waitFor();
    assert.equal(await page.evaluate(() => window.isFirstLoad), true);
    await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);
    assert.equal(await field(page, "Text").inputValue(), "half a thought");
  });
});

describe("a share that arrives offline", () => {
  it("opens ready to save when it comes as a navigation", async () => {
    const vault = makeVault();
    const page = await visitOnce(vault);
    await page.evaluate((fields) => {
      const form = Object.assign(document.createElement("form"), {
        method: "POST",
        action: "share",
        enctype: "multipart/form-data",
      });
      for (const [name, value] of Object.entries(fields))
        form.append(Object.assign(document.createElement("textarea"), { name, value }));
      document.body.appendChild(form).submit();
    }, PAGE);
    await field(page, "Title").waitFor();
    await save(page);
    assert.equal(clipOf(vault), CLIP);
  });

  it("is saved whole at the next launch after its tab was closed, with its image, and Undo puts it back", async () => {
    const vault = makeVault();
    const first = await visitOnce(vault);
    await share(first, PAGE, { name: "pear.png", bytes: [137, 80, 0, 255] });
    await first.close();
    const page = await app.page();
    await indexed(page);
    await save(page);
    assert.equal(clipOf(vault), `${CLIP}\n![[pear.png]]\n`);
    assert.deepEqual([...fs.readFileSync(`${vault.dir}/pear.png`)], [137, 80, 0, 255]);
    await undo(page);
    assert.deepEqual(vault.snapshot(), {});
    await button(page, "Shared 1").waitFor();
  });

  it("goes back to the inbox when its save is undone from the history at a later launch", async () => {
    const vault = makeVault();
    const page = await visitOnce(vault);
    await share(page, PAGE);
    await page.reload();
    await save(page);
    await page.reload();
    await section(page, "History");
    await undo(page);
    assert.deepEqual(vault.snapshot(), {});
    await button(page, "Shared 1").waitFor();
  });

  it("waits for a vault if there is none yet", async () => {
    const first = await visitOnce();
    await share(first, PAGE);
    await first.close();
    const [vault, page] = [makeVault(), await app.page()];
    await page.getByText("1 shared item is kept safe").waitFor();
    await openVault(page, vault.dir);
    await save(page);
    assert.equal(clipOf(vault), CLIP);
  });

  it("waits for one click if access has lapsed", async () => {
    const vault = makeVault();
    const first = await visitOnce(vault);
    await share(first, PAGE);
    await first.close();
    const page = await app.context.newPage();
    // Headless Chromium cannot show the permission prompt, so the lapse is what the page is told.
    await page.addInitScript(() => (FileSystemHandle.prototype.queryPermission = async () => "prompt"));
    await page.goto(app.address);
    await page.getByRole("button", { name: /Folder on this device/ }).click();
    await save(page);
    assert.equal(clipOf(vault), CLIP);
  });

  it("queues with others, which are saved together, while an empty one says what happened", async () => {
    const vault = makeVault();
    const page = await visitOnce(vault);
    for (const fields of [{ title: "Same", text: "one" }, { title: "Same", url: "https://example.org/2" }, {}])
      await share(page, fields);
    await page.reload();
    await button(page, "Shared 3").waitFor();
    await button(page, "Save all").click();
    assert.match(await savedOf(page).innerText(), /Saved 2 shares/);
    assert.deepEqual(fs.readdirSync(`${vault.dir}/Clippings`), ["Same (1).md", "Same.md"]);
    await page.getByRole("button", { name: /^Empty share/ }).click();
    assert.match(await alertOf(page).innerText(), /sent nothing/);
    await button(page, "Discard").click();
    await page.getByRole("button", { name: /^Shared/ }).waitFor({ state: "hidden" });
  });

  it("can be sent to another choice, which can become the default", async () => {
    const vault = makeVault({ "Log.md": "" }, [capture("{{SELECTED}} ({{VALUE:site}}, {{VALUE:url}})\\n")]);
    const page = await visitOnce(vault);
    await share(page, { text: "one", url: "https://www.example.org/1" });
    await page.reload();
    await page.getByLabel("Send to").selectOption({ label: "Run" });
    await button(page, "Make default").click();
    await button(page, "Make default").waitFor({ state: "hidden" });
    await save(page);
    await share(page, { text: "two", url: "https://example.org/2" });
    await section(page, "Capture");
    await page.reload();
    await save(page);
    assert.equal(
      vault.read("Log.md"),
      "two (example.org, https://example.org/2)\none (example.org, https://www.example.org/1)\n",
    );
  });
});
