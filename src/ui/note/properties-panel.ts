import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { ChevronRight, Code, X } from "lucide";
import { messageOf } from "../../base/refusal";
import type { PropertyRow } from "../../engine/notes";
import type { Answer } from "../../format/answer";
import { engine } from "../bridge";
import { LightElement, valueOf } from "../element";
import { icon, iconButton } from "../icon";
import { focusField } from "../run/field-list";
import { renderValue } from "../run/file-change";
import { isNarrow } from "../shell/screen";
import type { OpenNote } from "./open-note";

/** A note's properties, each with its typed widget. Sends `as-text` to have them shown in the text instead, or not. */
@customElement("inlet-properties")
export class PropertiesPanel extends LightElement {
  @property({ attribute: false }) frontMatter = "";
  @property({ attribute: false }) asText = false;
  @property({ attribute: false }) note!: OpenNote;
  @property({ attribute: false }) save!: () => Promise<unknown>;
  @state() private rows: PropertyRow[] = [];
  @state() private unreadable = "";
  @state() private fault: { name: string; message: string } | undefined;
  /** Answers that are on their way into the note, until `rows` has them. */
  private readonly settling = new Map<string, Answer | undefined>();
  private isUnfolded = false;
  private edits = Promise.resolve();

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("frontMatter")) void this.load();
  }

  protected override render(): TemplateResult {
    const { asText, unreadable } = this;
    const isNeeded = asText || unreadable !== "" || this.note.typedProperties.size > 0 || this.note.newProperty !== "";
    this.isUnfolded ||= isNeeded || !isNarrow.value || this.frontMatter === "";
    // On a phone they stand above the text, which they must not push off the screen.
    if (!this.isUnfolded) {
      return html`<div class="heading">
        <button class="quiet" aria-expanded="false" @click=${() => this.unfold()}>
          ${icon(ChevronRight)}Properties
        </button>
      </div>`;
    }
    const hasToggle = asText || this.frontMatter !== "";
    return html`
      <aside class="fields" aria-label="Properties">
        <div class="heading">
          <h2>Properties</h2>
          ${hasToggle ? html`<button class="quiet" aria-pressed=${asText} @click=${() => this.emit("as-text", !asText)}>${icon(Code)}Edit as text</button>` : nothing}
        </div>
        ${asText && !unreadable ? html`<p class="faint">They are at the top of the text.</p>` : nothing}
        ${this.unreadable ? html`<div class="banner caution"><p>${this.unreadable}</p></div>` : nothing}
        ${repeat(
          [...this.rows.filter(({ name }) => !asText || this.note.typedProperties.has(name)), ...this.typedOnly()],
          ({ name }) => name,
          (row) => this.row(row),
        )}
        <form class="beside" ?hidden=${asText || unreadable !== ""} @submit=${(event: Event) => this.add(event)}>
          <input
            aria-label="New property"
            placeholder="New property"
            required
            autocomplete="off"
            .value=${live(this.note.newProperty)}
            @input=${(event: Event) => this.note.typeNewProperty(valueOf(event))}
          /><button>Add</button>
        </form>
      </aside>
    `;
  }

  private unfold(): void {
    this.isUnfolded = true;
    this.requestUpdate();
    void this.updateComplete.then(() => this.querySelector("button")?.focus());
  }

  /** Rows for what was typed into properties that the note has lost since. */
  private typedOnly(): PropertyRow[] {
    return [...this.note.typedProperties.keys()]
      .filter((name) => !this.rows.some((row) => row.name === name))
      .map((name) => ({ name, field: { key: name, label: name, widget: "text", optional: true, value: "" } }));
  }

  private row(row: PropertyRow): TemplateResult {
    const { name } = row;
    if ("tree" in row)
      return html`<div class="field">
        <div class="label"><strong>${name}</strong></div>
        ${renderValue(row.tree)}
      </div>`;
    const type = (answer: Answer): void =>
      this.note.typeProperty(
        name,
        JSON.stringify(answer) === JSON.stringify(this.settling.get(name) ?? row.field.value) ? undefined : answer,
      );
    const remove = (): void => {
      this.querySelector<HTMLElement>("form input")?.focus();
      this.apply(name, undefined);
    };
    return html`
      <div class="property">
        <inlet-field
          .field=${{ ...row.field, optional: false }}
          .value=${live(this.note.typedProperties.get(name) ?? this.settling.get(name))}
          .problem=${this.fault?.name === name ? this.fault.message : undefined}
          @answer=${(event: CustomEvent<Answer>) => type(event.detail)}
          @settled=${({ detail }: CustomEvent<Answer>) => this.apply(name, detail)}
        ></inlet-field>
        ${iconButton(X, `Remove the property ${name}`, remove)}
      </div>
    `;
  }

  private async load(): Promise<void> {
    const { frontMatter } = this;
    const found = await engine.properties(frontMatter, this.note.path).then(
      (rows) => ({ rows, unreadable: "" }),
      (error: unknown) => ({ rows: [], unreadable: messageOf(error) }),
    );
    if (frontMatter === this.frontMatter) Object.assign(this, found);
  }

  private apply(name: string, answer: Answer | undefined): void {
    this.settling.set(name, answer);
    this.edits = this.edits.then(async () => {
      try {
        await this.note.editProperty(name, answer);
        await this.save();
        await this.load();
        this.fault = undefined;
      } catch (error) {
        this.fault = { name, message: messageOf(error) };
      }
      if (this.settling.get(name) === answer) this.settling.delete(name);
      this.requestUpdate();
    });
  }

  private add(event: Event): void {
    event.preventDefault();
    const name = this.note.newProperty.trim();
    if (name && !this.rows.some((row) => row.name.toLowerCase() === name.toLowerCase())) this.apply(name, "");
    this.note.typeNewProperty("");
    void this.edits.then(() => this.updateComplete).then(() => focusField(this, name));
  }
}
