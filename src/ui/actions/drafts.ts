import { giveUp, takeOver } from "../../waiting/draft-owners";
import { choiceField, isBlankDraft } from "../../waiting/draft-text";
import { ANY_VAULT, type Draft, newDraftId, putDraft, type RunContent, stamp } from "../../waiting/drafts";
import type { RunLink } from "../../waiting/run-link";
import { thisTab } from "../../waiting/tabs";
import type { Route } from "../routes";
import { type Notice, showNotice } from "../state/notices";
import { vaultRevision } from "../state/vault";
import { go } from "./navigation";
import { resumeThought } from "./thought";

function routeOf(draft: Draft): Route {
  if (draft.kind === "thought") return { view: "launcher" };
  if (draft.kind === "note") return { view: "note", path: draft.path };
  if (draft.kind === "choice") return { view: "choice", id: choiceField(draft, "id") };
  const { id, vaultId, choiceId, presets, now, shareId, vault } = draft;
  if (vaultId === ANY_VAULT)
    return { view: "run", start: { choiceName: choiceId, presets, now, vault, linkDraftId: id } };
  return { view: "run", start: shareId ? { shareId } : { choiceId, presets, now } };
}

/** Opens a draft in the view that it was typed in. */
export async function resumeDraft(id: string, notice?: Notice): Promise<void> {
  const draft = await takeOver(id);
  if (draft?.kind === "thought") resumeThought(draft);
  if (draft) return go(routeOf(draft), { notice });
  vaultRevision.value++;
  throw new Error("This draft has been saved or discarded in another tab.");
}

export async function discardDraft(id: string): Promise<void> {
  const draft = await giveUp(id);
  vaultRevision.value++;
  if (!draft) throw new Error("Another tab has taken this draft over.");
  showNotice({ text: "Discarded the draft.", undo: { ids: [], drafts: [draft] } });
}

/** Keeps a link's text until a form has it, which a closed, wrong or changed vault can prevent. Gives the draft's id. */
export function keepLink({ choice, presets, now, vault }: RunLink): string | undefined {
  const content: RunContent = { kind: "run", choiceId: choice, presets, now, vault, answers: {}, attachments: [] };
  if (isBlankDraft(content)) return undefined;
  const id = newDraftId(ANY_VAULT, "run");
  thisTab()
    .then((tab) => putDraft({ ...content, ...stamp(ANY_VAULT, id, tab) }))
    // The form tries again, and says so if drafts cannot be stored.
    .catch(() => undefined);
  return id;
}
