// Captures under every heading of every note in a folder, in memory, and has another parser look for each entry.
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { loadInNode } from "../support/in-node.js";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: npm run corpus -- FOLDER");
  process.exit(2);
}

const { captureEverywhere } = await loadInNode(new URL("capture-everywhere.js", import.meta.url));
const paths = (await readdir(folder, { recursive: true })).filter((path) => path.endsWith(".md")).sort();
const counts = {};
for (const path of paths) {
  for (const { kind, position, anchor, verdict } of await captureEverywhere(
    await readFile(join(folder, path), "utf8"),
  )) {
    const row = (counts[`${kind}, ${position}`] ??= { captures: 0, ok: 0 });
    row.captures++;
    if (verdict === "ok") row.ok++;
    else console.log(`${path}: ${anchor} (${kind}, ${position}): ${verdict}`);
  }
}
console.log(`${paths.length} notes`);
console.table(counts);
const rows = Object.values(counts);
process.exitCode = rows.length > 0 && rows.every(({ captures, ok }) => captures === ok) ? 0 : 1;
