import type { ReactiveControllerHost } from "lit";

const STEP = 40;
/** Longer than the time between two keys of someone who is typing. */
const PAUSE_MS = 300;

/**
 * How many of a list's rows are drawn. New rows start with a boxful, since the next key replaces them. The rest follow
 * when the list is scrolled or the highlight nears them, and a step at a time once the typing pauses.
 */
export class DrawnRows {
  private rows: unknown[] = [];
  private count = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly first: number,
  ) {}

  /** Whether the rows are drawn in more than one go. */
  get isLong(): boolean {
    return this.rows.length > this.first;
  }

  /** The rows to draw now, of which `active` is highlighted. */
  of<Row>(rows: Row[], active: number): Row[] {
    const isNew = rows !== this.rows || this.count === 0;
    this.rows = rows;
    if (isNew) this.growAfter(PAUSE_MS);
    this.count = rows.length === 0 ? 0 : Math.max(this.count, this.first, active + 2);
    return rows.slice(0, this.count);
  }

  /** For rows that answer a new text. Those that only refresh a list must keep its length, and so its place. */
  startOver(): void {
    this.count = 0;
  }

  grow(): void {
    if (this.count >= this.rows.length) return;
    this.count += STEP;
    this.host.requestUpdate();
    this.growAfter(0);
  }

  private growAfter(delay: number): void {
    clearTimeout(this.timer);
    if (this.isLong) this.timer = setTimeout(() => this.grow(), delay);
  }
}
