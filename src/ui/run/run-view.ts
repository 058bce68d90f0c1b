import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { messageOf } from "../../base/refusal";
import type { Answers } from "../../format/answer";
import { RESERVED } from "../../format/input-keys";
import { go } from "../actions/navigation";
import { setThought } from "../actions/thought";
import { engine } from "../bridge";
import { reporting, ViewElement } from "../element";
import type { RunStart } from "../routes";
import { isNarrow } from "../shell/screen";
import { currentRoute } from "../state/route";
import { waitingShares } from "../state/shares";
import type { Picker } from "../widgets/picker";
import { confirmsDefault } from "./accepted";
import "./allow-scripts";
import { announce } from "./announce";
import { keepClearOfBar } from "./bar-room";
import { fieldToFill, nextBlankField } from "./blank-form";
import { focusField } from "./field-list";
import { asksAnything, FieldSteps } from "./field-steps";
import { formButtons } from "./form-buttons";
import { keepClockGoing } from "./form-clock";
import { formFields, questionFields } from "./form-fields";
import { formHeading } from "./form-heading";
import { onFormKey } from "./form-keys";
import { formMessages } from "./form-messages";
import { FormRun } from "./form-run";
import { HeldEnter } from "./held-enter";
import { holdTab, untilAsked } from "./late-questions";
import { otherVaultButtons, otherVaultProblem } from "./other-vault";
import "./preview";
import "./preview-sheet";
import type { PreviewSheet } from "./preview-sheet";
import { TypeAhead } from "./type-ahead";

/** A choice's form beside its preview. */
@customElement("inlet-run")
export class RunView extends ViewElement {
  @property({ attribute: false }) start: RunStart = {};
  @state() private unopened = "";
  /** The answers as they were when Enter met a blank text. */
  @state() private blankAnswers: Answers | undefined;
  /** Until the form has something to focus, a stand-in takes what is typed. */
  @state() private isOpening = false;
  private run!: FormRun;
  private steps!: FieldSteps;
  private typeAhead!: TypeAhead;
  private focusedQuestion = 0;
  private isSaved = false;
  private hasReadClipboard = false;

  protected override connected(): void {
    this.run = new FormRun(this.start, () => this.requestUpdate());
    this.steps = new FieldSteps(this.run);
    const { lifetime: signal, start } = this;
    const onTab = (event: KeyboardEvent): void => holdTab(event, this.run, this.typeAhead, () => this.updateComplete);
    // This comes first, so that the Tab is among the keys that are kept.
    addEventListener("keydown", onTab, { signal, capture: true });
    // Keys that arrive with a link or a share were meant for another app.
    const isFromOutside = start.choiceName !== undefined || start.shareId !== undefined;
    this.typeAhead = new TypeAhead(() => this.run.previewed().then(() => this.updateComplete), signal);
    this.isOpening = !isFromOutside;
    if (this.isOpening) this.typeAhead.hold({ opening: true });
    const held = new HeldEnter(isFromOutside, signal);
    const actions = { enter: (isFinal: boolean) => void this.onEnter(isFinal), escape: () => this.cancel() };
    addEventListener("keydown", (event) => onFormKey(event, held, actions), { signal });
    keepClockGoing(this.run, signal);
    signal.addEventListener("abort", () => {
      if (this.run.busy) this.stop();
      if (!this.isSaved) this.typeAhead.drop();
      void this.run.leave();
    });
    this.open().catch((error: unknown) => {
      this.unopened = messageOf(error);
      if (this.isOpening) void this.focusForm();
    });
  }

  protected override vaultChanged(): Promise<void> {
    return this.run.refresh({ keepsClock: true });
  }

  protected override willUpdate(): void {
    this.steps.notice();
  }

  protected override firstUpdated(): void {
    keepClearOfBar(this, this.lifetime);
    this.querySelector<HTMLElement>(".stand-in")?.focus({ preventScroll: true });
  }

