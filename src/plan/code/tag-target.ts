import type { JsonObject } from "../../base/json";
import type { Target } from "../run";

/** The values of Templater's `tp.config.run_mode`. */
export const RUN_MODES = { newNote: 0, insertion: 1, replacement: 3 } as const;

/** The `tp` of a template that includes another, as its code has left it. */
export interface Includer {
  /** What the sandbox knows the object by. */
  id: number;
  /** Tells this inclusion from the others of the run. */
  place: string;
  title: string;
  content: string;
  tags: string[];
  frontmatter: JsonObject;
}

/** What a tree's Templater tags are evaluated for. */
export interface TagTarget extends Target {
  includer?: Includer;
  runMode?: number;
}
