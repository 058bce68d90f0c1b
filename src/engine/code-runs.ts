import type { Json } from "../base/json";
import { LIMITS } from "../base/limits";
import { once } from "../base/once";
import { Refusal } from "../base/refusal";
import { type Planned, planTrial, planWithCode, type Previewed, type Tried } from "../plan/planner";
import type { Dialog, RunRequest } from "../plan/request";
import type { Services } from "../plan/run";
import { SaveMode } from "../plan/save-mode";
import { NeedsSave, TrialMode } from "../plan/trial-mode";
import { unapproved } from "../scripts/host/approvals";
import type { CodeUnit, Library } from "../scripts/host/code-unit";
import { Interpreter, type Sandbox, sendAhead } from "../scripts/host/interpreter";
import { forgetListing } from "../scripts/host/listing";
import type { Chance, Listing } from "../scripts/protocol";
import type { Workspace } from "./workspace";

const INSPECTING_SECONDS = 5;
const RANDOM_BYTES = 4096;
/** After a pass that took longer than this, the next waits as long for a pause in the typing. */
const SLOW_PASS = 250;

/** What is kept between the passes over one form's code. */
interface FormState {
  chance: Chance;
  trial?: Interpreter;
  isSlow?: boolean;
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Runs a vault's code: for previews, for Save, and to learn what a script declares. Each pass has a new sandbox. */
export class CodeRuns {
  /** By the seed of their requests, which is the form's own. */
  private readonly forms = new Map<number, FormState>();
  private readonly declared = new Map<string, Promise<Json>>();
  private saving: Interpreter | undefined;
  /** Started ahead, so that the next key does not wait for it. */
  private spare: Promise<Sandbox> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly startSandbox: () => Promise<Sandbox>,
  ) {}

  /** Previews with the code running. Gives `undefined` if the pass has become stale. */
  async trial(
    request: RunRequest,
    services: () => Promise<Services>,
    sketch: () => Promise<Previewed>,
  ): Promise<Tried | undefined> {
    this.cancelTrial(request.seed);
    const form = this.formOf(request);
    const interpreter = new Interpreter(() => this.takeSandbox(true), LIMITS.previewSeconds, form.chance);
    form.trial = interpreter;
    // A worker that is stopped in a loop spins on for a while, so one for each key would starve the page.
    if (form.isSlow) await pause(SLOW_PASS);
    const mode = new TrialMode(interpreter, this.workspace.approvals, request.answers);
    try {
      const [sketched, parts] = [await sketch(), this.impatient(await services())];
      if (form.trial !== interpreter) return undefined;
      const tried = await planTrial(request, parts, this.workspace.reader, mode, sketched);
      if (form.trial !== interpreter) return undefined;
      if (interpreter.listing) void this.prepareSpare(interpreter.listing).catch(() => undefined);
      return tried;
    } finally {
      if (form.trial === interpreter || interpreter.spent > SLOW_PASS) form.isSlow = interpreter.spent > SLOW_PASS;
      interpreter.cancel();
    }
  }

  cancelTrial(seed: number): void {
    const form = this.forms.get(seed);
    form?.trial?.cancel();
    if (form) form.trial = undefined;
  }

  async save(request: RunRequest, services: Services, sketch: Previewed, dialog: Dialog): Promise<Planned> {
    const { scriptSeconds } = services.settings.preferences;
    const interpreter = new Interpreter(() => this.takeSandbox(false), scriptSeconds, this.formOf(request).chance);
    this.saving = interpreter;
    try {
      const mode = new SaveMode(dialog, interpreter, this.workspace.approvals, request);
      const planned = await planWithCode(request, services, this.workspace.freshReader(), mode, sketch);
      interpreter.throwIfStopped();
      return planned;
    } finally {
      interpreter.cancel();
    }
  }

  stopSaving(): void {
    this.saving?.cancel();
  }

  /** The inputs that a script declares. None while it is not allowed. */
  async declaredInputs(unit: CodeUnit, member: string[], library: Library): Promise<Json> {
    const units = [unit, ...library.units];
    if ((await unapproved(this.workspace.approvals, units)).length > 0) return [];
    const key = [...units.map(({ hash }) => hash), ...member, ...library.data].join();
    return once(this.declared, key, () => this.inspect(unit, member, library));
  }

  /** Frees what was kept for a form, or for all. */
  leave(seed?: number): void {
    for (const each of seed === undefined ? [...this.forms.keys()] : [seed]) {
      this.cancelTrial(each);
      this.forms.delete(each);
    }
    if (this.forms.size > 0) return;
    forgetListing();
    void this.spare?.then((sandbox) => sandbox.close()).catch(() => undefined);
    this.spare = undefined;
  }

  private formOf({ seed }: RunRequest): FormState {
    const form = this.forms.get(seed) ?? {
      chance: { seed, bytes: crypto.getRandomValues(new Uint8Array(RANDOM_BYTES)) },
    };
    this.forms.set(seed, form);
    return form;
  }

  private takeSandbox(keepsSpare: boolean): Promise<Sandbox> {
    const taken = this.spare ?? this.startSandbox();
    this.spare = keepsSpare && this.forms.size > 0 ? this.startSandbox() : undefined;
    this.spare?.catch(() => undefined);
    return taken;
  }

  private async prepareSpare(listing: Listing): Promise<void> {
    const { spare } = this;
    // The preview goes out first.
    const [sandbox] = await Promise.all([spare, pause(0)]);
    if (sandbox && spare === this.spare) sendAhead(sandbox, listing);
  }

  /** Services that wait for the index no longer than a preview's code may run. */
  private impatient(services: Services): Services {
    const late = async (): Promise<never> => {
      await pause(LIMITS.previewSeconds * 1000);
      throw new NeedsSave("Inlet is still reading your notes, which the code needs.");
    };
    const filled = (): Promise<void> =>
      this.workspace.stages.has("notes") ? services.index.filled() : Promise.race([services.index.filled(), late()]);
    return { ...services, index: { ...services.index, filled } };
  }

  private async inspect(unit: CodeUnit, member: string[], library: Library): Promise<Json> {
    const { compileModule } = await import("../scripts/compile");
    const { linked } = await import("../scripts/link");
    const interpreter = new Interpreter(this.startSandbox, INSPECTING_SECONDS);
    try {
      return await interpreter.inspect({ kind: "inputs", module: linked(compileModule(unit), library), member });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The same fault is reported, with its line, when the script is run.
      return [];
    } finally {
      interpreter.cancel();
    }
  }
}
