import type { TFile, World } from "./world";

/** `quickAddApi.applyTemplateToActiveFile`. It gives the note, or `null` if there is no current one. */
export async function applyTemplate(world: World, path: string, options?: { mode?: string }): Promise<TFile | null> {
  await world.callInOrder("exists", "");
  const applied = await world.call<string | null>("applyTemplate", path, options?.mode);
  return applied === null ? null : world.file(applied);
}
