// npm run bench -- [NOTES | FOLDER]...   Without arguments: generated vaults of 6,500 and 65,000 notes.
// A given folder is only read. Each measure is printed beside its baseline from the same run.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { installAndBuild } from "../../scripts/commands.mjs";
import { indexed, launch, makeVault, scratch } from "../e2e/browser.js";
import { generateVault } from "./generate.js";
import { bareRead, firstIndex, heapBytes, launchTime, quantile, scriptBytes } from "./in-browser.js";
import { firstLineTime, saveTimes } from "./saving.js";
import { reportTyping } from "./typing.js";

const PARSED_NOTES = 6500;

const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
const report = (name, figure, target) => console.log(`${name.padEnd(30)} ${figure.padEnd(44)} ${target}`);
const ratio = (name, time, baseline, target) =>
  report(name, `${(time / baseline).toFixed(2)}× (${ms(time)} to ${ms(baseline)})`, target);

function vaultOf(argument) {
  if (!/^\d+$/.test(argument)) return { dir: path.resolve(argument) };
  const { dir } = makeVault();
  generateVault(dir, Number(argument));
  return { dir, generated: Number(argument) };
}

async function inMemory(app, name, argument) {
  const entry = fileURLToPath(new URL("in-memory.js", import.meta.url));
  const lib = { entry, name: "bench", formats: ["iife"] };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: { write: false, lib } });
  const page = await app.page("blank");
  await page.addScriptTag({ content: output[0].code });
  return page.evaluate(([name, argument]) => window.bench[name](argument), [name, argument]);
}

async function medianLaunches(apps) {
  const times = apps.map(() => []);
  for (let round = 0; round < 11; round++) {
    for (const [index, app] of apps.entries()) times[index].push(await launchTime(app));
  }
  return times.map((each) => quantile(each, 0.5));
}

async function reportFirstLine(app, dir) {
  const [full, empty] = [[], []];
  for (let round = 0; round < 7; round++) {
    full.push(await firstLineTime(app, dir));
    empty.push(await firstLineTime(app, scratch("empty")));
  }
  ratio("First launch to a saved line", quantile(full, 0.5), quantile(empty, 0.5), "1.25×");
}

async function measure(app, emptyApp, { dir, generated }) {
  const notes = fs.readdirSync(dir, { recursive: true }).filter((name) => /\.md$/.test(name) && !/(^|\/)\./.test(name));
  console.log(`\n${generated ? "Generated" : path.basename(dir)}: ${notes.length} notes`);
  await app.reset();
  const texts = notes.slice(0, PARSED_NOTES).map((name) => fs.readFileSync(path.join(dir, name), "utf8"));
  const parsed = await inMemory(app, "parsing", texts);
  ratio("Parsing and inference", parsed.inlet, parsed.baseline, "1×");

  const [bare, first] = [[], []];
  for (let round = 0; round < (notes.length > 20_000 ? 1 : 3); round++) {
    bare.push(await bareRead(app, dir));
    first.push(await firstIndex(app, dir));
  }
  const time = quantile(
    first.map((each) => each.time),
    0.5,
  );
  ratio("First index", time, quantile(bare, 0.5), "1.1×");
  const longest = Math.max(...first.map((each) => each.longestTask));
  report("Longest main-thread task", longest ? ms(longest) : "under 50 ms", "50 ms");
  const { page } = first.at(-1);
  report("Heap", `${((await heapBytes(page)) / 1e6).toFixed(0)} MB`, "80 MB");
  await page.close();
  ratio("Launch to a usable form", ...(await medianLaunches([app, emptyApp])), "1.15×");
  // These write to the vault.
  if (generated) await reportFirstLine(app, dir);
  if (generated) await reportTyping(app, dir);
  return { generated, time };
}

installAndBuild();
const [app, emptyApp] = [await launch(), await launch()];
try {
  const emptyPage = await emptyApp.open({ dir: scratch("empty") });
  await indexed(emptyPage);
  await emptyPage.close();
  report("Script before the launcher", `${((await scriptBytes(emptyApp)) / 1000).toFixed(1)} kB gzipped`, "60 kB");
  const saves = await saveTimes(app, 21);
  ratio("Save to notice", quantile(saves.inlet, 0.5), quantile(saves.bare, 0.5), "2×");
  for (const row of await inMemory(app, "growth")) ratio(row.name, row.inlet, row.baseline, "about 10× a tenth");

  const results = [];
  for (const argument of process.argv.length > 2 ? process.argv.slice(2) : ["6500", "65000"]) {
    const result = await measure(app, emptyApp, vaultOf(argument));
    const tenth = results.find(({ generated }) => generated * 10 === result.generated);
    if (tenth) ratio("Ten times the notes", result.time, tenth.time, "12×");
    results.push(result);
  }
} finally {
  await Promise.all([app.close(), emptyApp.close()]);
}