  protected override updated(): void {
    const { count, question, toAllow } = this.run.midRun;
    if (count !== this.focusedQuestion && (question ?? toAllow))
      void this.focusForm(question?.fields.find(({ problem }) => problem)?.key);
    this.focusedQuestion = count;
    void this.offerClipboard();
  }

  protected override render(): TemplateResult {
    const { run, steps } = this;
    const { preview, midRun } = run;
    const { inBar, belowFields, said, hasWarning } = formMessages(
      run,
      this.unopened,
      this.blankAnswers === run.request.answers,
    );
    const toAllow = midRun.toAllow ?? (run.busy || !preview ? [] : [...preview.toAllow, ...(preview.mayAllow ?? [])]);
    // On a wide screen the preview says so.
    const waiting = isNarrow.value && !this.unopened ? html`<p class="empty">Loading…</p>` : nothing;
    const toggleMore = (): void => {
      steps.showsMore = !steps.showsMore;
      this.requestUpdate();
    };
    return html`
      <div
        class="page wide split run"
        @paste=${(event: ClipboardEvent) => this.onFiles(event, event.clipboardData)}
        @drop=${(event: DragEvent) => this.onFiles(event, event.dataTransfer)}
        @dragover=${(event: DragEvent) => event.dataTransfer?.types.includes("Files") && event.preventDefault()}
      >
        <form novalidate @submit=${(event: Event) => this.onSubmit(event)}>
          ${formHeading(run, steps, { back: () => this.cancel(), showStep: (step) => this.showStep(step) })}
          ${
            toAllow.length > 0
              ? html`<inlet-allow
                  .units=${toAllow}
                  .isOptional=${!midRun.toAllow && preview?.toAllow.length === 0}
                  @allow=${reporting(({ detail }: CustomEvent<Set<string>>) => this.allow(detail))}
                ></inlet-allow>`
              : nothing
          }
          ${midRun.question ? keyed(midRun.count, questionFields(run, midRun.question)) : preview ? formFields(run, steps, toggleMore) : waiting}
          ${belowFields}
          <div class="bar">
            ${inBar}
            <div class="actions">${this.buttons(hasWarning)}</div>
          </div>
        </form>
        ${this.isOpening ? this.typeAhead.standIn() : nothing}
        ${this.unopened || isNarrow.value ? nothing : html`<inlet-preview .preview=${preview} .said=${said}></inlet-preview>`}
        <inlet-preview-sheet .preview=${preview} .said=${said}></inlet-preview-sheet>
      </div>
    `;
  }

  private buttons(hasWarning: boolean): TemplateResult {
    if (otherVaultProblem(this.start)) return otherVaultButtons(this.start);
    const showPreview = (): unknown => this.querySelector<PreviewSheet>("inlet-preview-sheet")?.open();
    return formButtons(this.run, this.steps, hasWarning, {
      save: (event) => this.onSaveClick(event),
      stop: () => this.stop(),
      showStep: (step) => this.showStep(step),
      showPreview: isNarrow.value && !this.unopened ? showPreview : undefined,
      discard: this.start.shareId ? () => this.discardShare() : undefined,
    });
  }

  private async open(): Promise<void> {
    const { run } = this;
    await run.open();
    if (!(await this.awaitQuestions())) return;
    const { fields = [], toAllow = [], problem } = run.preview ?? {};
    if (this.start.launched && !run.restored && !asksAnything(fields) && toAllow.length === 0 && !problem)
      return this.save();
    if (run.choice?.stepwise && this.steps.main.length > 1) this.steps.step = 0;
    await this.focusForm();
  }

  private async allow(withNetwork: Set<string>): Promise<void> {
    if (await this.awaitQuestions(this.run.allow(withNetwork))) await this.focusForm();
  }

  /** Gives `false` if the user has gone on meanwhile, and the focus is theirs. */
  private async awaitQuestions(after?: Promise<void>): Promise<boolean> {
    const isWaiting = await untilAsked(this.run, this, after);
    if (!this.isConnected || this.run.isSaving) return false;
    if (!isWaiting) this.handOverKeys();
    return isWaiting;
  }

