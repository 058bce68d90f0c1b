import { once } from "../../base/once";
import type { Tag } from "../../format/tree";
import type { CodeFacts } from "../code-facts";

/** Code from the vault, as the user is asked to allow it. */
export interface CodeUnit {
  /** SHA-256 of `source`. */
  hash: string;
  name: string;
  source: string;
  facts: CodeFacts;
}

/** The files of the vault that code may require. */
export interface Library {
  units: CodeUnit[];
  /** The texts of JSON files, by path. They are data, and need no approval. */
  data: Map<string, string>;
}

type Analysis = typeof import("../analysis/analyse");

/** A form is planned at every keystroke, and its code is the same each time. */
const analysed = new Map<string, Promise<Pick<CodeUnit, "hash" | "facts">>>();
const KEPT = 200;

async function hashOf(source: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function unitOf(name: string, source: string, analyse: (analysis: Analysis) => CodeFacts): Promise<CodeUnit> {
  if (analysed.size > KEPT) analysed.clear();
  const known = await once(analysed, source, async () => ({
    hash: await hashOf(source),
    facts: analyse(await import("../analysis/analyse")),
  }));
  return { ...known, name, source };
}

export function scriptUnit(name: string, source: string): Promise<CodeUnit> {
  return unitOf(name, source, ({ analyseScript }) => analyseScript(source));
}

/** A template's tags are allowed as one piece of code; its prose can change without asking again. */
export function tagsUnit(name: string, tags: Tag[]): Promise<CodeUnit> {
  return unitOf(name, tags.map(({ raw }) => raw).join("\n"), ({ analyseTags }) => analyseTags(tags));
}
