/** A zero-width space. It parts a sign that a plugin reads from the rendered note, where a backslash is gone. */
export const GAP = "\u200B";

/**
 * Noncharacters that follow a sign of the page's own while it is converted, and so tell it from Markdown's signs. In
 * HTML a backslash escapes nothing, so a sign there becomes an entity.
 */
export const IN_MARKDOWN = "\uFDD0";
export const IN_HTML = "\uFDD1";

const MARKS = /[\uFDD0\uFDD1]/g;
const TAG_NAME = /^\d*[^\s\d!"#$%&'()*+,.:;<=>?@[\]^`{|}~]/;

interface Place {
  /** The nearby text on either side, without marks. */
  before: string;
  after: string;
  /** How many dollar signs the paragraph has. */
  dollars: number;
}

const isDoubled = (sign: string, { before, after }: Place): boolean => before.endsWith(sign) || after.startsWith(sign);

/** Where each sign means something to Obsidian or a plugin. */
const IS_LIVE: Record<string, (place: Place) => boolean> = {
  "#": ({ before, after }) =>
    (/(^|\n)#*$/.test(before) && /^#*(\s|$)/.test(after)) || (!/[\p{L}\p{N}/]$/u.test(before) && TAG_NAME.test(after)),
  "%": (place) => isDoubled("%", place),
  // A backslash would become part of a bare address.
  "=": (place) => isDoubled("=", place) && !/(^|\s)https?:\/\/\S*$/.test(place.before),
  "~": (place) => isDoubled("~", place),
  $: ({ dollars }) => dollars > 1,
  ":": ({ before }) => before.endsWith(":"),
  "^": ({ before, after }) => after.startsWith("[") || (/(^|\s)$/.test(before) && /^[a-z\d-]+ *(\n|$)/i.test(after)),
  "!": ({ after }) => after.startsWith("["),
  "<": ({ after }) => /^[a-z/!?]/i.test(after),
  "&": ({ after }) => /^\\?#?\w+;/.test(after),
};

/** Marks the signs in a page's text that may need an escape. Which do is known only once the Markdown is whole. */
export function markSigns(text: string, mark: string): string {
  // The converter writes `<` and `&` in HTML as entities, and escapes a `#` that could open a heading.
  return text.replace(mark === IN_HTML ? /[#%=~$:^]/g : /#(?!#* )|[%=~$:^!<&]/g, `$&${mark}`);
}

function escapeParagraph(marked: string): string {
  const text = marked.replace(MARKS, "");
  const dollars = text.split("$").length - 1;
  let marks = 0;
  return marked.replace(
    /\\\\|(\\?)([^\\])([\uFDD0\uFDD1])/g,
    (whole, slash: string, sign: string, mark: string | undefined, offset: number) => {
      if (!mark) return whole;
      const at = offset + slash.length - marks++;
      const place = { before: text.slice(Math.max(0, at - 300), at), after: text.slice(at + 1, at + 100), dollars };
      // Templater's dynamic commands and Dataview's fields in brackets are read from the rendered text too.
      const opensTag = sign === "%" && /(<|&#60;|&lt;)$/.test(place.before);
      if (sign === ":" && /([[(]|&#91;)[^[\]()\n]*:$/.test(place.before)) return GAP + sign;
      const isLive = !slash && IS_LIVE[sign]?.(place);
      const escaped = mark === IN_HTML ? `&#${sign.charCodeAt(0)};` : `\\${sign}`;
      return (opensTag ? GAP : "") + (isLive ? escaped : slash + sign);
    },
  );
}

/** Templater reads the whole file, with its code and its properties, and knows no escape. */
export function withoutTemplaterTags(text: string): string {
  return text.replaceAll("<%", `<${GAP}%`);
}

/** Escapes the marked signs that would come alive, and takes the marks out. */
export function escapeMarked(markdown: string): string {
  return withoutTemplaterTags(markdown.split("\n\n").map(escapeParagraph).join("\n\n").replace(MARKS, ""));
}

/** Plain text as one line of Markdown that reads the same in Obsidian, and is no tag, link, comment, field or code. */
export function inertText(text: string): string {
  const line = text
    .replace(MARKS, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[\\`*[\]]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&")
    .replace(/^(?:>|[-+](?=[- ]|$)|#(?=#* ))/, "\\$&")
    .replace(/^(\d+)([.)] )/, "$1\\$2");
  return escapeMarked(markSigns(line, IN_MARKDOWN));
}
