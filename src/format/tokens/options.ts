import { own } from "../../base/json";
import { tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Snap } from "../dates";
import type { NoteFilter } from "../input";
import type { Output } from "../tree";

/** The `|`-separated options of a token: bare flags such as `optional`, and `key:value` pairs. */
export class TokenOptions {
  readonly parts: { key: string; value: string | undefined; text: string }[];

  constructor(parts: string[]) {
    this.parts = parts.map((text) => {
      const colon = text.indexOf(":");
      const key = (colon < 0 ? text : text.slice(0, colon)).trim().toLowerCase();
      return { key, value: colon < 0 ? undefined : text.slice(colon + 1).trim(), text };
    });
  }

  all(key: string): string[] {
    return this.parts.flatMap((part) => (part.key === key && part.value ? [part.value] : []));
  }

  get(key: string): string | undefined {
    return this.all(key).at(-1);
  }

  flag(key: string): boolean {
    const keyed = this.get(key);
    if (keyed) return !/^(false|no|off|0)$/i.test(keyed);
    return this.parts.some((part) => part.key === key);
  }

  hasPair(keys: string[]): boolean {
    return this.parts.some((part) => part.value !== undefined && keys.includes(part.key));
  }

  /** What is left, as written, without the options named. It is the shorthand default. */
  rest(keys: string[]): string {
    const left = this.parts.filter((part) => !keys.includes(part.key));
    return left
      .map((part) => part.text)
      .join("|")
      .trim();
  }
}

export const FILTER_KEYS = ["folder", "file", "tag", "exclude-folder", "exclude-file", "exclude-tag"];

export function readFilter(options: TokenOptions): NoteFilter {
  const tags = (key: string): string[] => options.all(key).map((tag) => tag.replace(/^#/, ""));
  const paths = (key: string): string[] => options.all(key).map(tidyPath);
  return {
    folders: paths("folder"),
    files: paths("file"),
    tags: tags("tag"),
    excludeFolders: paths("exclude-folder"),
    excludeFiles: paths("exclude-file"),
    excludeTags: tags("exclude-tag"),
  };
}

export function readListFormat(options: TokenOptions, warnings: string[]): Output["listFormat"] {
  const format = options.get("format")?.toLowerCase() ?? "auto";
  if (format === "inline" || format === "yaml" || format === "markdown") return format;
  if (format !== "auto") warnings.push(`The list format ${quoted(format)} is unknown; use inline, yaml or markdown.`);
  return undefined;
}

const UNITS: Record<string, Snap["unit"]> = {
  year: "year",
  y: "year",
  quarter: "quarter",
  q: "quarter",
  month: "month",
  week: "week",
  w: "week",
  isoweek: "isoWeek",
  day: "day",
  d: "day",
};

export function readSnap(options: TokenOptions): Snap | undefined {
  const part = options.parts.find(({ key, value }) => value !== undefined && (key === "startof" || key === "endof"));
  if (part?.value === undefined) return undefined;
  const unit = own(UNITS, part.value.toLowerCase().replace(/s$/, ""));
  if (!unit) {
    throw new Refusal(`${quoted(part.value)} is not a date unit. Use year, quarter, month, week, isoweek or day.`);
  }
  return { edge: part.key === "startof" ? "start" : "end", unit };
}

/** Splits an option list at commas. An option in double quotes may hold commas, and `""` for a quote. */
export function splitOptionList(list: string): string[] {
  const items: string[] = [];
  const item = /\s*["“”]((?:[^"“”]|["“”]{2})*)["“”]\s*(?:,|$)|([^,]*)(?:,|$)/y;
  while (item.lastIndex < list.length) {
    const [, inQuotes, bare = ""] = item.exec(list) ?? [];
    items.push((inQuotes?.replace(/["“”]{2}/g, '"') ?? bare).trim());
  }
  return items.filter(Boolean);
}
