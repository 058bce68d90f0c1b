import { html, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { File as FileIcon } from "lucide";
import { ViewElement } from "../element";
import { icon } from "../icon";

/** A small picture of a file, or an icon if it is no image that the browser can draw. */
@customElement("inlet-thumbnail")
export class Thumbnail extends ViewElement {
  @property({ attribute: false }) blob: Blob | undefined;
  @property({ attribute: false }) name = "";
  @state() private address: string | undefined;

  protected override connected(): void {
    this.lifetime.addEventListener("abort", () => this.free());
    if (this.hasUpdated) this.load();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("blob") && this.isConnected) this.load();
  }

  protected override render(): TemplateResult {
    return this.address
      ? html`<img src=${this.address} alt="Picture of ${this.name}" @error=${() => this.free()} />`
      : icon(FileIcon);
  }

  private load(): void {
    this.free();
    // A share often comes without a type.
    const isImage = this.blob?.type.startsWith("image/") || /\.(png|jpe?g|gif|webp|avif|bmp)$/i.test(this.name);
    if (this.blob && isImage) this.address = URL.createObjectURL(this.blob);
  }

  private free(): void {
    if (this.address) URL.revokeObjectURL(this.address);
    this.address = undefined;
  }
}
