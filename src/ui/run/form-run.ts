import { messageOf, quoted } from "../../base/refusal";
import { attachmentsOf, valuesOfShare } from "../../clip/share-values";
import type { Preview, Saved } from "../../engine/runs";
import type { ChoiceSummary } from "../../engine/vault-view";
import type { Answer } from "../../format/answer";
import type { Attachment } from "../../plan/request";
import type { SaveOrigin } from "../../vault/journal";
import { draftId, getDraft, putDraft, removeDraft, stamp } from "../../waiting/drafts";
import { clockOf } from "../../waiting/run-link";
import { getShare, isEmptyShare, type Share } from "../../waiting/shares";
import { checkJournal } from "../actions/refresh";
import { regainAccess } from "../actions/vaults";
import { release, releaseSaved } from "../actions/waiting";
import { engine, remoteDialog } from "../bridge";
import { noteRecentChoice } from "../browser-preferences";
import type { RunStart } from "../routes";
import { allChoices } from "../state/choices";
import { currentNote } from "../state/current-note";
import { activeVaultId, vaultView } from "../state/vault";
import { MidRun } from "./mid-run";
import { type FormRequest, newRequest, Previewer } from "./previewer";

export interface Refused {
  message: string;
  key?: string;
}

async function choiceIdOf(start: RunStart, lastUsed: string | undefined): Promise<string> {
  if (start.choiceName === undefined) {
    const wanted = start.choiceId ?? lastUsed ?? vaultView.value?.preferences.shareChoice ?? "";
    return start.choiceId ?? (await engine.choiceNamed(wanted)) ?? (await engine.choiceNamed("Web clip")) ?? wanted;
  }
  const id = await engine.choiceNamed(start.choiceName);
  if (id === undefined && start.shareId) return choiceIdOf({}, lastUsed);
  if (id === undefined)
    throw new Error(
      [`This vault has no choice named ${quoted(start.choiceName)}.`, ...(vaultView.value?.problems ?? [])].join(" "),
    );
  return id;
}

/** One form, from opening to saving: its request, its draft and its preview. It draws nothing. */
export class FormRun {
  request: FormRequest = newRequest("");
  share: Share | undefined;
  /** The draft was there before this form opened. */
  restored = false;
  draftFailed = false;
  busy = false;
  refused: Refused | undefined;
  readonly midRun: MidRun;
  private readonly previewer: Previewer;
  private readonly vaultId = activeVaultId.value;
  private draftId = "";

  constructor(
    private readonly start: RunStart,
    private readonly onChange: () => void = () => undefined,
  ) {
    this.previewer = new Previewer(onChange);
    this.midRun = new MidRun(onChange);
  }

  get preview(): Preview | undefined {
    return this.previewer.preview;
  }

  get choice(): ChoiceSummary | undefined {
    return allChoices.value.find(({ id }) => id === this.request.choiceId);
  }

  /** Throws if there is nothing to show a form for. */
  async open(): Promise<void> {
    const { start, vaultId } = this;
    const shareDraftId = start.shareId && draftId(vaultId, "run", start.shareId);
    const load = (id: string): ReturnType<typeof getDraft<"run">> => getDraft(id, "run").catch(() => undefined);
    const shareDraft = shareDraftId ? await load(shareDraftId) : undefined;
    const choiceId = await choiceIdOf(start, shareDraft?.choiceId);
    const request = { ...this.request, choiceId, presets: start.presets ?? {}, current: currentNote.value };
    if (start.now) request.now = clockOf(start.now);
    if (Number.isNaN(request.now))
      throw new Error(`The link's time, ${quoted(start.now ?? "")}, is not a date such as 2031-04-09T18:05.`);
    if (start.shareId) {
      const share = (this.share = await getShare(start.shareId));
      if (!share) throw new Error("This share has already been saved or discarded.");
      if (isEmptyShare(share)) throw new Error(share.problem ?? "This share is empty.");
      Object.assign(request, { presets: await valuesOfShare(share), attachments: attachmentsOf(share), shared: true });
    }
    const id = shareDraftId || draftId(vaultId, "run", `${choiceId}/${JSON.stringify([request.presets, start.now])}`);
    const draft = shareDraft ?? (await load(id));
    this.draftId = id;
    this.restored =
      draft !== undefined && Object.keys(draft.answers).length + draft.attachments.length > 0 && !this.share;
    this.request = draft ? { ...request, answers: draft.answers, attachments: draft.attachments } : request;
    await this.refresh(true);
  }

  async refresh(fresh = false): Promise<void> {
    if (this.draftId) await this.previewer.request(this.request, fresh);
  }

  change(changes: Partial<FormRequest>): void {
    this.request = { ...this.request, ...changes };
    this.refused = undefined;
    void this.keepDraft();
    void this.refresh();
    this.onChange();
  }

  answer(key: string, value: Answer): void {
    this.change({ answers: { ...this.request.answers, [key]: value } });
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
    const { choiceId, presets, answers, attachments = [] } = this.request;
    if (!this.draftId) return;
    const isEmpty = [...Object.values(presets), ...Object.values(answers), attachments].every(
      ({ length }) => length === 0,
    );
    const draft = {
      ...stamp(this.vaultId, this.draftId),
      kind: "run",
      choiceId,
      presets,
      answers,
      attachments,
      now: this.start.now,
      shareId: this.start.shareId,
    } as const;
    const failed = await (isEmpty ? removeDraft(this.draftId) : putDraft(draft)).then(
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
    const units = (toAllow ?? this.preview?.toAllow ?? []).map(({ hash, name }) => ({
      hash,
      name,
      network: withNetwork.has(hash),
    }));
    await this.whileBusy(async () => {
      await engine.allow(units);
      if (toAllow) this.midRun.allowed();
      else await this.refresh();
    });
  }

  /** Saves. Gives `undefined` if that was refused or stopped, and then the answers stay. */
  async save(): Promise<Saved | undefined> {
    if (this.busy || !this.draftId) return undefined;
    return this.whileBusy(async () => {
      await regainAccess();
      if (this.share && !(await getShare(this.share.id)))
        throw new Error("This share has already been saved or discarded in another window.");
      await this.keepDraft();
      const result = await engine
        .save(
          this.previewer.asShown(this.request),
          this.choice?.name ?? "",
          this.origin,
          remoteDialog(this.midRun.dialog),
        )
        .finally(() => this.midRun.end());
      if ("saved" in result) {
        noteRecentChoice(this.vaultId, this.request.choiceId);
        // A share that left no trace in the vault stays in the inbox.
        if (result.saved.id || !this.share) await releaseSaved(this.close());
        return result.saved;
      }
      await Promise.all([this.refresh(true), checkJournal()]);
      this.refused = "refused" in result ? { message: result.refused, key: result.key } : { message: result.cancelled };
      return undefined;
    });
  }

  /** The draft and the share that this form stands on. */
  private get origin(): SaveOrigin {
    return { draftId: this.draftId, shareId: this.start.shareId };
  }

  /** Ends the form, so that it stores no further draft. Gives what is left to clear away. */
  private close(): SaveOrigin {
    const { origin } = this;
    this.draftId = "";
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
      this.onChange();
    }
  }
}
