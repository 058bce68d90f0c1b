import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from "lit";
import type { Option } from "../../format/input";
import { isComposing, uniqueId } from "../element";
import { session } from "../session";

export const SHOWN_OPTIONS = 100;

let pointerIsDown = false;
addEventListener("pointerdown", () => (pointerIsDown = true), true);
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (pointerIsDown = false), true);

/**
 * The list under a combobox. It sits in the flow of the page, so it never covers the next field, and for that
 * reason it stays until a click that takes the focus away has landed.
 */
export class OptionList implements ReactiveController {
  readonly id = uniqueId();
  options: Option[] = [];
  isOpen = false;
  private active = -1;
  private loading = false;
  private load: (() => Promise<Option[]>) | undefined;
  private ticket = 0;
  private revision = session.revision;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly onPick: (option: Option) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    session.addEventListener("change", this.followVault);
  }

  hostDisconnected(): void {
    session.removeEventListener("change", this.followVault);
  }

  get isShown(): boolean {
    return this.isOpen && this.options.length > 0;
  }

  get activeId(): string | typeof nothing {
    return this.isShown && this.options[this.active] ? `${this.id}-${this.active}` : nothing;
  }

  /** Opens the list with what `load` gives. With `preselect`, Enter takes the first option. */
  open(load: () => Promise<Option[]>, preselect: boolean): void {
    if (!this.isOpen) this.options = [];
    Object.assign(this, { isOpen: true, load, active: preselect ? 0 : -1 });
    this.reload();
  }

  close(): void {
    this.isOpen = false;
    this.ticket++;
    this.host.requestUpdate();
  }

  onBlur(): void {
    const closeUnlessFocused = (): void => void (this.host.matches(":focus-within") || this.close());
    if (!pointerIsDown) setTimeout(closeUnlessFocused);
    else
      for (const type of ["pointerup", "pointercancel"])
        addEventListener(type, () => setTimeout(closeUnlessFocused), { once: true });
  }

  /** Gives whether the key was the list's. */
  onKey(event: KeyboardEvent): boolean {
    if (!this.isOpen || isComposing(event) || event.ctrlKey || event.metaKey) return false;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const option = this.options[this.active];
    if (step && (this.isShown || this.loading)) {
      const count = Math.max(1, this.options.length);
      this.active = (Math.max(this.active, step < 0 ? 0 : -1) + step + count) % count;
      this.host.requestUpdate();
      this.host.querySelector(`#${this.id}-${this.active}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter" && this.active >= 0 && this.loading) void this.pickWhenLoaded();
    else if (event.key === "Enter" && option) this.onPick(option);
    else if (event.key === "Escape" && this.isShown) this.close();
    else return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  render(isChosen: (option: Option) => boolean = () => false): TemplateResult {
    return html`
      <div
        id=${this.id}
        class="options"
        role="listbox"
        aria-label="Options"
        tabindex="-1"
        ?hidden=${!this.isShown}
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        ${(this.isShown ? this.options : []).map(
          (option, index) => html`
            <div
              id="${this.id}-${index}"
              role="option"
              class=${isChosen(option) ? "chosen" : ""}
              data-value=${option.value}
              aria-selected=${index === this.active}
              @click=${() => this.onPick(option)}
            >
              <span dir="auto">${option.label ?? option.value}</span>
              ${option.detail ? html`<small>${option.detail}</small>` : nothing}
              ${option.count ? html`<small class="tally">${option.count.toLocaleString()}</small>` : nothing}
            </div>
          `,
        )}
      </div>
    `;
  }

  /** Enter came before the options for what was typed, and must not take one of the earlier ones. */
  private async pickWhenLoaded(): Promise<void> {
    const { active, ticket } = this;
    const option = (await this.load?.())?.[active];
    if (option && ticket === this.ticket) this.onPick(option);
  }

  private reload(): void {
    const ticket = ++this.ticket;
    this.loading = true;
    void this.load?.()
      .catch(() => [])
      .then((options) => {
        if (ticket !== this.ticket) return;
        Object.assign(this, { options, loading: false });
        this.host.requestUpdate();
      });
  }

  private readonly followVault = (): void => {
    if (this.revision !== session.revision && this.isOpen) this.reload();
    this.revision = session.revision;
  };
}
