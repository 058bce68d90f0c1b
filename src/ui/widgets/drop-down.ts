import type { nothing, ReactiveController, ReactiveControllerHost, TemplateResult } from "lit";
import type { Option } from "../../format/answer";
import { vaultRevision } from "../state/vault";
import { float, place } from "./float";
import type { Offer } from "./offers";
import { type ListLook, OptionList } from "./option-list";

type Search = () => Offer | Promise<Offer>;

/** More rows than the tallest list shows. */
const BOXFUL = 10;
const NO_OFFER: Offer = { rows: [], best: -1 };

/** Where the highlight is after the arrow keys have moved it from `start`, which is -1 if there was none. */
function stepped(start: number, steps: number, count: number): number {
  if (steps === 0 || count === 0) return start;
  const from = start < 0 && steps < 0 ? 0 : start;
  return (((from + steps) % count) + count) % count;
}

/**
 * The list that floats at a field. Keys always act on the rows for the present text, also while those are still on
 * their way from the worker. The host says through a `matching` event whether a row is, or may soon be, highlighted.
 */
export class DropDown implements ReactiveController {
  /** Whether the user has moved the highlight since the text last changed. */
  wasMoved = false;
  private readonly list: OptionList;
  private search: Search | undefined;
  /** The rows for the present text, until they have arrived. */
  private awaited: Promise<Offer> | undefined;
  /** Presses of the arrow keys that wait for those rows. */
  private steps = 0;
  private ticket = 0;
  private wasMatching = false;
  private mustReveal = false;
  private stopFloating: (() => void) | undefined;
  private stopFollowingVault: (() => void) | undefined;

  /** `anchor` selects the part of the host that the list floats at. `onChange` hears of new rows or a new highlight. */
  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly anchor: string,
    onPick: (row: Option) => void,
    private readonly onChange?: () => void,
  ) {
    this.list = new OptionList(host, onPick, BOXFUL);
    host.addController(this);
  }

  get id(): string {
    return this.list.id;
  }

  get isOpen(): boolean {
    return this.search !== undefined;
  }

  get isShown(): boolean {
    return this.list.isShown;
  }

  get activeId(): string | typeof nothing {
    return this.list.activeId;
  }

  get rows(): Option[] {
    return this.list.options;
  }

  get highlighted(): Option | undefined {
    return this.list.highlighted;
  }

  hostConnected(): void {
    this.stopFollowingVault = vaultRevision.subscribe(() => {
      if (this.search) this.load(this.search, this.awaited === undefined);
    });
  }

  hostDisconnected(): void {
    this.stopFollowingVault?.();
    this.close();
    this.land();
  }

  hostUpdated(): void {
    const isMatching = this.awaited !== undefined || this.highlighted !== undefined;
    if (isMatching !== this.wasMatching) this.host.dispatchEvent(new CustomEvent("matching", { detail: isMatching }));
    this.wasMatching = isMatching;
    const [element, anchor] = [`#${this.id}`, this.anchor].map((part) => this.host.querySelector<HTMLElement>(part));
    if (!this.isShown || !element?.isConnected || !anchor) return this.land();
    this.stopFloating ??= float(element, anchor);
    place(element, anchor);
    if (this.mustReveal) {
      const row = element.querySelector("[aria-selected=true]") ?? element.firstElementChild;
      row?.scrollIntoView({ block: "nearest" });
    }
    this.mustReveal = false;
  }

  open(search: Search, wasMoved = false): void {
    Object.assign(this, { search, wasMoved, steps: 0 });
    this.load(search, false);
  }

  close(): void {
    Object.assign(this, { search: undefined, awaited: undefined, wasMoved: false });
    this.ticket++;
    this.list.close();
  }

  /** Closes the list and gives its highlighted row or the one to `choose`, or the promise of that if the rows have not arrived. */
  take(choose?: (rows: Option[]) => Option): Option | undefined | Promise<Option | undefined> {
    const { awaited, steps, highlighted, rows: shown } = this;
    this.close();
    if (choose) return awaited?.then(({ rows }) => choose(rows)) ?? choose(shown);
    return awaited?.then(({ rows, best }) => rows[stepped(best, steps, rows.length)]) ?? highlighted;
  }

  /** Acts on the arrow keys and Escape, and gives whether the key was one for the list. */
  onKey(event: KeyboardEvent): boolean {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!(this.isShown || this.awaited) || event.ctrlKey || event.metaKey || event.shiftKey) return false;
    if (step) this.move(step);
    else if (event.key === "Escape") this.close();
    else return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  render(look?: Partial<ListLook<Option>>): TemplateResult {
    return this.list.render({ className: "options floating", ...look });
  }

  private move(step: number): void {
    const { rows, highlighted } = this;
    this.wasMoved = true;
    if (this.awaited) this.steps += step;
    else this.show(rows, stepped(highlighted ? rows.indexOf(highlighted) : -1, step, rows.length));
  }

  /** A refresh is for the text that the rows shown are for, so those stay good until it arrives. */
  private load(search: Search, isRefresh: boolean): void {
    const ticket = ++this.ticket;
    const arrive = ({ rows, best }: Offer): void => {
      if (ticket !== this.ticket) return;
      const kept = isRefresh && this.wasMoved ? rows.findIndex(({ value }) => value === this.highlighted?.value) : -1;
      const index = kept >= 0 ? kept : stepped(best, this.steps, rows.length);
      Object.assign(this, { awaited: undefined, steps: 0 });
      if (!isRefresh) this.list.drawn.startOver();
      this.show(rows, index);
      this.mustReveal = !isRefresh;
    };
    const offer = search();
    if (!(offer instanceof Promise)) return arrive(offer);
    const coming = offer.catch(() => NO_OFFER);
    if (!isRefresh) this.awaited = coming;
    void coming.then(arrive);
    this.host.requestUpdate();
  }

  private show(rows: Option[], index: number): void {
    this.list.show(rows);
    this.list.highlight(index);
    this.mustReveal = true;
    this.host.requestUpdate();
    this.onChange?.();
  }

  private land(): void {
    this.stopFloating?.();
    this.stopFloating = undefined;
  }
}
