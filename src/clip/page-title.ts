import { siteOf } from "../base/addresses";
import { isRecord, type Json } from "../base/json";
import type { PageFacts } from "../format/page-facts";

function nameOf(thing: Json): Json | undefined {
  return isRecord(thing) ? thing.name : thing;
}

function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/**
 * Whether `cut` lacks words of the title `whole` that are not known to be the site's name. Where a page names no site,
 * Defuddle takes any short part for one, such as the end of "Pruning pears - Part 2".
 */
export function losesWords(cut: string, whole: string, { meta, schema }: PageFacts, address: string): boolean {
  if (cut === whole || !whole.includes(cut) || whole.startsWith(`${cut} |`)) return false;
  if (meta.some(([name, text]) => /:title$/.test(name) && text === cut)) return false;
  const parts = whole
    .replace(cut, "")
    .split(/ [|/·–—-] /)
    .map(letters)
    .filter(Boolean);
  const declared = [
    ...meta.flatMap(([name, text]) => (/site|application-name|author/.test(name) ? [text] : [])),
    ...schema.flatMap((thing) => [thing.name, ...[thing.publisher ?? []].flat().map(nameOf)]),
  ];
  const names = [...declared, ...siteOf(address).split(".").slice(0, -1)]
    .flatMap((name) => (typeof name === "string" && name !== whole ? [letters(name)] : []))
    .filter((name) => name.length > 2);
  return !parts.some((part) => names.some((name) => name.includes(part) || part.includes(name)));
}

const SEPARATOR = / (?:::|>>|[|/·•»«›‹>~–—-]) |: |\s*[｜|]\s*/g;

/** A title without a first or last part that is exactly a name of its site. Defuddle knows few of the separators. */
export function withoutSiteName(title: string, { meta, schema }: PageFacts, address: string): string {
  const host = siteOf(address);
  const names = [
    ...meta.flatMap(([name, text]) => (/^(?:og:site_name|application-name)$/.test(name) ? [text] : [])),
    ...schema.flatMap((thing) =>
      thing["@type"] === "WebSite" ? [thing.name] : [thing.publisher ?? []].flat().map(nameOf),
    ),
  ].flatMap((name) => (typeof name === "string" ? [letters(name)] : []));
  for (const { 0: separator, index } of title.matchAll(SEPARATOR)) {
    const [before, after] = [title.slice(0, index), title.slice(index + separator.length)];
    if (!letters(before) || !letters(after)) continue;
    if ([...names, letters(host)].includes(letters(after))) return before;
    if (names.includes(letters(before))) return after;
  }
  return title;
}
