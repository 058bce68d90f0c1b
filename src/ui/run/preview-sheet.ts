import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { X } from "lucide";
import type { Preview } from "../../engine/runs";
import { showLayer } from "../actions/layers";
import { ViewElement } from "../element";
import { iconButton } from "../icon";
import "./preview";

/** The preview on a narrow screen. */
@customElement("inlet-preview-sheet")
export class PreviewSheet extends ViewElement {
  @property({ attribute: false }) preview: Preview | undefined;
  @property({ attribute: false }) said: (string | undefined)[] = [];
  @state() private isOpen = false;

  async open(): Promise<void> {
    this.isOpen = true;
    await this.updateComplete;
    showLayer(this.querySelector("dialog"));
  }

  private close(): void {
    this.querySelector("dialog")?.close();
  }

  protected override render(): TemplateResult {
    const onClose = (): void => void (this.isOpen = false);
    const onClick = ({ target, currentTarget }: Event): unknown => target === currentTarget && this.close();
    return html`<dialog aria-label="What will be saved" @close=${onClose} @click=${onClick}>
      ${
        this.isOpen
          ? html`<div>
              ${iconButton(X, "Close the preview", () => this.close())}
              <inlet-preview .preview=${this.preview} .said=${this.said}></inlet-preview>
            </div>`
          : nothing
      }
    </dialog>`;
  }
}
