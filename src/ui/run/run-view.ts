import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { ArrowLeft, TriangleAlert } from "lucide";
import { messageOf } from "../../base/refusal";
import { RESERVED } from "../../format/input-keys";
import type { Question } from "../../plan/request";
import { go } from "../actions/navigation";
import { engine } from "../bridge";
import { isComposing, reporting, ViewElement } from "../element";
import { icon, iconButton } from "../icon";
import type { RunStart } from "../routes";
import { waitingShares } from "../state/shares";
import "./allow-scripts";
import { announce } from "./announce";
import { attachmentList } from "./attachment-list";
import { draftNotes } from "./draft-notes";
import { focusField, renderFields } from "./field-list";
import { FormRun } from "./form-run";
import { HeldEnter } from "./held-enter";
import { keepAsChoice } from "./keep-as-choice";
import { otherVaultButtons, otherVaultProblem } from "./other-vault";
import "./preview";
import { shareBar } from "./share-bar";

/** Each preview takes the clock anew, and Save writes the time that the last one showed. */
const CLOCK_TICK_MS = 30_000;

/** A choice's form beside its preview. */
@customElement("inlet-run")
export class RunView extends ViewElement {
  @property({ attribute: false }) start: RunStart = {};
  /** The field that is shown, while they are asked one at a time. */
  @state() private step: number | undefined;
  @state() private unopened = "";
  private run!: FormRun;
  private enter!: HeldEnter;
  private focusedQuestion = 0;

