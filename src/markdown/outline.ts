import { findFrontMatter } from "./front-matter";

export interface Heading {
  line: number;
  level: number;
  text: string;
}

export type Zone = "front-matter" | "fence" | "code" | "prose";

/** Follows fenced code blocks through a note, one line at a time. Fences inside quotes and lists count too. */
export class FenceTracker {
  private marker = "";
  private quoted = false;
  language = "";

  zoneOf(line: string): Zone {
    if (this.marker && this.quoted && !/^\s*>/.test(line)) this.marker = "";
    const match =
      (line.includes("```") || line.includes("~~~")) && /^([ \t>]*)([-*+] |\d+[.)] )?(`{3,}|~{3,})(.*)$/s.exec(line);
    if (!match) return this.marker ? "code" : "prose";
    const [, lead = "", bullet, marker = "", info = ""] = match;
    if (this.marker) {
      const closes = !bullet && marker.startsWith(this.marker) && lead.includes(">") === this.quoted;
      if (!closes || info.trim() !== "") return "code";
      this.marker = "";
    } else {
      if (marker.startsWith("`") && info.includes("`")) return "prose";
      this.marker = marker;
      this.quoted = lead.includes(">");
      this.language = info.trim().split(/\s/, 1)[0]?.toLowerCase() ?? "";
    }
    return "fence";
  }
}

export function parseHeading(line: string): Omit<Heading, "line"> | undefined {
  const match = /^ {0,3}(#{1,6})[ \t]/.exec(line);
  if (!match?.[1]) return undefined;
  const text = line.slice(match[0].length).trim();
  return { level: match[1].length, text: text.endsWith("#") ? text.replace(/\s#+$/, "").trimEnd() : text };
}

export function isBlank(line: string | undefined): boolean {
  return line !== undefined && line.trim() === "";
}

/** A note as lines, with what each line is. After a final line break there is one more, empty line. */
export class Outline {
  readonly lines: string[];
  readonly zones: Zone[];
  readonly headings: Heading[] = [];

  constructor(readonly text: string) {
    this.lines = text.split("\n");
    const frontMatter = findFrontMatter(text);
    const firstBodyLine = frontMatter ? text.slice(0, frontMatter.end).split("\n").length : 0;
    const fences = new FenceTracker();
    this.zones = this.lines.map((line, index) => {
      const zone = index < firstBodyLine ? "front-matter" : fences.zoneOf(line);
      const heading = zone === "prose" && parseHeading(line);
      if (heading) this.headings.push({ line: index, ...heading });
      return zone;
    });
  }

  /** The offset at which a line starts, or the end of the text for a line past the last. */
  offsetOf(line: number): number {
    let offset = 0;
    for (let index = 0; index < line; index++) offset += (this.lines[index]?.length ?? 0) + 1;
    return Math.min(offset, this.text.length);
  }

  lineAt(offset: number): number {
    return this.text.slice(0, offset).split("\n").length - 1;
  }

  /** The last non-blank line of the section that a heading opens, or of the block that another line is in. */
  sectionEnd(line: number, withSubsections: boolean): number {
    const own = this.headings.find((heading) => heading.line === line);
    if (!own) {
      let end = line;
      const inBlock = (next: number): boolean => this.zones[next] === "code" || !isBlank(this.lines[next] ?? "");
      while (inBlock(end + 1) && !this.closes(line, end + 1)) end++;
      return end;
    }
    const next = this.headings.find((each) => each.line > line && (!withSubsections || each.level <= own.level));
    let end = (next?.line ?? this.lines.length) - 1;
    while (end > line && isBlank(this.lines[end])) end--;
    return end;
  }

  /** Whether line `next` ends the front matter or code block that line `start` is in. */
  private closes(start: number, next: number): boolean {
    if (this.zones[start] === "front-matter") return this.zones[next + 1] !== "front-matter";
    return this.zones[start] === "code" && this.zones[next] === "fence";
  }
}
