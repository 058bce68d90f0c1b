import DOMPurify from "dompurify";
import type { PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Rich } from "../../schema/field-type";
import { LightElement } from "../element";

/** Nothing that loads, submits, restyles the page or passes for one of the app's own controls. */
const CLEANING = {
  RETURN_DOM_FRAGMENT: true,
  FORBID_TAGS: ["style", "form", "input", "button", "textarea", "select", "dialog", "video", "audio", "source", "svg"],
  FORBID_ATTR: ["style", "id", "name", "role", "srcset", "background", "poster", "popover", "for", "class"],
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
} satisfies Parameters<typeof DOMPurify.sanitize>[1];

async function toHtml(text: string, kind: Rich): Promise<string> {
  if (kind === "html") return text;
  if (kind === "markdown") return (await import("./markdown")).renderMarkdown(text);
  const { default: temml } = await import("temml");
  return temml.renderToString(text.trim().replace(/^\$\$?([^]*?)\$\$?$/, "$1"), {
    displayMode: true,
    throwOnError: false,
  });
}

/** Text shown rendered and sanitised. A click on a wikilink sends `follow`. */
@customElement("inlet-rich")
export class RichText extends LightElement {
  @property() text = "";
  @property() kind: Rich = "markdown";
  /** Adds the app's own elements to the sanitised content, before it is shown. */
  @property({ attribute: false }) decorate: ((content: DocumentFragment) => void) | undefined;

  protected override updated(changed: PropertyValues): void {
    if (changed.size > 0) void this.show(this.text);
  }

  private async show(text: string): Promise<void> {
    const content = DOMPurify.sanitize(await toHtml(text, this.kind), CLEANING);
    if (!content || text !== this.text) return;
    // An image would tell its server that the note is being read.
    for (const image of content.querySelectorAll("img")) image.replaceWith(`[Image${image.alt && `: ${image.alt}`}]`);
    for (const link of content.querySelectorAll("a")) {
      const note = /^#note=(.*)/.exec(link.getAttribute("href") ?? "")?.[1];
      if (note === undefined) Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
      else {
        link.addEventListener("click", (event) => {
          event.preventDefault();
          this.emit("follow", new URLSearchParams(`note=${note}`).get("note"));
        });
      }
    }
    this.decorate?.(content);
    this.replaceChildren(content);
  }
}
