import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { FilePlus, FileText, type IconNode, PenLine, Search, TriangleAlert, Workflow, X } from "lucide";
import { FuzzyList } from "../base/fuzzy";
import { titleOf } from "../base/paths";
import type { ChoiceSummary } from "../engine/vault-view";
import { type Draft, draftsOf, type RunDraft } from "../waiting/drafts";
import { isComposing, SessionElement, valueOf } from "./element";
import { icon, iconButton } from "./icon";
import { recentChoices } from "./local";
import { session } from "./session";

const ICONS: Record<string, IconNode> = { Capture: PenLine, Template: FilePlus, Macro: Workflow };

export function choiceIcon({ type }: ChoiceSummary): TemplateResult {
  return icon(ICONS[type ?? ""] ?? TriangleAlert);
}

interface Row {
  choice: ChoiceSummary;
  section: string;
}

/** The choices that can be run, each under the names of its groups. */
export function runnableChoices(): Row[] {
  const all = session.view?.choices ?? [];
  const groupsOf = ({ group }: ChoiceSummary): ChoiceSummary[] =>
    all.filter(({ id }) => id === group).flatMap((parent) => [...groupsOf(parent), parent]);
  return all.flatMap((choice) => {
    const groups = groupsOf(choice);
    if (choice.type === "Multi" || [choice, ...groups].some(({ hidden }) => hidden)) return [];
    return [
      {
        choice,
        section:
          groups.map(({ name }) => name).join(" › ") ||
          (choice.origin === "built-in" ? "In every vault" : "Your choices"),
      },
    ];
  });
}

@customElement("inlet-launcher")
export class Launcher extends SessionElement {
  @state() private query = "";
  @state() private active = 0;
  @state() private drafts: Draft[] = [];

  protected override async vaultChanged(): Promise<void> {
    this.drafts = await draftsOf(session.vault?.id ?? "").catch(() => []);
  }

  protected override firstUpdated(): void {
    this.querySelector("input")?.focus();
  }

  protected override render(): TemplateResult {
    const rows = this.rows();
    // Progress is shown without digit grouping, since loading the locale's data would stall the page mid-scan.
    const { indexing } = session;
    return html`
      <section class="page launcher">
        <h1 class="unseen">Capture</h1>
        <div class="card">
          <div class="search">
            ${icon(Search)}
            <input
              role="combobox"
              aria-label="Search choices"
              aria-expanded=${rows.length > 0}
              aria-controls="choices"
              aria-activedescendant=${rows.length > 0 ? `choice-${this.active}` : nothing}
              placeholder="What do you want to capture?"
              autocomplete="off"
              .value=${this.query}
              @input=${(event: Event) => Object.assign(this, { query: valueOf(event), active: 0 })}
              @keydown=${(event: KeyboardEvent) => this.onKey(event, rows)}
            />
          </div>
          ${this.currentNote()}
          <div id="choices" role="listbox" aria-label="Choices" ?hidden=${rows.length === 0}>
            ${[...Map.groupBy(rows, ({ section }) => (this.query ? "Matches" : section))].map(
              ([section, members]) => html`
                <div role="group" aria-label=${section}>
                  <div class="section" aria-hidden="true">${section}</div>
                  ${members.map((row) => this.option(row, rows.indexOf(row)))}
                </div>
              `,
            )}
          </div>
          ${rows.length === 0 ? html`<p class="empty">No choice matches. Try other words, or make one under Choices.</p>` : nothing}
        </div>
        <p class="hint">
          ${
            indexing
              ? `Reading notes: ${indexing.done} of ${indexing.total}. You can capture meanwhile.`
              : html`<span class="keys"><kbd>↑</kbd> <kbd>↓</kbd> to pick, <kbd>Enter</kbd> to open</span>`
          }
        </p>
      </section>
    `;
  }

  private rows(): Row[] {
    const all = runnableChoices();
    const recent = recentChoices(session.vault?.id ?? "").flatMap((id) => all.filter(({ choice }) => choice.id === id));
    const others = all.filter((row) => !recent.includes(row));
    if (this.query.trim())
      return new FuzzyList(
        [...recent, ...others],
        ({ choice, section }) => `${choice.name}\n${choice.group && section}`,
      ).search(this.query, 100);
    return [
      ...recent.map((row) => ({ ...row, section: "Recent" })),
      ...[...Map.groupBy(others, ({ section }) => section).values()].flat(),
    ];
  }

  private draftFor(id: string): RunDraft | undefined {
    return this.drafts.find(
      (draft): draft is RunDraft => draft.kind === "run" && draft.choiceId === id && !draft.shareId,
    );
  }

  private option({ choice }: Row, index: number): TemplateResult {
    return html`
      <div
        id="choice-${index}"
        role="option"
        class="row ${choice.problem ? "broken" : ""}"
        data-value=${choice.name}
        aria-selected=${index === this.active}
        @click=${() => this.run(choice)}
        @pointermove=${() => (this.active = index)}
      >
        <span class="tile">${choiceIcon(choice)}</span>
        <span class="grow"><strong>${choice.name}</strong> <small>${choice.summary}</small></span>
        ${this.draftFor(choice.id) ? html`<span class="badge">Draft</span>` : nothing}
      </div>
    `;
  }

  private currentNote(): TemplateResult | typeof nothing {
    const { current } = session;
    if (!current) return nothing;
    const leave = (): void => {
      session.update({ current: undefined });
      this.querySelector("input")?.focus();
    };
    return html`
      <div class="current">
        <button class="quiet" @click=${() => session.go({ view: "note", path: current.path })}>
          ${icon(FileText)}<span
            >Current note:
            <strong>${titleOf(current.path)}</strong
            >${current.cursor?.from === current.cursor?.to ? "" : ", with a selection"}</span
          >
        </button>
        ${iconButton(X, "Close the current note", leave)}
      </div>
    `;
  }

  private onKey(event: KeyboardEvent, rows: Row[]): void {
    if (isComposing(event)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const row = rows[this.active];
    if (step && row) {
      this.active = (this.active + step + rows.length) % rows.length;
      this.querySelector(`#choice-${this.active}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter" && row && !event.repeat) this.run(row.choice);
    else if (event.key === "Escape") Object.assign(this, { query: "", active: 0 });
    else return;
    event.preventDefault();
  }

  private run({ id }: ChoiceSummary): void {
    const draft = this.draftFor(id);
    session.go({ view: "run", start: { choiceId: id, presets: draft?.presets, now: draft?.now, launched: !draft } });
  }
}
