import { isList, isRecord } from "../../base/json";
import type { OptionsTask } from "../protocol";
import { dataviewApi } from "./dataview";
import type { Modules } from "./modules";
import type { World } from "./world";

/** A page has its path and its link under `file`, and a link is its own. */
function fileOf(item: unknown): Record<string, unknown> | undefined {
  if (!isRecord(item)) return undefined;
  return isRecord(item.file) ? item.file : "path" in item ? { path: item.path, link: item } : undefined;
}

/** Runs a field's query as Metadata Menu does, and gives its values as texts, or its notes as paths. */
export async function queryOptions(world: World, modules: Modules, task: OptionsTask): Promise<string[]> {
  const dv = dataviewApi(world);
  const page = dv.page as (path: string) => unknown;
  const result = await modules.evaluate(task.module, { dv, current: (task.current && page(task.current)) ?? {} });
  if (result !== undefined && result !== null && !isList(result)) throw new Error("It gives no list.");
  const items = [...(result ?? [])].flatMap((item) => (isList(item) ? [...item] : [item]));
  return items.flatMap((item) => {
    const file = fileOf(item);
    if (task.gives === "notes") return typeof file?.path === "string" ? [file.path] : [];
    if (file) return [String(file.link)];
    return ["string", "number", "boolean"].includes(typeof item) ? String(item).trim() || [] : [];
  });
}
