import { textOf } from "../../base/json";
import { messageOf, quoted } from "../../base/refusal";
import { attachmentsOf, type ShareValues, valuesOfShare } from "../../clip/share-values";
import type { Preview, Saved } from "../../engine/runs";
import type { ChoiceSummary } from "../../engine/vault-view";
import { type Answer, type Answers, withAnswer } from "../../format/answer";
import { isAskedKey } from "../../format/input-keys";
import type { Attachment } from "../../plan/request";
import type { SaveOrigin } from "../../vault/journal";
import { hasOwnInput } from "../../waiting/draft-text";
import { removeDraft, type RunContent } from "../../waiting/drafts";
import { clockOf } from "../../waiting/run-link";
import { getShare, isEmptyShare, type Share } from "../../waiting/shares";
import { checkJournal } from "../actions/refresh";
import { regainAccess } from "../actions/vaults";
import { release, releaseSaved } from "../actions/waiting";
import { engine, remoteDialog } from "../bridge";
import { noteRecentChoice, rememberAnswers, rememberedAnswers } from "../browser-preferences";
import type { RunStart } from "../routes";
import { allChoices } from "../state/choices";
import { currentNote } from "../state/current-note";
import { activeVaultId, vaultView } from "../state/vault";
import { acceptedKeys } from "./accepted";
import { FormDraft } from "./form-draft";
import { MidRun } from "./mid-run";
import { otherVaultProblem } from "./other-vault";
import { type FormRequest, newRequest, Previewer, type Renewal } from "./previewer";
import { choicesFor } from "./share-rules";

export interface Refused {
  message: string;
  key?: string;
}

/** The form that the engine holds attachments and a preview for. */
let newestForm: symbol | undefined;

/** `usual` has the ids to try for a share that names no choice, or one that is gone. */
async function choiceIdOf(start: RunStart, usual: string[]): Promise<string> {
  if (start.choiceName === undefined) {
    if (start.choiceId !== undefined) return start.choiceId;
    for (const wanted of [...usual, "Web clip"]) {
      const id = await engine.choiceNamed(wanted);
      if (id !== undefined) return id;
    }
    return usual[0] ?? "";
  }
  const id = await engine.choiceNamed(start.choiceName);
  if (id === undefined && start.shareId) return choiceIdOf({}, usual);
  if (id === undefined)
    throw new Error(
      [`This vault has no choice named ${quoted(start.choiceName)}.`, ...(vaultView.value?.problems ?? [])].join(" "),
    );
  return id;
}

/** Only what the user has picked is remembered, and not what a link has set. */
function toRemember(preview: Preview | undefined, answers: Answers): Record<string, string> {
  const picked = preview?.fields.filter(({ key, remembered }) => remembered && Object.hasOwn(answers, key)) ?? [];
  return Object.fromEntries(picked.map(({ key }) => [key, textOf(answers[key]).trim()]));
}

/** One form, from opening to saving: its request, its draft and its preview. It draws nothing. */
export class FormRun {
  request: FormRequest = newRequest("");
  share: Share | undefined;
  /** The draft was there before this form opened. */
  restored = false;
  draftFailed = false;
  busy = false;
  isSaving = false;
  refused: Refused | undefined;
  /** After a save: the answers that it did not write, which stay as a draft. */
  leftOver: RunContent | undefined;
  readonly midRun: MidRun;
  private readonly previewer: Previewer;
  private readonly vaultId = activeVaultId.value;
  private readonly identity = Symbol();
  /** Absent until the form is open, and once it is saved or discarded. */
  private draft: FormDraft | undefined;
  private isLeft = false;
  private previewing: Promise<unknown> | undefined;
  private saving: Promise<unknown> | undefined;

  constructor(
    readonly start: RunStart,
    private readonly onChange: () => void = () => undefined,
  ) {
    this.previewer = new Previewer(onChange);
    this.midRun = new MidRun(onChange, () => void this.keepDraft());
  }

  get preview(): Preview | undefined {
    return this.previewer.preview;
  }

  get choice(): ChoiceSummary | undefined {
    return allChoices.value.find(({ id }) => id === this.request.choiceId);
  }

  get draftId(): string | undefined {
    return this.draft?.id;
  }

