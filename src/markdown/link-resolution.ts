import { fold, folderOf, isNote, isWithin, nameOf, withoutExtension } from "../base/paths";
import { type LinkStyle, relativePath } from "./links";

/** The paths of the files that have a name, in any folder and letter case. */
export type FilesNamed = (name: string) => string[];

export function filesNamedIn(paths: Iterable<string>): FilesNamed {
  const byName = Map.groupBy(paths, (path) => fold(nameOf(path)));
  return (name) => byName.get(fold(name)) ?? [];
}

function followSteps(folder: string, address: string): string {
  const parts = folder.split("/").filter(Boolean);
  for (const step of address.split("/")) {
    if (step === "..") parts.pop();
    else if (step !== "." && step !== "") parts.push(step);
  }
  return parts.join("/");
}

/**
 * The files that an address may mean in the note at `from`. Obsidian takes the first: an exact path, else the shortest
 * within the note's folder, else the shortest.
 */
export function linkTargets(address: string, from: string, named: FilesNamed): string[] {
  if (address === "") return from ? [from] : [];
  const hasExtension = nameOf(address).includes(".") && named(nameOf(address)).length > 0;
  const full = hasExtension ? address : `${address}.md`;
  const folder = folderOf(from);
  const wanted = fold(/^\.\.?\//.test(full) ? followSteps(folder, full) : full.replace(/^\//, ""));
  const candidates = named(nameOf(full));
  const exact = candidates.find((path) => fold(path) === wanted);
  if (exact !== undefined) return [exact];
  if (address.startsWith("/")) return [];
  const distance = (path: string): number => Number(!isWithin(path, folder));
  return candidates
    .filter((path) => fold(path).endsWith(`/${wanted}`))
    .sort((one, other) => distance(one) - distance(other) || one.length - other.length || (one < other ? -1 : 1));
}

/** How the note at `from` names a file in the vault's style. A note keeps its extension. */
export function addressOf(path: string, from: string, format: LinkStyle["format"], named: FilesNamed): string {
  if (format === "absolute") return path;
  if (format === "relative") {
    const relative = relativePath(from, path);
    return (linkTargets(relative, from, named)[0] ?? path) === path ? relative : `./${relative}`;
  }
  return linkTargets(nameOf(path), from, named).every((each) => each === path) ? nameOf(path) : path;
}

export function withoutNoteExtension(address: string): string {
  return isNote(address) ? withoutExtension(address) : address;
}
