import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Trash2 } from "lucide";
import { messageOf, quoted } from "../../base/refusal";
import { addressOf, titleOfShare } from "../../clip/share-values";
import { isEmptyShare, type Share } from "../../waiting/shares";
import { go } from "../actions/navigation";
import { release } from "../actions/waiting";
import { LightElement, reporting } from "../element";
import { iconButton } from "../icon";
import { FormRun } from "../run/form-run";
import { showNotice } from "../state/notices";
import { waitingShares } from "../state/shares";
import { vaultView } from "../state/vault";
import { counted, when } from "../words";

/** Saves a share with no form. Gives the id for Undo, or throws with the reason that it needs the form. */
async function saveShare({ id }: Share): Promise<string> {
  const run = new FormRun({ shareId: id });
  try {
    await run.open();
    const [same] = run.preview?.sameAddress ?? [];
    if (same !== undefined) throw new Error(`${quoted(same)} already has its address. Open it.`);
    if (run.preview?.runsCode || run.preview?.warnings.length) throw new Error("It needs a look first. Open it.");
    const saved = await run.save();
    if (!saved?.id) throw new Error(run.refused?.message ?? "There was nothing to save.");
    return saved.id;
  } finally {
    await run.leave();
  }
}

/** The shares that wait to be saved. */
@customElement("inlet-inbox")
export class InboxView extends LightElement {
  @state() private busy = false;

  protected override firstUpdated(): void {
    this.querySelector("button")?.focus();
  }

  protected override render(): TemplateResult {
    const shares = waitingShares.value;
    const view = vaultView.value;
    const target = view?.choices.find(({ id }) => id === view.preferences.shareChoice)?.name ?? "Web clip";
    const hasRules = Object.keys({ ...view?.preferences.shareSites, ...view?.preferences.shareTypes }).length > 0;
    return html`
      <section class="page">
        <div class="heading">
          <h1>Shared with Inlet</h1>
          ${shares.length > 0 ? html`<button class="primary" aria-busy=${this.busy} @click=${reporting(() => this.saveAll())}>Save all</button>` : nothing}
        </div>
        ${
          shares.length > 0
            ? html`<p class="faint">
                  These stay here until you save or discard them. Save all sends them to
                  ${target}${hasRules ? ", or to the choice for their site or type" : ""}.
                </p>
                <ul class="rows card">
                  ${shares.map((share) => this.row(share))}
                </ul>`
            : html`<p class="empty card">
                Nothing is waiting. What you share to Inlet or clip with the bookmarklet arrives here.
              </p>`
        }
      </section>
    `;
  }

  private row(share: Share): TemplateResult {
    const title = isEmptyShare(share) ? "Empty share" : titleOfShare(share);
    const facts = [
      when(share.time),
      addressOf(share),
      share.files.length > 0 && counted(share.files.length, "file"),
      share.problem,
    ];
    const discard = async (): Promise<void> => {
      this.closest("main")?.focus();
      await release({ shareId: share.id });
      showNotice({ text: "Discarded.", undo: { ids: [], shares: [share] } });
    };
    return html`
      <li>
        <button class="quiet row" @click=${() => go({ view: "run", start: { shareId: share.id } })}>
          <span class="grow"
            ><strong dir="auto">${title}</strong><small>${facts.filter(Boolean).join(" · ")}</small></span
          >
        </button>
        ${iconButton(Trash2, `Discard ${title}`, reporting(discard))}
      </li>
    `;
  }

  private async saveAll(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    const undo = { ids: [] as string[], shares: [] as Share[] };
    const details: string[] = [];
    for (const share of waitingShares.value) {
      try {
        undo.ids.push(await saveShare(share));
        undo.shares.push(share);
      } catch (error) {
        details.push(`“${titleOfShare(share)}” is still here. ${messageOf(error)}`);
      }
    }
    this.busy = false;
    const failed = undo.ids.length === 0;
    const notice = {
      text: failed ? "No share could be saved." : `Saved ${counted(undo.ids.length, "share")}`,
      failed,
      details,
      undo,
    };
    go({ view: details.length > 0 ? "inbox" : "launcher" }, { replace: true, notice });
  }
}
