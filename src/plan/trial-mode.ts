import { type Json, own, textOf } from "../base/json";
import { LIMITS } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";
import { type AskedField, type AskedKey, AskedKeys, answersTo } from "../form/asked";
import { Form } from "../form/form";
import type { PlacedPrompt } from "../form/questions";
import { type Answers, isBlankAnswer, type Readers } from "../format/answer";
import { CLIPBOARD_INPUT, type Input } from "../format/input";
import { type Approvals, unapproved } from "../scripts/host/approvals";
import type { Call, Calls } from "../scripts/host/calls";
import type { CodeUnit } from "../scripts/host/code-unit";
import { type Host, type Interpreter, Overrun } from "../scripts/host/interpreter";
import type { Task } from "../scripts/protocol";
import type { Mode } from "./mode";

/** Code that asks one unanswered question more often than this is waiting for an answer to it. */
const BLANK_REPEATS = 12;
const MOST_BLANKS = 100;

/** Why code could not be previewed to its end. */
export interface Halt {
  reason: string;
  /** The code went wrong, as opposed to needing what only Save can give it. */
  isFault: boolean;
}

/** A stop that is no fault of the code. */
export class NeedsSave extends Refusal {}

/**
 * Runs allowed code for a preview. Nothing leaves the plan, and nobody is asked: each question becomes a field, and
 * takes the form's answer. Once the code is halted, the rest of the pass is a sketch, as in `PreviewMode`.
 */
export class TrialMode implements Mode {
  /** The first refusal that the pass has gone on after. */
  problem: Refusal | undefined;
  /** The code that the run has come to, by its hash. */
  readonly code = new Map<string, CodeUnit>();
  halt: Halt | undefined;
  asked: AskedField[] = [];
  /** What the code would tell the user. */
  readonly remarks: string[] = [];
  readsClipboard = false;
  private readonly keys = new AskedKeys();
  /** The series of each question that has been left blank, by its key. */
  private readonly blanks = new Map<string, string>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly approvals: Approvals,
    private readonly answers: Answers,
  ) {}

  get awaitsCode(): boolean {
    return this.halt !== undefined;
  }

  refuse(message: string, key?: string): void {
    this.problem ??= new Refusal(message, key);
  }

  async ask(prompt: PlacedPrompt, readers: Readers): Promise<Form | undefined> {
    if (this.awaitsCode) return undefined;
    if (prompt.inputs.length === 0) this.remarks.push([prompt.title, prompt.text].filter(Boolean).join(": "));
    const questions = prompt.inputs.map((input) => ({ input, ...this.keys.next(prompt, input) }));
    const given = questions.flatMap(({ input, key }) => Object.entries(answersTo(input, key, this.answers)));
    const reply = new Form({}, Object.fromEntries(given), readers);
    const revised = prompt.revise && (await prompt.revise(reply));
    for (const [index, { input, key, series }] of questions.entries())
      this.addField(prompt, revised?.[index] ?? input, { key, series }, readers);
    return reply;
  }

  async attempt(work: () => Promise<unknown>): Promise<void> {
    await this.halting(work);
  }

  async lookAhead(work: () => Promise<unknown>): Promise<void> {
    if (this.awaitsCode) await work();
  }

  async admit(units: CodeUnit[]): Promise<void> {
    for (const unit of units) this.code.set(unit.hash, unit);
    const [missing] = await unapproved(this.approvals, units);
    if (missing) this.stop(new NeedsSave(`${quoted(missing.name)} has not been allowed yet.`));
  }

  async execute(host: Host, units: CodeUnit[], task: () => Promise<Task>): Promise<Json | undefined> {
    await this.admit(units);
    return this.halting(async () =>
      this.awaitsCode ? undefined : this.interpreter.execute(this.withoutOutside(host), await task(), units),
    );
  }

  async settle(host: Host): Promise<void> {
    if (!this.awaitsCode) await this.halting(() => this.interpreter.settle(this.withoutOutside(host)));
  }

  private async halting<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.stop(error);
      return undefined;
    }
  }

  private stop(cause: Refusal): Refusal {
    const first = this.interpreter.stop(cause);
    const isSlow = first instanceof Overrun;
    this.halt ??= {
      reason: isSlow ? `The code takes more than ${LIMITS.previewSeconds} second.` : first.message,
      isFault: !isSlow && !(first instanceof NeedsSave),
    };
    return first;
  }

  private addField(prompt: PlacedPrompt, input: Input, { key, series }: AskedKey, readers: Readers): void {
    const answer = own(this.answers, key);
    const shown = { ...input, key, aliases: undefined, help: input.help ?? (prompt.text || undefined) };
    const field = new Form({}, answer === undefined ? {} : { [key]: answer }, readers).fieldOf(shown);
    this.asked.push({ field, above: prompt.keysAbove(input), before: prompt.before });
    if (isBlankAnswer(answer) && !input.follows) this.noteBlank(key, series, input.label);
  }

  /** Code that asks until it gets an answer would fill the form with one question. Only its first asking stays. */
  private noteBlank(key: string, series: string, label: string): void {
    const repeats = [...this.blanks.set(key, series)].filter(([, each]) => each === series);
    if (repeats.length <= BLANK_REPEATS && this.blanks.size <= MOST_BLANKS) return;
    const [firstKey] = (repeats.length > BLANK_REPEATS ? repeats[0] : [...this.blanks][0]) ?? [];
    this.asked = this.asked.slice(0, this.asked.findIndex(({ field }) => field.key === firstKey) + 1);
    throw this.stop(
      new Refusal(`The code goes on asking until ${quoted(this.asked.at(-1)?.field.label ?? label)} has its answer.`),
    );
  }

  /** Stands in for the calls that would reach beyond the plan. */
  private withoutOutside(host: Host): Host {
    // The first date that is asked for loads its reader, which is not the code's time.
    const asking =
      (name: string): Call =>
      (args, units, uncounted) =>
        uncounted(Promise.resolve(host.calls[name]?.(args, units, uncounted) ?? null));
    const inside: Calls = {
      prompt: asking("prompt"),
      requestInputs: asking("requestInputs"),
      taskLine: asking("taskLine"),
      request: () => Promise.reject(this.stop(new NeedsSave("The code uses the network."))),
      abort: ([message]) => Promise.reject(this.stop(new Refusal(textOf(message) || "The code ends the run."))),
      readClipboard: async (...given) => {
        const copied = await host.calls.readClipboard?.(...given);
        this.readsClipboard ||= typeof copied !== "string";
        return copied ?? textOf(own(this.answers, CLIPBOARD_INPUT.key));
      },
    };
    return { ...host, calls: { ...host.calls, ...inside } };
  }
}
