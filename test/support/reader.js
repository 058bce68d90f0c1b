// How a note looks to markdown-it, which shares no code with Inlet's own reading of notes.
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });

/** What a browser and Obsidian leave out of the rendered page: comments of both kinds, and elements that hide text. */
function inSight(html) {
  return html
    .replace(/<code[^>]*>[^]*?<\/code>/g, (code) => code.replaceAll("%", "&#37;"))
    .replace(
      /<!--(?:-?>|[^]*?(?:-->|$))|<(script|style|textarea)\b[^]*?(?:<\/\1>|$)|%%[^]*?%%|(?<=<p>|\n)%%[^]*/gi,
      (hidden) =>
        hidden.startsWith("%%") ? (hidden.match(/<\/?(?:blockquote|[uo]l|li)\b[^>]*>/g) ?? []).join("") : "",
    );
}

/** The visible headings, each with its source line and where it is in `html`, and the blocks that hold no prose. */
export function readPage(note) {
  const body = note.replace(/^---[ \t]*\n(?:[^]*?\n)?---[ \t]*(?:\n|$)/, "");
  const lines = body.split("\n");
  const tokens = markdown.parse(body, {});
  const all = tokens.flatMap((token, index) => {
    if (token.type !== "heading_open") return [];
    token.attrSet("id", `heading-${index}`);
    const [level, text] = [Number(token.tag[1]), tokens[index + 1].content.replace(/\s*\n\s*/g, " ")];
    return [
      { index, level, text, depth: token.level, source: lines[token.map[0]].trim(), hashes: token.markup[0] === "#" },
    ];
  });
  const html = inSight(markdown.renderer.render(tokens, markdown.options, {}));
  const headings = all
    .map((each) => ({ ...each, at: html.indexOf(` id="heading-${each.index}"`) }))
    .filter(({ at }) => at >= 0);
  const fixed = tokens
    .filter(({ type }) => ["fence", "code_block", "html_block", "hr", "tr_open"].includes(type))
    .map(({ type, content }) => `${type} ${content.trim()}`);
  return { html, headings, fixed, lines };
}

const nesting = (html) => html.match(/<\/?(?:blockquote|[uo]l|li)\b/g)?.map((tag) => (tag[1] === "/" ? -1 : 1)) ?? [];

/** Whether the word is a visible list item of its own, and the heading whose section holds it. */
export function findItem({ html, headings }, word) {
  const at = html.search(new RegExp(`<li>\\s*(?:<p>)?${word}\\b`));
  if (at < 0) return { visible: false };
  // A heading in a quote or a list item has only the rest of that for its section.
  const reaches = (heading) => {
    let depth = 0;
    return heading.depth === 0 || nesting(html.slice(heading.at, at)).every((step) => (depth += step) >= 0);
  };
  return { visible: true, section: headings.findLastIndex((heading) => heading.at < at && reaches(heading)) };
}

/** What must be the same before and after a capture. */
export function structureOf({ headings, fixed }) {
  return [...headings.map(({ level, depth, text }) => `h${level} ${depth} ${text}`), ...fixed];
}
