// Runs the engine in Node, for the scripts that measure it.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "vite";

/** Bundles a module that imports the engine, and gives its exports. */
export async function loadInNode(url) {
  // What the engine uses and Node 20 lacks. Only one save runs at a time here, so a lock is always free.
  globalThis.navigator ??= { locks: { request: async (...parts) => parts.at(-1)({}) } };
  Map.groupBy ??= (items, keyOf) =>
    [...items].reduce((groups, item) => groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]), new Map());

  const outDir = await mkdtemp(join(tmpdir(), "inlet-engine-"));
  const output = { entryFileNames: "engine.mjs", codeSplitting: false };
  await build({
    ...{ configFile: false, publicDir: false, logLevel: "error", ssr: { noExternal: true } },
    build: { ssr: fileURLToPath(url), outDir, rolldownOptions: { output } },
  });
  return import(pathToFileURL(join(outDir, "engine.mjs"))).finally(() => rm(outDir, { recursive: true }));
}
