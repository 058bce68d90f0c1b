import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, describe, it } from "node:test";
import { capture, macro, nested, script, template } from "../support/choices.js";
import {
  alertOf,
  button,
  eventually,
  field,
  link,
  listen,
  makeVault,
  refusal,
  save,
  section,
  useApp,
} from "./browser.js";

const app = useApp();

async function open(body, files = {}, steps = []) {
  const vault = makeVault(
    {
      "Log.md": "",
      "s.js": `module.exports = async ({ app, quickAddApi, abort, obsidian }) => {\n${body}\n};`,
      ...files,
    },
    [macro(script("s.js"), ...steps)],
  );
  return { vault, before: vault.snapshot(), page: await app.open(vault, link("Run")) };
}

async function allowed(...args) {
  const opened = await open(...args);
  await button(opened.page, "Allow scripts").click();
  return opened;
}

const WRITE = 'await app.vault.adapter.write("Log.md", "ran");';

describe("approval", () => {
  it("shows the code, is needed before it runs, is remembered, and is asked again after an edit", async () => {
    const { vault, page } = await open(WRITE);
    await page.getByText("Read the code").click();
    assert.match(await page.locator(".allow pre").innerText(), /adapter\.write/);
    assert.match(await refusal(page), /Allow scripts/);
    assert.equal(vault.read("Log.md"), "");
    await button(page, "Allow scripts").click();
    await save(page);
    await page.goto(app.address + link("Run"));
    await save(page);
    vault.write({ "s.js": `${vault.read("s.js")} // edited` });
    await page.goto(app.address + link("Run"));
    await button(page, "Allow scripts").waitFor();
  });

  it("can be withdrawn", async () => {
    const { page } = await allowed(WRITE);
    await save(page);
    await section(page, "Settings");
    await button(page, "Withdraw the approval of s.js").click();
    await page.getByText("No code has been allowed").waitFor();
    await page.goto(app.address + link("Run"));
    await button(page, "Allow scripts").waitFor();
  });

  it("is asked in the middle of a run for code that could not be foreseen", async () => {
    const vault = makeVault(
      { "Mold.md": '<% tp.file.include("[[" + "Part]]") %>', "Part.md": "<% new Set([6]).size * 42 %>" },
      [template()],
    );
    const page = await app.open(vault, link("Run"));
    await button(page, "Allow scripts").click();
    await button(page, "Save").click();
    await page.locator(".allow pre", { hasText: "new Set([6]).size * 42" }).waitFor({ state: "attached" });
    await button(page, "Allow scripts").click();
    await eventually(() => vault.has("Out.md") && vault.read("Out.md"), "42");
  });
});

