import TurndownService from "turndown";
import type { PageFacts } from "../format/page-facts";
import type { Share } from "../waiting/shares";

function absolute(reference: string | null, base: string): string | undefined {
  const address = reference ? URL.parse(reference, base || undefined) : null;
  return address && /^(https?|mailto|tel):$/.test(address.protocol) ? address.href : undefined;
}

/** Makes links and images absolute, and drops those that would run code or carry data. */
function resolveAddresses(root: Element, base: string): void {
  for (const link of root.querySelectorAll("a")) {
    const address = absolute(link.getAttribute("href"), base);
    if (address) link.setAttribute("href", address);
    else link.removeAttribute("href");
  }
  for (const image of root.querySelectorAll("img")) {
    const sources = ["src", "data-src", "srcset"].map(
      (name) => image.getAttribute(name)?.trim().split(/\s/, 1)[0] ?? null,
    );
    const address = sources.map((source) => absolute(source, base)).find(Boolean);
    if (address) image.setAttribute("src", address);
    else image.remove();
  }
}

function tableMarkdown(table: HTMLTableElement, service: TurndownService): string {
  const cellText = (cell: HTMLTableCellElement): string =>
    service
      .turndown(cell)
      .replace(/\s*\n\s*/g, "<br>")
      .replaceAll("|", "\\|");
  const rows = [...table.rows].map((row) =>
    [...row.cells].flatMap((cell) => [cellText(cell), ...Array<string>(Math.min(cell.colSpan, 50) - 1).fill("")]),
  );
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const line = (cells: string[], filler = ""): string =>
    `| ${Array.from({ length: width }, (_, index) => cells[index] ?? filler).join(" | ")} |`;
  const [head = [], ...body] = rows;
  const caption = table.caption ? `${service.turndown(table.caption)}\n\n` : "";
  return width === 0
    ? ""
    : `\n\n${caption}${[line(head), line([], "---"), ...body.map((row) => line(row))].join("\n")}\n\n`;
}

function codeMarkdown(block: HTMLElement): string {
  for (const lineBreak of block.querySelectorAll("br")) lineBreak.replaceWith("\n");
  const code = block.textContent.replace(/\n$/, "");
  const classes = [block.querySelector("code"), block, block.parentElement]
    .map((element) => element?.className ?? "")
    .join(" ");
  const language = /\b(?:language|lang|highlight-source)-([\w+#-]+)/.exec(classes)?.[1] ?? "";
  const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  // A page must not be able to plant a block that another plugin executes.
  return `\n\n${fence}${/^(dataviewjs|datacore)/i.test(language) ? "js" : language}\n${code}\n${fence}\n\n`;
}

function listItemMarkdown(content: string, item: HTMLElement): string {
  const list = item.parentElement;
  const number = Number(list?.getAttribute("start") ?? 1) + [...(list?.children ?? [])].indexOf(item);
  const marker = list?.nodeName === "OL" ? `${number}. ` : "- ";
  return `${marker}${content.trim().replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`)}\n`;
}

function converter(): TurndownService {
  const service = new TurndownService({ headingStyle: "atx", hr: "---", emDelimiter: "*", br: "" });
  const escape = service.escape.bind(service);
  service.escape = (text) => escape(text).replace(/<(?=[a-z/!?%])/gi, "\\<");
  return service
    .remove(["script", "style", "noscript", "template", "iframe", "object", "button", "select", "title"])
    .addRule("table", { filter: "table", replacement: (_, node) => tableMarkdown(node as HTMLTableElement, service) })
    .addRule("code", { filter: "pre", replacement: (_, node) => codeMarkdown(node) })
    .addRule("item", { filter: "li", replacement: listItemMarkdown })
    .addRule("struck", { filter: ["del", "s"], replacement: (content) => `~~${content}~~` })
    .addRule("box", {
      filter: (node) => node.matches("li input[type=checkbox]"),
      replacement: (_, node) => (node.hasAttribute("checked") ? "[x] " : "[ ] "),
    });
}

/** A clip, read. A text that the page does not have is empty. */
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

/** Converts a selection, or the article of a whole page. The document is inert: it loads and runs nothing. */
export async function readWebPage({ html = "", isPage }: Share, address: string): Promise<WebPage> {
  const parse = (text: string): Document => new DOMParser().parseFromString(text, "text/html");
  let page = parse(html);
  resolveAddresses(page.body, address);
  let author = "";
  if (isPage) {
    const { default: Defuddle } = await import("defuddle");
    // `parse` works on the document alone. Only Defuddle's async form may ask other servers.
    const article = new Defuddle(page, { url: address, useAsync: false }).parse();
    page = parse(article.content || html);
    resolveAddresses(page.body, address);
    author = article.author;
  }
  const blank = { title: "", site: "", published: "", description: "", image: "", meta: [], schema: [] };
  return { ...blank, markdown: converter().turndown(page.body), author };
}
