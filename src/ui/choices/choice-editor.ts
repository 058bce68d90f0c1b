import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { ArrowLeft, TriangleAlert } from "lucide";
import { messageOf } from "../../base/refusal";
import { type Answer, withAnswer } from "../../format/answer";
import type { Choice } from "../../settings/choice";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { DraftSlot } from "../../waiting/draft-slot";
import { choiceField } from "../../waiting/draft-text";
import type { ChoiceContent } from "../../waiting/drafts";
import { go } from "../actions/navigation";
import { refreshVault } from "../actions/refresh";
import { engine } from "../bridge";
import "../drafts/draft-list";
import { reporting, ViewElement } from "../element";
import { icon, iconButton } from "../icon";
import { focusField, renderFields } from "../run/field-list";
import { newRequest, Previewer } from "../run/previewer";
import { allChoices } from "../state/choices";
import { currentNote } from "../state/current-note";
import { showFailure, showNotice } from "../state/notices";
import { activeVaultId } from "../state/vault";
import { selectRow } from "../widgets/setting-rows";
import { Binder, type Rare } from "./binder";
import { exportChoices } from "./choice-actions";
import { choiceOptions } from "./macro-options";
import "./recipe-list";
import { takesRecipes } from "./recipes";

function askingOptions(bind: Binder<Choice>): Rare {
  const { onePageInput } = bind.value;
  return {
    controls: bind.select("Ask", "onePageInput", [
      ["", "As set in Settings"],
      ["always", "On one page"],
      ["never", "One at a time"],
    ]),
    inUse: [onePageInput !== "" && (onePageInput === "always" ? "asks on one page" : "asks one at a time")],
  };
}

/** Edits one choice, with the form and the output that it gives beside it. */
@customElement("inlet-choice-editor")
export class ChoiceEditor extends ViewElement {
  @property({ attribute: false }) choiceId = "";
  /** What a new choice starts from. */
  @property({ attribute: false }) initial: unknown;
  @state() private choice: Choice | undefined;
  @state() private group = "";
  @state() private problem = "";
  /** Why the choice cannot run, once a save has been held back for that. */
  @state() private fault = "";
  /** A new choice before any edit, if recipes are offered in its place. */
  private starter: Choice | undefined;
  private isSaving = false;
  private request = newRequest("");
  private readonly previewer = new Previewer(() => this.requestUpdate());
  private draft: DraftSlot<ChoiceContent> | undefined;
  /** The choice and its group before any edit, as JSON. While they are the same, there is no draft. */
  private unedited = "";

  protected override connected(): void {
    this.load().catch((error: unknown) => (this.problem = messageOf(error)));
    // Heard before the format's editor, to which Ctrl+Enter is a new line.
    const onKey = (event: KeyboardEvent): void => {
      const isSave = (event.ctrlKey || event.metaKey) && (event.key === "Enter" || event.key === "s");
      if (!isSave || this.querySelector("dialog[open]")) return;
      event.preventDefault();
      event.stopPropagation();
      void this.save();
    };
    addEventListener("keydown", onKey, { signal: this.lifetime, capture: true });
    this.lifetime.addEventListener("abort", () => this.previewer.close());
  }

  protected override vaultChanged(): Promise<void> | undefined {
    return this.preview();
  }

  protected override render(): TemplateResult {
    const { choice } = this;
    const { preview } = this.previewer;
    const listed = allChoices.value.find(({ id }) => id === this.choiceId);
    const offers = ({ draft }: OwnedDraft): boolean =>
      draft.kind === "choice" && choiceField(draft, "id") === this.choiceId && draft.id !== this.draft?.id;
    const answer = (key: string, value: Answer | undefined): void => {
      this.request = { ...this.request, answers: withAnswer(this.request.answers, key, value) };
      this.requestUpdate();
      void this.preview();
    };
    return html`
      <div class="page wide split choice-editor">
        <div class="editing">
          <div class="heading">
            ${iconButton(ArrowLeft, "Back to the list", () => go({ view: "choices" }))}
            <h1>
              ${listed ? "Edit" : "New"}
              ${choice?.type === "Multi" ? "group" : (choice?.type.toLowerCase() ?? "choice")}
            </h1>
          </div>
          ${listed && listed.origin !== "inlet" ? html`<p class="faint">${listed.overridden ? "This overrides" : "Saving overrides"} ${listed.source.owner} choice in Inlet only. Reset it in the list to go back.</p>` : nothing}
          ${choice ? html`<inlet-drafts heading="Other unsaved edits" .offers=${offers}></inlet-drafts>` : nothing}
          ${choice ? this.options(choice) : nothing}
          <div class="bar">
            ${this.problem || this.fault ? this.refusal() : nothing}
            <div class="actions">
              ${listed && choice ? html`<button @click=${reporting(() => exportChoices(listed.name, [listed]))}>Export</button>` : nothing}
              <button @click=${reporting(() => this.leave())}>Cancel</button>
              ${choice ? html`<button class="primary" @click=${() => this.save()}>Save</button>` : nothing}
            </div>
          </div>
        </div>
        ${
          choice && choice.type !== "Multi"
            ? html`<div class="trial">
                <section class="fields" aria-label="The form">
                  <h2>Its form</h2>
                  ${renderFields(preview?.fields ?? [], this.request.answers, answer)}
                  <p class="faint">
                    ${preview?.fields.length ? "Try it here. Nothing is written." : "It has nothing to ask."}
                  </p>
                </section>
                <inlet-preview .preview=${preview}></inlet-preview>
              </div>`
            : nothing
        }
      </div>
    `;
  }