describe("the sandbox", () => {
  let mock;
  const requests = [];
  before(async () => {
    mock = await listen((request, response) => {
      requests.push(request.url);
      response
        .writeHead(200, {
          "content-type": "text/javascript",
          ...(request.url !== "/closed" && { "access-control-allow-origin": "*" }),
        })
        .end('{"rain":3}');
    });
  });
  after(() => mock.stop());

  it("has an opaque origin and none of Inlet's storage, while the page itself cannot evaluate", async () => {
    const { vault, page } = await allowed(`
      const tries = [() => indexedDB.open("inlet-vaults"), () => navigator.storage.getDirectory(), () => caches.keys()];
      const results = await Promise.all(tries.map(async (attempt) => { try { await attempt(); return "open"; } catch { return "closed"; } }));
      await app.vault.adapter.write("Log.md", [origin, ...results].join());`);
    await save(page);
    assert.equal(vault.read("Log.md"), "null,closed,closed,closed");
    assert.doesNotMatch(await page.locator("meta[http-equiv]").getAttribute("content"), /unsafe-eval/);
  });

  it("reaches no network by any way until that is allowed", async () => {
    const { vault, page } = await allowed(`
      const url = "${mock.origin}/";
      const viaEvents = (start) => new Promise((resolve, reject) => Object.assign(start(), { onload: resolve, onopen: resolve, onerror: reject }));
      const tries = [() => fetch(url), () => obsidian.request(url), () => import(url), () => importScripts(url),
        () => WorkerGlobalScope.prototype.fetch.call(self, url), () => viaEvents(() => new WebSocket(url.replace("http", "ws"))),
        () => viaEvents(() => { const xhr = new XMLHttpRequest(); xhr.open("GET", url); xhr.send(); return xhr; })];
      const results = await Promise.all(tries.map(async (attempt) => { try { await attempt(); return "open"; } catch { return "closed"; } }));
      await app.vault.adapter.write("Log.md", [...new Set(results)].join());`);
    await save(page);
    assert.deepEqual([vault.read("Log.md"), requests.splice(0)], ["closed", []]);
  });

  it("reaches the network once allowed, within CORS, and only when Save is pressed", async () => {
    const { vault, page } = await open(
      `const closed = await fetch("${mock.origin}/closed").catch((error) => error.message);
      const rain = [(await (await fetch("${mock.origin}/a")).json()).rain, (await obsidian.requestUrl({ url: "${mock.origin}/b" })).json.rain];
      await app.vault.adapter.write("Rain.md", rain + closed);`,
      {},
      [nested(capture("{{VALUE:text}}"))],
    );
    await page.getByLabel("Allow the network for s.js").check();
    await button(page, "Allow scripts").click();
    await field(page, "text").and(page.locator(":focus")).pressSequentially("typing");
    await page.locator("ins", { hasText: "typing" }).waitFor();
    assert.deepEqual(requests, []);
    await save(page);
    assert.match(vault.read("Rain.md"), /^3,3.*CORS/);
    assert.deepEqual(requests.splice(0), ["/closed", "/a", "/b"]);
  });

  it("sends text, bytes and form fields as the body of a request", async () => {
    const received = [];
    const echo = await listen(async (request, response) => {
      received.push([...Buffer.concat(await request.toArray())]);
      response.writeHead(204, { "access-control-allow-origin": "*" }).end();
    });
    const { page } = await open(
      `for (const body of ["é", new Uint8Array([0, 255]).buffer, new URLSearchParams({ a: "b" })])
        await fetch("${echo.origin}/", { method: "POST", body });
      ${WRITE}`,
    );
    await page.getByLabel("Allow the network for s.js").check();
    await button(page, "Allow scripts").click();
    await save(page).finally(echo.stop);
    assert.deepEqual(received, [
      [195, 169],
      [0, 255],
      [97, 61, 98],
    ]);
  });

  it("copies a file byte for byte, and never over another", async () => {
    const { vault, page } = await allowed(
      `const picture = app.vault.getFileByPath("a.png");
      await app.vault.copy(picture, "b.png");
      await app.vault.adapter.write("Log.md", await app.vault.copy(picture, "Log.md").catch((error) => error.message));`,
      { "a.png": Buffer.from([137, 0, 255]) },
    );
    await save(page);
    assert.deepEqual([...fs.readFileSync(`${vault.dir}/b.png`)], [137, 0, 255]);
    assert.match(vault.read("Log.md"), /already exists/);
  });

  for (const [path, cause] of [
    ["../Out.md", /inside the vault/],
    [".obsidian/app.json", /off limits/],
    [".OBSIDIAN/plugins/x/main.js", /off limits/],
    [".inlet.json", /off limits/],
  ]) {
    it(`writes nothing at all if a script writes to ${path}`, async () => {
      const { vault, before, page } = await allowed(`${WRITE} app.vault.adapter.write("${path}", "x");`);
      assert.match(await refusal(page), cause);
      assert.deepEqual(vault.snapshot(), before);
    });
  }

  it("ends an endless loop at the time limit, which does not count waiting for the user", async () => {
    const { vault, page } = await allowed(
      `await quickAddApi.inputPrompt("Wait"); await quickAddApi.inputPrompt("Still here"); ${WRITE} for (;;);`,
      { ".inlet.json": '{"settings":{"scriptSeconds":2}}' },
    );
    const start = async (tab) => {
      await button(tab, "Save").click();
      await button(tab, "Continue").waitFor();
    };
    const runOut = async (tab) => {
      await button(tab, "Continue").click();
      // The form shows both questions, and only the second prompt lacks the first.
      await field(tab, "Wait").waitFor({ state: "detached" });
      await field(tab, "Still here").press("Enter");
      assert.match(await alertOf(tab).innerText(), /s\.js was stopped after running for 2 seconds/);
    };
    await start(page);
    // The first run waits at its prompt until a later one has used up the whole limit.
    const later = await app.page(link("Run"));
    await start(later);
    await runOut(later);
    await runOut(page);
    assert.equal(vault.read("Log.md"), "");
  });

  it("can be stopped by the user, and by abort", async () => {
    const { vault, page } = await allowed(
      `${WRITE} if (await quickAddApi.inputPrompt("Abort?")) abort("No rain today"); for (;;);`,
    );
    await button(page, "Save").click();
    await button(page, "Continue").click();
    await button(page, "Stop").click();
    assert.match(await alertOf(page).innerText(), /was stopped/);
    await button(page, "Save").click();
    await field(page, "Abort?").pressSequentially("y\n");
    assert.equal(await alertOf(page).innerText(), "No rain today");
    assert.equal(vault.read("Log.md"), "");
  });

  it("names the script and line of an error, and keeps the answers", async () => {
    const { page } = await allowed('await quickAddApi.inputPrompt("Bed");\nnull.x;', {}, [
      nested(capture("{{VALUE:crop}}")),
    ]);
    await field(page, "crop").fill("kale");
    await button(page, "Save").click();
    await button(page, "Continue").waitFor();
    await field(page, "Bed").pressSequentially("East\n");
    assert.match(await alertOf(page).innerText(), /^s\.js, line 3: Cannot read/);
    assert.equal(await field(page, "crop").inputValue(), "kale");
    await button(page, "Save").click();
    await button(page, "Continue").waitFor();
    assert.equal(await field(page, "Bed").inputValue(), "East");
  });

  for (const [code, cause] of [
    ["<%* const a = 1;\nnope(); %>", /^Mold\.md, line 3: nope is not defined/],
    ["<% 1 +* 2 %>", /^Mold\.md, line 2: syntax error/],
  ]) {
    it(`names the template and line of ${cause.source.split(": ")[1]}`, async () => {
      const page = await app.open(makeVault({ "Mold.md": `text\n${code}` }, [template()]), link("Run"));
      await button(page, "Allow scripts").click();
      assert.match(await refusal(page), cause);
    });
  }

  it("names what needs Obsidian before the run, and lets the user skip that step", async () => {
    const { vault, page } = await allowed('app.plugins.plugins["buttons"].api.update();', {}, [
      nested(capture("rest")),
    ]);
    await page.getByText("may need the plugin “buttons”").waitFor();
    assert.match(await refusal(page), /line 2: The plugin buttons needs Obsidian/);
    await field(page, "Skip “s”").check();
    await save(page);
    assert.equal(vault.read("Log.md"), "rest");
  });
});
