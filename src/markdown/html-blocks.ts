/** How an HTML block ends: at a line that matches `end` and would be written `closer`, or else at a blank line. */
export interface HtmlStart {
  end?: RegExp;
  closer?: string;
}

const BLOCK_TAGS = new Set(
  `address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl dt
  fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hr html iframe legend li link main
  menu menuitem nav noframes ol optgroup option p param search section source summary table tbody td tfoot th thead
  title tr track ul`.split(/\s+/),
);

const ATTRIBUTE = /\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>=`]+))?/.source;
const LONE_TAG = new RegExp(`^<(?:[a-z][a-z\\d-]*(?:${ATTRIBUTE})*\\s*/?|/[a-z][a-z\\d-]*\\s*)>\\s*$`, "i");

/** The HTML block, other than a comment, that `text` starts by CommonMark's rules. */
export function htmlStart(text: string, inParagraph: boolean): HtmlStart | undefined {
  const raw = /^<(pre|script|style|textarea)(?=[\s>]|$)/i.exec(text)?.[1];
  if (raw) return { end: /<\/(?:pre|script|style|textarea)>/i, closer: `</${raw}>` };
  if (text.startsWith("<?")) return { end: /\?>/, closer: "?>" };
  if (text.startsWith("<![CDATA[")) return { end: /]]>/, closer: "]]>" };
  if (/^<![a-z]/i.test(text)) return { end: />/, closer: ">" };
  const name = /^<\/?([a-z\d]+)(?=\s|\/?>|$)/i.exec(text)?.[1] ?? "";
  return BLOCK_TAGS.has(name.toLowerCase()) || (!inParagraph && LONE_TAG.test(text)) ? {} : undefined;
}
