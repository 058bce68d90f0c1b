import type { PageFacts } from "../format/page-facts";
import type { Share } from "../waiting/shares";
import { absolute } from "./addresses";
import { defuddle } from "./defuddle";
import { inertDocument } from "./inert-document";
import { losesWords, withoutSiteName } from "./page-title";
import { readFacts } from "./read-facts";
import { standardSelection } from "./selection";
import { shieldJoiners, shieldShortBlocks, shieldText, unshield } from "./shields";
import { statedFact } from "./stated-facts";
import { toMarkdown } from "./to-markdown";

/** A clip, read. A text that the page does not have is empty. Only `markdown` is escaped. */
export interface WebPage extends PageFacts {
  markdown: string;
  /** Without the site's name. */
  title: string;
  author: string;
  site: string;
  /** As the page spells it. */
  published: string;
  description: string;
  image: string;
}

/** The clipped page. A selection is no part of it: a date or a name in one says nothing of the page. */
function pageOf({ head = "", html = "", isPage, title, author, site }: Share): Document {
  const page = inertDocument(shieldJoiners((head || "<!doctype html>") + (isPage ? html : "")));
  // An earlier bookmarklet sends these in place of a head.
  page.title ||= shieldJoiners(title);
  for (const [name, content] of Object.entries({ author, "og:site_name": site }))
    if (content) page.head.append(Object.assign(page.createElement("meta"), { name, content: shieldJoiners(content) }));
  // Where scripts run, a `noscript` holds its HTML as text.
  for (const fallback of page.querySelectorAll("noscript:not(:has(*))")) fallback.innerHTML = fallback.textContent;
  shieldText(page);
  shieldShortBlocks(page.body);
  return page;
}

/** Converts a selection, or the article of a whole page. It works on inert documents, which load and run nothing. */
export function readWebPage(share: Share, address: string): Promise<WebPage> {
  const { head = "", html = "", notes = "", isPage } = share;
  const page = pageOf(share);
  const base = absolute(page.querySelector("base")?.getAttribute("href") ?? null, address) ?? address;
  const article = defuddle(page, { url: address || "about:blank" });
  const content = isPage ? article.content : standardSelection(shieldJoiners(html), shieldJoiners(notes), page);
  const line = (text: unknown): string => (typeof text === "string" ? unshield(text).replace(/\s+/g, " ").trim() : "");
  const facts = readFacts(inertDocument(head));
  if (share.site) facts.meta.push(["og:site_name", share.site]);
  // For want of a site's name, Defuddle gives the author's or the host's.
  const isNamed =
    ![article.author, article.domain].includes(article.site) ||
    facts.meta.some(([name, text]) => name === "og:site_name" && text === line(article.site));
  const isCut = losesWords(line(article.title), line(page.title), facts, address);
  const fact = (name: Parameters<typeof statedFact>[1]): string => line(article[name]) || line(statedFact(facts, name));
  return Promise.resolve({
    ...facts,
    markdown: toMarkdown(unshield(content), base),
    title: withoutSiteName(line(isCut ? page.title : article.title), facts, address),
    author: fact("author"),
    site:
      isNamed && !(isCut && line(page.title).includes(line(article.site))) ? line(article.site) : (share.site ?? ""),
    published: fact("published"),
    description: fact("description"),
    image: absolute(fact("image").split(/, (?=https?:)/, 1)[0] ?? null, base) ?? "",
  });
}
