import { type Json, textOf } from "../base/json";
import { Refusal } from "../base/refusal";
import { Form } from "../form/form";
import type { Prompt } from "../form/questions";
import type { Readers } from "../format/answer";
import { type Approvals, unapproved } from "../scripts/host/approvals";
import type { Calls } from "../scripts/host/calls";
import type { CodeUnit } from "../scripts/host/code-unit";
import type { Host, Interpreter } from "../scripts/host/interpreter";
import { sendRequest } from "../scripts/host/network";
import type { Task } from "../scripts/protocol";
import type { Mode } from "./mode";
import type { Dialog } from "./request";

/** Runs allowed code, puts its questions to the user, and stops at the first refusal. */
export class SaveMode implements Mode {
  readonly awaitsCode = false;
  readonly problem = undefined;

  constructor(
    private readonly dialog: Dialog,
    private readonly interpreter: Interpreter,
    private readonly approvals: Approvals,
  ) {}

  /** Asks until the answers are usable. */
  async ask({ title, text, inputs }: Prompt, readers: Readers): Promise<Form> {
    let fields = inputs.map((input) => new Form({}, {}, readers).fieldOf(input));
    for (const field of fields) field.problem = undefined;
    for (;;) {
      const answers = await this.interpreter.whileWaiting(this.dialog.ask({ title, text, fields }));
      if (!answers) throw this.interpreter.cancel();
      const reply = new Form({}, answers, readers);
      fields = inputs.map((input) => reply.fieldOf(input));
      if (fields.every(({ problem }) => !problem)) return reply;
    }
  }

  refuse(message: string, key?: string): never {
    throw new Refusal(message, key);
  }

  async attempt(work: () => Promise<unknown>): Promise<void> {
    this.interpreter.throwIfStopped();
    await work();
  }

  lookAhead(): Promise<void> {
    return Promise.resolve();
  }

  /** The one gate before code executes. Code that the preview did not know of is put to the user now. */
  async admit(units: CodeUnit[]): Promise<void> {
    const missing = await unapproved(this.approvals, units);
    if (missing.length === 0) return;
    if (!(await this.interpreter.whileWaiting(this.dialog.allow(missing)))) throw this.interpreter.cancel();
    if ((await unapproved(this.approvals, missing)).length > 0) throw new Refusal("The scripts have not been allowed.");
  }

  async execute(host: Host, units: CodeUnit[], task: () => Promise<Task>): Promise<Json> {
    await this.admit(units);
    return this.interpreter.execute(this.withOutside(host), await task(), units);
  }

  settle(host: Host): Promise<void> {
    return this.interpreter.settle(this.withOutside(host));
  }

  /** Adds the calls that reach beyond the plan. What the run has copied hides the system's clipboard. */
  private withOutside(host: Host): Host {
    const { interpreter, dialog, approvals } = this;
    const outside: Calls = {
      request: (args, units) => interpreter.whileWaiting(sendRequest(approvals, units, args)),
      readClipboard: async (args, units) =>
        (await host.calls.readClipboard?.(args, units)) ?? interpreter.whileWaiting(dialog.readClipboard()),
      abort: ([message]) => Promise.reject(interpreter.cancel(textOf(message) || undefined)),
    };
    return { ...host, calls: { ...host.calls, ...outside } };
  }
}
