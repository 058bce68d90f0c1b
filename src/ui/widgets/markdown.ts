import MarkdownIt from "markdown-it";
import { imageTypeOf } from "../../base/image-types";

export interface TaskPart {
  kind: "task";
  /** Where the character between its brackets is, in the text that was rendered. */
  offset: number;
  isDone: boolean;
  text: string;
}

export interface ImagePart {
  kind: "image";
  address: string;
  alt: string;
  width?: number;
  height?: number;
}

/** What the reading view makes live. */
export type Part = TaskPart | ImagePart;

/** Gives the HTML that stands for a part. */
type StandIn = (part: Part) => string;

const markdown = new MarkdownIt({ html: true, linkify: true, breaks: true });

function standInOf(env: unknown): StandIn | undefined {
  return (env as { standIn?: StandIn }).standIn;
}

/** `caption` may end in a size, as in `A leaf|200` or `200x100`. */
function imagePart(address: string, caption: string): ImagePart {
  const size = /(?:^|\|)\s*(\d+)(?:x(\d+))?\s*$/.exec(caption);
  const [width, height] = [Number(size?.[1]) || undefined, Number(size?.[2]) || undefined];
  return { kind: "image", address: address.trim(), alt: caption.slice(0, size?.index).trim(), width, height };
}

markdown.inline.ruler.before("link", "wikilink", (state, silent) => {
  const isCandidate = state.src.startsWith("[[", state.pos) || state.src.startsWith("![[", state.pos);
  const match =
    isCandidate && /^!?\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?]]/.exec(state.src.slice(state.pos, state.pos + 600));
  if (!match) return false;
  const [whole, address = "", shown = ""] = match;
  state.pos += whole.length;
  if (silent) return true;
  const file = address.split("#", 1)[0]?.toWellFormed() ?? "";
  const standIn = standInOf(state.env);
  if (standIn && whole.startsWith("!") && imageTypeOf(file.trim())) {
    state.push("html_inline", "", 0).content = standIn(imagePart(file, shown));
    return true;
  }
  state.push("link_open", "a", 1).attrSet("href", `#note=${encodeURIComponent(file)}`);
  state.push("text", "", 0).content = shown || address;
  state.push("link_close", "a", -1);
  return true;
});

const renderImage = markdown.renderer.rules.image;

markdown.renderer.rules.image = (tokens, index, options, env, renderer) => {
  const token = tokens[index];
  const source = String(token?.attrGet("src") ?? "");
  const standIn = standInOf(env);
  const isElsewhere = /^([a-z][a-z\d+.-]*:|\/\/)/i.test(source);
  if (!standIn || isElsewhere) return renderImage?.(tokens, index, options, env, renderer) ?? "";
  const address = markdown.utils.lib.mdurl.decode(source.replace(/[?#].*/, ""), "");
  return standIn(imagePart(address, token?.content ?? ""));
};

// Before the inline rules, which could take a task's brackets for a link. They add to the children that it gives.
markdown.core.ruler.before("inline", "tasks", ({ tokens, src, env, Token }) => {
  let [line, lineStart] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    const startsItem = tokens[index - 2]?.type === "list_item_open" && tokens[index - 1]?.type === "paragraph_open";
    const mark = startsItem ? /^\[([^\]\n])](?=\s|$)/.exec(token.content)?.[1] : undefined;
    if (mark === undefined || !token.map) continue;
    for (; line < token.map[0]; line++) lineStart = src.indexOf("\n", lineStart) + 1;
    token.content = token.content.slice("[ ]".length);
    const [offset, isDone] = [src.indexOf("[", lineStart) + 1, mark !== " "];
    const box = new Token("html_inline", "", 0);
    box.content =
      standInOf(env)?.({ kind: "task", offset, isDone, text: token.content.trim() }) ?? (isDone ? "☑" : "☐");
    token.children = [box];
  }
});

/** Markdown as HTML that has yet to be sanitised. Without `standIn`, tasks are signs and embeds are links. */
export function renderMarkdown(text: string, standIn?: StandIn): string {
  // The parser would count a stray carriage return as a line, which the editor does not.
  return markdown.render(text.replaceAll("\r", " "), { standIn });
}
