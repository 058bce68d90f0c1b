import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { styleMap } from "lit/directives/style-map.js";
import { Download, Folder, Plus, Upload } from "lucide";
import { fold } from "../../base/paths";
import type { ChoiceSummary } from "../../engine/vault-view";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { go } from "../actions/navigation";
import { refreshVault } from "../actions/refresh";
import { engine } from "../bridge";
import { choiceIcon } from "../choice-icon";
import "../drafts/draft-list";
import { reporting, valueOf, ViewElement } from "../element";
import { chooseFiles } from "../files";
import { icon } from "../icon";
import { allChoices } from "../state/choices";
import { showNotice } from "../state/notices";
import { counted } from "../words";
import { choiceActions, editNew, exportChoices, isLooseFile } from "./choice-actions";
import "./menu";
import { STARTERS } from "./recipes";

const FIRST_ROWS = 6;
const MORE_ROWS = 30;

async function importFile(): Promise<void> {
  const [file] = await chooseFiles(".json,application/json");
  if (!file) return;
  const { id, count, notices } = await engine.importChoices(file);
  await refreshVault();
  showNotice({ text: `Imported ${counted(count, "choice")}.`, details: notices, undo: { ids: id ? [id] : [] } });
}

/** All the choices, to add to, arrange and hand on. */
@customElement("inlet-choices")
export class ChoicesView extends ViewElement {
  /** For each section of templates, boards and the like: what is searched for, and how many rows are shown. */
  @state() private searches: Record<string, { query: string; count: number }> = {};

  protected override render(): TemplateResult {
    const choices = allChoices.value;
    const own = choices.filter(({ group, source, overridden }) => group === "" && (!source.derived || overridden));
    const files = Map.groupBy(choices.filter(isLooseFile), ({ source }) => source.heading);
    return html`
      <section class="page roomy">
        <div class="heading">
          <h1>Choices</h1>
          <button class="quiet" @click=${reporting(importFile)}>${icon(Upload)}Import</button>
          ${own.length > 0 ? html`<button class="quiet" @click=${reporting(() => exportChoices("choices", own))}>${icon(Download)}Export</button>` : nothing}
        </div>
        <p class="faint">
          What you change here is kept with the vault, for Inlet only. QuickAdd's settings stay as they are.
        </p>
        <div class="actions">
          ${STARTERS.map((starter) => html`<button @click=${() => editNew(starter)}>${icon(Plus)}${starter.name}</button>`)}
        </div>
        <inlet-drafts .offers=${({ draft }: OwnedDraft) => draft.kind === "choice"}></inlet-drafts>
        ${this.list(choices.filter((choice) => !isLooseFile(choice)))}
        ${[...files].map(([heading, all]) => this.files(heading, all))}
      </section>
    `;
  }

  private files(heading: string, all: ChoiceSummary[]): TemplateResult {
    const noun = all[0]?.source.perFile ?? "";
    const { query, count } = this.searches[heading] ?? { query: "", count: FIRST_ROWS };
    const words = fold(query).split(/\s+/);
    const found = all
      .filter(({ name, id }) => words.every((word) => fold(`${name} ${id.split(":").at(-1)}`).includes(word)))
      .sort((one, other) => Number(other.overridden) - Number(one.overridden));
    const shown = found.slice(0, count);
    const left = found.length - shown.length;
    const search = (event: Event): void => {
      this.searches = { ...this.searches, [heading]: { query: valueOf(event), count: FIRST_ROWS } };
    };
    const showMore = async (): Promise<void> => {
      this.searches = { ...this.searches, [heading]: { query, count: count + MORE_ROWS } };
      await this.updateComplete;
      this.rowOf(found[shown.length]?.id)?.querySelector("button")?.focus();
    };
    return html`
      <section class="fields file-choices" aria-label=${heading}>
        <div class="heading">
          <h2>${heading} <span class="badge">${all.length.toLocaleString()}</span></h2>
          ${all.length > FIRST_ROWS ? html`<input type="search" aria-label="Find a ${noun}" placeholder="Find a ${noun}…" @input=${search} />` : nothing}
        </div>
        ${shown.length > 0 ? this.list(shown) : html`<p class="empty card">No ${noun} matches. Try fewer letters.</p>`}
        ${left > 0 ? html`<button @click=${showMore}>${left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${left.toLocaleString()}` : `Show ${left} more`}</button>` : nothing}
      </section>
    `;
  }

  private list(choices: ChoiceSummary[]): TemplateResult {
    return html`<ul class="rows card">
      ${repeat(
        choices,
        ({ id }) => id,
        (choice) => this.row(choice),
      )}
    </ul>`;
  }

  private rowOf(id = ""): Element | null {
    return this.querySelector(`li[data-id="${CSS.escape(id)}"]`);
  }

  private row(choice: ChoiceSummary): TemplateResult {
    const { id, name, type, origin, overridden, hidden, problem, source, summary } = choice;
    // A row that moves or goes loses the focus.
    const refocus = async (): Promise<void> => {
      await this.updateComplete;
      if (document.activeElement === document.body)
        (this.rowOf(id)?.querySelector<HTMLElement>("inlet-menu") ?? this.closest("main"))?.focus();
    };
    return html`
      <li
        class=${hidden ? "dimmed" : ""}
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
          <span class="grow">
            <span class="named">
              <strong dir="auto">${name}</strong>
              ${overridden ? html`<span class="badge">Overridden</span>` : nothing}
              ${hidden ? html`<span class="badge">Hidden</span>` : nothing}
            </span>
            <small>${isLooseFile(choice) ? summary : `${source.name} · ${summary}`}</small>
          </span>
        </button>
        <inlet-menu label="Actions for ${name}" .items=${choiceActions(choice, refocus)}></inlet-menu>
      </li>
    `;
  }
}
