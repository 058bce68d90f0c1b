import { textOf } from "../base/json";
import type { PageFacts } from "../format/page-facts";
import { Things } from "../format/schema-values";

/** Where a page may state a fact, and Defuddle does not look: a path into its JSON-LD, and names of meta tags. */
const PLACES = {
  author: ["author", /^(?:dc(?:terms)?\.creator|parsely-author|article:author|book:author|author)$/i],
  published: [
    "uploadDate",
    /^(?:datePublished|(?:article|og):published_time|citation_(?:publication_|online_)?date|dc(?:terms)?\.(?:date(?:\.issued)?|issued|created)|parsely-pub-date|publish[-_]date|pubdate|date|book:release_date)$/i,
  ],
  description: ["description", /^(?:dc(?:terms)?\.(?:description|abstract)|citation_abstract)$/i],
  image: ["image", /^(?:og:image(?::url|:secure_url)?|twitter:image(?::src)?|image)$/i],
} as const;

/** A fact from the less usual places, or "". An address is no author's name. */
export function statedFact({ meta, schema }: PageFacts, fact: keyof typeof PLACES): string {
  const [path, names] = PLACES[fact];
  const ofSchema = [new Things(schema).ofSubject(path) ?? []].flat().map(textOf);
  const fits = (text: string): boolean => fact !== "author" || !/^https?:/.test(text);
  const tags = meta.filter(([name, content]) => names.test(name) && fits(content));
  const ofMeta = tags.flatMap(([name, content]) => (name === tags[0]?.[0] ? [content] : []));
  const found = [...new Set(ofSchema.some(fits) ? ofSchema.filter(fits) : ofMeta)];
  return fact === "author" ? found.join(", ") : (found[0] ?? "");
}
