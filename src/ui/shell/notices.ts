import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { Check, TriangleAlert, X } from "lucide";
import { isNote } from "../../base/paths";
import type { UnreadReport } from "../../catalog/unread";
import { go } from "../actions/navigation";
import { refreshVault } from "../actions/refresh";
import { undo } from "../actions/undo";
import { regainAccess } from "../actions/vaults";
import { engine } from "../bridge";
import { LightElement, reporting } from "../element";
import { icon, iconButton } from "../icon";
import { indexProblem, unreadFiles } from "../state/indexing";
import { dismissNotice, type Notice, pendingUpdate, shownNotice } from "../state/notices";
import { currentRoute } from "../state/route";
import { activeVault, vaultView } from "../state/vault";
import { counted } from "../words";
import { obsidianLink } from "./obsidian-link";

/** For a vault that Obsidian cannot see: hands it what a save added. `append` can never overwrite a note there. */
async function handOver(id: string, path: string): Promise<TemplateResult> {
  const content = await engine.addedText(id, path);
  const address = obsidianLink("new", { file: path.replace(/\.md$/i, ""), content, append: "true" });
  return html`<a class="button" href=${address}>Send to Obsidian</a>`;
}

function unreadBanner({ count, first }: UnreadReport): TemplateResult {
  const retry = async (): Promise<void> => {
    await regainAccess();
    await refreshVault(() => engine.refresh());
  };
  const byCause = Map.groupBy(first, ({ cause }) => cause);
  return html`<div class="banner caution" role="region" aria-label="Not read">
    ${icon(TriangleAlert)}
    <div class="message">
      <p>
        ${counted(count, "file or folder", "files or folders")} could not be read, so suggestions may be incomplete.
      </p>
      ${[...byCause].map(
        ([cause, files]) =>
          html`<p class="detail">
            ${files.map(({ path }) => (path ? `“${path}”` : "The vault's folder")).join(", ")}: ${cause}
          </p>`,
      )}
      ${count > first.length ? html`<p class="detail">And ${count - first.length} more.</p>` : nothing}
    </div>
    <button @click=${reporting(retry)}>Try again</button>
  </div>`;
}

/** What was just saved or refused, and the standing messages about the vault and the app. */
@customElement("inlet-notices")
export class Notices extends LightElement {
  protected override render(): TemplateResult {
    const notice = shownNotice.value;
    const applyUpdate = pendingUpdate.value;
    const unread = ["launcher", "settings", "fields"].includes(currentRoute.value.view) && unreadFiles.value;
    const problems = ["launcher", "settings"].includes(currentRoute.value.view)
      ? [...(vaultView.value?.problems ?? []), indexProblem.value].filter(Boolean)
      : [];
    return html`
      ${
        applyUpdate
          ? html`<div class="banner">
              <p>A new version of Inlet is ready. What you have typed is kept.</p>
              <button @click=${applyUpdate}>Update</button>
            </div>`
          : nothing
      }
      ${problems.map(
        (problem) =>
          html`<div class="banner caution">
            ${icon(TriangleAlert)}
            <p>${problem}</p>
          </div>`,
      )}
      ${unread ? unreadBanner(unread) : nothing}
      <div class=${notice ? `banner ${notice.failed ? "danger" : "success"}` : ""}>
        ${notice ? icon(notice.failed ? TriangleAlert : Check) : nothing}
        <div class="message">
          <div role="status">${notice && !notice.failed ? this.text(notice) : nothing}</div>
          ${notice?.failed ? html`<div role="alert">${this.text(notice)}</div>` : nothing}
        </div>
        ${notice ? this.actions(notice) : nothing}
      </div>
    `;
  }

  private text({ text, details = [] }: Notice): TemplateResult {
    return html`<p>${text}</p>
      ${details.map((detail) => html`<p class="detail">${detail}</p>`)}`;
  }

  private actions({ undo: saves, path }: Notice): TemplateResult {
    const thenFocus = (): void =>
      (document.querySelector<HTMLElement>("inlet-launcher input") ?? this.closest("main"))?.focus();
    const dismiss = (): void => {
      dismissNotice();
      thenFocus();
    };
    return html`
      <div class="actions">
        ${saves && saves.ids.length + (saves.shares?.length ?? 0) + (saves.drafts?.length ?? 0) > 0 ? html`<button @click=${reporting(() => undo(saves).finally(thenFocus))}>Undo</button>` : nothing}
        ${path === undefined ? nothing : this.opener(path, saves?.ids[0])} ${iconButton(X, "Dismiss", dismiss)}
      </div>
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
