import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { Check, TriangleAlert, X } from "lucide";
import { isNote } from "../../base/paths";
import { closeTab } from "../actions/clip-tab";
import { go } from "../actions/navigation";
import { undo } from "../actions/undo";
import { engine } from "../bridge";
import { LightElement, reporting } from "../element";
import { icon, iconButton } from "../icon";
import { dismissNotice, type Notice, pendingUpdate, shownNotice } from "../state/notices";
import { currentRoute } from "../state/route";
import { activeVault } from "../state/vault";
import { breakable } from "./breakable";
import { Floating } from "./floating";
import { obsidianLink } from "./obsidian-link";
import { type VaultProblem, vaultProblems } from "./vault-problems";

/** For a vault that Obsidian cannot see: hands it what a save added. `append` can never overwrite a note there. */
async function handOver(id: string, path: string): Promise<TemplateResult> {
  const content = await engine.addedText(id, path);
  const address = obsidianLink("new", { file: path.replace(/\.md$/i, ""), content, append: "true" });
  return html`<a class="button" href=${address}>Send to Obsidian</a>`;
}

/** What was just saved or refused, and the standing messages about the vault and the app. */
@customElement("inlet-notices")
export class Notices extends LightElement {
  @state() private postponed: (() => void) | undefined;
  @state() private hiddenTopics: string[] = [];

  constructor() {
    super();
    this.addController(new Floating(this));
  }

  protected override render(): TemplateResult {
    const notice = shownNotice.value;
    const applyUpdate = pendingUpdate.value;
    const { view } = currentRoute.value;
    const standing = view === "settings" || view === "fields" ? vaultProblems(view === "settings") : [];
    // These can come while the user types into the launcher, which must not move.
    const passing =
      view === "launcher" ? vaultProblems(true).filter(({ topic }) => !this.hiddenTopics.includes(topic)) : [];
    return html`
      ${standing.map((problem) => problem.render())}
      <div class="toasts">
        ${passing.map((problem) => problem.render(this.hider(problem)))}
        ${applyUpdate && applyUpdate !== this.postponed ? this.updateOffer(applyUpdate) : nothing}
        <div class=${notice ? `banner ${notice.failed ? "danger" : "success"}` : ""}>
          ${notice ? icon(notice.failed ? TriangleAlert : Check) : nothing}
          <div class="message">
            <div role="status">${notice && !notice.failed ? this.text(notice) : nothing}</div>
            ${notice?.failed ? html`<div role="alert">${this.text(notice)}</div>` : nothing}
          </div>
          ${notice ? this.actions(notice) : nothing}
        </div>
      </div>
    `;
  }

  private hider({ topic }: VaultProblem): TemplateResult {
    return iconButton(X, "Hide this. Settings still shows it.", () => {
      this.hiddenTopics = [...this.hiddenTopics, topic];
      this.returnFocus();
    });
  }

  private updateOffer(applyUpdate: () => void): TemplateResult {
    const postpone = (): void => {
      this.postponed = applyUpdate;
      this.returnFocus();
    };
    return html`<div class="banner">
      <p>A new version of Inlet is ready. What you have typed is kept.</p>
      <div class="actions">
        <button @click=${applyUpdate}>Update</button><button class="quiet" @click=${postpone}>Later</button>
      </div>
    </div>`;
  }

  /** For when the button that has the focus goes away. Undo may have brought a form back, which takes it itself. */
  private returnFocus(): void {
    if (document.activeElement !== document.body && !this.matches(":focus-within")) return;
    const field = document.querySelector<HTMLElement>("inlet-launcher :is(input, textarea), inlet-run inlet-field");
    (field ?? this.closest("main"))?.focus({ preventScroll: true });
  }

  private text({ text, details = [] }: Notice): TemplateResult {
    return html`<p>${breakable(text)}</p>
      ${details.map((detail) => html`<p class="detail">${breakable(detail)}</p>`)}`;
  }

  private actions({ undo: saves, path, offersClose }: Notice): TemplateResult {
    const thenFocus = (): void => this.returnFocus();
    const dismiss = (): void => {
      dismissNotice();
      thenFocus();
    };
    return html`
      <div class="actions offers">
        ${offersClose ? html`<button class="primary" title="Undo stays in History" @click=${closeTab}>Close this tab</button>` : nothing}
        ${saves && saves.ids.length + (saves.shares?.length ?? 0) + (saves.drafts?.length ?? 0) > 0 ? html`<button @click=${reporting(() => undo(saves).finally(thenFocus))}>Undo</button>` : nothing}
        ${path === undefined ? nothing : this.opener(path, saves?.ids[0])}
      </div>
      ${iconButton(X, "Dismiss", dismiss)}
    `;
  }

  private opener(path: string, id: string | undefined): TemplateResult {
    const vault = activeVault.value;
    const inObsidian = vault?.handle
      ? html`<a class="button" href=${obsidianLink("open", { vault: vault.name, file: path })}>Open in Obsidian</a>`
      : isNote(path) && id !== undefined && !vault?.demo
        ? guard([id], () =>
            until(
              handOver(id, path).catch(() => nothing),
              nothing,
            ),
          )
        : nothing;
    const canShow = currentRoute.value.view !== "note" && /\.(md|canvas)$/i.test(path);
    return html`${canShow ? html`<button @click=${() => go({ view: "note", path })}>Show</button>` : nothing}${inObsidian}`;
  }
}
