import { type Json, own, textOf } from "../base/json";
import { Refusal } from "../base/refusal";
import { AskedKeys, answersTo } from "../form/asked";
import { Form } from "../form/form";
import type { Prompt } from "../form/questions";
import { type Answers, isBlankAnswer, type Readers } from "../format/answer";
import { CLIPBOARD_INPUT, type Field, type Input } from "../format/input";
import { type Approvals, unapproved } from "../scripts/host/approvals";
import type { Calls } from "../scripts/host/calls";
import type { CodeUnit } from "../scripts/host/code-unit";
import type { Host, Interpreter } from "../scripts/host/interpreter";
import { sendRequest } from "../scripts/host/network";
import type { Task } from "../scripts/protocol";
import type { Mode } from "./mode";
import type { Dialog, RunRequest } from "./request";

/** Runs allowed code, puts its questions to the user, and stops at the first refusal. */
export class SaveMode implements Mode {
  readonly awaitsCode = false;
  readonly problem = undefined;
  /** The keys of the code's questions that this pass has come to. */
  readonly reached = new Set<string>();
  private readonly keys = new AskedKeys();
  /** Code can ask several things at once, and the user is shown one after the other. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly dialog: Dialog,
    private readonly interpreter: Interpreter,
    private readonly approvals: Approvals,
    private readonly request: Pick<RunRequest, "answers" | "accepted">,
  ) {}

  /** Takes the answers that the form has, and asks for the others. */
  ask(prompt: Prompt, readers: Readers): Promise<Form | undefined> {
    const { answers, accepted = [] } = this.request;
    const given: Answers = {};
    const unseen = prompt.inputs.filter((input) => {
      const { key } = this.keys.next(prompt, input);
      this.reached.add(key);
      Object.assign(given, answersTo(input, key, answers));
      return own(answers, key) === undefined && !accepted.includes(key);
    });
    const reply = this.turn.then(() => this.complete(prompt, readers, given, unseen));
    this.turn = reply.catch(() => undefined);
    return reply;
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

  /** Asks for what is `unseen` or cannot be used, until all the answers are usable. */
  private async complete(prompt: Prompt, readers: Readers, given: Answers, unseen: Input[]): Promise<Form | undefined> {
    const { title, text, inputs, revise, mayBeSkipped } = prompt;
    const formWith = (answers: Answers): Form => new Form({}, { ...given, ...answers }, readers);
    const fieldsOf = async (form: Form, shown: Input[]): Promise<Field[]> =>
      ((await revise?.(form)) ?? shown).map((input) => form.fieldOf(input));
    let reply = formWith({});
    const all = await fieldsOf(reply, inputs);
    const open = inputs.filter((input, index) => unseen.includes(input) || all[index]?.problem);
    // A message has no answer. It has been read, if the preview is taken as it is.
    if (inputs.length > 0 ? open.length === 0 : this.request.accepted?.length) return reply;
    let fields = await fieldsOf(reply, open);
    for (const field of fields) if (isBlankAnswer(own(given, field.key))) field.problem = undefined;
    do {
      this.interpreter.throwIfStopped();
      const asking = this.dialog.ask({ title, text, fields, mayBeSkipped });
      const following = revise && this.follow((answers) => fieldsOf(formWith(answers), open));
      const [answers] = await this.interpreter.whileWaiting(Promise.all([asking, following]));
      if (answers === null) return undefined;
      if (!answers) throw this.interpreter.cancel();
      reply = formWith(answers);
      fields = await fieldsOf(reply, open);
    } while (fields.some(({ problem }) => problem));
    return reply;
  }

  /** Keeps the fields of the open question in step with its answers. Problems wait for Continue. */
  private async follow(fieldsFor: (answers: Answers) => Promise<Field[]>): Promise<void> {
    for (let answers = await this.dialog.nextEdit(); answers;) {
      const fields = await fieldsFor(answers);
      answers = await this.dialog.nextEdit(fields.map((field) => ({ ...field, problem: undefined })));
    }
  }

  /** Adds the calls that reach beyond the plan. The run's clipboard, then the form's, hides the system's. */
  private withOutside(host: Host): Host {
    const { interpreter, dialog, approvals } = this;
    const outside: Calls = {
      request: (args, units) => interpreter.whileWaiting(sendRequest(approvals, units, args)),
      readClipboard: async (...given) =>
        (await host.calls.readClipboard?.(...given)) ??
        own(this.request.answers, CLIPBOARD_INPUT.key) ??
        interpreter.whileWaiting(dialog.readClipboard()),
      abort: ([message]) => Promise.reject(interpreter.cancel(textOf(message) || undefined)),
    };
    return { ...host, calls: { ...host.calls, ...outside } };
  }
}
