// Captures under every heading of every note in a folder, in memory, and has another parser look for each entry.
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "vite";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: npm run corpus -- FOLDER");
  process.exit(2);
}

async function loadEngine() {
  const outDir = await mkdtemp(join(tmpdir(), "inlet-corpus-"));
  const ssr = fileURLToPath(new URL("capture-everywhere.js", import.meta.url));
  const output = { entryFileNames: "engine.mjs", codeSplitting: false };
  await build({
    ...{ configFile: false, publicDir: false, logLevel: "error", ssr: { noExternal: true } },
    build: { ssr, outDir, rolldownOptions: { output } },
  });
  return import(pathToFileURL(join(outDir, "engine.mjs"))).finally(() => rm(outDir, { recursive: true }));
}

// What the engine uses and Node 20 lacks. Only one save runs at a time here, so a lock is always free.
globalThis.navigator ??= { locks: { request: async (...parts) => parts.at(-1)({}) } };
Map.groupBy ??= (items, keyOf) =>
  [...items].reduce((groups, item) => groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]), new Map());

const { captureEverywhere } = await loadEngine();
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
