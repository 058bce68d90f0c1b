import { isRecord, type Json, type JsonObject, tryJson } from "../base/json";
import type { PageFacts } from "../format/page-facts";
import { inertDocument } from "./inert-document";

/** Many sites put HTML's entities and tags into the texts of their JSON-LD. An address is left as it is. */
function asPlainText(data: Json): Json {
  if (Array.isArray(data)) return data.map(asPlainText);
  if (isRecord(data)) return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, asPlainText(value)]));
  if (typeof data !== "string" || /^https?:\S+$/.test(data) || !/&#?\w+;|<\/[a-z]+\d?>|<br ?\/?>/i.test(data))
    return data;
  return inertDocument(data.replace(/<br ?\/?>|<\/(?:p|li|div)>/gi, "$& "))
    .body.textContent.replace(/\s+/g, " ")
    .trim();
}

function thingsOf(data: Json | undefined): JsonObject[] {
  if (Array.isArray(data)) return data.flatMap(thingsOf);
  if (!isRecord(data)) return [];
  const { "@graph": graph, ...thing } = data;
  if (graph === undefined) return [data];
  return [...("@type" in thing ? [thing] : []), ...thingsOf(graph)];
}

/** Sites wrap JSON-LD for the sake of old parsers, and leave line breaks in its strings. */
function readJsonLd(text: string): Json | undefined {
  return tryJson(
    text
      .replace(/^[\s/*]*(<!\[CDATA\[|<!--)[\s/*]*|(?<![\s/*])[\s/*]*(]]>|-->)[\s/*]*$/g, "")
      .replace(/[\n\r\t]/g, " "),
  );
}

/** A page's meta tags and JSON-LD. What is damaged is passed over. */
export function readFacts(page: Document): PageFacts {
  const meta = [...page.querySelectorAll("meta")].flatMap((tag): PageFacts["meta"] => {
    const names = new Set([tag.name, tag.getAttribute("property"), tag.getAttribute("itemprop")]);
    return [...names].flatMap((name) => (name && tag.content.trim() ? [[name, tag.content.trim()]] : []));
  });
  const scripts = [...page.querySelectorAll("script[type='application/ld+json' i]")];
  return { meta, schema: scripts.flatMap((script) => thingsOf(asPlainText(readJsonLd(script.textContent) ?? null))) };
}
