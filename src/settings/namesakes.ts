import { fold, folderOf, titleOf } from "../base/paths";

/** For each of these files, what follows its title to tell it from another with that title: its folder, or "". */
export function distinctionsOf(paths: string[]): (path: string) => string {
  const keyOf = (path: string): string => fold(titleOf(path));
  const byTitle = Map.groupBy(paths, keyOf);
  return (path) => (byTitle.get(keyOf(path))?.length !== 1 && folderOf(path) ? ` (${folderOf(path)})` : "");
}
