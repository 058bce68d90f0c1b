import { ownedDrafts, takeOver } from "./draft-owners";
import { isBlankDraft } from "./draft-text";
import {
  type Draft,
  type DraftContent,
  newDraftId,
  type NoteEdit,
  putDraft,
  putEdit,
  removeDraft,
  stamp,
} from "./drafts";
import { thisTab } from "./tabs";

type ContentOf<Kind> = Extract<DraftContent, { kind: Kind }>;

/** Where one view of this tab keeps its draft. No other tab writes there. */
export class DraftSlot<Content extends DraftContent> {
  private constructor(
    readonly id: string,
    /** The draft that was there when the view opened. */
    readonly found: Draft<Content> | undefined,
    private readonly vaultId: string,
    private readonly tab: string,
  ) {}

  /** The slot of this tab's newest draft that `matches`, else of a closed tab's that it `adopts` too, else a new one. */
  static async open<Kind extends Draft["kind"]>(
    vaultId: string,
    kind: Kind,
    matches: (draft: ContentOf<Kind>) => boolean,
    adopts: (draft: ContentOf<Kind>) => boolean = () => false,
  ): Promise<DraftSlot<ContentOf<Kind>>> {
    type Found = Draft<ContentOf<Kind>>;
    const all = await ownedDrafts(vaultId).catch(() => []);
    const fitting = all.filter(({ draft }) => draft.kind === kind && matches(draft as Found));
    const orphan = fitting.find(({ draft, owner }) => owner === "closed tab" && adopts(draft as Found));
    const found =
      fitting.find(({ owner }) => owner === "this tab")?.draft ??
      (orphan && (await takeOver(orphan.draft.id).catch(() => undefined)));
    return new DraftSlot(found?.id ?? newDraftId(vaultId, kind), found as Found | undefined, vaultId, await thisTab());
  }

  /** Stores a draft. A blank one clears the slot, unless it is a share's, which also records where that is to go. */
  keep(content: Content, revision?: string): Promise<void> {
    if (isBlankDraft(content) && !(content.kind === "run" && content.shareId)) return this.clear();
    return putDraft({ ...content, ...stamp(this.vaultId, this.id, this.tab) }, revision);
  }

  /** Stores what differs from the draft that was kept as `revision`. Gives false if that is not there any more. */
  keepEdit(revision: string, edit: NoteEdit): Promise<boolean> {
    return putEdit(this.id, revision, edit);
  }

  clear(): Promise<void> {
    return removeDraft(this.id);
  }
}
