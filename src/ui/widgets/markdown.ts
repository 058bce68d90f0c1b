import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true, linkify: true, breaks: true });

markdown.inline.ruler.before("link", "wikilink", (state, silent) => {
  const isCandidate = state.src.startsWith("[[", state.pos) || state.src.startsWith("![[", state.pos);
  const match =
    isCandidate && /^!?\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?]]/.exec(state.src.slice(state.pos, state.pos + 600));
  if (!match) return false;
  const [whole, address = "", shown] = match;
  if (!silent) {
    state
      .push("link_open", "a", 1)
      .attrSet("href", `#note=${encodeURIComponent(address.split("#", 1)[0]?.toWellFormed() ?? "")}`);
    state.push("text", "", 0).content = shown || address;
    state.push("link_close", "a", -1);
  }
  state.pos += whole.length;
  return true;
});

/** Markdown as HTML that has yet to be sanitised. */
export function renderMarkdown(text: string): string {
  return markdown
    .render(text)
    .replace(
      /<li>(\s*<p>)?\[([ xX])] /g,
      (_, paragraph = "", mark) => `<li>${String(paragraph)}${mark === " " ? "☐" : "☑"} `,
    );
}
