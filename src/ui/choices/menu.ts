import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { ChevronDown, Ellipsis, type IconNode } from "lucide";
import { LightElement } from "../element";
import { icon } from "../icon";

export interface MenuItem {
  label: string;
  icon?: IconNode;
  act(): void;
}

/** The room that a bar at the bottom of the screen may take. */
const BAR_HEIGHT = 72;

/** A button that opens a menu. It shows its label if `isWorded`, and else three dots. */
@customElement("inlet-menu")
export class Menu extends LightElement {
  @property() label = "";
  @property({ attribute: false }) isWorded = false;
  @property({ attribute: false }) items: MenuItem[] = [];
  @state() private isOpen = false;

  override focus(): void {
    this.querySelector("button")?.focus();
  }

  protected override render(): TemplateResult {
    const { label, isWorded, isOpen } = this;
    const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
      if (!this.contains(relatedTarget as Node | null)) this.isOpen = false;
    };
    // Safari does not focus a button that is clicked, so the menu would lose the focus and close before the click.
    const keepFocus = (event: Event): void => void (isOpen && event.preventDefault());
    return html`
      <div
        class="menu"
        @keydown=${(event: KeyboardEvent) => this.onKey(event)}
        @focusout=${onFocusOut}
        @mousedown=${keepFocus}
      >
        <button
          type="button"
          class="quiet ${isWorded ? "" : "square"}"
          aria-label=${label}
          aria-haspopup="menu"
          aria-expanded=${isOpen}
          @click=${() => (isOpen ? this.close() : this.open(0))}
        >
          ${isWorded ? html`${label}${icon(ChevronDown)}` : icon(Ellipsis)}
        </button>
        ${isOpen ? html`<div role="menu" aria-label=${label}>${this.items.map((item) => this.item(item))}</div>` : nothing}
      </div>
    `;
  }

  private item(item: MenuItem): TemplateResult {
    const pick = (): void => {
      this.close();
      item.act();
    };
    return html`<button type="button" role="menuitem" tabindex="-1" @click=${pick}>
      ${item.icon && icon(item.icon)}${item.label}
    </button>`;
  }

  private get rows(): HTMLElement[] {
    return [...this.querySelectorAll<HTMLElement>("[role=menuitem]")];
  }

  private async open(at: number): Promise<void> {
    this.isOpen = true;
    await this.updateComplete;
    const menu = this.querySelector<HTMLElement>("[role=menu]");
    if (!menu) return;
    const { top, bottom, right } = this.getBoundingClientRect();
    const below = innerHeight - BAR_HEIGHT - bottom;
    const opensUp = below < menu.offsetHeight && top > below;
    menu.classList.toggle("upward", opensUp);
    menu.style.maxHeight = `${(opensUp ? top : below) - 8}px`;
    menu.style.right = `${Math.min(0, right - menu.offsetWidth - 8)}px`;
    this.rows.at(at)?.focus({ preventScroll: at === 0 });
  }

  private close(): void {
    this.focus();
    this.isOpen = false;
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const { rows, isOpen } = this;
    const at = rows.indexOf(document.activeElement as HTMLElement);
    const to = { ArrowDown: (at + 1) % rows.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[key];
    if (isOpen && key === "Tab") return this.close();
    if (!isOpen && (key === "ArrowDown" || key === "ArrowUp")) void this.open(key === "ArrowDown" ? 0 : -1);
    else if (isOpen && key === "Escape") this.close();
    else if (isOpen && to !== undefined) rows.at(to)?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
