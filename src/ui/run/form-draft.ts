import type { Answers } from "../../format/answer";
import type { Field } from "../../format/input";
import { DraftSlot } from "../../waiting/draft-slot";
import { hasOwnInput, isBlankDraft, leftOverOf, strayAnswers } from "../../waiting/draft-text";
import type { PromptAnswers, RunContent } from "../../waiting/drafts";

/** What a form was opened with. Only a form that is opened with the same goes on with its draft. */
type Opening = Pick<RunContent, "choiceId" | "presets" | "now">;

function keyOf({ choiceId, presets, now }: Opening): string {
  return JSON.stringify([choiceId, presets, now]);
}

/** The draft of one form, with the labels of all the inputs that the form has shown. */
export class FormDraft {
  readonly id: string;
  readonly found: RunContent | undefined;
  private labels: Record<string, string>;

  private constructor(private readonly slot: DraftSlot<RunContent>) {
    this.id = slot.id;
    this.found = slot.found;
    this.labels = slot.found?.labels ?? {};
  }

  /** A closed tab's draft is taken over unasked only if it holds just what this link brings again. */
  static async ofForm(vaultId: string, opening: Opening): Promise<FormDraft> {
    const matches = (draft: RunContent): boolean =>
      !draft.shareId && !draft.leftOver && keyOf(draft) === keyOf(opening);
    return new FormDraft(await DraftSlot.open(vaultId, "run", matches, (draft) => !hasOwnInput(draft)));
  }

  /** What was typed about a share goes with it, from a closed tab too. */
  static async ofShare(vaultId: string, shareId: string): Promise<FormDraft> {
    const matches = (draft: RunContent): boolean => draft.shareId === shareId;
    return new FormDraft(await DraftSlot.open(vaultId, "run", matches, matches));
  }

  /** `content` with its labels, and with the keys that a save of these fields would not write. */
  completed(content: RunContent, fields: Field[]): RunContent {
    this.labels = { ...this.labels, ...Object.fromEntries(fields.map(({ key, label }) => [key, label])) };
    const marked = fields.filter(({ unwritten }) => unwritten).map(({ key }) => key);
    return { ...content, labels: this.labels, unwritten: [...marked, ...Object.keys(this.strays(content, fields))] };
  }

  strays(content: RunContent, fields: Field[]): Answers {
    const keys = fields.map(({ key }) => key);
    return strayAnswers({ ...content, labels: this.labels }, keys);
  }

  keep(content: RunContent): Promise<void> {
    return this.slot.keep(content);
  }

  /** After a save: keeps what was not written, and clears the rest. Gives what stays, if anything does. */
  async keepLeftOver(content: RunContent, unasked: PromptAnswers[]): Promise<RunContent | undefined> {
    const leftOver = leftOverOf(content, unasked);
    // If this fails, the draft from before the save stays, which holds all of it.
    await this.slot.keep(leftOver).catch(() => undefined);
    return isBlankDraft(leftOver) ? undefined : leftOver;
  }
}
