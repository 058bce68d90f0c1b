import type { Tree } from "../../format/tree";
import type { Run } from "../run";

/** A template made from the fields of a file class, and the folder that its notes go to. */
export function templateOfClass(run: Run, name: string): Promise<{ tree: Tree; folder?: string }> {
  void [run, name];
  return Promise.resolve({ tree: [] });
}