  /** All that has been entered, as a draft holds it. */
  get content(): RunContent {
    const { choiceId, presets, answers, attachments = [] } = this.request;
    const { now, shareId } = this.start;
    const name = this.choice?.name ?? this.draft?.found?.name;
    const content: RunContent = {
      ...{ kind: "run", choiceId, name, presets, answers, attachments, now, shareId },
      prompts: this.midRun.prompts,
    };
    return this.draft?.completed(content, this.preview?.fields ?? []) ?? content;
  }

  /** The answers that the form has no field for any more. */
  get strays(): Answers {
    const { preview } = this;
    const strays = Object.entries((preview && this.draft?.strays(this.content, preview.fields)) ?? {});
    // Code that has not run to its end may yet come to a question.
    return Object.fromEntries(strays.filter(([key]) => !(preview?.awaitsCode && isAskedKey(key))));
  }

  get awaitsQuestions(): boolean {
    return this.previewer.awaitsQuestions;
  }

  /** Throws if there is nothing to show a form for. */
  async open(): Promise<void> {
    const { start, vaultId } = this;
    const problem = otherVaultProblem(start);
    if (problem) throw new Error(problem);
    const shareDraft = start.shareId ? await FormDraft.ofShare(vaultId, start.shareId) : undefined;
    const shared = start.shareId ? await this.readShare(start.shareId) : undefined;
    const preferences = vaultView.value?.preferences;
    const usual = [shareDraft?.found?.choiceId ?? [], shared && preferences ? choicesFor(shared, preferences) : []];
    const choiceId = await choiceIdOf(start, usual.flat());
    const request = { ...newRequest(choiceId), presets: start.presets ?? {}, current: currentNote.value, ...shared };
    if (start.now) request.now = clockOf(start.now);
    if (Number.isNaN(request.now))
      throw new Error(`The link's time, ${quoted(start.now ?? "")}, is not a date such as 2031-04-09T18:05.`);
    this.draft =
      shareDraft ?? (await FormDraft.ofForm(vaultId, { choiceId, presets: request.presets, now: start.now }));
    const { found } = this.draft;
    this.restored = found !== undefined && hasOwnInput(found) && !this.share;
    this.midRun.restore(found?.prompts ?? []);
    // Files can be pasted while the form is still loading.
    const attachments = [...(found?.attachments ?? request.attachments ?? []), ...(this.request.attachments ?? [])];
    this.request = { ...request, answers: found?.answers ?? {}, attachments };
    this.refused = start.refused;
    this.previewer.startWith(rememberedAnswers(vaultId, choiceId));
    await this.refresh({ fresh: true });
    if (!this.share && !this.isLeft) void this.takeOverLinkText();
  }

  private async readShare(id: string): Promise<ShareValues & Partial<FormRequest>> {
    const share = (this.share = await getShare(id));
    if (!share) throw new Error("This share has already been saved or discarded.");
    if (isEmptyShare(share)) throw new Error(share.problem ?? "This share is empty.");
    return { ...(await valuesOfShare(share)), attachments: attachmentsOf(share), shared: true };
  }

  private async takeOverLinkText(): Promise<void> {
    const { linkDraftId } = this.start;
    await this.keepDraft();
    if (linkDraftId && !this.draftFailed) await removeDraft(linkDraftId).catch(() => undefined);
  }

  async refresh(renewal?: Renewal): Promise<void> {
    if (!this.draft || this.isLeft) return;
    newestForm = this.identity;
    await (this.previewing = this.previewer.request(this.request, renewal));
  }

  /** Resolves once the fields are those of the present answers. */
  previewed(): Promise<void> {
    return this.previewer.fieldsSettled();
  }

  /** Lets the engine free what it holds for this form, once no preview or save of it is under way. */
  async leave(): Promise<void> {
    this.isLeft = true;
    await Promise.allSettled([this.previewing, this.saving]);
    this.previewer.close();
    // A later form's preview must stay, since its save is checked against it. Leaving that form frees both.
    if (newestForm === this.identity) await engine.leaveForm().catch(() => undefined);
  }

  change(changes: Partial<FormRequest>): void {
    this.request = { ...this.request, ...changes };
    this.refused = undefined;
    void this.keepDraft();
    void this.refresh();
    this.onChange();
  }

  answer(key: string, value: Answer | undefined): void {
    this.change({ answers: withAnswer(this.request.answers, key, value) });
  }

