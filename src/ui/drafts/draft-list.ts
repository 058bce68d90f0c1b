import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Download, Trash2 } from "lucide";
import { type OwnedDraft, ownedDrafts } from "../../waiting/draft-owners";
import { choiceField, gistOf, isBlankDraft, passagesOf } from "../../waiting/draft-text";
import { ANY_VAULT, type Draft } from "../../waiting/drafts";
import { discardDraft, resumeDraft } from "../actions/drafts";
import { reporting, uniqueId, ViewElement } from "../element";
import { download } from "../files";
import { icon, iconButton } from "../icon";
import { allChoices } from "../state/choices";
import { waitingShares } from "../state/shares";
import { activeVaultId } from "../state/vault";
import { when } from "../words";
import { renderPassages } from "./passages";

const GIST_LENGTH = 240;
const RESUME = { run: "Resume", note: "Open", choice: "Go on editing", thought: "Resume" } as const;

/** `obstacle` says why the draft cannot go back into its form. */
function describe(draft: Draft): { title: string; remark?: string; obstacle?: string } {
  if (draft.kind === "thought") return { title: "Unsaved text" };
  if (draft.kind === "note") return { title: draft.path };
  if (draft.kind === "choice") return { title: choiceField(draft, "name") || "A new choice", remark: "Edited choice" };
  if (draft.vaultId === ANY_VAULT)
    return { title: draft.choiceId, remark: draft.vault ? `From a link for “${draft.vault}”` : "From a link" };
  const choice = allChoices.value.find(({ id }) => id === draft.choiceId);
  const title = choice?.name ?? draft.name ?? "A deleted choice";
  if (draft.shareId && !waitingShares.value.some(({ id }) => id === draft.shareId))
    return { title, obstacle: "Its share is gone" };
  if (!choice) return { title, obstacle: "Its choice is gone" };
  return { title, remark: draft.leftOver ? "Not written" : undefined };
}

/** The drafts that `offers` picks, each to resume, read, copy or discard. Without any it shows nothing. */
@customElement("inlet-drafts")
export class DraftList extends ViewElement {
  @property({ attribute: false }) offers: (found: OwnedDraft) => boolean = () => true;
  @property() heading = "Drafts";
  @state() private drafts: OwnedDraft[] = [];
  @state() private unfolded = "";
  private readonly idPrefix = uniqueId();

  protected override async vaultChanged(): Promise<void> {
    const all = await ownedDrafts(activeVaultId.value, ANY_VAULT).catch(() => []);
    this.drafts = all.filter(({ draft }) => !isBlankDraft(draft));
  }

  protected override render(): TemplateResult | typeof nothing {
    const drafts = this.drafts.filter(this.offers);
    if (drafts.length === 0) return nothing;
    return html`
      <section class="drafts" aria-labelledby=${this.idPrefix}>
        <h2 id=${this.idPrefix}>${this.heading}</h2>
        <ul class="rows card">
          ${repeat(
            drafts,
            ({ draft }) => draft.id,
            (found, index) => this.row(found, `${this.idPrefix}-${index}`),
          )}
        </ul>
      </section>
    `;
  }

  private row({ draft, owner }: OwnedDraft, titleId: string): TemplateResult {
    const { title, remark, obstacle } = describe(draft);
    const isElsewhere = owner === "another tab";
    const isUnfolded = this.unfolded === draft.id;
    const facts = [when(draft.time), obstacle ?? remark, isElsewhere && "In another tab"];
    const discard = async (): Promise<void> => {
      this.closest("main")?.focus({ preventScroll: true });
      await discardDraft(draft.id);
    };
    return html`
      <li class="wrap">
        <div class="grow">
          <strong id=${titleId} dir="auto">${title}</strong>
          <p class="gist" dir="auto">${gistOf(draft).slice(0, GIST_LENGTH)}</p>
          <small>${facts.filter(Boolean).join(" · ")}</small>
        </div>
        <div class="tools">
          ${obstacle ? nothing : html`<button type="button" aria-describedby=${titleId} @click=${reporting(() => resumeDraft(draft.id))}>${isElsewhere ? "Resume a copy" : RESUME[draft.kind]}</button>`}
          <button
            type="button"
            class="quiet"
            aria-describedby=${titleId}
            aria-expanded=${isUnfolded}
            @click=${() => (this.unfolded = isUnfolded ? "" : draft.id)}
          >
            ${isUnfolded ? "Hide text" : "Show text"}
          </button>
          ${isElsewhere ? nothing : iconButton(Trash2, `Discard the draft of ${title}`, reporting(discard))}
        </div>
        ${isUnfolded ? this.content(draft) : nothing}
      </li>
    `;
  }

  private content(draft: Draft): TemplateResult {
    const files = draft.kind === "run" ? draft.attachments : [];
    return html`
      <div class="passages">
        ${renderPassages(passagesOf(draft))}
        ${files.map(({ name, blob }) => html`<button type="button" title="Download" @click=${() => download(name, blob, blob.type)}>${icon(Download)}${name}</button>`)}
      </div>
    `;
  }
}
