import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { nameOf } from "../../base/paths";
import { LightElement } from "../element";
import { type ImagePart, type Part, renderMarkdown } from "../widgets/markdown";
import "../widgets/rich-text";
import { VaultImages } from "./vault-images";

/** One character of the text to replace. */
export interface Tick {
  offset: number;
  mark: string;
}

/** A note's body rendered, with its images and with tasks to tick. Sends `tick`, and `follow` for a wikilink. */
@customElement("inlet-reading")
export class ReadingView extends LightElement {
  @property({ attribute: false }) path = "";
  @property({ attribute: false }) text = "";
  private markup = "";
  private parts: Part[] = [];
  /** Marks the stand-ins, so that HTML in the note cannot pass for one. */
  private readonly secret = crypto.randomUUID();
  private readonly boxes = new Map<number, HTMLInputElement>();
  private readonly images = new VaultImages();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.images.release();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("text")) return;
    this.parts = [];
    // A task's state is not in the markup, so a tick leaves the page, the focus and the images as they are.
    this.markup = renderMarkdown(this.text, (part) => {
      const identity = part.kind === "image" ? encodeURIComponent(JSON.stringify(part)) : "";
      return `<data value="${this.secret} ${this.parts.push(part) - 1} ${identity}"></data>`;
    });
    this.images.release(this.parts.flatMap((part) => (part.kind === "image" ? [part.address] : [])));
    this.showTasks();
  }

  protected override render(): TemplateResult {
    return html`
      ${this.markup ? nothing : html`<p class="empty">This note has no text yet.</p>`}
      <inlet-rich
        kind="html"
        .text=${this.markup}
        .decorate=${this.bringToLife}
        @follow=${({ detail }: CustomEvent<string>) => this.emit("follow", detail)}
      ></inlet-rich>
      ${this.parts.some(({ kind }) => kind === "task") ? html`<p class="hint">Ticking a task saves the note.</p>` : nothing}
    `;
  }

  private readonly bringToLife = (content: DocumentFragment): void => {
    this.boxes.clear();
    for (const block of content.querySelectorAll("p, h1, h2, h3, h4, h5, h6, ul, ol, blockquote"))
      if (!block.parentElement?.closest("ul, ol, blockquote")) block.setAttribute("dir", "auto");
    for (const standIn of content.querySelectorAll("data")) {
      const [secret, place] = standIn.value.split(" ");
      const part = secret === this.secret ? this.parts[Number(place)] : undefined;
      if (part?.kind === "image") void this.showImage(standIn, part);
      else if (part) standIn.replaceWith(this.checkbox(Number(place)));
    }
    this.showTasks();
  };

  private checkbox(place: number): HTMLElement {
    const box = Object.assign(document.createElement("input"), { type: "checkbox" });
    box.addEventListener("change", () => {
      const task = this.parts[place];
      if (task?.kind === "task") this.emit<Tick>("tick", { offset: task.offset, mark: box.checked ? "x" : " " });
    });
    this.boxes.set(place, box);
    const target = Object.assign(document.createElement("label"), { className: "tick" });
    target.append(box);
    return target;
  }

  private showTasks(): void {
    for (const [place, box] of this.boxes) {
      const task = this.parts[place];
      if (task?.kind !== "task") continue;
      box.checked = task.isDone;
      box.setAttribute("aria-label", task.text || "Task");
    }
  }

  private async showImage(standIn: Element, { address, alt, width, height }: ImagePart): Promise<void> {
    const url = this.isConnected ? await this.images.urlOf(address, this.path) : undefined;
    if (!url) return standIn.replaceWith(`[Image not found: ${address}]`);
    const image = Object.assign(new Image(width, height), { alt: alt || nameOf(address), src: url });
    image.addEventListener("error", () => image.replaceWith(`[Image cannot be shown: ${address}]`));
    standIn.replaceWith(image);
  }
}
