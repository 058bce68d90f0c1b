import { type Json, textOf } from "../../base/json";
import { isWithin } from "../../base/paths";
import { type CodeUnit, type Library, scriptUnit } from "../../scripts/host/code-unit";
import { modulePaths } from "../../scripts/module-paths";
import type { Uses } from "../run";

export type ReadsModules = Uses<"files" | "settings">;

async function findModule({ files, settings }: ReadsModules, id: string, from: string): Promise<string | undefined> {
  for (const wanted of modulePaths(id, from)) {
    const path = isWithin(wanted, settings.configFolder) ? undefined : await files.findFile(wanted);
    if (path !== undefined) return path;
  }
  return undefined;
}

async function gather(run: ReadsModules, wanted: [id: string, from: string][]): Promise<Library> {
  const library: Library = { units: [], data: new Map() };
  const seen = new Set<string>();
  for (const [id, from] of wanted) {
    const path = await findModule(run, id, from);
    if (path === undefined || seen.has(path)) continue;
    seen.add(path);
    const text = (await run.files.text(path)) ?? "";
    if (/\.json$/i.test(path)) library.data.set(path, text);
    else {
      const unit = await scriptUnit(path, text);
      library.units.push(unit);
      wanted.push(...namedBy(unit));
    }
  }
  return library;
}

function namedBy({ facts, name }: CodeUnit): [id: string, from: string][] {
  return facts.modulesNamed.map((id) => [id, name]);
}

/** The files that code can be seen to require, and those that they require. */
export function libraryOf(run: ReadsModules, units: CodeUnit[]): Promise<Library> {
  return gather(run, units.flatMap(namedBy));
}

/** Sends the sandbox a file that was not foreseen. It goes as a task, so it must be allowed like any code. */
export async function loadModule(
  run: ReadsModules & Uses<"execute">,
  [id, from]: Json[],
  running: CodeUnit[],
): Promise<Json> {
  const library = await gather(run, [[textOf(id), textOf(from)]]);
  const sent = await run.execute(library.units, async () => {
    const { compileLibrary } = await import("../../scripts/link");
    return { kind: "library", modules: compileLibrary(library) };
  });
  // From now on it runs as a part of the code that asked, with its own leave to use the network.
  if (sent !== undefined) running.push(...library.units);
  return null;
}
