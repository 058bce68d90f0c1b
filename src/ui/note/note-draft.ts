import type { ChangeDesc, Text } from "@codemirror/state";
import type { DraftSlot } from "../../waiting/draft-slot";
import type { NoteContent } from "../../waiting/drafts";

/** Up to this many characters, a draft or an edit of one is stored in no time. */
const SHORT = 20_000;

/** The draft that was last stored whole, and how much of its start and its end no edit has touched since. */
interface Whole {
  revision: string;
  base: string;
  length: number;
  head: number;
  tail: number;
}

/** Stores the editor's draft on each key. Of a long note it stores the whole once, and then only what differs from that. */
export class NoteDraft {
  private whole: Whole | undefined;

  /** `current` gives what is to be stored. */
  constructor(
    private readonly slot: DraftSlot<NoteContent>,
    private readonly current: () => Omit<NoteContent, "text"> & { doc: Text },
  ) {}

  /** Must hear of every change to the text. */
  track(changes: ChangeDesc): void {
    const { whole } = this;
    if (!whole) return;
    changes.iterChangedRanges((from, to) => {
      whole.head = Math.min(whole.head, from);
      whole.tail = Math.min(whole.tail, changes.length - to);
    });
  }

  async keep(): Promise<void> {
    const { whole } = this;
    const { doc, base, properties, newProperty } = this.current();
    // A text as long as its base may be the same again, and then there is no draft.
    if (whole?.base !== base || doc.length === base.length) return this.keepWhole();
    const from = whole.head;
    const tail = Math.min(whole.tail, whole.length - from);
    if (doc.length - tail - from > SHORT) return this.keepWhole();
    const edit = { from, to: whole.length - tail, insert: doc.sliceString(from, doc.length - tail) };
    const isKept = await this.slot.keepEdit(whole.revision, { ...edit, properties, newProperty });
    if (!isKept && this.whole === whole) await this.keepWhole();
  }

  clear(): Promise<void> {
    this.whole = undefined;
    return this.slot.clear();
  }

  private async keepWhole(): Promise<void> {
    const { doc, ...rest } = this.current();
    const { base } = rest;
    const { length } = doc;
    const text = doc.toString();
    const isLong = length + base.length > SHORT && text !== base;
    const whole = isLong ? { revision: crypto.randomUUID(), base, length, head: length, tail: length } : undefined;
    this.whole = whole;
    try {
      await this.slot.keep({ ...rest, text }, whole?.revision);
    } catch (error) {
      if (this.whole === whole) this.whole = undefined;
      throw error;
    }
  }
}
