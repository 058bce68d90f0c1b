import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { styleMap } from "lit/directives/style-map.js";
import { ArrowDown, ArrowUp, Copy, Download, Eye, EyeOff, Folder, Link, Plus, RotateCcw, Trash2, Upload } from "lucide";
import type { SettingsEdit } from "../../settings/edits";
import type { ChoiceSummary } from "../../engine/vault-view";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { linkToChoice } from "../../waiting/run-link";
import { editSettings } from "../actions/edit-settings";
import { go } from "../actions/navigation";
import { refreshVault } from "../actions/refresh";
import { engine } from "../bridge";
import { choiceIcon } from "../choice-icon";
import "../drafts/draft-list";
import { reporting, ViewElement } from "../element";
import { chooseFiles, download } from "../files";
import { icon, iconButton } from "../icon";
import { appAddress } from "../routes";
import { allChoices } from "../state/choices";
import { showNotice } from "../state/notices";
import { counted } from "../words";

const STARTERS = {
  Capture: {
    type: "Capture",
    captureTo: "Inbox.md",
    format: { enabled: true, format: "- {{VALUE}}\\n" },
    createFileIfItDoesntExist: { enabled: true },
  },
  Template: { type: "Template" },
  Macro: { type: "Macro", macro: { commands: [] } },
  Group: { type: "Multi" },
};

function editNew(initial: object): void {
  go({ view: "choice", id: crypto.randomUUID(), initial });
}

async function importFile(): Promise<void> {
  const [file] = await chooseFiles(".json,application/json");
  if (!file) return;
  const { id, count, notices } = await engine.importChoices(file);
  await refreshVault();
  showNotice({ text: `Imported ${counted(count, "choice")}.`, details: notices, undo: { ids: id ? [id] : [] } });
}

async function exportChoices(name: string, choices: ChoiceSummary[]): Promise<void> {
  download(`${name}.json`, await engine.exportChoices(choices.map(({ id }) => id)), "application/json");
}

/** All the choices, to add to, arrange and hand on. */
@customElement("inlet-choices")
export class ChoicesView extends ViewElement {
  protected override render(): TemplateResult {
    const choices = allChoices.value;
    const own = choices.filter(({ group, source, overridden }) => group === "" && (!source.derived || overridden));
    return html`
      <section class="page roomy">
        <div class="heading">
          <h1>Choices</h1>
          <button class="quiet" @click=${reporting(importFile)}>${icon(Upload)}Import</button>
          ${own.length > 0 ? html`<button class="quiet" @click=${reporting(() => exportChoices("choices", own))}>${icon(Download)}Export</button>` : nothing}
        </div>
        <p class="faint">Changes are stored in .inlet.json. QuickAdd's own settings are never written.</p>
        <div class="actions">
          ${Object.entries(STARTERS).map(([kind, starter]) => html`<button @click=${() => editNew({ ...starter, name: `New ${kind.toLowerCase()}` })}>${icon(Plus)}New ${kind.toLowerCase()}</button>`)}
        </div>
        <inlet-drafts .offers=${({ draft }: OwnedDraft) => draft.kind === "choice"}></inlet-drafts>
        <ul class="rows card">
          ${repeat(
            choices,
            ({ id }) => id,
            (choice) => this.row(choice),
          )}
        </ul>
      </section>
    `;
  }

  private row(choice: ChoiceSummary): TemplateResult {
    const { id, name, type, origin, overridden, hidden, problem } = choice;
    const edit =
      (change: SettingsEdit, label: string) =>
      (event: Event): void => {
        const button = event.currentTarget as HTMLElement;
        void editSettings(change, label).then(async (worked) => {
          if (worked && change.kind === "remove-choice") {
            const [last] = await engine.history();
            showNotice({ text: `${label}: done.`, undo: { ids: last ? [last.id] : [] } });
          }
          await this.updateComplete;
          (button.isConnected ? button : this.closest("main"))?.focus();
        });
      };
    const copyLink = async (): Promise<void> => {
      const link = linkToChoice(appAddress(), name);
      const copied = await navigator.clipboard.writeText(link).then(
        () => true,
        () => false,
      );
      showNotice({ text: copied ? `Copied the link to “${name}”.` : `The link to “${name}” is:`, details: [link] });
    };
    const isRunnable = !problem && type !== "Multi";
    return html`
      <li
        class="wrap ${hidden ? "dimmed" : ""}"
        data-id=${id}
        data-type=${type ?? ""}
        data-origin=${origin}
        style=${styleMap({ paddingInlineStart: `${6 + choice.depth * 22}px` })}
      >
        <button
          class="quiet row ${problem ? "broken" : ""}"
          title="Edit ${name}"
          @click=${() => go({ view: "choice", id })}
        >
          <span class="tile">${type === "Multi" ? icon(Folder) : choiceIcon(choice)}</span>
          <span class="grow"><strong>${name}</strong><small>${choice.source.name} · ${choice.summary}</small></span>
          ${overridden ? html`<span class="badge">Overridden</span>` : nothing}
          ${hidden ? html`<span class="badge">Hidden</span>` : nothing}
        </button>
        <span class="tools">
          ${overridden ? iconButton(RotateCcw, `Reset ${name}`, edit({ kind: "remove-choice", id }, `Reset ${name}`)) : nothing}
          ${origin === "inlet" ? iconButton(Trash2, `Delete ${name}`, edit({ kind: "remove-choice", id }, `Delete ${name}`)) : nothing}
          ${isRunnable ? iconButton(Link, `Copy the link to ${name}`, reporting(copyLink)) : nothing}
          ${
            isRunnable
              ? iconButton(
                  Copy,
                  `Duplicate ${name}`,
                  reporting(async () => editNew({ ...(await engine.choice(id)), name: `${name} copy` })),
                )
              : nothing
          }
          ${iconButton(hidden ? EyeOff : Eye, `${hidden ? "Show" : "Hide"} ${name}`, edit({ kind: "hide-choice", id, hidden: !hidden }, `${hidden ? "Show" : "Hide"} ${name}`))}
          ${iconButton(ArrowUp, `Move ${name} up`, edit({ kind: "move-choice", id, by: -1 }, `Move ${name}`))}
          ${iconButton(ArrowDown, `Move ${name} down`, edit({ kind: "move-choice", id, by: 1 }, `Move ${name}`))}
        </span>
      </li>
    `;
  }
}
