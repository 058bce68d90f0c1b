// Clips Defuddle's fixtures with the real bookmarklet, and compares each clip with the Markdown that its tests expect.
// Usage: node test/bench/clips.js CHECKOUT [FOLDER], after a build. CHECKOUT holds kepano/defuddle; FOLDER gets the misses.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { build } from "vite";
import { launch, makeVault, section } from "../e2e/browser.js";

const [checkout, folder] = process.argv.slice(2);
if (!checkout) {
  console.error("Usage: node test/bench/clips.js CHECKOUT [FOLDER]");
  process.exit(2);
}

const read = (path) => readFileSync(join(checkout, "tests", path), "utf8");

function fixture(file) {
  const name = file.replace(/\.html$/, "");
  const html = read(`fixtures/${file}`);
  const declared = /<!--\s*(\{"url":.*?\})\s*-->/.exec(html)?.[1];
  const { href } = new URL(declared ? JSON.parse(declared).url : `https://${name.replace(/^[a-z]+--/, "")}`);
  const expected = read(`expected/${name}.md`).replace(/^```json[^]*?\n```\n\n/, "");
  return { name, html, href, expected: expected.trim() };
}

/** Whether a clip is the expected text with only the escapes of docs/shares.md added. */
function isEscaped(clip, expected) {
  let at = 0;
  for (let index = 0; index < clip.length; index++) {
    const [entity, code] = /^&#(35|36|37|58|61|94|126);/.exec(clip.slice(index, index + 6)) ?? [];
    if (entity && expected.charCodeAt(at) === Number(code)) [index, at] = [index + entity.length - 1, at + 1];
    else if (clip[index] === expected[at]) at++;
    else if (!/^(\u200B|\\[#%=~$:^!<&])/.test(clip.slice(index, index + 2))) return false;
  }
  return at === expected.length;
}

const withoutCode = (markdown) => markdown.replace(/^[\s>]*(`{3,}).*\n[^]*?\n[\s>]*\1$|`[^`\n]+`/gm, "");
const PARTS = {
  formulas: /\$\$[^$]+\$\$|(?<![\\\w/])\$(?=\S)[^$\n]*[^\s\\$]\$(?!\d)/g,
  "footnote marks": /\[\^[^\]\s]+](?!:)/g,
  footnotes: /^\[\^[^\]\s]+]:.*/gm,
};

/** Letters and digits for a footnote, and all but white space for the rest. */
const essence = (part) => part.replace(/^\[\^.*]:/.test(part) ? /[^\p{L}\p{N}]/gu : /\s/g, "");

/** The expected parts of a kind, and those of them that the clip lacks. */
function lostParts(pattern, clip, expected) {
  const found = (withoutCode(clip).match(pattern) ?? []).map(essence);
  const wanted = withoutCode(expected).match(pattern) ?? [];
  const lost = wanted.filter((part) => {
    const index = found.indexOf(essence(part));
    return index < 0 || !found.splice(index, 1);
  });
  return { wanted, lost };
}

const app = await launch();
const inlet = await app.open(makeVault());
await section(inlet, "Settings");
const address = await inlet.getByRole("link", { name: "Clip to Inlet" }).getAttribute("href");
await inlet.close();
const site = await app.context.newPage();
const cdp = await app.context.newCDPSession(site);

// One page reads every clip with the app's own modules, which is much faster than starting the app for each.
const reader = await app.page("blank");
for (const [name, entry] of Object.entries({
  pages: "clip/web-page",
  shares: "waiting/shares",
  links: "waiting/run-link",
})) {
  const lib = { entry: `src/${entry}.ts`, formats: ["iife"], name };
  const [{ output }] = await build({ configFile: false, logLevel: "error", build: { lib, write: false } });
  await reader.addScriptTag({ content: output[0].code });
}

async function readClip(sent) {
  const { links, pages, shares } = window;
  const share = shares.shareOfClip(links.parametersOf(sent).get("clip"));
  return (await pages.readWebPage(share, share.url)).markdown;
}

let served = "";
// No request leaves the browser: the fixture is the answer to its own address, and all else fails.
await site.route("**/*", (route) =>
  route.request().isNavigationRequest() && route.request().frame() === site.mainFrame()
    ? route.fulfill({ contentType: "text/html; charset=utf-8", body: served })
    : route.abort(),
);

async function clip({ html, href }) {
  served = html;
  if (site.url().split("#")[0] === href.split("#")[0]) await site.goto("about:blank");
  await site.goto(href);
  const code = decodeURIComponent(address.slice("javascript:".length));
  const expression = `{ let sent; window.open = (address) => (sent = address); ${code}; sent }`;
  const { result } = await cdp.send("Runtime.evaluate", { expression });
  return reader.evaluate(readClip, result.value);
}

const fixtures = readdirSync(join(checkout, "tests/fixtures")).map(fixture);
const totals = Object.fromEntries(Object.keys(PARTS).map((kind) => [kind, { wanted: 0, lost: 0 }]));
let equal = 0;
for (const each of fixtures) {
  const markdown = await clip(each).catch((error) => error.message);
  if (isEscaped(markdown, each.expected)) equal++;
  else {
    console.log(`Differs: ${each.name}`);
    if (folder) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${each.name}.md`), `${markdown}\n`);
    }
  }
  for (const [kind, pattern] of Object.entries(PARTS)) {
    const { wanted, lost } = lostParts(pattern, markdown, each.expected);
    totals[kind].wanted += wanted.length;
    totals[kind].lost += lost.length;
    for (const part of lost) console.log(`Lost from ${each.name}: ${part.slice(0, 100)}`);
  }
}
await app.close();
console.log(`${equal} of ${fixtures.length} clips are equal`);
for (const [kind, { wanted, lost }] of Object.entries(totals))
  console.log(`${wanted - lost} of ${wanted} ${kind} survive`);
