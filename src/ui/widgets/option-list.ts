import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from "lit";
import type { Option } from "../../format/answer";
import { isComposing, uniqueId } from "../element";
import { vaultRevision } from "../state/vault";
import { DrawnRows } from "./drawn-rows";

export const SHOWN_OPTIONS = 100;

/** How a list is drawn. Its roles, ids and highlight are the same in every look. */
export interface ListLook<Row> {
  label: string;
  className: string;
  /** Whether the highlight moves to the row under the pointer. */
  followsPointer: boolean;
  /** The heading that a row is under. The rows of one section must be next to each other. */
  sectionOf?: (row: Row) => string;
  rowClass: (row: Row) => string;
  content: (row: Row) => TemplateResult;
}

const DROP_DOWN: ListLook<Option> = {
  label: "Options",
  className: "options",
  followsPointer: false,
  rowClass: () => "",
  content: ({ value, label, detail, count }) => html`
    <span dir="auto">${label ?? value}</span>
    ${detail ? html`<small>${detail}</small>` : nothing}
    ${count ? html`<small class="tally">${count < 1000 ? count : count.toLocaleString()}</small>` : nothing}
  `,
};

/** The list of a combobox, with its highlight and its keys. `DropDown` makes one float under a field. */
export class OptionList<Row extends Option = Option> implements ReactiveController {
  readonly id = uniqueId();
  options: Row[] = [];
  isOpen = false;
  readonly drawn: DrawnRows;
  private active = -1;
  private loading = false;
  private load: (() => Promise<Row[]>) | undefined;
  private ticket = 0;
  private stopFollowingVault: (() => void) | undefined;

  /** `boxful` is how many rows can be in view at once, for a list that may have far more. */
  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly onPick: (option: Row) => void,
    boxful = Infinity,
  ) {
    this.drawn = new DrawnRows(host, boxful);
    host.addController(this);
  }

  hostConnected(): void {
    this.stopFollowingVault = vaultRevision.subscribe(() => {
      if (this.isOpen && this.load) this.reload(true);
    });
  }

  hostDisconnected(): void {
    this.stopFollowingVault?.();
  }

  get isShown(): boolean {
    return this.isOpen && this.options.length > 0;
  }

  get highlighted(): Row | undefined {
    return this.isShown ? this.options[this.active] : undefined;
  }

  get activeId(): string | typeof nothing {
    return this.highlighted ? `${this.id}-${this.active}` : nothing;
  }

  /** Opens the list with what `load` gives. With `preselect`, Enter takes the first option. */
  open(load: () => Promise<Row[]>, preselect: boolean): void {
    if (!this.isOpen) this.options = [];
    Object.assign(this, { isOpen: true, load, active: preselect ? 0 : -1 });
    this.reload(false);
  }

  /** Opens the list with rows that are at hand, and leaves the highlight where it is. A render may call it. */
  show(options: Row[]): void {
    Object.assign(this, { isOpen: true, options, load: undefined, loading: false, active: Math.max(this.active, 0) });
    this.ticket++;
  }

  highlight(index: number): void {
    if (index === this.active) return;
    this.active = index;
    this.host.requestUpdate();
  }

  close(): void {
    this.isOpen = false;
    this.ticket++;
    this.host.requestUpdate();
  }

  /** Gives whether the key was the list's. One with Ctrl or Cmd is left to the form around it. */
  onKey(event: KeyboardEvent): boolean {
    return !event.ctrlKey && !event.metaKey && this.takeKey(event);
  }

  /** As `onKey`, whatever modifier is held. */
  takeKey(event: KeyboardEvent): boolean {
    if (!this.isOpen || isComposing(event)) return false;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const option = this.options[this.active];
    if (step && (this.isShown || this.loading)) {
      const count = Math.max(1, this.options.length);
      this.highlight((Math.max(this.active, step < 0 ? 0 : -1) + step + count) % count);
      void this.revealHighlight();
    } else if (event.key === "Enter" && this.active >= 0 && this.loading) void this.pickWhenLoaded();
    else if (event.key === "Enter" && option) this.onPick(option);
    else if (event.key === "Escape" && this.isShown) this.close();
    else return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  render(ownLook: Partial<ListLook<Row>> = {}): TemplateResult {
    const look: ListLook<Row> = { ...DROP_DOWN, ...ownLook };
    const { sectionOf } = look;
    const numbered = [...this.drawn.of(this.isShown ? this.options : [], this.active).entries()];
    const rows = (members: [number, Row][]): TemplateResult[] =>
      members.map(([index, option]) => this.row(option, index, look));
    const section = ([name, members]: [string, [number, Row][]]): TemplateResult => html`
      <div role="group" aria-label=${name}>
        <div class="section" aria-hidden="true">${name}</div>
        ${rows(members)}
      </div>
    `;
    return html`
      <div
        id=${this.id}
        class=${look.className}
        role="listbox"
        aria-label=${look.label}
        tabindex="-1"
        ?hidden=${!this.isShown}
        ?data-long=${this.drawn.isLong}
        @scroll=${({ target }: Event) => (target as Element).scrollTop > 0 && this.drawn.grow()}
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        ${sectionOf ? [...Map.groupBy(numbered, ([, option]) => sectionOf(option))].map(section) : rows(numbered)}
      </div>
    `;
  }

  private row(option: Row, index: number, look: ListLook<Row>): TemplateResult {
    return html`
      <div
        id="${this.id}-${index}"
        role="option"
        class=${look.rowClass(option)}
        data-value=${option.value}
        aria-selected=${index === this.active}
        @click=${() => this.onPick(option)}
        @pointermove=${look.followsPointer ? () => this.highlight(index) : nothing}
      >
        ${look.content(option)}
      </div>
    `;
  }

  private async revealHighlight(): Promise<void> {
    await this.host.updateComplete;
    this.host.querySelector(`#${this.id}-${this.active}`)?.scrollIntoView({ block: "nearest" });
  }

  /** Enter came before the options for what was typed, and must not take one of the earlier ones. */
  private async pickWhenLoaded(): Promise<void> {
    const { active, ticket } = this;
    const option = (await this.load?.())?.[active];
    if (option && ticket === this.ticket) this.onPick(option);
  }

  private reload(isRefresh: boolean): void {
    const ticket = ++this.ticket;
    this.loading = true;
    void this.load?.()
      .catch(() => [])
      .then((options) => {
        if (ticket !== this.ticket) return;
        Object.assign(this, { options, loading: false });
        if (!isRefresh) this.drawn.startOver();
        this.host.requestUpdate();
      });
  }
}
