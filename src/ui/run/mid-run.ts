import type { Answer, Answers } from "../../format/answer";
import type { Dialog, Question } from "../../plan/request";
import type { CodeUnit } from "../../scripts/host/code-unit";
import type { PromptAnswers } from "../../waiting/drafts";

type Reply = Awaited<ReturnType<Dialog["ask"]>>;

/** The questions that code asks while it runs. Their answers are remembered, so that a second try offers them again. */
export class MidRun {
  question: Question | undefined;
  /** Grows with each question. */
  count = 0;
  answers: Answers = {};
  toAllow: CodeUnit[] | undefined;
  private reply: (answers: Reply) => void = () => undefined;
  /** Waits for the next change of the answers, to work out the fields that depend on them. */
  private follower: ((answers: Answers | undefined) => void) | undefined;
  private hasUntoldEdit = false;
  private readonly earlier = new Map<string, PromptAnswers>();
  private asked: string[] = [];
  private readonly skipped = new Set<string>();

  constructor(
    private readonly onChange: () => void,
    private readonly onAnswer: () => void,
  ) {}

  /** All that has been answered, in this try or an earlier one. */
  get prompts(): PromptAnswers[] {
    return [...this.earlier.values()];
  }

  /** The free text of the prompts that the last try did not come to, or skipped. */
  get unasked(): PromptAnswers[] {
    return this.prompts
      .filter(({ topic }) => !this.asked.includes(topic) || this.skipped.has(topic))
      .map((prompt) => {
        const typed = Object.entries(prompt.answers).filter(([key]) => Object.hasOwn(prompt.labels, key));
        return { ...prompt, answers: Object.fromEntries(typed) };
      });
  }

  readonly dialog: Dialog = {
    ask: (question) => {
      const topic = JSON.stringify([question.title, question.fields.map(({ label, options }) => [label, options])]);
      const isRetry = question.fields.some(({ problem }) => problem);
      const key = isRetry ? (this.asked.at(-1) ?? "") : `${this.asked.length}${topic}`;
      if (!isRetry) this.asked.push(key);
      const free = question.fields.filter(({ options, widget }) => !options && widget !== "checkbox");
      const labels = Object.fromEntries(free.map((field) => [field.key, field.label]));
      this.answers = { ...this.earlier.get(key)?.answers };
      this.earlier.set(key, { topic: key, answers: this.answers, labels });
      this.hasUntoldEdit = !isRetry;
      return this.wait({ question });
    },
    nextEdit: (fields) => {
      if (fields && this.question) this.question = { ...this.question, fields };
      this.onChange();
      return new Promise((resolve) => {
        this.follower = resolve;
        this.tellFollower();
      });
    },
    allow: async (toAllow) => (await this.wait({ toAllow })) !== undefined,
    readClipboard: () => navigator.clipboard.readText().catch(() => ""),
  };

  restore(prompts: PromptAnswers[]): void {
    for (const prompt of prompts) this.earlier.set(prompt.topic, prompt);
  }

  /** Starts the count of the questions for a new try. */
  begin(): void {
    this.asked = [];
    this.skipped.clear();
  }

  /** `undefined` takes an answer back. */
  answer(key: string, value: Answer | undefined): void {
    if (value === undefined) delete this.answers[key];
    else this.answers[key] = value;
    this.hasUntoldEdit = true;
    this.tellFollower();
    this.onAnswer();
    this.onChange();
  }

  proceed(): void {
    this.close(this.answers);
  }

  /** Lets the code go on without an answer. What was typed for it stays as a draft. */
  skip(): void {
    this.skipped.add(this.asked.at(-1) ?? "");
    this.close(null);
  }

  allowed(): void {
    this.close({});
  }

  /** Cancels the question that is open. */
  end(): void {
    this.close(undefined);
  }

  private tellFollower(): void {
    if (!this.follower || (this.question && !this.hasUntoldEdit)) return;
    this.follower(this.question && { ...this.answers });
    Object.assign(this, { follower: undefined, hasUntoldEdit: false });
  }

  private wait(shown: { question: Question } | { toAllow: CodeUnit[] }): Promise<Reply> {
    Object.assign(this, shown, { count: this.count + 1 });
    this.onChange();
    return new Promise((resolve) => (this.reply = resolve));
  }

  private close(answers: Reply): void {
    this.reply(answers);
    Object.assign(this, { question: undefined, toAllow: undefined });
    this.tellFollower();
    this.onChange();
  }
}
