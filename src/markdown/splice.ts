import { findFrontMatter } from "./front-matter";

/** Where an entry goes: `from`..`to` is replaced by `lead`, the entry and `trail`. */
export interface Splice {
  from: number;
  to: number;
  lead: string;
  trail: string;
}

export function insertAt(offset: number, lead = "", trail = ""): Splice {
  return { from: offset, to: offset, lead, trail };
}

export function applySplice(text: string, splice: Splice, entry: string): string {
  return text.slice(0, splice.from) + splice.lead + entry + splice.trail + text.slice(splice.to);
}

/** The line break that `text` needs before something else may follow it. */
export function missingBreak(text: string): string {
  return text === "" || text.endsWith("\n") ? "" : "\n";
}

const LEADING_BLANK_LINE = /^[ \t]*\n/;

/** Below the front matter and the one blank line that may follow it. */
export function atTop(text: string, entry: string): Splice {
  let offset = findFrontMatter(text)?.bodyStart ?? 0;
  if (offset > 0 && !LEADING_BLANK_LINE.test(entry)) {
    offset += LEADING_BLANK_LINE.exec(text.slice(offset))?.[0].length ?? 0;
  }
  const lead = entry.startsWith("\n") ? "" : missingBreak(text.slice(0, offset));
  return insertAt(offset, lead, offset < text.length ? missingBreak(entry) : "");
}

/** At the end. QuickAdd always adds a line break first; `tight` adds one only where the last line lacks it. */
export function atBottom(text: string, tight: boolean): Splice {
  return insertAt(text.length, tight ? missingBreak(text) : "\n");
}

/** Places `before + entry + after` as one block, and gives the splice for the entry within it. */
export function wrapped(place: (block: string) => Splice, before: string, entry: string, after = ""): Splice {
  const splice = place(before + entry + after);
  return { ...splice, lead: splice.lead + before, trail: after + splice.trail };
}
