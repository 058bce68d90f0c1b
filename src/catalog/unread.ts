import { isNamed } from "../base/refusal";
import { describeFault } from "../vault/commit";

const SHOWN = 5;

/** The files and folders that could not be read: how many, and the first few with their causes. */
export interface UnreadReport {
  count: number;
  first: { path: string; cause: string }[];
}

function causeOf(error: unknown): string {
  if (isNamed(error, "NotReadableError", "NoModificationAllowedError", "NotFoundError"))
    return "Another program has locked it, it is not on this device yet, or you may not read it.";
  return describeFault(error) || "The browser gave no reason.";
}

export function reportUnread(errors: ReadonlyMap<string, unknown>): UnreadReport {
  const paths = [...errors.keys()].sort().slice(0, SHOWN);
  return { count: errors.size, first: paths.map((path) => ({ path, cause: causeOf(errors.get(path)) })) };
}
