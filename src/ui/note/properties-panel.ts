import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { X } from "lucide";
import { messageOf } from "../../base/refusal";
import type { PropertyRow } from "../../engine/notes";
import type { Answer } from "../../format/answer";
import { engine } from "../bridge";
import { LightElement } from "../element";
import { iconButton } from "../icon";
import { focusField } from "../run/field-list";
import { renderValue } from "../run/file-change";

/** A note's properties, each with its typed widget. */
@customElement("inlet-properties")
export class PropertiesPanel extends LightElement {
  @property({ attribute: false }) frontMatter = "";
  /** Applies a change to the note's text, and saves. */
  @property({ attribute: false }) edit: (change: (text: string) => Promise<string>) => Promise<void> = () =>
    Promise.resolve();
  @state() private rows: PropertyRow[] = [];
  @state() private unreadable = "";
  @state() private fault: { name: string; message: string } | undefined;
  /** What is being typed, until it has been written. */
  private readonly typed = new Map<string, Answer>();
  private edits = Promise.resolve();

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("frontMatter")) void this.load();
  }

  protected override render(): TemplateResult {
    return html`
      <aside class="fields" aria-label="Properties">
        <h2>Properties</h2>
        ${this.unreadable ? html`<div class="banner caution"><p>${this.unreadable}</p></div>` : nothing}
        ${repeat(
          this.rows,
          ({ name }) => name,
          (row) => this.row(row),
        )}
        <form class="beside" ?hidden=${this.unreadable !== ""} @submit=${(event: Event) => this.add(event)}>
          <input aria-label="New property" placeholder="New property" required autocomplete="off" /><button>Add</button>
        </form>
      </aside>
    `;
  }

  private row(row: PropertyRow): TemplateResult {
    const { name } = row;
    if ("tree" in row)
      return html`<div class="field">
        <div class="label"><strong>${name}</strong></div>
        ${renderValue(row.tree)}
      </div>`;
    const remove = (): void => {
      this.querySelector<HTMLElement>("form input")?.focus();
      this.apply(name, undefined);
    };
    return html`
      <div class="property">
        <inlet-field
          .field=${{ ...row.field, optional: false }}
          .value=${this.typed.get(name)}
          .problem=${this.fault?.name === name ? this.fault.message : undefined}
          @answer=${({ detail }: CustomEvent<Answer>) => this.typed.set(name, detail)}
          @settled=${({ detail }: CustomEvent<Answer>) => this.apply(name, detail)}
        ></inlet-field>
        ${iconButton(X, `Remove the property ${name}`, remove)}
      </div>
    `;
  }

  private async load(): Promise<void> {
    const { frontMatter } = this;
    const found = await engine.properties(frontMatter).then(
      (rows) => ({ rows, unreadable: "" }),
      (error: unknown) => ({ rows: [], unreadable: messageOf(error) }),
    );
    if (frontMatter === this.frontMatter) Object.assign(this, found);
  }

  private apply(name: string, answer: Answer | undefined): void {
    this.edits = this.edits.then(async () => {
      try {
        await this.edit((text) => engine.editProperty(text, name, answer, navigator.language));
        await this.load();
        if (this.typed.get(name) === answer) this.typed.delete(name);
        this.fault = undefined;
      } catch (error) {
        this.fault = { name, message: messageOf(error) };
      }
      this.requestUpdate();
    });
  }

  private add(event: Event): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const name = form.querySelector("input")?.value.trim() ?? "";
    if (name && !this.rows.some((row) => row.name.toLowerCase() === name.toLowerCase())) this.apply(name, "");
    form.reset();
    void this.edits.then(() => this.updateComplete).then(() => focusField(this, name));
  }
}
