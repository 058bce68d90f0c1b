import { once } from "../base/once";
import { quoted, Refusal } from "../base/refusal";
import type { IndexStage } from "../catalog/vault-index";
import type { Field } from "../format/input";
import { toLf } from "../markdown/line-ends";
import { type Planned, planPreview, type Previewed } from "../plan/planner";
import type { Attachment, Dialog, Outcome, RunRequest } from "../plan/request";
import type { Services } from "../plan/run";
import type { Halt } from "../plan/trial-mode";
import { unapproved } from "../scripts/host/approvals";
import type { CodeUnit } from "../scripts/host/code-unit";
import { Cancelled, type Sandbox } from "../scripts/host/interpreter";
import { Conflict } from "../vault/commit";
import type { SaveOrigin } from "../vault/journal";
import type { Change, Plan } from "../vault/overlay";
import type { VaultReader } from "../vault/reader";
import { type Bytes, bytesOf, sameBytes } from "../vault/storage";
import { type ChangeView, viewChange } from "./change-view";
import { CodeRuns } from "./code-runs";
import { OptionQueries } from "./option-queries";
import { ShareHints } from "./share-hints";
import type { Workspace } from "./workspace";

export interface Preview {
  fields: Field[];
  changes: ChangeView[];
  problem?: Previewed["problem"];
  warnings: string[];
  blankTextKey?: Previewed["blankTextKey"];
  notices: string[];
  /** Code that must be allowed before this can be saved. */
  toAllow: CodeUnit[];
  /** Code that would list the options of fields. Saving does not need it. */
  mayAllow?: CodeUnit[];
  /** Code has not run, or not to its end, so the changes have gaps. */
  awaitsCode: boolean;
  /** Saving runs code. */
  runsCode?: boolean;
  /** The code may put questions, so a trial may bring other fields. */
  mayAsk?: boolean;
  /** The code is allowed, so `trial` can fill the gaps. */
  canTry?: boolean;
  /** It comes from `trial`. */
  isTried?: boolean;
  halt?: Halt;
  /** It depends on notes that the index has yet to read. A save waits for them. */
  awaitsIndex?: boolean;
  /** The notes that have a share's address already. */
  sameAddress?: string[];
}

export interface Saved {
  /** The journal's id for Undo. Absent if there was nothing to save. */
  id?: string;
  paths: string[];
  /** The keys of the answers that were not written. They must stay as a draft. */
  unwritten: string[];
  outcome: Outcome;
}

const ATTEMPTS = 5;
/** How long a form that has just opened waits for the index, before it shows a preview that may change. */
const FORM_WAIT = 1000;

type Checked = Previewed & { lacking: Set<IndexStage> };

function mainNote({ plan, outcome }: Planned): { path: string; text: string } | undefined {
  const { path, after } = plan.changes.find((change) => change.path === outcome.path) ?? {};
  return path !== undefined && after ? { path, text: toLf(new TextDecoder().decode(after)) } : undefined;
}

/** Previews and saves the runs of one vault. */
export class Runs {
  readonly queries: OptionQueries;
  private previewed: { seed: number; changes: Change[] } | undefined;
  private readonly attachments = new Map<string, Promise<Bytes>>();
  private readonly code: CodeRuns;
  private readonly hints: ShareHints;
  private stopWaiting: ((reason: Cancelled) => void) | undefined;

  constructor(
    private readonly workspace: Workspace,
    startSandbox: () => Promise<Sandbox>,
  ) {
    this.code = new CodeRuns(workspace, startSandbox);
    this.hints = new ShareHints(workspace);
    this.queries = new OptionQueries(workspace, startSandbox, () => this.services());
  }

  /** `onFields` learns of the fields before the form waits for the index. */
  async preview(request: RunRequest, onFields?: (fields: Field[]) => void): Promise<Preview> {
    const { stages } = this.workspace;
    if (this.previewed?.seed !== request.seed && request.choice === undefined)
      await this.workspace.findChoice(request.choiceId);
    let planned = await this.plan(request, this.workspace.reader);
    onFields?.(planned.fields);
    // A share's form tells of what the notes hold, although its save does not depend on that.
    const wanted = new Set(
      request.shared && !stages.has("notes") ? [...planned.lacking, "notes" as const] : planned.lacking,
    );
    if (wanted.size > 0 && this.previewed?.seed !== request.seed) {
      const patience = new Promise((resolve) => setTimeout(resolve, FORM_WAIT));
      await Promise.race([stages.reach(wanted), patience]);
      planned = await this.plan(request, this.workspace.reader);
    }
    this.previewed = { seed: request.seed, changes: planned.plan.changes };
    const preview = await this.viewOf(request, planned, planned.lacking);
    return { ...preview, canTry: planned.awaitsCode && preview.toAllow.length === 0 };
  }

  /** The preview with the allowed code run. Gives `undefined` if a later call or `cancelTrial` has overtaken it. */
  async trial(request: RunRequest): Promise<Preview | undefined> {
    const lacking = new Set<IndexStage>();
    const services = (): Promise<Services> => this.services(lacking);
    const sketch = async (): Promise<Previewed> => planPreview(request, await services(), this.workspace.reader);
    const tried = await this.code.trial(request, services, sketch);
    return tried && { ...(await this.viewOf(request, tried, lacking)), isTried: true, halt: tried.halt };
  }