  private handOverKeys(): void {
    this.isOpening = false;
    void this.typeAhead.release();
  }

  /** Fills the field Clipboard, once, when it appears. */
  private async offerClipboard(): Promise<void> {
    const { run } = this;
    if (
      this.hasReadClipboard ||
      !run.preview?.fields.some(({ key, value }) => key === RESERVED.clipboard && value === "")
    )
      return;
    this.hasReadClipboard = true;
    const copied = await navigator.clipboard.readText().catch(() => "");
    if (copied && !run.busy && this.isConnected && !(RESERVED.clipboard in run.request.answers))
      run.answer(RESERVED.clipboard, copied);
  }

  /** Focuses what the user should deal with next, and hands it what has been typed ahead. */
  private async focusForm(key?: string): Promise<void> {
    this.steps.reveal(this.run.midRun.question ? undefined : key);
    this.requestUpdate();
    await this.updateComplete;
    const code = this.querySelector<HTMLElement>(".allow summary");
    const wantsField = !this.run.midRun.toAllow;
    if (!(wantsField && (await focusField(this, key)))) {
      (code ?? this.querySelector<HTMLElement>(".bar button:last-child:enabled") ?? this.closest("main"))?.focus();
      const unplaced = this.typeAhead.takeText();
      if (unplaced) setThought(unplaced);
    }
    this.handOverKeys();
  }

  private showStep(step: number | undefined): void {
    this.steps.step = step;
    void this.focusForm();
  }

  private async save(isConfirmed = false): Promise<void> {
    const { run, typeAhead } = this;
    if (run.busy) return;
    const { content } = run;
    // What is typed from now on is the next thought, or the answer to a refusal or to a script.
    typeAhead.hold({ opening: true });
    const saved = await run.save(isConfirmed);
    if (!saved) return this.focusForm(run.refused?.key);
    this.isSaved = true;
    await announce(saved, run.share, run.leftOver, { ...content, prompts: run.midRun.prompts });
    const next = currentRoute.value.view === "launcher" ? "" : typeAhead.takeText();
    if (next) setThought(next);
  }

  /** Save keeps typed text, but a finger has no Enter for the highlighted match, so it is asked once. */
  private onSaveClick(event: Event): void {
    const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
    const pickers = isTouch ? [...this.querySelectorAll<Picker>("inlet-picker")] : [];
    if (!pickers.some((picker) => picker.offerMatchAgain())) void this.save();
  }

  /** Save is no submit button, so this is Continue, or an Enter that the browser has acted on. */
  private onSubmit(event: Event): void {
    event.preventDefault();
    void this.onEnter(false);
  }

  private async onEnter(isFinal: boolean): Promise<void> {
    const { run, steps, typeAhead } = this;
    if (run.midRun.question) return run.midRun.proceed();
    // Before the form is shown, there is nothing that an Enter could be meant for.
    if (!run.preview || run.busy) return;
    // The preview can be behind the typing. What is typed after this Enter is no part of what it saves.
    typeAhead.hold();
    const from = document.activeElement?.closest<HTMLElement>("inlet-field")?.dataset.key;
    await run.previewed();
    if (!this.isConnected) return;
    if (steps.hasNext && !isFinal) return this.showStep((steps.step ?? 0) + 1);
    const next = isFinal ? undefined : nextBlankField(run, from);
    if (next) return this.focusForm(next.key);
    const blank = fieldToFill(run);
    if (!blank) return this.save(confirmsDefault(run.preview, from));
    run.refused = undefined;
    this.blankAnswers = run.request.answers;
    await this.focusForm(blank.key);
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

  private async discardShare(): Promise<void> {
    await this.run.discard();
    const undo = { ids: [], shares: this.run.share ? [this.run.share] : [] };
    go(
      { view: waitingShares.value.length > 0 ? "inbox" : "launcher" },
      { replace: true, notice: { text: "Discarded.", undo } },
    );
  }
}
