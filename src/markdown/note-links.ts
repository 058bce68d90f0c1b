import { isMap, isScalar, isSeq } from "yaml";
import { scanBlocks } from "./block-scan";
import { findFrontMatter, parseYamlDocument, YamlError } from "./front-matter";
import { MASK, maskCodeSpans } from "./inline-code";

export interface Span {
  from: number;
  to: number;
}

/** A wikilink, or a Markdown link into the vault. */
export interface NoteLink extends Span {
  original: string;
  markdown: boolean;
  embed: boolean;
  /** Decoded, and without the subpath. */
  address: string;
  subpath: string;
  /** Where the address is spelled. */
  addressAt: Span;
  display?: Span & { text: string };
}

/** A property whose whole text is a link. The link's offsets are within that text, and the span is its YAML. */
export interface PropertyLink extends Span {
  /** Dotted, with the index of an item of a list. */
  key: string;
  link: NoteLink;
}

const WIKILINK = /!?\[\[((?:(?!\[\[|]])[^\n])+)]]/dg;
const MARKDOWN_LINK =
  /!?\[((?:[^[\]\n]|\[[^[\]\n]*])*)]\([ \t]*(?:<([^<>\n]+)>|((?:[^\s()<]|\([^\s()]*\))+))(?:[ \t]+(?:"[^"\n]*"|'[^'\n]*'))?[ \t]*\)/dg;

const mask = (text: string): string => MASK.repeat(text.length);

/** A note's text with all that is not prose masked: front matter, code, formulas and HTML. `%%` hides nothing. */
export function proseOf(text: string): string {
  const bodyStart = findFrontMatter(text)?.bodyStart ?? 0;
  const lines = text.slice(bodyStart).split("\n");
  for (const { kind, first, last, column, attached } of scanBlocks(lines)) {
    const own = lines.slice(first, last + 1).join("\n");
    const isHtmlComment = kind === "comment" && (attached ? own.includes("-->") : own[column] === "<");
    const masked =
      isHtmlComment || ["fence", "indented", "math", "html"].includes(kind)
        ? mask(own)
        : maskCodeSpans(own).replace(/<!--.*?(?:-->|$)/gs, mask);
    let start = 0;
    for (let index = first; index <= last; index++) {
      const length = lines[index]?.length ?? 0;
      lines[index] = masked.slice(start, start + length);
      start += length + 1;
    }
  }
  return text.slice(0, bodyStart).replace(/[^\n]+/g, mask) + lines.join("\n");
}

function decoded(address: string): string {
  return address.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function linkAt(text: string, match: RegExpExecArray, markdown: boolean, target: Span, shown?: Span): NoteLink {
  const [from, to] = [match.index, match.index + match[0].length];
  const written = text.slice(target.from, target.to);
  const [address = ""] = written.split("#", 1);
  const read = (part: string): string => (markdown ? decoded(part) : part).trim();
  return {
    ...{ from, to, markdown, original: text.slice(from, to), embed: text[from] === "!" },
    address: read(address),
    subpath: read(written.slice(address.length)),
    addressAt: { from: target.from, to: target.from + address.length },
    display: shown && { ...shown, text: text.slice(shown.from, shown.to) },
  };
}

function groupOf(match: RegExpExecArray, group: number): Span | undefined {
  const range = match.indices?.[group];
  return range && { from: range[0], to: range[1] };
}

function linksIn(text: string, prose: string): NoteLink[] {
  const unescaped = prose.replace(/\\[\\[\]!]/g, mask);
  const links: NoteLink[] = [];
  for (const match of unescaped.matchAll(WIKILINK)) {
    const { from = 0, to = 0 } = groupOf(match, 1) ?? {};
    // In a table the bar is escaped.
    const bar = /\\?\|/.exec(text.slice(from, to));
    const shown = bar ? { from: from + bar.index + bar[0].length, to } : undefined;
    links.push(linkAt(text, match, false, { from, to: bar ? from + bar.index : to }, shown));
  }
  const addMarkdownLinks = (source: string): void => {
    for (const match of source.matchAll(MARKDOWN_LINK)) {
      const [shown, target] = [groupOf(match, 1), groupOf(match, 2) ?? groupOf(match, 3)];
      if (target && !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(text.slice(target.from, target.to)))
        links.push(linkAt(text, match, true, target, shown));
      // A picture can be the text of a link.
      if (shown && match[1]?.includes("](")) addMarkdownLinks(" ".repeat(shown.from) + match[1]);
    }
  };
  if (unescaped.includes("](")) addMarkdownLinks(unescaped.replace(WIKILINK, mask));
  return links.sort((one, other) => one.from - other.from);
}

/** The links and embeds of a note's body, in order. */
export function bodyLinks(text: string, prose?: string): NoteLink[] {
  return text.includes("[[") || text.includes("](") ? linksIn(text, prose ?? proseOf(text)) : [];
}

export function propertyLinks(text: string): PropertyLink[] {
  const { start = 0, end = 0 } = findFrontMatter(text) ?? {};
  const yaml = text.slice(start, end);
  const found: PropertyLink[] = [];
  const visit = (node: unknown, keys: unknown[]): void => {
    if (isMap(node)) for (const { key, value } of node.items) visit(value, [...keys, key]);
    else if (isSeq(node)) for (const [index, item] of node.items.entries()) visit(item, [...keys, index]);
    else if (isScalar(node) && typeof node.value === "string" && node.range) {
      const [link] = linksIn(node.value, node.value);
      const [from, last] = node.range;
      const to = from + yaml.slice(from, last).trimEnd().length;
      if (link?.original === node.value) found.push({ key: keys.join("."), link, from: start + from, to: start + to });
    }
  };
  try {
    if (yaml.includes("[[") || yaml.includes("](")) visit(parseYamlDocument(yaml).contents, []);
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
  }
  return found;
}
