// Saves a note, in memory, through every view of every base in a vault, and compares expressions with recorded results.
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "vite";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { host: { type: "string" }, oracle: { type: "string" }, notes: { type: "boolean" } },
});
if (positionals.length === 0 && !values.oracle) {
  console.error("Usage: node test/bench/bases.js [FOLDER…] [--host CURRENT_NOTE] [--notes] [--oracle FILE]");
  process.exit(2);
}

async function loadMeasures() {
  const outDir = await mkdtemp(join(tmpdir(), "inlet-bases-"));
  const ssr = fileURLToPath(new URL("base-forms.js", import.meta.url));
  const output = { entryFileNames: "measures.mjs", codeSplitting: false };
  await build({
    ...{ configFile: false, publicDir: false, logLevel: "error", ssr: { noExternal: true } },
    build: { ssr, outDir, rolldownOptions: { output } },
  });
  return import(pathToFileURL(join(outDir, "measures.mjs"))).finally(() => rm(outDir, { recursive: true }));
}

/** Attachments count only by their names. */
async function readVault(folder) {
  const files = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const path = relative(folder, file).replaceAll("\\", "/");
    if (entry.isFile() && !path.startsWith(".git/"))
      files[path] = /\.(md|base|json)$/.test(path) ? await readFile(file, "utf8") : "";
  }
  return files;
}

function outcomeOf({ warnings: [warning] }) {
  if (!warning) return "appears";
  return warning.startsWith("Refused")
    ? "refused"
    : warning.includes("will not appear")
      ? "says why not"
      : "cannot tell";
}

const count = (counts, key) => (counts[key] = (counts[key] ?? 0) + 1);

// What the engine uses and Node 20 lacks. Only one save runs at a time here, so a lock is always free.
globalThis.navigator ??= { locks: { request: async (...parts) => parts.at(-1)({}) } };
Map.groupBy ??= (items, keyOf) =>
  [...items].reduce((groups, item) => groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]), new Map());

const oracle = values.oracle && JSON.parse(await readFile(values.oracle, "utf8"));
if (oracle) process.env.TZ = oracle.context.timezone;
const { againstOracle, saveInEveryView } = await loadMeasures();

for (const folder of positionals) {
  const counts = { "name only": {}, "numbers and dates too": {} };
  const bases = new Set();
  for await (const { problem, id, name, bare, filled } of saveInEveryView(await readVault(folder), values.host)) {
    if (problem) console.log(problem);
    if (problem) continue;
    bases.add(id.slice(0, id.indexOf(".base#")));
    count(counts["name only"], outcomeOf(bare));
    count(counts["numbers and dates too"], outcomeOf(filled));
    if (values.notes || bare.warnings.length > 0) console.log(`${name} → ${bare.path}`, ...bare.warnings);
    if (values.notes) console.log(bare.text);
    if (outcomeOf(bare) === "refused") process.exitCode = 1;
  }
  console.log(`${folder}: ${bases.size} bases`);
  console.table(counts);
}

if (oracle) {
  const counts = {};
  for (const { expression, expected, got, verdict } of againstOracle(oracle)) {
    count(counts, verdict);
    if (verdict !== "agrees") console.log(`${verdict}: ${expression} is ${JSON.stringify(expected)}`, got ?? "");
  }
  console.table(counts);
  if (counts.wrong) process.exitCode = 1;
}
