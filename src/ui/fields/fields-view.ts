import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { fold } from "../../base/paths";
import type { FieldReport } from "../../catalog/field-report";
import type { Field } from "../../format/input";
import { engine } from "../bridge";
import { reporting, valueOf, ViewElement } from "../element";
import { isIndexing } from "../state/indexing";
import { counted } from "../words";
import { noteLink } from "./field-card";

const SCOPE: Field = {
  key: "scope",
  label: "Folder or tag",
  widget: "pick",
  custom: true,
  source: { kind: "scopes" },
  placeholder: "The whole vault",
  value: "",
};
const PAGE = 100;

/** Every field of the vault, with its type and its values. */
@customElement("inlet-fields")
export class FieldsView extends ViewElement {
  @state() private report: FieldReport | undefined;
  @state() private scope = "";
  @state() private query = "";
  @state() private shown = PAGE;

  protected override async vaultChanged(): Promise<void> {
    const { scope } = this;
    const report = await engine.fields(scope);
    if (scope === this.scope) this.report = report;
  }

  protected override render(): TemplateResult {
    const { report } = this;
    const fields = report?.fields.filter(({ name }) => fold(name).includes(fold(this.query.trim()))) ?? [];
    const narrow = reporting(({ detail }: CustomEvent<string>) => {
      this.scope = detail;
      return this.vaultChanged();
    });
    return html`
      <section class="page wide">
        <div class="heading">
          <h1>Fields</h1>
          ${report ? html`<span class="faint">${counted(report.fields.length, "field")} in ${counted(report.notes, "note")}</span>` : nothing}
        </div>
        <p class="faint">
          Forms take their widgets and types from here. What you set is stored in .inlet.json and changes no note.
        </p>
        <div class="columns">
          <inlet-field .field=${SCOPE} .value=${this.scope} @answer=${narrow}></inlet-field>
          <label class="field"
            ><span class="label">Find a field</span
            ><input type="search" @input=${(event: Event) => (this.query = valueOf(event))}
          /></label>
        </div>
        ${report?.problems.length ? this.problems(report.problems) : nothing}
        <div class="grid">
          ${repeat(
            fields.slice(0, this.shown),
            ({ name }) => name,
            (field) => html`<inlet-field-card .field=${field}></inlet-field-card>`,
          )}
        </div>
        ${fields.length > this.shown ? html`<button @click=${() => (this.shown += PAGE)}>Show more</button>` : nothing}
        ${fields.length > 0 ? nothing : html`<p class="empty card">${!report || isIndexing.value ? "Reading the notes…" : "No fields here. Properties and key:: value lines show up as notes get them."}</p>`}
      </section>
    `;
  }

  private problems(problems: FieldReport["problems"]): TemplateResult {
    return html`
      <details class="card padded" ?open=${problems.length < 4}>
        <summary>${counted(problems.length, "note")} that cannot be read in full</summary>
        <ul class="plain">
          ${problems.map(({ path, line, message }) => html`<li>${noteLink(path)} <span class="faint">${line > 0 ? `Front matter, line ${line}: ` : ""}${message}</span></li>`)}
        </ul>
      </details>
    `;
  }
}
