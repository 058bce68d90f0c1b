import { fold, nameOf } from "../base/paths";
import { formatLink, type LinkTarget } from "../markdown/links";
import type { Uses } from "./run";

export type WritesLinks = Uses<"index" | "settings" | "files">;

/** Whether the file's name finds it alone, once the run's own new, moved and deleted files are counted. */
function hasOwnName({ index, files }: WritesLinks, path: string): boolean {
  if (!index.relyOn("names") || !index.catalog.listed) return false;
  const name = nameOf(path);
  const namesakes = new Set(index.catalog.named(name));
  for (const change of files.written())
    if (fold(nameOf(change.path)) === fold(name)) namesakes[change.after ? "add" : "delete"](change.path);
  return [...namesakes].every((each) => each === path);
}

/** A link in the vault's style. */
export function linkTo(run: WritesLinks, target: Omit<LinkTarget, "unique">, from: string): string {
  const { settings } = run;
  const unique = settings.links.format === "shortest" && hasOwnName(run, target.path);
  return formatLink({ ...target, unique }, from, settings.links);
}
