// node test/bench/typing.js [NOTES]   The typing rows of the benchmark alone, on a generated vault.
import { fileURLToPath } from "node:url";
import { installAndBuild } from "../../scripts/commands.mjs";
import {
  button,
  field,
  indexed,
  launch,
  link,
  openVault,
  QUICKADD,
  scratch,
  section,
  writeFiles,
} from "../e2e/browser.js";
import { after, capture, macro, named, script, template } from "../support/choices.js";
import { generateVault } from "./generate.js";
import { quantile } from "./in-browser.js";
import { keyTimes, watchKeys } from "./key-times.js";

const KEYS = 300;
const THROTTLE = 4;
/** Between keys, as in quick typing: a scan goes on in that time, and the next key's sandbox starts. */
const PAUSE = 100;

const TEMPLATE = `---
title: "«{{VALUE:words}}»"
author: {{VALUE:writer|default:Ann Lee}}
rating: {{VALUE:stars|default:4}}
created: {{DATE}}
status: unread
read: false
started:
born:
tags:
  - book
  - new
aliases: []
with:
source: https://example.org/
pages: 0
publisher:
summary:
---
# {{VALUE:words}}

## Notes
`;

const logDay = (day) =>
  `## Day ${day}\n\n${Array.from({ length: 20 }, (_, line) => `- 10:${line + 10} entry ${day} about the garden and [[other things]] here\n`).join("")}\n`;
const scriptWith = (more) => `module.exports = async ({ app, quickAddApi }) => {
  const words = await quickAddApi.inputPrompt("words");
  await app.vault.create("Out.md", "«" + words + "» " + ${more});
};`;

const ENTRY = "- «{{VALUE:words}}»\\n";
const FILES = {
  "Mold.md": TEMPLATE,
  "Log.md": `---\ntags: [log]\n---\n${Array.from({ length: 860 }, (_, day) => logDay(day)).join("")}`,
  "plain.js": scriptWith("words.length"),
  "one.js": scriptWith('app.metadataCache.getCache("Log.md").frontmatter.tags'),
  [QUICKADD]: JSON.stringify({
    choices: [
      named("Values", capture("{{VALUE}} {{FIELD:author}}\\n", { captureTo: "Mold.md" })),
      named("Template", template()),
      named("Target", capture(ENTRY, after("## Day 430", { insertAtEnd: true }))),
      named("Code", macro(script("plain.js"))),
      named("One", macro(script("one.js"))),
    ],
  }),
};

const PLAIN_ROWS = [
  { name: "field values", choice: "Values", label: "author", kind: "list" },
  { name: "note names", label: "Open a note", kind: "list" },
  { name: "15 properties", choice: "Template" },
  { name: "1 MB target", choice: "Target" },
];
const CODE_ROWS = [
  { name: "code", choice: "Code", keys: 40, isCode: true },
  { name: "code on one note", choice: "One", keys: 20, isCode: true },
];

async function openRow(page, { choice, label = "words", isCode }, allowed) {
  await section(page, "Notes");
  await field(page, "Open a note").waitFor();
  if (choice) await page.evaluate((hash) => (location.hash = hash), link(choice));
  if (isCode && !allowed.has(choice)) await button(page, "Allow scripts").click();
  allowed.add(choice);
  await field(page, label).click();
}

function print(name, times, target) {
  const figure = (part, share) =>
    quantile(
      times.map((each) => each[part]),
      share,
    ).toFixed(1);
  const figures =
    times.length === 0
      ? "the scan ended first"
      : `p95 ${figure("painted", 0.95)} ms, median ${figure("painted", 0.5)}; less the frame wait ${figure("ready", 0.95)}, ${figure("ready", 0.5)}; ${times.length} keys`;
  console.log(`${`Key to ${name}`.padEnd(36)} ${figures.padEnd(72)} ${target}`);
}

/** Adds its choices and notes to the generated vault in `dir`, opens that afresh, and prints a row for each measure. */
export async function reportTyping(app, dir) {
  writeFiles(dir, FILES);
  await app.reset();
  const page = await app.context.newPage();
  await page.addInitScript(watchKeys);
  await page.goto(app.address);
  await openVault(page, dir);
  const allowed = new Set();
  const timesOf = async (row, keys, manner) => {
    await openRow(page, row, allowed);
    return keyTimes(page, row.kind ?? "preview", keys, manner);
  };

  const isIndexed = () => page.evaluate(() => performance.getEntriesByName("inlet:indexed").length > 0);
  const duringScan = [];
  for (const row of PLAIN_ROWS.toReversed())
    duringScan.push(...(await timesOf(row, KEYS / PLAIN_ROWS.length, { pause: PAUSE, isOver: isIndexed })));
  print("any, during a scan", duringScan, "50 ms");
  await indexed(page);
  // The browser goes on to free a file handle for each note.
  await page.waitForTimeout(5000);

  const cdp = await app.context.newCDPSession(page);
  for (const rate of [1, THROTTLE]) {
    await cdp.send("Emulation.setCPUThrottlingRate", { rate });
    for (const row of [...PLAIN_ROWS, ...CODE_ROWS]) {
      const times = await timesOf(row, Math.ceil((row.keys ?? KEYS) / rate), { pause: row.isCode ? PAUSE : 0 });
      if (rate === 1) print(row.name, times, row.isCode ? "100 ms" : "16 ms");
      else print(`${row.name}, ${rate}× slower`, times, "");
    }
  }
  await page.close();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installAndBuild();
  const dir = scratch("vault");
  generateVault(dir, Number(process.argv[2] ?? 6500));
  const app = await launch();
  await reportTyping(app, dir).finally(() => app.close());
}
