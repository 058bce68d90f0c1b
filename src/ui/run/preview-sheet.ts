import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { X } from "lucide";
import { isRecord } from "../../base/json";
import type { Preview } from "../../engine/runs";
import { ViewElement } from "../element";
import { iconButton } from "../icon";
import { appAddress } from "../routes";
import "./preview";

/** The sheet that the newest entry of the browser's history stands for. */
let sheetWithEntry: HTMLDialogElement | undefined;

// This must be heard before the app's own listener, which would open the form afresh.
addEventListener(
  "popstate",
  (event) => {
    const sheet = sheetWithEntry;
    sheetWithEntry = undefined;
    sheet?.close();
    // A link that arrives is left to be followed.
    if (sheet && isRecord(event.state) && location.href === appAddress()) event.stopImmediatePropagation();
  },
  { capture: true },
);

/** The preview on a narrow screen. While it is open it has an entry in the browser's history, so that Back closes it. */
@customElement("inlet-preview-sheet")
export class PreviewSheet extends ViewElement {
  @property({ attribute: false }) preview: Preview | undefined;
  @property({ attribute: false }) said: (string | undefined)[] = [];
  @state() private isOpen = false;

  async open(): Promise<void> {
    if (sheetWithEntry) return;
    history.pushState(history.state, "");
    sheetWithEntry = this.querySelector("dialog") ?? undefined;
    this.isOpen = true;
    await this.updateComplete;
    this.querySelector("dialog")?.showModal();
  }

  private close(): void {
    this.querySelector("dialog")?.close();
  }

  protected override connected(): void {
    this.lifetime.addEventListener("abort", () => (sheetWithEntry = undefined));
  }

  protected override render(): TemplateResult {
    const onClose = (): void => {
      this.isOpen = false;
      if (sheetWithEntry) history.back();
    };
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
