import { tryJson } from "../base/json";
import { quoted, Refusal } from "../base/refusal";
import { toLf } from "../markdown/line-ends";
import { mergeText } from "../markdown/merge";
import { decodeText, encodeText, lineEndOf, type StoredText } from "./encoding";
import type { Change } from "./overlay";
import { type Bytes, sameBytes } from "./storage";

function asText(bytes: Bytes, path: string): StoredText | undefined {
  try {
    const file = decodeText(bytes, path);
    return file.text.includes("\0") ? undefined : file;
  } catch {
    return undefined;
  }
}

function mergedBytes(path: string, versions: Bytes[]): Bytes | undefined {
  const [saved, earlier, now] = versions.map((bytes) => asText(bytes, path));
  if (!saved || !earlier || !now) return undefined;
  // A line that comes back gets the ending that it had, unless the whole file has been given others since.
  const form = now.stored.includes("\n") && lineEndOf(now) === lineEndOf(saved) ? "stored" : "text";
  const merged = mergeText(saved[form], earlier[form], now[form], "overlap");
  if (merged === undefined) return undefined;
  if (/\.(json|canvas)$/i.test(path) && tryJson(now.text) !== undefined && tryJson(merged) === undefined)
    return undefined;
  return encodeText(toLf(merged), form === "stored" ? { ...now, stored: merged } : now);
}

/** The change that takes a saved one back, in a file that holds `now`. It keeps what has changed elsewhere in it. */
export function reversalOf({ path, before, after }: Change, now: Bytes | null): Change {
  if (sameBytes(now, after)) return { path, before: now, after: before };
  const refusal = (cause: string): Refusal => new Refusal(`${quoted(path)} ${cause}, so nothing was undone.`);
  if (!now) throw refusal("has been moved or removed since it was saved");
  if (!before) throw refusal("has changed since this save created it, and Undo would delete it");
  if (!after) throw refusal("has been made anew since this save removed it");
  const merged = mergedBytes(path, [after, before, now]);
  if (!merged) throw refusal("has changed since it was saved, in the same place");
  return { path, before: now, after: merged };
}
