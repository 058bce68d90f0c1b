/** A key that stays down for longer than this is held, even on a keyboard that does not repeat. */
const LONGEST_PRESS_MS = 500;
const MODIFIERS = ["Control", "Meta", "Shift", "Alt"];

/**
 * Tells a press of Enter from one that is still held from following a link. A key that went down in another app
 * arrives like a new press, so the first Enter counts only once it has come up without repeating.
 */
export class HeldEnter {
  private waiting: { action: () => void; since: number } | undefined;

  constructor(
    private mayBeHeld: boolean,
    signal: AbortSignal,
  ) {
    addEventListener("keydown", (event) => this.onDown(event), { signal, capture: true });
    addEventListener("keyup", (event) => this.onUp(event), { signal, capture: true });
    addEventListener("blur", () => (this.waiting = undefined), { signal });
  }

  /** Does what a keydown of Enter asks for, as soon as it is known to be a press. */
  onPress(event: KeyboardEvent, action: () => void): void {
    if (event.repeat) return;
    if (this.mayBeHeld) this.waiting = { action, since: event.timeStamp };
    else action();
  }

  private onDown(event: KeyboardEvent): void {
    if (MODIFIERS.includes(event.key)) return;
    this.waiting = undefined;
    // Another key ends the repeating of the one before it.
    if (event.key !== "Enter") this.mayBeHeld = false;
    else if (event.repeat && this.mayBeHeld) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  private onUp({ key, timeStamp }: KeyboardEvent): void {
    // While Command is down, macOS reports no other key's release.
    if (key !== "Enter" && !(key === "Meta" && this.waiting)) return;
    const { waiting } = this;
    this.waiting = undefined;
    this.mayBeHeld = false;
    if (waiting && timeStamp - waiting.since <= LONGEST_PRESS_MS) waiting.action();
  }
}