  attach(files: File[], key: string): void {
    const added = files.map((file): Attachment => ({ id: crypto.randomUUID(), name: file.name, blob: file, key }));
    this.change({ attachments: [...(this.request.attachments ?? []), ...added] });
    // A file from disk is only a reference, which goes stale if the file changes, so the draft gets a copy.
    for (const attachment of added.filter(({ blob }) => blob.size < 2 ** 28)) {
      void attachment.blob.arrayBuffer().then((bytes) => {
        attachment.blob = new Blob([bytes], { type: attachment.blob.type });
        if (this.request.attachments?.includes(attachment) && !this.busy) void this.keepDraft();
      });
    }
  }

  /** Stores what has been entered, or removes the draft if that is nothing. */
  async keepDraft(): Promise<void> {
    if (!this.draft) return;
    const failed = await this.draft.keep(this.content).then(
      () => false,
      () => true,
    );
    if (failed === this.draftFailed) return;
    this.draftFailed = failed;
    this.onChange();
  }

  async discard(): Promise<void> {
    await release(this.close());
  }

  async allow(withNetwork: Set<string>): Promise<void> {
    const { toAllow } = this.midRun;
    const units = (toAllow ?? [...(this.preview?.toAllow ?? []), ...(this.preview?.mayAllow ?? [])]).map(
      ({ hash, name }) => ({
        hash,
        name,
        network: withNetwork.has(hash),
      }),
    );
    await this.whileBusy(async () => {
      await engine.allow(units);
      if (toAllow) this.midRun.allowed();
      else await this.refresh();
    });
  }

  /** Saves. Gives `undefined` if that was refused or stopped, and then the answers stay. See `acceptedKeys`. */
  async save(isConfirmed = false): Promise<Saved | undefined> {
    const { draft } = this;
    if (this.busy || !draft) return undefined;
    const accepted = acceptedKeys(this.preview, this.request.answers, isConfirmed);
    const shown = { ...this.previewer.asShown(this.request), accepted };
    this.isSaving = true;
    const saving = this.whileBusy(async () => {
      await regainAccess();
      if (this.share && !(await getShare(this.share.id)))
        throw new Error("This share has already been saved or discarded in another window.");
      // The answers were stored as they were typed, so the save need not wait for this last word on them.
      const keeping = this.keepDraft();
      this.midRun.begin();
      const result = await engine
        .save(shown, this.choice?.name ?? "", this.origin, remoteDialog(this.midRun.dialog))
        .finally(() => this.midRun.end());
      await keeping;
      if ("saved" in result) {
        noteRecentChoice(this.vaultId, this.request.choiceId);
        rememberAnswers(this.vaultId, this.request.choiceId, toRemember(this.preview, shown.answers));
        // A share that left no trace in the vault stays in the inbox.
        if (result.saved.id || !this.share) await this.closeSaved(draft, result.saved);
        return result.saved;
      }
      await Promise.all([this.refresh({ fresh: true }), checkJournal()]);
      this.refused = "refused" in result ? { message: result.refused, key: result.key } : { message: result.cancelled };
      return undefined;
    });
    this.saving = saving;
    return saving;
  }

  private async closeSaved(draft: FormDraft, saved: Saved): Promise<void> {
    // Which of the code's questions were passed by is for the save to say, since the preview can be behind.
    const strays = Object.keys(this.strays).filter((key) => !isAskedKey(key));
    const content = { ...this.content, unwritten: [...saved.unwritten, ...strays] };
    const { shareId } = this.close();
    this.leftOver = await draft.keepLeftOver(content, this.midRun.unasked);
    await releaseSaved({ shareId });
  }

  /** The draft and the share that this form stands on. */
  private get origin(): SaveOrigin {
    return { draftId: this.draftId, shareId: this.start.shareId };
  }

  /** Ends the form, so that it stores no further draft. Gives what is left to clear away. */
  private close(): SaveOrigin {
    const { origin } = this;
    this.draft = undefined;
    return origin;
  }

  private async whileBusy<T>(work: () => Promise<T>): Promise<T | undefined> {
    const wasBusy = this.busy;
    Object.assign(this, { busy: true, refused: undefined });
    this.onChange();
    try {
      return await work();
    } catch (error) {
      this.refused = { message: messageOf(error) };
      return undefined;
    } finally {
      this.busy = wasBusy;
      this.isSaving &&= wasBusy;
      this.onChange();
    }
  }
}