  cancelTrial(seed: number): void {
    this.code.cancelTrial(seed);
  }

  /** Plans on the files as they are now and commits. If one changes in between, it plans again. */
  async save(request: RunRequest, label: string, origin: SaveOrigin, dialog: Dialog): Promise<Saved> {
    const { workspace } = this;
    this.cancelTrial(request.seed);
    await this.awaitIndex(request);
    const result = await workspace.writing(async (reader) => {
      for (let attempt = 1; ; attempt++) {
        const planned = await this.plan(request, attempt === 1 ? reader : workspace.freshReader());
        if (planned.problem) throw new Refusal(planned.problem.message, planned.problem.key);
        if (planned.awaitsCode) return planned;
        this.checkSeen(request, planned.plan);
        try {
          return await this.commit(planned, label, origin);
        } catch (error) {
          if (!(error instanceof Conflict) || attempt === ATTEMPTS) throw error;
        }
      }
    });
    if (!("awaitsCode" in result)) return result;
    if ((await unapproved(workspace.approvals, result.code)).length > 0) {
      throw new Refusal("This choice runs code from the vault. Read it, and press Allow scripts to go on.");
    }
    // Code runs outside the lock, since it may wait for the user. It is not run twice: a conflict is a refusal.
    const executed = await this.code.save(request, await this.services(), result, dialog);
    return workspace.writing(() => this.commit(executed, label, origin));
  }

  /** Frees what was kept for the previews of a form that has been left. */
  leaveForm(): void {
    this.previewed = undefined;
    this.attachments.clear();
  }

  /** Ends the trials of a form, or of all, and frees their sandboxes. */
  leaveCode(seed?: number): void {
    this.code.leave(seed);
  }

  stop(): void {
    this.code.stopSaving();
    this.stopWaiting?.(new Cancelled("The save was stopped, and nothing was written."));
  }

  private async viewOf(request: RunRequest, planned: Previewed, lacking: Set<IndexStage>): Promise<Preview> {
    const { fields, plan, problem, warnings, outcome, code, awaitsCode, mayAsk, blankTextKey } = planned;
    const hinted = await this.hints.withSuggestions(request, fields);
    return {
      fields: hinted.map((field) => this.queries.completed(field, () => mainNote(planned))),
      sameAddress: this.hints.sameAddress(request),
      mayAllow: await this.queries.toAllow(fields),
      ...{ problem, warnings, blankTextKey, awaitsCode, mayAsk },
      changes: plan.changes.map(viewChange),
      notices: outcome.notices,
      toAllow: await unapproved(this.workspace.approvals, code),
      runsCode: code.length > 0,
      awaitsIndex: lacking.size > 0,
    };
  }

  /** Waits for as much of the index as the plan depends on, which for most captures is none. */
  private async awaitIndex(request: RunRequest): Promise<void> {
    const { stages } = this.workspace;
    const stopped = new Promise<never>((_, reject) => (this.stopWaiting = reject));
    stopped.catch(() => undefined);
    while (!stages.hasAll) {
      const { lacking } = await this.plan(request, this.workspace.reader);
      if (lacking.size === 0) return;
      await Promise.race([stages.reach(lacking), stopped]);
    }
  }

  /** Planning again is safe for what adds text. What replaces text may only replace the version that was shown. */
  private checkSeen({ seed }: RunRequest, plan: Plan): void {
    const seen = this.previewed?.seed === seed ? this.previewed.changes : [];
    for (const { path, before, replaces } of plan.changes) {
      const shown = seen.find((change) => change.path === path);
      if (replaces && shown && !sameBytes(shown.before, before)) {
        throw new Refusal(
          `${quoted(path)} has changed since the preview, and this would replace text in it. Look at the preview, then save again.`,
        );
      }
    }
  }

  private async commit({ plan, outcome, unwritten }: Planned, label: string, origin: SaveOrigin): Promise<Saved> {
    const id = await this.workspace.commit(plan, label, origin);
    this.leaveForm();
    return { id, paths: plan.changes.map(({ path }) => path), unwritten, outcome };
  }

  private async plan(request: RunRequest, reader: VaultReader): Promise<Checked> {
    const lacking = new Set<IndexStage>();
    return { ...(await planPreview(request, await this.services(lacking), reader)), lacking };
  }

  /** `lacking` collects the stages that a plan relies on before the index has reached them. */
  private async services(lacking = new Set<IndexStage>()): Promise<Services> {
    const { workspace } = this;
    const relyOn = (stage: IndexStage): boolean => {
      if (!workspace.stages.has(stage)) lacking.add(stage);
      return !lacking.has(stage);
    };
    return {
      vaultName: workspace.name,
      settings: await workspace.settings(),
      index: {
        catalog: workspace.catalog,
        suggestions: workspace.suggestions,
        filled: () => workspace.index.needNotes(),
        relyOn,
      },
      attachmentBytes: ({ id, blob }: Attachment) => once(this.attachments, id, () => bytesOf(blob)),
      declaredInputs: (unit, member, library) => this.code.declaredInputs(unit, member, library),
    };
  }
}
