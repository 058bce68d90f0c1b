import { html, type TemplateResult } from "lit";
import { isComposing } from "../element";

/** Text, or a key that does something else. */
type Stroke = string | Pick<KeyboardEvent, "key" | "shiftKey" | "ctrlKey" | "metaKey">;

const ACTING_KEYS = ["Enter", "Tab", "Backspace", "ArrowDown", "ArrowUp"];

function strokeOf(event: KeyboardEvent): Stroke | undefined {
  const { key, shiftKey, ctrlKey, metaKey } = event;
  if (ACTING_KEYS.includes(key)) return { key, shiftKey, ctrlKey, metaKey };
  const isShortcut = (ctrlKey || metaKey) && !event.getModifierState("AltGraph");
  return [...key].length === 1 && !isShortcut ? key : undefined;
}

function focusNeighbour(from: Element, step: number): void {
  const controls = from.closest("form")?.querySelectorAll<HTMLElement>("input, textarea, select, button") ?? [];
  const stops = [...controls].filter((each) => each.tabIndex >= 0 && each.checkVisibility());
  const next = stops[stops.findIndex((each) => each === from) + step];
  next?.focus();
  if (next instanceof HTMLInputElement) next.select();
}

/** Does to the focused control what the stroke would have done. Only `execCommand` edits a box as typing does. */
function play(stroke: Stroke): void {
  const target = document.activeElement;
  if (!target) return;
  if (typeof stroke === "string") return void document.execCommand("insertText", false, stroke);
  if (!target.dispatchEvent(new KeyboardEvent("keydown", { ...stroke, bubbles: true, cancelable: true }))) return;
  if (stroke.key === "Tab") focusNeighbour(target, stroke.shiftKey ? -1 : 1);
  else if (stroke.key === "Backspace") document.execCommand("delete");
  else if (stroke.key === "Enter") document.execCommand("insertLineBreak");
}

/** What has been typed and not delivered yet. It outlasts a screen, for the one that the keys were meant for. */
const strokes: Stroke[] = [];

function add(stroke: Stroke): void {
  const last = strokes.at(-1);
  if (typeof stroke === "string" && typeof last === "string") strokes.splice(-1, 1, last + stroke);
  else strokes.push(stroke);
}

/** Keeps what is typed while a screen is not ready for it, and then types it in. */
export class TypeAhead {
  private isHolding = false;
  private isOpening = false;
  private isPlaying = false;
  private isOwnKey = false;

  /** `settled` resolves once the form has dealt with what it has been given so far. */
  constructor(
    private readonly settled: () => Promise<unknown>,
    private readonly lifetime: AbortSignal,
  ) {
    addEventListener("keydown", (event) => this.onKey(event), { signal: lifetime, capture: true });
  }

  /** Keeps what is typed while `open` leads to a form, which then gets it. */
  static async whileOpening(open: () => Promise<unknown>): Promise<void> {
    const done = new AbortController();
    const keys = new TypeAhead(() => Promise.resolve(), done.signal);
    keys.hold({ opening: true });
    try {
      await open();
    } catch (error) {
      keys.drop();
      throw error;
    } finally {
      done.abort();
    }
  }

  get hasKeys(): boolean {
    return strokes.length > 0;
  }

  get isIdle(): boolean {
    return !this.isHolding && !this.isPlaying;
  }

  /** A box to hold the focus meanwhile. It takes what comes with no key, and keeps a phone's keyboard open. */
  standIn(): TemplateResult {
    const take = (event: Event): void => {
      const box = event.target as HTMLTextAreaElement;
      if (event instanceof InputEvent && event.isComposing) return;
      if (box.value) add(box.value);
      box.value = "";
    };
    return html`<textarea
      class="unseen stand-in"
      aria-label="Opening the form"
      tabindex="-1"
      @input=${take}
      @compositionend=${take}
    ></textarea>`;
  }

  /** While a form is `opening` or saving, only text starts the keeping. */
  hold({ opening = false } = {}): void {
    while (opening && typeof strokes[0] === "object") strokes.shift();
    Object.assign(this, { isHolding: true, isOpening: opening });
  }

  drop(): void {
    strokes.length = 0;
    this.isHolding = false;
  }

  /** Drops what was kept, and gives its text. */
  takeText(): string {
    const text = strokes
      .map((stroke) => (typeof stroke === "string" ? stroke : stroke.key === "Enter" ? "\n" : ""))
      .join("");
    this.drop();
    return text.trim();
  }

  /** Types what was kept into the control that has the focus. Keys that come meanwhile wait their turn. */
  async release(): Promise<void> {
    this.isHolding = false;
    if (this.isPlaying) return;
    this.isPlaying = true;
    for (let stroke; !this.isHolding && !this.lifetime.aborted && (stroke = strokes.shift());) {
      this.isOwnKey = true;
      play(stroke);
      this.isOwnKey = false;
      if (this.hasKeys) await this.settled();
    }
    this.isPlaying = false;
  }

  private onKey(event: KeyboardEvent): void {
    if (!(this.isHolding || this.isPlaying) || this.isOwnKey || isComposing(event)) return;
    const stroke = strokeOf(event);
    // A busy form is inert, so its keys arrive at the page.
    if (!stroke || (!this.isPlaying && !(event.target as Element).matches("input, textarea, body, main"))) return;
    const isFirstKey = this.isOpening && typeof stroke !== "string" && !this.hasKeys && !this.isPlaying;
    // Tab must be able to reach Stop while a script runs.
    if (isFirstKey && event.key === "Tab") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // With nothing typed before it, an Enter is a bounce of the one that opened the form.
    if (!isFirstKey && !(event.key === "Enter" && event.repeat)) add(stroke);
  }
}
