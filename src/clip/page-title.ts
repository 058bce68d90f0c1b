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
