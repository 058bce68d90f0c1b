import { isBlank, unquoted } from "./blocks";
import { decodeInlineValue, parseTask } from "./inline-fields";

/** A value that spans lines: a list's items or one text, and the last line that belongs to it. */
export interface MultilineValue {
  value: string[] | string;
  last: number;
}

const BULLET = /^([ \t]*)(?:[-*+]|\d+[.)])[ \t]+/;

/** The text of a list item or task, or `undefined` for any other line. */
export function listItemText(line: string): string | undefined {
  const bullet = BULLET.exec(line);
  return bullet ? (parseTask(line)?.text ?? line.slice(bullet[0].length).trim()) : undefined;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

function items(lines: string[]): string[] {
  return lines.flatMap((line) => listItemText(line) ?? []).map(decodeInlineValue);
}

/** Reads the values that go on below their `key::`, for the lines of one note. */
export class MultilineReader {
  private readonly unclosed = new Set<string>();

  constructor(private readonly lines: string[]) {}

  read(keyLine: number, raw: string): MultilineValue | undefined {
    if (raw === '@@@"') return this.enclosed(keyLine, '"@@@', (lines) => lines.join("\n"));
    if (raw === "@@@") return this.enclosed(keyLine, "@@@", items);
    const fence = /^(`{3,}|~{3,})[\w-]*$/.exec(raw || (this.lines[keyLine + 1] ?? "").trim())?.[1];
    if (fence) return this.enclosed(raw ? keyLine : keyLine + 1, fence, (lines) => lines.join("\n"));
    if (raw.startsWith("```") && raw.endsWith("```") && raw.length > 6) {
      return { value: raw.slice(3, -3).trim(), last: keyLine };
    }
    return raw === "" ? (this.list(keyLine) ?? this.indented(keyLine)) : undefined;
  }

  private enclosed(
    opening: number,
    closer: string,
    read: (lines: string[]) => string[] | string,
  ): MultilineValue | undefined {
    // A marker that was not found once is not looked for again, which keeps a note of openers linear.
    if (this.unclosed.has(closer)) return undefined;
    for (let last = opening + 1; last < this.lines.length; last++) {
      const line = this.lines[last] ?? "";
      if (!line.includes(closer) || unquoted(line).trimEnd() !== closer) continue;
      const margin = line.slice(0, line.indexOf(closer));
      const inner = this.lines.slice(opening + 1, last);
      return { value: read(inner.map((each) => (each.startsWith(margin) ? each.slice(margin.length) : each))), last };
    }
    this.unclosed.add(closer);
    return undefined;
  }

  /** A list under the key. Under a key that is itself a list item, only deeper items count. */
  private list(keyLine: number): MultilineValue | undefined {
    const key = this.lines[keyLine] ?? "";
    const quote = /^[ \t]*>[ >]*/.exec(key)?.[0].trimEnd() ?? "";
    const least = BULLET.test(key.slice(quote.length)) ? indentOf(key.slice(quote.length)) + 1 : 0;
    const found: string[] = [];
    for (let next = keyLine + 1; this.lines[next]?.startsWith(quote); next++) {
      const line = this.lines[next]?.slice(quote.length) ?? "";
      if (!BULLET.test(line) || indentOf(line) < least) break;
      found.push(line);
    }
    // The items may hold fields and tags of their own, so they are not consumed.
    return found.length > 0 ? { value: items(found), last: keyLine } : undefined;
  }

  private indented(keyLine: number): MultilineValue | undefined {
    const key = this.lines[keyLine] ?? "";
    const depth = BULLET.exec(key)?.[0].length ?? indentOf(key);
    const isDeeper = (line = ""): boolean => !isBlank(line) && indentOf(line) > depth;
    let last = keyLine;
    for (let next = keyLine + 1; isDeeper(this.lines[next]) || (last > keyLine && isBlank(this.lines[next])); next++) {
      if (isDeeper(this.lines[next])) last = next;
    }
    if (last === keyLine) return undefined;
    const block = this.lines.slice(keyLine + 1, last + 1);
    const indent = block.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
    return { value: block.map((line) => line.slice(indent)).join("\n"), last };
  }
}
