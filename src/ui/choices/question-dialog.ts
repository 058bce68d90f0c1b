import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { TriangleAlert } from "lucide";
import type { Answer } from "../../format/answer";
import type { Field } from "../../format/input";
import {
  BLANK_QUESTION,
  distinct,
  hasOptions,
  type Question,
  questionFault,
  type QuestionKind,
  questionToken,
} from "../../format/question";
import { splitAtCommas } from "../../markdown/value-kinds";
import { showLayer } from "../actions/layers";
import { LightElement, uniqueId, valueOf } from "../element";
import { icon } from "../icon";
import "../widgets/field";
import { checkRow, selectRow } from "../widgets/setting-rows";

const KINDS: Record<QuestionKind, string> = {
  text: "Text",
  lines: "Several lines of text",
  one: "One from a list",
  several: "Several from a list",
  date: "A date",
  time: "A date and a time",
  number: "A number",
  slider: "A slider",
  checkbox: "Yes or no",
  property: "One of a property's values",
  note: "A link to a note",
};

/** One option a line. A single line is taken apart at its commas, since one option makes no list. */
function optionsIn(text: string): string[] {
  return text.trim().includes("\n") ? text.split("\n") : splitAtCommas(text);
}

/** Asks what a question is to be. Sends `close` with its token, or with "" if the user cancels. */
@customElement("inlet-question-dialog")
export class QuestionDialog extends LightElement {
  @state() private question = BLANK_QUESTION;
  @state() private fault: string | undefined;
  private readonly titleId = uniqueId();

  protected override firstUpdated(): void {
    showLayer(this.querySelector("dialog"));
  }

  protected override render(): TemplateResult {
    const { question, fault } = this;
    const kinds = Object.entries(KINDS) as [QuestionKind, string][];
    const setKind = (kind: QuestionKind): void =>
      this.set({ kind, defaults: [], min: kind === "slider" ? "1" : "", max: kind === "slider" ? "5" : "" });
    return html`
      <dialog class="card question" aria-labelledby=${this.titleId} @close=${() => this.emit("close", "")}>
        <form class="fields" novalidate @submit=${(event: Event) => this.submit(event)}>
          <h2 id=${this.titleId}>Add a question</h2>
          ${this.box("Name of the question", question.name, (name) => this.set({ name }), "Such as Mood, or Who was there?")}
          ${selectRow("Kind", question.kind, kinds, setKind)} ${this.details()} ${this.defaultRow()}
          ${checkRow("It can be left empty", question.optional, (optional) => this.set({ optional }))}
          <div class="ending">
            ${
              fault
                ? html`<div class="banner danger">
                    ${icon(TriangleAlert)}
                    <p role="alert">${fault}</p>
                  </div>`
                : nothing
            }
            <div class="actions">
              <button type="button" @click=${() => this.finish("")}>Cancel</button>
              <button class="primary">Add</button>
            </div>
          </div>
        </form>
      </dialog>
    `;
  }

  private details(): TemplateResult | typeof nothing {
    const { kind, custom, min, max, property, folder, name } = this.question;
    if (hasOptions(this.question)) {
      return html`<label class="field">
          <span class="label" aria-hidden="true">Its options</span>
          <textarea
            aria-label="Its options"
            placeholder="One on each line"
            dir="auto"
            .defaultValue=${this.question.options.join("\n")}
            @input=${(event: Event) => this.set({ options: optionsIn(valueOf(event)) })}
          ></textarea>
        </label>
        ${checkRow("Take other answers too", custom, (checked) => this.set({ custom: checked }))}`;
    }
    if (kind === "number" || kind === "slider") {
      return html`<div class="beside">
        ${this.box("Smallest", min, (text) => this.set({ min: text }))}
        ${this.box("Largest", max, (text) => this.set({ max: text }))}
      </div>`;
    }
    if (kind === "property")
      return this.box("Values of the property", property, (text) => this.set({ property: text }), name);
    if (kind !== "note") return nothing;
    const field: Field = {
      ...{ key: "folder", label: "From the folder", placeholder: "Any folder", value: folder },
      ...{ widget: "pick", custom: true, source: { kind: "folders" } },
    };
    return html`<inlet-field
      .field=${field}
      @answer=${({ detail }: CustomEvent<Answer>) => this.set({ folder: String(detail) })}
    ></inlet-field>`;
  }

  private defaultRow(): TemplateResult | typeof nothing {
    const { kind, defaults, optional, custom } = this.question;
    const options = distinct(this.question.options);
    const [start = ""] = defaults;
    const setOne = (text: string): void => this.set({ defaults: [text] });
    switch (kind) {
      case "note":
        return nothing;
      case "checkbox":
        return selectRow(
          "Default",
          start,
          [
            ["", optional ? "None" : "No"],
            ["true", "Yes"],
          ],
          setOne,
        );
      case "one": {
        const rows = options.map((option): [string, string] => [option, option]);
        return selectRow("Default", start, [["", optional || custom ? "None" : "The first option"], ...rows], setOne);
      }
      case "several": {
        const toggle = (option: string) => (checked: boolean) =>
          this.set({ defaults: options.filter((each) => (each === option ? checked : defaults.includes(each))) });
        if (options.length === 0) return nothing;
        return html`<div role="group" aria-label="Default">
          <span class="label" aria-hidden="true">Default</span>
          ${options.map((option) => checkRow(option, defaults.includes(option), toggle(option)))}
        </div>`;
      }
      default:
        return this.box(
          "Default",
          start,
          setOne,
          kind === "date" || kind === "time" ? "Such as today, or next friday" : "None",
        );
    }
  }

  private box(label: string, text: string, onInput: (text: string) => void, placeholder = ""): TemplateResult {
    return html`<label class="field">
      <span class="label" aria-hidden="true">${label}</span>
      <input
        aria-label=${label}
        dir="auto"
        autocomplete="off"
        placeholder=${placeholder}
        .value=${live(text)}
        @input=${(event: Event) => onInput(valueOf(event))}
      />
    </label>`;
  }

  private set(changes: Partial<Question>): void {
    const question = { ...this.question, ...changes };
    // A default that is no longer among the options goes with it.
    if (hasOptions(question))
      question.defaults = question.defaults.filter((each) => distinct(question.options).includes(each));
    this.question = question;
    this.fault = undefined;
  }

  private submit(event: Event): void {
    event.preventDefault();
    this.fault = questionFault(this.question);
    if (!this.fault) this.finish(questionToken(this.question));
  }

  private finish(token: string): void {
    this.querySelector("dialog")?.close();
    this.emit("close", token);
  }
}
