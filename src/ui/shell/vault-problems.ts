import { html, nothing, type TemplateResult } from "lit";
import { TriangleAlert } from "lucide";
import type { UnreadReport } from "../../catalog/unread";
import { refreshVault } from "../actions/refresh";
import { regainAccess } from "../actions/vaults";
import { engine } from "../bridge";
import { reporting } from "../element";
import { icon } from "../icon";
import { indexProblem, unreadFiles } from "../state/indexing";
import { vaultView } from "../state/vault";
import { counted } from "../words";

/** A standing message. Its `topic` changes when it has something new to say. */
export interface VaultProblem {
  topic: string;
  render(closer?: TemplateResult): TemplateResult;
}

function unreadBanner({ count, first }: UnreadReport, closer?: TemplateResult): TemplateResult {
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
    <div class="actions offers"><button @click=${reporting(retry)}>Try again</button></div>
    ${closer}
  </div>`;
}

function problemsBanner(problems: string[], closer?: TemplateResult): TemplateResult {
  return html`<div class="banner caution">
    ${icon(TriangleAlert)}
    <div class="message">${problems.map((problem) => html`<p>${problem}</p>`)}</div>
    ${closer}
  </div>`;
}

/** What could not be read of the vault: its notes, and `withSettings` also its settings and the index. */
export function vaultProblems(withSettings: boolean): VaultProblem[] {
  const problems = withSettings ? [...(vaultView.value?.problems ?? []), indexProblem.value ?? ""].filter(Boolean) : [];
  const unread = unreadFiles.value;
  const all: VaultProblem[] = [];
  if (problems.length > 0) all.push({ topic: problems.join(), render: (closer) => problemsBanner(problems, closer) });
  if (unread) all.push({ topic: JSON.stringify(unread), render: (closer) => unreadBanner(unread, closer) });
  return all;
}
