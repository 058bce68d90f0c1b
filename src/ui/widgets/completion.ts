import type { Source } from "../../format/input";

/** A link or a tag that is being typed. The text from `from` to the caret is the query. */
export interface Completion {
  source: Source;
  query: string;
  from: number;
  /** What follows the picked value. */
  closer: string;
}

export function completionAt(text: string, caret: number): Completion | undefined {
  const before = text.slice(Math.max(0, caret - 300), caret);
  const link = /\[\[([^[\]\n#^|]*)(#\^?|\^)?([^[\]\n|]*)$/.exec(before);
  if (link) {
    const [, note = "", mark, rest = ""] = link;
    if (!mark) return { source: { kind: "links" }, query: note, from: caret - note.length, closer: "]]" };
    const query = (mark.endsWith("^") ? "^" : "") + rest;
    return { source: { kind: "subpaths", note }, query, from: caret - rest.length - mark.length, closer: "]]" };
  }
  const tag = /(?:^|\s)#([^\s#]*)$/.exec(before)?.[1];
  return tag === undefined ? undefined : { source: { kind: "tags" }, query: tag, from: caret - tag.length, closer: "" };
}

/** What replaces the query when a value is picked. `after` is the text that follows the caret. */
export function completedText({ source, closer }: Completion, value: string, after: string): string {
  return (source.kind === "subpaths" ? "#" : "") + value + (after.startsWith(closer) ? "" : closer);
}
