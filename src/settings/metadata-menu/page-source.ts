import { tidyPath } from "../../base/paths";
import type { NoteFilter } from "../../schema/declared";

const BARE_CALL = /^\s*dv\.pages\(\s*(?:'([^'\\\n]*)'|"([^"\\\n]*)"|`([^`\\$]*)`)?\s*\)[\s;]*$/;
const TERM = /^([-!]?)(?:"([^"]*)"|#([^\s"()&|]+))$/;

/**
 * The notes that `dv.pages("…")` means, where the code is nothing else and a filter can say the same. Any other code
 * gives `undefined`, and has to be run.
 */
export function filterOfQuery(code: string): NoteFilter | undefined {
  const call = BARE_CALL.exec(code);
  if (!call) return undefined;
  const words: string[] =
    call
      .slice(1)
      .join("")
      .match(/[-!]?"[^"]*"|\S+/g) ?? [];
  if (words.length === 0) return {};
  const joints = new Set(words.filter((_, index) => index % 2 === 1).map((word) => word.toLowerCase()));
  const filter = { folders: [], tags: [], excludeFolders: [], excludeTags: [] } as Record<
    "folders" | "tags" | "excludeFolders" | "excludeTags",
    string[]
  >;
  const terms = words.filter((_, index) => index % 2 === 0);
  for (const term of terms) {
    const [whole, not, folder, tag = ""] = TERM.exec(term) ?? [];
    if (!whole) return undefined;
    if (folder === undefined) filter[not ? "excludeTags" : "tags"].push(tag);
    else filter[not ? "excludeFolders" : "folders"].push(tidyPath(folder));
  }
  if (words.length % 2 === 0 || joints.size > 1) return undefined;
  if (joints.has("or")) return filter.folders.length === terms.length ? filter : undefined;
  return (joints.size === 0 || joints.has("and")) && filter.folders.length <= 1 ? filter : undefined;
}