  private refusal(): TemplateResult {
    const { problem, fault } = this;
    return html`<div class="banner danger">
      ${icon(TriangleAlert)}
      <p role="alert">${problem || `This choice cannot run yet. ${fault}`}</p>
      ${problem ? nothing : html`<button @click=${() => this.save({ anyway: true })}>Save anyway</button>`}
    </div>`;
  }

  private options(choice: Choice): TemplateResult {
    const bind = new Binder(choice, (edited) => this.change(edited));
    const groups = allChoices.value.filter(({ type, id }) => type === "Multi" && id !== this.choiceId);
    return html`
      <div class="fields">
        ${bind.text("Name", "name")}
        ${this.starter ? html`<inlet-recipes .choice=${choice} .starter=${this.starter} @edit=${({ detail }: CustomEvent<Choice>) => this.startOver(detail)}></inlet-recipes>` : nothing}
        ${groups.length > 0 ? selectRow("Group", this.group, [["", "None"], ...groups.map(({ id, name }): [string, string] => [id, name])], (id) => this.change(choice, id)) : nothing}
        ${choiceOptions(bind, [askingOptions(bind)])}
        ${
          choice.type === "Multi"
            ? html`<p class="faint">To put a choice into this group, pick the group in that choice's editor.</p>`
            : nothing
        }
      </div>
    `;
  }

  private async load(): Promise<void> {
    const listed = allChoices.value.find(({ id }) => id === this.choiceId);
    this.draft = await DraftSlot.open(
      activeVaultId.value,
      "choice",
      (draft) => choiceField(draft, "id") === this.choiceId,
    );
    const { found } = this.draft;
    const withId = (choice: Choice): Choice => ({ ...choice, id: this.choiceId });
    const stored = await (
      listed || this.initial === undefined ? engine.choice(this.choiceId) : engine.completeChoice(this.initial)
    ).then(withId, (error: unknown) => {
      // A draft outlives its choice.
      if (!found) throw error;
    });
    if (stored && !listed && takesRecipes(this.initial)) this.starter = stored;
    this.unedited = JSON.stringify([stored, listed?.group ?? ""]);
    const choice = found ? withId(await engine.completeChoice(found.choice)) : stored;
    Object.assign(this, { choice, group: found?.group ?? listed?.group ?? "" });
    await this.updateComplete;
    await focusField(this, "name");
    if (!listed && !found) this.querySelector<HTMLInputElement>("inlet-field :focus")?.select();
    await this.preview();
  }

  /** What was tried in the form was meant for another choice. */
  private startOver(choice: Choice): void {
    this.request = newRequest("");
    this.change(choice);
  }

  private change(choice: Choice, group = this.group): void {
    Object.assign(this, { choice, group, problem: "", fault: "" });
    const isEdited = JSON.stringify([choice, group]) !== this.unedited;
    (isEdited ? this.draft?.keep({ kind: "choice", choice, group }) : this.draft?.clear())?.catch(showFailure);
    void this.preview();
  }

  private preview(): Promise<void> | undefined {
    return this.choice && this.previewer.request({ ...this.request, choice: this.choice, current: currentNote.value });
  }

  private async save({ anyway = false } = {}): Promise<void> {
    const { choice } = this;
    if (!choice || this.isSaving) return;
    this.isSaving = true;
    try {
      if (!choice.name.trim()) {
        await focusField(this, "name");
        throw new Error("The choice needs a name.");
      }
      this.fault = (!anyway && (await engine.choiceFault(choice))) || "";
      if (this.fault) return;
      const id = await engine.editSettings(
        { kind: "save-choices", choices: [choice], group: this.group },
        `Edit the choice ${choice.name}`,
      );
      await refreshVault();
      await this.leave();
      showNotice({ text: id ? `Saved the choice “${choice.name}”` : "Nothing to save", undo: { ids: id ? [id] : [] } });
    } catch (error) {
      this.problem = messageOf(error);
    } finally {
      this.isSaving = false;
    }
  }

  private async leave(): Promise<void> {
    await this.draft?.clear().catch(() => undefined);
    go({ view: "choices" }, { replace: true });
  }
}
