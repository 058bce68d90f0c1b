import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { editSettings } from "../actions/edit-settings";
import { LightElement } from "../element";
import { linesRow } from "../widgets/setting-rows";

/** The global variables. Only an edited one is stored, so the others go on following QuickAdd's. */
@customElement("inlet-variables")
export class VariablesEditor extends LightElement {
  @property({ attribute: false }) variables: Record<string, string> = {};

  protected override render(): TemplateResult {
    const add = (event: Event): void => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const name = form.querySelector("input")?.value.trim() ?? "";
      if (name && !Object.hasOwn(this.variables, name)) this.set(name, "");
      form.reset();
    };
    return html`
      <div class="fields">
        <p class="faint">
          Snippets for {{GLOBAL_VAR:name}}. They may hold tokens. Empty one to remove it, or to go back to QuickAdd's.
        </p>
        ${repeat(
          Object.entries(this.variables),
          ([name]) => name,
          ([name, text]) => linesRow(name, text, (edited) => this.set(name, edited || undefined)),
        )}
        <form class="beside" @submit=${add}>
          <input aria-label="New variable" placeholder="New variable" required autocomplete="off" /><button>Add</button>
        </form>
      </div>
    `;
  }

  private set(name: string, text: string | undefined): void {
    void editSettings({ kind: "variable", name, text }, `Change the variable ${name}`);
  }
}
