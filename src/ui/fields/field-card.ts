import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { styleMap } from "lit/directives/style-map.js";
import type { FieldSummary } from "../../catalog/field-report";
import type { Option } from "../../format/answer";
import type { Kind } from "../../markdown/value-kinds";
import {
  type FieldOverride,
  type FieldType,
  type Rich,
  TYPE_NAMES,
  type TypeSource,
  VALUE_TYPES,
  type ValueType,
} from "../../schema/field-type";
import { editSettings } from "../actions/edit-settings";
import { go } from "../actions/navigation";
import { LightElement } from "../element";
import { breakable } from "../shell/breakable";
import { linesRow, selectRow } from "../widgets/setting-rows";
import { counted } from "../words";
import { describeOrigin, describeRules } from "./declared-words";

const SOURCES: Record<TypeSource, string> = {
  override: "set by you",
  declared: "from Metadata Menu",
  "types.json": "from types.json",
  "built-in": "built into Obsidian",
  hint: "from rdf:type",
  inferred: "inferred from the notes",
  derived: "derived from the text",
};

const KIND_NOUNS: Partial<Record<Kind, [string, string]>> = {
  checkbox: ["checkbox", "checkboxes"],
  datetime: ["date with time", "dates with time"],
  nested: ["nested value", "nested values"],
  html: ["HTML text", "HTML texts"],
};

function sourceOf({ source, declared }: FieldType): string {
  return source === "declared" && declared ? describeOrigin(declared) : SOURCES[source];
}

export function noteLink(path: string): TemplateResult {
  return html`<button class="link" @click=${() => go({ view: "note", path })}>${path}</button>`;
}

@customElement("inlet-field-card")
export class FieldCard extends LightElement {
  @property({ attribute: false }) field!: FieldSummary;
  @state() private isOpen = false;

  protected override render(): TemplateResult {
    const { name, type, notes, commonest, distinct, dissenters, kinds } = this.field;
    const rules = type.declared && !type.options ? describeRules(type.declared) : undefined;
    if (type.rich) void import("../widgets/rich-text");
    return html`
      <section class="card padded field-card" aria-label=${name}>
        <div class="heading">
          <h2 dir="auto">${name}</h2>
          <span class="badge">${TYPE_NAMES[type.type]}${type.repeated ? ", repeated" : ""}</span>
        </div>
        <p class="faint">${counted(notes, "note")} · ${sourceOf(type)}</p>
        ${rules ? html`<p class="faint" dir="auto">${breakable(rules)}</p>` : nothing}
        <ul class="plain bars">
          ${commonest.map((option) => this.bar(option))}
        </ul>
        ${distinct > commonest.length ? html`<p class="faint">and ${counted(distinct - commonest.length, "other value")}</p>` : nothing}
        ${
          dissenters.length > 0
            ? html`<details>
                <summary class="doubt">
                  ${kinds.map(([kind, count]) => counted(count, KIND_NOUNS[kind]?.[0] ?? kind, KIND_NOUNS[kind]?.[1])).join(", ")}
                </summary>
                <ul class="plain">
                  ${dissenters.map(({ path, text }) => html`<li>${noteLink(path)} <span class="faint">${text.slice(0, 80)}</span></li>`)}
                </ul>
              </details>`
            : nothing
        }
        ${
          type.source === "derived"
            ? nothing
            : html`<details @toggle=${(event: Event) => (this.isOpen = (event.target as HTMLDetailsElement).open)}>
                <summary>Change</summary>
                ${this.isOpen ? this.overrides() : nothing}
              </details>`
        }
      </section>
    `;
  }

  private bar({ value, count = 0 }: Option): TemplateResult {
    const { commonest, type } = this.field;
    const width = `${(100 * count) / (commonest[0]?.count ?? 1)}%`;
    const text = type.rich
      ? html`<inlet-rich .kind=${type.rich} .text=${value}></inlet-rich>`
      : html`<span dir="auto">${breakable(value.slice(0, 200))}</span>`;
    return html`<li style=${styleMap({ "--share": width })}>${text}<small>${count.toLocaleString()}</small></li>`;
  }

  private overrides(): TemplateResult {
    const { name, override } = this.field;
    const set = (change: FieldOverride): void =>
      void editSettings({ kind: "field", name, override: change }, `Change the field ${name}`);
    const types = VALUE_TYPES.map((type): [ValueType, string] => [type, TYPE_NAMES[type]]);
    const setOptions = (text: string): void => {
      const options = text.split("\n").flatMap((line) => line.trim() || []);
      set({ options: options.length > 0 ? options : undefined });
    };
    return html`
      <div class="fields">
        ${selectRow<ValueType | "">("Type", override.type ?? "", [["", "Automatic"], ...types], (type) => set({ type: type || undefined }))}
        ${selectRow(
          "Values",
          String(override.repeated ?? ""),
          [
            ["", "Automatic"],
            ["false", "One"],
            ["true", "A list"],
          ],
          (value) => set({ repeated: value ? value === "true" : undefined }),
        )}
        ${selectRow<Rich | "">(
          "Show text as",
          override.rich ?? "",
          [
            ["", "Plain text"],
            ["markdown", "Markdown"],
            ["html", "HTML"],
            ["latex", "LaTeX"],
          ],
          (rich) => set({ rich: rich || undefined }),
        )}
        ${linesRow("Fixed options", override.options?.join("\n") ?? "", setOptions, "One on each line. Forms offer these instead of the values in use.")}
      </div>
    `;
  }
}
