import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Choice } from "../../settings/choice";
import { LightElement, reporting } from "../element";
import { icon } from "../icon";
import { cooked, type Recipe, RECIPES } from "./recipes";

function settingsOf(choice: Choice): string {
  return JSON.stringify({ ...choice, name: "" });
}

/** The recipes that a new choice can start from. Sends `edit` with the choice that one makes. */
@customElement("inlet-recipes")
export class RecipeList extends LightElement {
  @property({ attribute: false }) choice!: Choice;
  /** The choice before any edit. */
  @property({ attribute: false }) starter!: Choice;
  @state() private used: { recipe: Recipe; made: Choice } | undefined;
  /** The user's own edits, which a recipe has replaced. */
  @state() private replaced: Choice | undefined;

  protected override render(): TemplateResult {
    const { replaced } = this;
    const offer = (recipe: Recipe): TemplateResult =>
      html`<button
        type="button"
        aria-pressed=${this.used?.recipe === recipe}
        @click=${reporting(() => this.use(recipe))}
      >
        ${icon(recipe.icon)}${recipe.label}
      </button>`;
    return html`
      <div class="field" role="group" aria-label="Start from a recipe">
        <span class="label" aria-hidden="true">Start from a recipe</span>
        <div class="recipes">
          ${RECIPES.map(offer)}
          ${replaced ? html`<button type="button" class="link" @click=${() => this.restore(replaced)}>Back to what I had</button>` : nothing}
        </div>
      </div>
    `;
  }

  private async use(recipe: Recipe): Promise<void> {
    const { choice } = this;
    const made = await cooked(recipe, choice);
    if (settingsOf(choice) !== settingsOf(this.used?.made ?? this.starter)) this.replaced = choice;
    this.used = { recipe, made };
    this.emit("edit", made);
  }

  private restore(choice: Choice): void {
    this.querySelector("button")?.focus();
    this.used = this.replaced = undefined;
    this.emit("edit", choice);
  }
}
