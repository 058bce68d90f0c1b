import type { Readers, Reading } from "../format/answer";
import type { Input } from "../format/input";
import type { Form } from "./form";
import { toldApart } from "./labels";
import { prepareToRead } from "./readers";
import type { Stage } from "./stages";

/** Inputs to put to the user in the middle of a run. */
export interface Prompt {
  title: string;
  text?: string;
  inputs: Input[];
  /** The code goes on without an answer, as Templater's does when its dialog is closed. */
  mayBeSkipped?: boolean;
  /** Where in the vault's code it is asked. */
  site?: string;
  /** The key of a field that the run comes to only after it. */
  before?: string;
  /** For inputs that depend on each other, and so are only shown together: gives them as these answers make them. */
  revise?: (answered: Form) => Promise<Input[]>;
}

/** A prompt, with the way to learn which of the form's fields one of its inputs follows. */
export interface PlacedPrompt extends Prompt {
  keysAbove: (input: Input) => string[];
}

/** Who is on the other side of a run's questions. */
export interface Respondent {
  /** Gives a form with usable answers, or `undefined` where nobody can be asked or the user skips it. */
  ask(prompt: PlacedPrompt, readers: Readers): Promise<Form | undefined>;
  /** Gives a reason not to save. If this returns, the caller goes on with a stand-in. */
  refuse(message: string, key?: string): void;
}

/** Gets a run its answers: from its form, and from the user for what that form did not show. */
export class Questions {
  /** `shown` has the keys of the inputs that the user has seen. */
  constructor(
    private readonly form: Form,
    private readonly respondent: Respondent,
    private readonly shown: Set<string>,
    /** The form that the user has before them, if this one is for something that a script has started. */
    private readonly mainForm = form,
  ) {}

  /** The questions of what a script starts, none of which the user has seen. */
  forInner(form: Form): Questions {
    return new Questions(form, this.respondent, new Set(), this.mainForm);
  }

  /** Adds an input to the form, and gives it as the form now has it. */
  async declare(input: Input, stage: Stage): Promise<Input> {
    const entry = this.form.declare(input, stage);
    await prepareToRead([input]);
    return entry.input;
  }

  /** Lets a script describe an input anew. If the form only showed it for a token, it is asked again. */
  async redeclare(input: Input): Promise<Input> {
    const entry = this.form.declare(input, "content");
    if (!entry.input.fromScript) this.shown.delete(entry.input.key);
    entry.input = { ...input, key: entry.input.key };
    await prepareToRead([input]);
    return entry.input;
  }

  /** Declares an input and reads its answer. */
  async answer(wanted: Input, stage: Stage): Promise<Reading & { key: string }> {
    const input = await this.declare(wanted, stage);
    await this.askMissing([input], input.label);
    const reading = this.form.read(input);
    this.form.countUse(input.key, 1);
    if (reading.problem) this.respondent.refuse(reading.problem, input.key);
    return { ...reading, key: input.key };
  }

  isMissing(input: Input): boolean {
    const { form } = this;
    return !input.offered && (form.isForgotten(input) || (!form.hasAnswer(input) && !this.shown.has(input.key)));
  }

  async askMissing(inputs: Input[], title: string, place: Pick<Prompt, "site" | "before"> = {}): Promise<void> {
    const missing = inputs.filter((input) => this.isMissing(input));
    const reply = missing.length > 0 && (await this.ask({ title, inputs: missing, ...place }));
    if (reply) for (const input of missing) this.form.reply(input.key, reply.fieldOf(input).value);
  }

  /** Asks without adding to the form. */
  async ask(prompt: Prompt): Promise<Form | undefined> {
    await prepareToRead(prompt.inputs);
    const keysAbove = (input: Input): string[] => this.keysAbove(input);
    return this.respondent.ask({ ...prompt, inputs: toldApart(prompt.inputs), keysAbove }, this.form.readers);
  }

  /** An input that the main form has held back keeps its place there. Any other follows what has been declared. */
  private keysAbove({ key }: Input): string[] {
    const entries = this.mainForm.ordered().filter(({ input }) => !input.offered);
    const own = entries.findIndex(({ input, deferred }) => deferred && input.key === key);
    return entries.slice(0, own < 0 || this.form !== this.mainForm ? undefined : own).map(({ input }) => input.key);
  }
}