  protected override connected(): void {
    this.run = new FormRun(this.start, () => this.requestUpdate());
    const { lifetime: signal, start } = this;
    this.enter = new HeldEnter(start.choiceName !== undefined || start.shareId !== undefined, signal);
    addEventListener("keydown", (event) => this.onKey(event), { signal });
    const tick = (): void => {
      if (document.visibilityState === "visible" && !this.run.busy) void this.run.refresh();
    };
    const timer = setInterval(tick, CLOCK_TICK_MS);
    addEventListener("focus", tick, { signal });
    document.addEventListener("visibilitychange", tick, { signal });
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      if (this.run.busy) this.stop();
      void this.run.leave();
    });
    this.open().catch((error: unknown) => (this.unopened = messageOf(error)));
  }

  protected override vaultChanged(): Promise<void> {
    return this.run.refresh();
  }

  protected override updated(): void {
    const { count, question, toAllow } = this.run.midRun;
    if (count !== this.focusedQuestion && (question ?? toAllow))
      void this.focusForm(question?.fields.find(({ problem }) => problem)?.key);
    this.focusedQuestion = count;
  }

  protected override render(): TemplateResult {
    const { run } = this;
    const { preview, midRun } = run;
    // With no field that could mend it, a problem is certain to stop the save.
    const alert =
      this.unopened || run.refused?.message || (preview?.fields.length === 0 ? preview.problem?.message : undefined);
    const toAllow = midRun.toAllow ?? (run.busy ? [] : (preview?.toAllow ?? []));
    return html`
      <div
        class="page wide split"
        @paste=${(event: ClipboardEvent) => this.onFiles(event, event.clipboardData)}
        @drop=${(event: DragEvent) => this.onFiles(event, event.dataTransfer)}
        @dragover=${(event: DragEvent) => event.dataTransfer?.types.includes("Files") && event.preventDefault()}
      >
        <form novalidate @submit=${(event: Event) => this.onSubmit(event)}>
          <div class="heading">
            ${iconButton(ArrowLeft, "Back to the choices", () => this.cancel())}
            <h1 dir="auto">${run.choice?.name ?? this.start.choiceName ?? "Capture"}</h1>
            ${
              (preview?.fields.length ?? 0) > 1 && !midRun.question
                ? html`<button
                    type="button"
                    class="quiet"
                    aria-pressed=${this.step !== undefined}
                    @click=${() => this.showStep(this.step === undefined ? 0 : undefined)}
                  >
                    Ask one at a time
                  </button>`
                : nothing
            }
          </div>
          ${toAllow.length > 0 ? html`<inlet-allow .units=${toAllow} @allow=${reporting(({ detail }: CustomEvent<Set<string>>) => run.allow(detail).then(() => this.focusForm()))}></inlet-allow>` : nothing}
          ${midRun.question ? keyed(midRun.count, this.question(midRun.question)) : preview ? this.fields() : nothing}
          <div class="bar">
            ${
              alert
                ? html`<div class="banner danger">
                    ${icon(TriangleAlert)}
                    <p role="alert">${alert}</p>
                  </div>`
                : nothing
            }
            <div class="actions">${this.buttons()}</div>
          </div>
        </form>
        ${this.unopened ? nothing : html`<inlet-preview .preview=${preview} .alerted=${alert}></inlet-preview>`}
      </div>
    `;
  }

  private fields(): TemplateResult {
    const { run } = this;
    const all = run.preview?.fields ?? [];
    const step = this.step === undefined ? undefined : Math.min(this.step, all.length - 1);
    return html`
      ${shareBar(run)}
      ${run.draftFailed ? html`<div class="banner caution"><p>The browser cannot store a draft, so keep this page open until you have saved.</p></div>` : nothing}
      ${
        run.restored
          ? html`<div class="banner">
              <p>This is the draft that you left.</p>
              <button type="button" @click=${reporting(() => this.startOver())}>Discard draft</button>
            </div>`
          : nothing
      }
      ${step === undefined ? nothing : html`<p class="faint">Question ${step + 1} of ${all.length}</p>`}
      <div class="fields" ?inert=${run.busy}>
        ${renderFields(step === undefined ? all : all.slice(step, step + 1), run.request.answers, (key, value) => run.answer(key, value), run.refused)}
        ${all.length === 0 && !run.preview?.problem ? html`<p class="faint">This choice has nothing to ask.</p>` : nothing}
        <div class="actions">${all.length > 0 || run.share ? attachmentList(run) : nothing}${keepAsChoice(run)}</div>
        ${draftNotes(run)}
      </div>
    `;
  }

  private question({ title, text, fields }: Question): TemplateResult {
    const { midRun } = this.run;
    const faulty = fields.find(({ problem }) => problem);
    return html`
      <div class="fields">
        ${title === this.run.choice?.name ? nothing : html`<h2>${title}</h2>`}
        ${text ? html`<p class="prose">${text}</p>` : nothing}
        ${renderFields(fields, midRun.answers, (key, value) => midRun.answer(key, value), faulty && { key: faulty.key, message: faulty.problem ?? "" })}
      </div>
    `;
  }

  private buttons(): TemplateResult {
    const { run, step } = this;
    if (otherVaultProblem(this.start)) return otherVaultButtons(this.start);
    const stop = html`<button type="button" @click=${() => this.stop()}>Stop</button>`;
    if (run.midRun.question) return html`${stop}<button class="primary">Continue</button>`;
    const hasNext = step !== undefined && step < (run.preview?.fields.length ?? 0) - 1;
    return html`
      <span class="hint keys"><kbd>Ctrl</kbd> <kbd>Enter</kbd> saves, <kbd>Esc</kbd> keeps a draft</span>
      ${run.busy && (run.preview?.awaitsCode || run.preview?.awaitsIndex) ? stop : nothing}
      ${this.start.shareId ? html`<button type="button" @click=${reporting(() => this.discardShare())}>Discard</button>` : nothing}
      ${step ? html`<button type="button" @click=${() => this.showStep(step - 1)}>Back</button>` : nothing}
      ${hasNext ? html`<button type="button" class="primary" @click=${() => this.showStep(step + 1)}>Next</button>` : nothing}
      <button class=${hasNext ? "" : "primary"} ?disabled=${run.busy || !run.preview}>Save</button>
    `;
  }

  private async open(): Promise<void> {
    const { run } = this;
    await run.open();
    if (!this.isConnected) return;
    const { fields = [], toAllow = [], problem } = run.preview ?? {};
    if (this.start.launched && !run.restored && fields.length + toAllow.length === 0 && !problem) return this.save();
    if (run.choice?.stepwise && fields.length > 1) this.step = 0;
    await this.focusForm();
    if (fields.some(({ key, value }) => key === RESERVED.clipboard && value === "")) {
      const copied = await navigator.clipboard.readText().catch(() => "");
      if (copied && !run.busy && this.isConnected && !(RESERVED.clipboard in run.request.answers))
        run.answer(RESERVED.clipboard, copied);
    }
  }

  private async focusForm(key?: string): Promise<void> {
    await this.updateComplete;
    const code = this.querySelector<HTMLElement>(".allow pre");
    if (code && !key) code.focus();
    else if (!(await focusField(this, key))) this.querySelector<HTMLElement>(".bar button:last-child")?.focus();
  }

  private showStep(step: number | undefined): void {
    this.step = step;
    void this.focusForm();
  }

  private async save(): Promise<void> {
    const { run } = this;
    const saved = await run.save();
    if (saved) return announce(saved, run.share, run.leftOver);
    const index = run.preview?.fields.findIndex(({ key }) => key === run.refused?.key) ?? -1;
    if (this.step !== undefined && index >= 0) this.step = index;
    if (run.refused) await this.focusForm(run.refused.key);
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    this.submit();
  }

  private submit(): void {
    if (this.run.midRun.question) this.run.midRun.proceed();
    else void this.save();
  }

  private onKey(event: KeyboardEvent): void {
    const { target } = event;
    const inLine = target instanceof HTMLInputElement;
    const withModifier = event.ctrlKey || event.metaKey;
    if (event.defaultPrevented) return;
    if (isComposing(event)) {
      if (event.key === "Enter" && inLine) event.preventDefault();
    } else if (event.key === "Escape") this.cancel();
    else if (event.key === "Enter" && (withModifier || inLine)) {
      event.preventDefault();
      const hasNext =
        this.step !== undefined && this.step < (this.run.preview?.fields.length ?? 0) - 1 && !this.run.midRun.question;
      // Before the form is shown, there is nothing that an Enter could be meant for.
      if (this.run.preview)
        this.enter.onPress(event, () =>
          hasNext && !withModifier ? this.showStep((this.step ?? 0) + 1) : this.submit(),
        );
    } else if (event.key === "Enter" && target instanceof HTMLButtonElement) {
      event.preventDefault();
      this.enter.onPress(event, () => target.click());
    }
  }

  /** Text wins over a picture of it, which office programs put on the clipboard too. */
  private onFiles(event: Event, transfer: DataTransfer | null): void {
    if (!transfer?.files.length || this.run.busy || (event.type === "paste" && transfer.getData("text/plain"))) return;
    event.preventDefault();
    this.run.attach(
      [...transfer.files],
      (event.target as Element).closest<HTMLElement>("inlet-field")?.dataset.key ?? "value",
    );
  }

  private stop(): void {
    this.run.midRun.end();
    engine.stop().catch(() => undefined);
  }

  private cancel(): void {
    if (this.run.busy) return this.stop();
    void this.run.keepDraft().then(() => go({ view: "launcher" }, { replace: true }));
  }

  private async startOver(): Promise<void> {
    await this.run.discard();
    go({ view: "run", start: { choiceId: this.run.request.choiceId } }, { replace: true });
  }

  private async discardShare(): Promise<void> {
    await this.run.discard();
    const undo = { ids: [], shares: this.run.share ? [this.run.share] : [] };
    go(
      { view: waitingShares.value.length > 0 ? "inbox" : "launcher" },
      { replace: true, notice: { text: "Discarded.", undo } },
    );
  }
}
